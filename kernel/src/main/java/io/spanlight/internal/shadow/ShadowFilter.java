package io.spanlight.internal.shadow;

import static io.spanlight.internal.fragment.Batch.IN_MAP;
import static io.spanlight.internal.fragment.Batch.NEARBY_TEXELS;
import static io.spanlight.internal.lighting.Block.PLANE;

import io.spanlight.internal.stage.*;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Percentage-closer filtering of 3 by 3 texels, in the stage language. The weights are a quadratic B-spline, so that no
 * texel's edge shows. There are no gathers, which NEON lacks and AMD runs slowly.
 */
record ShadowFilter(Stage stage, Memory<Real> f) {
    /** Some fragment is so. */
    static final int LIT = 1;

    static final int PARTLY_LIT = 2;

    /** What the weights can leave in full shadow, by not quite adding up to 1. */
    private static final float DARK = 1e-5f;

    /** Fills NEARBY_TEXELS. Neighbouring fragments mostly read a few rows of one vector's width; others go one at a time. */
    void fetch(Memory<Real> map, Int width) {
        Bool held = f.load(IN_MAP).gt(0);
        Int lanes = held.bits();
        Runnable singly = () -> stage.forEachBit(lanes, lane -> fetchOne(f.at(lane), map, width));
        stage.when(lanes.gt(0), () -> {
            if (stage.lanes() < 8) {
                singly.run();
                return;
            }
            Int column = f.load(IN_MAP).round();
            Int row = f.load(IN_MAP + PLANE).round();
            Int left = held.select(column, Integer.MAX_VALUE).leastLane();
            Int top = held.select(row, Integer.MAX_VALUE).leastLane();
            Int bottom = held.select(row, 0).greatestLane();
            Int beyond = column.sub(left).gt(stage.lanes() - 3).bits();
            Bool close = beyond.lt(1).and(bottom.sub(top).le(stage.lanes()));
            stage.when(close, () -> fetchWindow(map.at(left), width, column.sub(left), row, top, bottom));
            stage.when(close.not(), singly);
        });
    }

    private static void fetchOne(Memory<Real> one, Memory<Real> map, Int width) {
        Int center =
                one.get(IN_MAP + PLANE).round().mul(width).add(one.get(IN_MAP).round());
        List<Memory<Real>> rows = List.of(map.at(center.sub(width)), map.at(center), map.at(center.add(width)));
        for (int i = 0; i < 9; i++) {
            one.set(NEARBY_TEXELS + i * PLANE, rows.get(i / 3).get(i % 3 - 1));
        }
    }

    private void fetchWindow(Memory<Real> map, Int width, Int index, Int own, Int top, Int bottom) {
        List<Variable<Int>> found = IntStream.range(0, 9)
                .mapToObj(_ -> stage.varying(stage.integer(0)))
                .toList();
        stage.loop(top.sub(1), bottom.add(2), stage.integer(1), row -> {
            Int texels = map.at(row.mul(width)).load(-1).bits();
            List<Int> columns = IntStream.range(0, 3)
                    .mapToObj(k -> texels.permute(index.add(k)))
                    .toList();
            Int below = row.sub(own);
            for (int k = 0; k < 3; k++) {
                Bool here = below.eq(k - 1);
                for (int i = 3 * k; i < 3 * k + 3; i++) {
                    found.get(i)
                            .set(here.select(columns.get(i % 3), found.get(i).get()));
                }
            }
        });
        for (int i = 0; i < 9; i++) {
            f.store(NEARBY_TEXELS + i * PLANE, found.get(i).get().asReal());
        }
    }

    /** Visibility is 1 already, so most vectors need no weights. Adds {@link #LIT} and {@link #PARTLY_LIT} to what is seen. */
    void compare(Memory<Real> visibility, Variable<Int> seen) {
        stage.when(f.load(IN_MAP).gt(0).bits().gt(0), () -> compare(Receiver.load(f), visibility, seen));
    }

    private void compare(Receiver r, Memory<Real> visibility, Variable<Int> seen) {
        Real dx = r.x().sub(r.x().rint());
        Real dy = r.y().sub(r.y().rint());
        Real center = r.unit().mul(Receiver.CLEARANCE).sub(dx.fma(r.perX(), dy.mul(r.perY())));
        Real3 rows = new Real3(center.sub(r.perY()), center, center.add(r.perY()));
        Bool[] blocked = new Bool[9];
        Bool held = r.x().gt(0);
        for (int i = 0; i < 9; i++) {
            Real row = rows.component(i / 3);
            Real limit = i % 3 == 0 ? row.sub(r.perX()) : i % 3 == 1 ? row : row.add(r.perX());
            // Where the plane falls away it does not count, since nothing behind a fragment can shadow it.
            blocked[i] = f.load(NEARBY_TEXELS + i * PLANE)
                    .gt(limit.bits().max(0).asReal().add(r.depth()));
        }
        Int some = List.of(blocked).stream()
                .reduce(Bool::or)
                .orElseThrow()
                .and(held)
                .bits();
        seen.update(held.bits().xor(some).min(LIT)::or);
        stage.when(some.gt(0), () -> {
            Real3 across = spline(dx);
            Real shade = Real3.of(row -> Real3.of(k -> blocked[3 * row + k].select(across.component(k), 0))
                            .sum())
                    .dot(spline(dy));
            Real light = shade.constant(1).sub(shade);
            Bool shows = light.ge(DARK);
            stage.when(held, () -> visibility.store(0, shows.select(light, 0)));
            seen.update(shows.bits().and(some).min(1).mul(PARTLY_LIT)::or);
        });
    }

    /** The weights of three texels, at a distance from the middle one. */
    private static Real3 spline(Real t) {
        return new Real3(
                t.fma(-0.5, 0.25).mul(t.constant(0.5).sub(t)),
                t.fma(t.neg(), t.constant(0.75)),
                t.fma(0.5, 0.25).mul(t.add(0.5)));
    }
}
