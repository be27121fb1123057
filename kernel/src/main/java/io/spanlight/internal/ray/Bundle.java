package io.spanlight.internal.ray;

import static io.spanlight.internal.ray.Wave.*;

import io.spanlight.internal.ray.Boxes.Beam;
import io.spanlight.internal.stage.*;

/** Bounds on the origins and inverse directions of some rays of a run, in the stage language. */
final class Bundle {
    /** Of x, y and z of the origins, and then of the inverses. */
    private final Real[] least = new Real[6];

    private final Real[] greatest = new Real[6];

    Bundle(Stage stage, Memory<Real> run, Int mask) {
        for (int k = 0; k < 6; k++) {
            int plane = (k < 3 ? INNER_ORIGIN : SLABS + Boxes.INVERSE) + k % 3 * PLANE;
            Variable<Int> low = stage.varying(stage.integer(Integer.MAX_VALUE));
            Variable<Int> high = stage.varying(stage.integer(Integer.MIN_VALUE));
            stage.forEachVector(
                    RUN,
                    lane -> stage.when(stage.lanesIn(mask, lane), () -> {
                        Int key = order(run.at(lane).load(plane).bits());
                        low.update(key::min);
                        high.update(key::max);
                    }));
            least[k] = order(low.get().leastLane()).asReal();
            greatest[k] = order(high.get().greatestLane()).asReal();
        }
    }

    /** Between a float's bits and an int that orders as it does, either way. */
    private static Int order(Int bits) {
        Int flip = bits.shr(31).ushr(1);
        return bits.or(flip).sub(bits.and(flip));
    }

    Bool goesOneWay() {
        Real3 products = Real3.of(axis -> least[3 + axis].mul(greatest[3 + axis]));
        return products.x().gt(0).and(products.y().gt(0)).and(products.z().gt(0));
    }

    /** Enters a box no later than any of the rays, and leaves it no sooner. */
    Beam beam() {
        Int reach = Boxes.largest(Real3.of(axis -> least[axis])).bits();
        Real thickness = reach.max(
                        Boxes.largest(Real3.of(axis -> greatest[axis])).bits())
                .asReal()
                .mul(Bvh.PAD);
        Int[] backwards = new Int[3];
        Real[][] values = new Real[4][3];
        for (int axis = 0; axis < 3; axis++) {
            backwards[axis] = least[3 + axis].bits().shr(31);
            Bool back = backwards[axis].lt(0);
            Real low = least[axis].sub(thickness);
            Real high = greatest[axis].add(thickness);
            values[0][axis] = back.select(greatest[3 + axis], least[3 + axis]);
            values[1][axis] = back.select(low, high).mul(values[0][axis]).neg();
            values[2][axis] = back.select(least[3 + axis], greatest[3 + axis]);
            values[3][axis] = back.select(high, low).mul(values[2][axis]).neg();
        }
        return new Beam(
                Beam.rows(backwards),
                Real3.of(axis -> values[0][axis]),
                Real3.of(axis -> values[1][axis]),
                Real3.of(axis -> values[2][axis]),
                Real3.of(axis -> values[3][axis]));
    }
}
