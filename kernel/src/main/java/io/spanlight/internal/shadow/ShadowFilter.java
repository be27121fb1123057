package io.spanlight.internal.shadow;

import static io.spanlight.internal.fragment.Batch.IN_MAP;
import static io.spanlight.internal.lighting.Block.*;

import io.spanlight.internal.stage.*;
import java.util.function.IntFunction;

/**
 * Percentage-closer filtering of 3 by 3 texels, in the stage language. The weights are a quadratic B-spline, so that no
 * texel's edge shows. There are no gathers, which NEON lacks and AMD runs slowly.
 */
record ShadowFilter(Stage stage, Memory<Real> map, Int width) {
    /** What the weights can leave in full shadow, by not quite adding up to 1. */
    private static final float DARK = 1e-5f;

    /** Neighbouring fragments mostly read a few rows of one vector's width. The others go one at a time. */
    void apply(Memory<Real> f) {
        Real3 place = load3(f, IN_MAP);
        Bool held = place.x().gt(0);
        Int lanes = held.bits();
        stage.when(lanes.gt(0), () -> {
            if (stage.lanes() < 8) {
                stage.forEachBit(lanes, lane -> filterOne(f.at(lane)));
                return;
            }
            Int column = place.x().round();
            Int row = place.y().round();
            Int left = held.select(column, Integer.MAX_VALUE).leastLane();
            Int top = held.select(row, Integer.MAX_VALUE).leastLane();
            Int bottom = held.select(row, 0).greatestLane();
            Int beyond = column.sub(left).gt(stage.lanes() - 3).bits();
            Bool close = beyond.lt(1).and(bottom.sub(top).le(stage.lanes()));
            stage.when(close, () -> filterWindow(f, place, left, top, bottom));
            stage.when(close.not(), () -> stage.forEachBit(lanes, lane -> filterOne(f.at(lane))));
        });
    }

    private void filterWindow(Memory<Real> f, Real3 place, Int left, Int top, Int bottom) {
        Real3 across = spline(place.x());
        Real3 down = spline(place.y());
        Int index = place.x().round().sub(left);
        Int own = place.y().round();
        Variable<Real> shade = stage.varying(stage.real(0));
        stage.loop(top.sub(1), bottom.add(2), stage.integer(1), row -> {
            Int texels = map.at(row.mul(width).add(left)).load(-1).bits();
            Real weight = own.eq(row).select(down.y(), 0);
            weight = own.eq(row.add(1)).select(down.x(), own.eq(row.sub(1)).select(down.z(), weight));
            Real blocked = blocked(k -> texels.permute(index.add(k)).asReal(), across, place.z());
            shade.set(blocked.fma(weight, shade.get()));
        });
        stage.when(place.x().gt(0), () -> f.store(VISIBILITY, light(shade.get())));
    }

    private void filterOne(Memory<Real> f) {
        Real3 place = Real3.of(axis -> f.get(IN_MAP + axis * PLANE));
        Real3 across = spline(place.x());
        Real3 down = spline(place.y());
        Int center = place.y().round().mul(width).add(place.x().round());
        Real shade = stage.real(0);
        for (int row = 0; row < 3; row++) {
            Memory<Real> texels = map.at(center.add(width.mul(row - 1)));
            shade = blocked(k -> texels.get(k - 1), across, place.z()).fma(down.component(row), shade);
        }
        f.set(VISIBILITY, light(shade));
    }

    /** The weights of the three texels around a coordinate. */
    private static Real3 spline(Real coordinate) {
        Real t = coordinate.sub(coordinate.rint());
        return new Real3(
                t.fma(-0.5, 0.25).mul(t.constant(0.5).sub(t)),
                t.fma(t.neg(), t.constant(0.75)),
                t.fma(0.5, 0.25).mul(t.add(0.5)));
    }

    private static Real blocked(IntFunction<Real> texel, Real3 weights, Real reversedDepth) {
        return Real3.of(k -> texel.apply(k).gt(reversedDepth).select(weights.component(k), 0))
                .sum();
    }

    private static Real light(Real shade) {
        Real light = shade.constant(1).sub(shade);
        return light.ge(DARK).select(light, 0);
    }
}
