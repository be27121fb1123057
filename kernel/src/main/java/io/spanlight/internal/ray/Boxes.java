package io.spanlight.internal.ray;

import static io.spanlight.internal.ray.Wave.PLANE;

import io.spanlight.internal.stage.*;
import java.util.function.IntFunction;

/**
 * The slab test (Kay and Kajiya, 1986), in the stage language. Distances are compared as their bits, which is right
 * unless both are negative, and then it does not matter.
 */
final class Boxes {
    /** Among the nine planes of slabs: a face at p is reached at p · INVERSE + the term for low or for high faces. */
    static final int INVERSE = 0;

    private static final int LOW_TERM = 3 * PLANE;
    private static final int HIGH_TERM = 6 * PLANE;

    /** A direction's components are at least this share of its largest, which keeps infinities and NaN out. */
    private static final float FLATTEST = 0x1p-30f;

    private Boxes() {}

    /** Fills the slabs of rays that are as thick as a share of their origin. Gives whether all is finite. */
    static Bool prepare(Memory<Real> slabs, Real3 origin, Real3 direction, Real pad) {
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
        inverse.store(slabs, INVERSE, PLANE);
        lowTerm.store(slabs, LOW_TERM, PLANE);
        highTerm.store(slabs, HIGH_TERM, PLANE);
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

    /** A ray that ends at a distance. */
    record Slabs(Real3 inverse, Real3 lowTerm, Real3 highTerm, Int limit) {
        /** Given its slabs by their planes. */
        static Slabs of(IntFunction<Real> planes, Real limit) {
            IntFunction<Real3> three = first -> Real3.of(axis -> planes.apply(first + axis * PLANE));
            return new Slabs(three.apply(INVERSE), three.apply(LOW_TERM), three.apply(HIGH_TERM), limit.bits());
        }

        /** Given a box by its rows. */
        Bool meets(IntFunction<Real> box) {
            Real3 low = inverse.fma(Real3.of(box), lowTerm);
            Real3 high = inverse.fma(Real3.of(axis -> box.apply(3 + axis)), highTerm);
            Int[] entry = new Int[3];
            Int[] exit = new Int[3];
            for (int axis = 0; axis < 3; axis++) {
                entry[axis] =
                        low.component(axis).bits().min(high.component(axis).bits());
                exit[axis] = low.component(axis).bits().max(high.component(axis).bits());
            }
            // Rays and boxes are padded, so one that only touches a box misses all that is in it.
            return entry[0].max(entry[1])
                    .max(entry[2].max(0))
                    .lt(exit[0].min(exit[1]).min(exit[2].min(limit)));
        }
    }
}
