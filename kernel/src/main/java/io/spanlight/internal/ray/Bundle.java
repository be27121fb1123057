package io.spanlight.internal.ray;

import static io.spanlight.internal.ray.Wave.*;

import io.spanlight.internal.ray.Boxes.Beam;
import io.spanlight.internal.stage.*;
import java.util.function.IntFunction;

/**
 * A beam around the rays of a run, in the stage language. It enters a box no later than any of them and leaves it no
 * sooner, by interval arithmetic (Wald, Boulos and Shirley, 2007). That needs them to go one way on each axis.
 */
final class Bundle {
    /** Rows of BUNDLES, three of each, with a value for each run. */
    private static final int NEAR_FACTOR = 0;

    private static final int NEAR_TERM = 3 * RUNS;
    private static final int FAR_FACTOR = 6 * RUNS;
    private static final int FAR_TERM = 9 * RUNS;

    private Bundle() {}

    /** Fills a run's BUNDLES from the rays in its mask, and gives whether they go one way. */
    static Bool measure(Stage stage, Memory<Real> s, Int run, Int mask) {
        Variable<Int> signs = stage.uniform(stage.integer(0));
        stage.repeat(stage.integer(3), axis -> {
            Memory<Real> f = s.at(run.mul(RUN)).at(axis.mul(PLANE));
            Real low = extreme(stage, f, ORIGIN_BOUNDS, mask, false);
            Real high = extreme(stage, f, ORIGIN_BOUNDS + 3 * PLANE, mask, true);
            Real least = extreme(stage, f, SLABS + Boxes.INVERSE, mask, false);
            Real greatest = extreme(stage, f, SLABS + Boxes.INVERSE, mask, true);
            signs.update(least.bits().xor(greatest.bits())::or);
            Bool backwards = least.lt(0);
            Real nearFactor = backwards.select(greatest, least);
            Real farFactor = backwards.select(least, greatest);
            Memory<Real> bundle = s.at(run).at(axis.mul(RUNS));
            bundle.set(BUNDLES + NEAR_FACTOR, nearFactor);
            bundle.set(BUNDLES + NEAR_TERM, backwards.select(low, high).mul(nearFactor).neg());
            bundle.set(BUNDLES + FAR_FACTOR, farFactor);
            bundle.set(BUNDLES + FAR_TERM, backwards.select(high, low).mul(farFactor).neg());
        });
        return signs.get().ge(0);
    }

    private static Real extreme(Stage stage, Memory<Real> run, int plane, Int mask, boolean greatest) {
        Int none = stage.integer(greatest ? Integer.MIN_VALUE : Integer.MAX_VALUE);
        Variable<Int> most = stage.varying(none);
        stage.forEachVector(RUN, lane -> {
            Int key = stage.lanesIn(mask, lane).select(order(run.at(lane).load(plane).bits()), none);
            most.update(greatest ? key::max : key::min);
        });
        return order(greatest ? most.get().greatestLane() : most.get().leastLane()).asReal();
    }

    /** Between a float's bits and an int that orders as it does, either way. */
    private static Int order(Int bits) {
        return bits.xor(bits.shr(31).ushr(1));
    }

    static Beam beam(Memory<Real> s, Int run) {
        IntFunction<Real3> row = first -> Real3.of(axis -> s.at(run).get(BUNDLES + first + axis * RUNS));
        return new Beam(row.apply(NEAR_FACTOR), row.apply(NEAR_TERM), row.apply(FAR_FACTOR), row.apply(FAR_TERM));
    }
}
