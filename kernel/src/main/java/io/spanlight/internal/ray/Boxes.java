package io.spanlight.internal.ray;

import static io.spanlight.internal.ray.Bvh.HIGH;
import static io.spanlight.internal.ray.Bvh.LOW;
import static io.spanlight.internal.ray.Bvh.WIDTH;
import static io.spanlight.internal.ray.Wave.PLANE;
import static io.spanlight.internal.ray.Wave.RANK;

import io.spanlight.internal.stage.*;

/**
 * The slab test (Kay and Kajiya, 1986), in the stage language. Distances are compared as their bits, which is right
 * unless both are negative, and then it does not matter.
 */
final class Boxes {
    /** Among the nine planes of slabs: a face at p is reached at p · INVERSE + the term for low or for high faces. */
    static final int INVERSE = 0;

    static final int LOW_TERM = 3 * PLANE;
    static final int HIGH_TERM = 6 * PLANE;

    /** A direction's components are at least this share of its largest, which keeps infinities and NaN out. */
    private static final float FLATTEST = 0x1p-30f;

    private Boxes() {}

    /** Fills the slabs of rays that are as thick as a share of their origin. Gives whether all is finite. */
    static Bool prepare(Memory<Real> f, int slabs, Real3 origin, Real3 direction, float pad) {
        Real thickness = largest(origin).mul(pad);
        Int least = largest(direction).mul(FLATTEST).bits();
        Real3 inverse = direction.map(d -> d.abs()
                .bits()
                .max(least)
                .or(d.bits().and(Integer.MIN_VALUE))
                .asReal()
                .reciprocal());
        Real3 lowTerm = origin.map(o -> thickness.neg().sub(o)).mul(inverse);
        Real3 highTerm = origin.map(thickness::sub).mul(inverse);
        inverse.store(f, slabs + INVERSE, PLANE);
        lowTerm.store(f, slabs + LOW_TERM, PLANE);
        highTerm.store(f, slabs + HIGH_TERM, PLANE);
        return largest(lowTerm).add(largest(highTerm)).add(largest(direction)).lt(Float.POSITIVE_INFINITY);
    }

    /** The largest magnitude, or NaN if there is one. */
    static Real largest(Real3 v) {
        return v.x().abs()
                .bits()
                .max(v.y().abs().bits())
                .max(v.z().abs().bits())
                .asReal();
    }

    /** Whether each of a vector of rays meets the box in a slot, before what it has hit. */
    static Bool meets(Memory<Real> f, int slabs, Memory<Real> slot) {
        Int entry = f.load(RANK).constant(0).bits();
        Int exit = f.load(RANK).bits();
        for (int axis = 0; axis < 3; axis++) {
            Real inverse = f.load(slabs + INVERSE + axis * PLANE);
            Int low = inverse.fma(slot.get(LOW + axis * WIDTH), f.load(slabs + LOW_TERM + axis * PLANE))
                    .bits();
            Int high = inverse.fma(slot.get(HIGH + axis * WIDTH), f.load(slabs + HIGH_TERM + axis * PLANE))
                    .bits();
            entry = entry.max(low.min(high));
            exit = exit.min(low.max(high));
        }
        return entry.le(exit);
    }

    /**
     * One ray, or all that lie between some bounds, against the boxes of a node. On each axis the face that comes first
     * is known, so it is picked by its address.
     */
    record Beam(Real3 nearFactor, Real3 nearTerm, Real3 farFactor, Real3 farTerm) {
        static Beam ofRay(Memory<Real> slabs) {
            Real3 inverse = Real3.of(axis -> slabs.get(INVERSE + axis * PLANE));
            Int[] swap = inverse.list().stream().map(i -> i.bits().shr(31).and(3 * PLANE)).toArray(Int[]::new);
            return new Beam(
                    inverse,
                    Real3.of(axis -> slabs.at(swap[axis]).get(LOW_TERM + axis * PLANE)),
                    inverse,
                    Real3.of(axis -> slabs.at(swap[axis].neg()).get(HIGH_TERM + axis * PLANE)));
        }

        /** A bit for each child that is met before a distance. Leaves where each is entered in a row. */
        Int meets(Stage stage, Memory<Real> node, Real limit, Memory<Real> entries) {
            Variable<Int> met = stage.uniform(stage.integer(0));
            stage.forEachVector(WIDTH, first -> {
                Int[] near = new Int[3];
                Int[] far = new Int[3];
                for (int axis = 0; axis < 3; axis++) {
                    Int nearRow = nearFactor.component(axis).bits().shr(31).and(HIGH);
 Int farRow = nearRow.xor(stage.integer(HIGH));
                    near[axis] = node.at(first)
                            .at(nearRow)
                            .load(axis * WIDTH)
                            .fma(nearFactor.component(axis), nearTerm.component(axis))
                            .bits();
                    far[axis] = node.at(first)
                            .at(farRow)
                            .load(axis * WIDTH)
                            .fma(farFactor.component(axis), farTerm.component(axis))
                            .bits();
                }
                Int entry = near[0].max(near[1]).max(near[2].max(0));
                Int exit = far[0].min(far[1]).min(far[2].min(limit.bits()));
                entries.at(first).store(0, entry.asReal());
                met.update(entry.le(exit).bits().shl(first)::or);
            });
            return met.get().and((1 << WIDTH) - 1);
        }
    }
}
