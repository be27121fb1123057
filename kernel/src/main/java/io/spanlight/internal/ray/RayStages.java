package io.spanlight.internal.ray;

import static io.spanlight.internal.ray.Wave.*;

import io.spanlight.internal.stage.*;
import io.spanlight.internal.warmup.Family;
import java.util.function.Consumer;

/** The stages of a ray query, on the planes of a {@link Wave}. Most take n rays, in whole runs. */
public interface RayStages {
    Family<RayStages> FAMILY = new Family<>(RayStages.class);

    /** Fills LIMIT and RANK from the limits in DISTANCE, DRAW, OUTER_SLABS, and the first masks. */
    void begin(int n, Floats s, int[] ints, int[] masks);

    static void begin(Stage stage, Int n, Memory<Real> s, Memory<Int> ints, Memory<Int> masks) {
        forEachRun(
                stage,
                n,
                run -> masks.at(run).set(0, select(stage, stage.integer(0xFFFF), lane -> {
                    Int ray = run.shl(4).add(lane);
                    Memory<Real> f = s.at(ray);
                    Real given = f.load(DISTANCE);
                    Real limit =
                            given.bits().min(stage.real(Float.MAX_VALUE).bits()).asReal();
                    f.store(LIMIT, limit);
                    f.store(RANK, limit);
                    ints.at(ray).store(DRAW, stage.integer(Integer.MAX_VALUE));
                    Real3 origin = Real3.load(f, ORIGIN, PLANE);
                    return Boxes.prepare(f, OUTER_SLABS, origin, Real3.load(f, DIRECTION, PLANE), RayScene.PAD)
                            .and(given.gt(0))
                            .and(stage.lane().add(ray).lt(n));
                })));
    }

    /** Of the rays in a level of masks, puts those that meet a slot's box into the next. Returns 0 if none does. */
    int cull(int n, Floats s, int[] masks, int level, float[] top, int slot);

    static Int cull(Stage stage, Int n, Memory<Real> s, Memory<Int> masks, Int level, Memory<Real> top, Int slot) {
        Variable<Int> all = stage.uniform(stage.integer(0));
        forEachRun(stage, n, run -> {
            Memory<Int> mask = masks.at(level.mul(RUNS)).at(run);
            Variable<Int> met = stage.uniform(mask.read(0));
            stage.when(
                    met.get().ne(0),
                    () -> met.set(select(
                            stage,
                            met.get(),
                            lane -> Boxes.meets(s.at(run.shl(4)).at(lane), OUTER_SLABS, top.at(slot)))));
            mask.set(RUNS, met.get());
            all.update(met.get()::or);
        });
        return all.get();
    }

    /** Takes the rays in a level of masks into a placement's space. Fills SLABS, ORIGIN_BOUNDS, SHEAR and MASKS. */
    void enter(int n, Floats s, int[] ints, int[] masks, int level, float[] placement);

    static void enter(
            Stage stage,
            Int n,
            Memory<Real> s,
            Memory<Int> ints,
            Memory<Int> masks,
            Int level,
            Memory<Real> placement) {
        forEachRun(stage, n, run -> {
            Int mask = masks.at(level.mul(RUNS)).get(run);
            Variable<Int> finite = stage.uniform(stage.integer(0));
            forEachVector(stage, mask, lane -> {
                Memory<Real> f = s.at(run.shl(4)).at(lane);
                Real3 origin = Real3.load(f, ORIGIN, PLANE).transformPoint(placement);
                Real3 direction = Real3.load(f, DIRECTION, PLANE).transformDirection(placement);
                Real thickness = Boxes.largest(origin).mul(Bvh.PAD);
                origin.map(o -> o.sub(thickness)).store(f, ORIGIN_BOUNDS, PLANE);
                origin.map(thickness::add).store(f, ORIGIN_BOUNDS + 3 * PLANE, PLANE);
                finite.update(Boxes.prepare(f, SLABS, origin, direction, Bvh.PAD)
                        .bits()
                        .shl(lane)::or);
                Triangles.prepare(f, origin, direction, placement.get(Placement.HANDEDNESS));
            });
            ints.at(run).set(MASKS, finite.get().and(mask));
        });
    }

    /** Moves the runs in MASKS whose rays go one way, and are more than two, to PACKETS, and fills their BUNDLES. */
    void bundle(int n, Floats s, int[] ints);

    static void bundle(Stage stage, Int n, Memory<Real> s, Memory<Int> ints) {
        forEachRun(stage, n, run -> {
            Int mask = ints.at(run).read(MASKS);
            Int others = mask.and(mask.sub(1));
            ints.at(run).set(PACKETS, stage.integer(0));
            stage.when(others.and(others.sub(1)).ne(0), () -> stage.when(Bundle.measure(stage, s, run, mask), () -> {
                ints.at(run).set(PACKETS, mask);
                ints.at(run).set(MASKS, stage.integer(0));
            }));
        });
    }

    /** Walks a BVH with each run in PACKETS. */
    void packets(int n, Floats s, int[] ints, float[] bvh, long[] stack, int[] query);

    static void packets(
            Stage stage,
            Int n,
            Memory<Real> s,
            Memory<Int> ints,
            Memory<Real> bvh,
            Memory<Int> stack,
            Memory<Int> query) {
        Walk walk = new Walk(stage, s, ints, bvh, stack, query);
        forEachRun(stage, n, run -> {
            stack.set(1, stage.integer(0).widen());
            Int mask = ints.at(run).get(PACKETS);
            stage.when(mask.ne(0), () -> walk.packet(run, mask));
        });
    }

    /**
     * Walks a BVH with each of n rays, which are listed from a place on. The depth is 0, or for one ray, what the call
     * that paused has returned.
     */
    int singles(int n, int[] list, int from, int depth, Floats s, int[] ints, float[] bvh, long[] stack, int[] query);

    static Int singles(
            Stage stage,
            Int n,
            Memory<Int> list,
            Int from,
            Int depth,
            Memory<Real> s,
            Memory<Int> ints,
            Memory<Real> bvh,
            Memory<Int> stack,
            Memory<Int> query) {
        Walk walk = new Walk(stage, s, ints, bvh, stack, query);
        Variable<Int> paused = stage.uniform(stage.integer(0));
        stage.repeat(n, i -> {
            stage.when(depth.eq(0), () -> stack.set(1, stage.integer(0).widen()));
            paused.set(walk.single(list.at(from).get(i).and(RAYS - 1), depth.max(1)));
        });
        return paused.get();
    }

    /** For one ray that has paused: records the best of those CROSSINGS that have a bit. */
    void keep(int n, int ray, int accepted, Floats s, int[] ints, float[] bvh, long[] stack, int[] query);

    static void keep(
            Stage stage,
            Int n,
            Int ray,
            Int accepted,
            Memory<Real> s,
            Memory<Int> ints,
            Memory<Real> bvh,
            Memory<Int> stack,
            Memory<Int> query) {
        new Walk(stage, s, ints, bvh, stack, query).keep(ray, ints.get(LEAF), accepted);
    }

    private static void forEachRun(Stage stage, Int n, Consumer<Int> body) {
        stage.repeat(n.add(RUN - 1).shr(4).and(2 * RUNS - 1), body);
    }
}
