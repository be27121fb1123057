package io.spanlight.internal.ray;

import static io.spanlight.internal.ray.Bvh.*;
import static io.spanlight.internal.ray.Wave.*;

import io.spanlight.internal.ray.Triangles.Crossing;
import io.spanlight.internal.stage.*;
import io.spanlight.internal.warmup.Family;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * The stages of a ray query, on the planes of a {@link Wave}. Boxes and triangles are each tested in two ways: with rays
 * in the lanes, for a list of {@link Runs}; and with a node's children in the lanes, for the steps of a {@link Walk}.
 * None branches on what a test finds.
 */
public interface RayStages {
    Family<RayStages> FAMILY = new Family<>(RayStages.class);

    /** Takes the limits from DISTANCE, and fills LIMIT, RANK, DRAW and OUTER_SLABS. Drops rays that can hit nothing. */
    void begin(int n, int[] lists, Floats s, int[] ints);

    static void begin(Stage stage, Int n, Memory<Int> lists, Memory<Real> s, Memory<Int> ints) {
        Runs.filter(
                stage,
                n,
                lists,
                lists,
                (first, mask) -> Runs.select(stage, mask, lane -> {
                    Memory<Real> f = s.at(first).at(lane);
                    Real given = f.load(DISTANCE);
                    Real limit =
                            given.bits().min(stage.real(Float.MAX_VALUE).bits()).asReal();
                    f.store(LIMIT, limit);
                    f.store(RANK, limit);
                    ints.at(first).at(lane).store(DRAW, stage.integer(Integer.MAX_VALUE));
                    Real3 origin = Real3.load(f, ORIGIN, PLANE);
                    return Boxes.prepare(f, OUTER_SLABS, origin, Real3.load(f, DIRECTION, PLANE), RayScene.PAD)
                            .and(given.gt(0));
                }));
    }

    /** Takes a list's rays into a placement's space: fills SLABS, OCTANT and SHEAR. Drops those that overflow. */
    void enter(int n, int[] lists, int list, Floats s, int[] ints, float[] placement);

    static void enter(
            Stage stage, Int n, Memory<Int> lists, Int list, Memory<Real> s, Memory<Int> ints, Memory<Real> placement) {
        Runs.filter(
                stage,
                n,
                lists.at(list),
                lists.at(list),
                (first, mask) -> Runs.select(stage, mask, lane -> {
                    Memory<Real> f = s.at(first).at(lane);
                    Real3 origin = Real3.load(f, ORIGIN, PLANE).transformPoint(placement);
                    Real3 d = Real3.load(f, DIRECTION, PLANE).transformDirection(placement);
                    Int octant = d.x().bits().ushr(31).or(d.y().bits().ushr(31).shl(1));
                    ints.at(first)
                            .at(lane)
                            .store(OCTANT, octant.or(d.z().bits().ushr(31).shl(2)));
                    Triangles.prepare(f, origin, d, placement.get(Placement.HANDEDNESS));
                    return Boxes.prepare(f, SLABS, origin, d, Bvh.PAD);
                }));
    }

    /**
     * For each of some children of a node, lists the rays that meet its box. Returns a bit for each that is met.
     *
     * @param out where the list of the first of all eight goes
     */
    int meetTogether(int n, int[] lists, int list, int out, Floats s, int slabs, float[] bvh, int node, int children);

    static Int meetTogether(
            Stage stage,
            Int n,
            Memory<Int> lists,
            Int list,
            Int out,
            Memory<Real> s,
            Int slabs,
            Memory<Real> bvh,
            Int node,
            Int children) {
        Variable<Int> met = stage.uniform(stage.integer(0));
        stage.forEachBit(children, child -> {
            Memory<Real> slot = bvh.at(node.and(MOST_FLOATS - 1)).at(child);
            Real[] box =
                    IntStream.range(0, 6).mapToObj(row -> slot.get(row * WIDTH)).toArray(Real[]::new);
            Int length = Runs.filter(
                    stage,
                    n,
                    lists.at(list),
                    lists.at(out).at(child.mul(Runs.LIST)),
                    (first, mask) -> Runs.selectQuickly(stage, mask, lane -> {
                        Memory<Real> f = s.at(first).at(lane);
                        return Boxes.meets(f.at(slabs)::load, f.load(RANK), row -> box[row]);
                    }));
            met.update(length.neg().ushr(31).shl(child)::or);
        });
        return met.get();
    }

    /** Tests a list's rays against a leaf's triangles, and keeps each ray's best hit as {@link Wave#offer} does. */
    void crossTogether(int n, int[] lists, int list, Floats s, int[] ints, float[] bvh, int link);

    static void crossTogether(
            Stage stage,
            Int n,
            Memory<Int> lists,
            Int list,
            Memory<Real> s,
            Memory<Int> ints,
            Memory<Real> bvh,
            Int link) {
        Memory<Real> leaf = bvh.at(link.and(MOST_FLOATS - 1 - COUNT));
        Runs.forEach(
                stage,
                n,
                lists.at(list),
                (first, mask) -> Runs.forEachVector(stage, mask, lane -> {
                    Memory<Real> f = s.at(first).at(lane);
                    Memory<Int> g = ints.at(first).at(lane);
                    Runs.whileLess(stage, link.and(COUNT), i -> {
                        Triangles triangles = new Triangles(f::load, leaf.at(i)::get);
                        stage.when(triangles.covers(), () -> {
                            Crossing crossing = triangles.crossing();
                            Int id = Bvh.integer(leaf.at(i).get(ID));
                            Int draws = id.ushr(ints.get(ID_SHIFT));
                            Int draw = draws.add(ints.get(FIRST_DRAW));
                            Int triangle = id.sub(draws.shl(ints.get(ID_SHIFT)));
                            // Negative if this one comes first by number, and then it also wins at an equal rank.
                            Int order = draw.sub(g.load(DRAW))
                                    .sub(triangle.sub(g.load(TRIANGLE)).ushr(31));
                            Int rank = crossing.rank().bits();
                            Bool better =
                                    rank.add(order.shr(31)).lt(f.load(RANK).bits());
                            stage.when(crossing.isAhead().and(better).and(stage.lanesIn(mask, lane)), () -> {
                                f.store(RANK, rank.or(ints.get(FINAL)).asReal());
                                f.store(DISTANCE, crossing.t());
                                f.store(WEIGHTS, crossing.b1());
                                f.store(WEIGHTS + PLANE, crossing.b2());
                                g.store(DRAW, draw);
                                g.store(TRIANGLE, triangle);
                            });
                        });
                    });
                }));
    }

    /** For each of n steps to a node, gives a bit for each child whose box the ray meets. */
    void meet(int n, long[] steps, Floats s, float[] bvh, int[] results);

    static void meet(Stage stage, Int n, Memory<Int> steps, Memory<Real> s, Memory<Real> bvh, Memory<Int> results) {
        Runs.whileLess(stage, n, i -> {
            Int step = steps.get(i);
            Memory<Real> f = s.at(step.narrow().and(RAYS - 1));
            Memory<Real> node = bvh.at(step.shr(32).narrow().and(MOST_FLOATS - 1));
            Variable<Int> met = stage.uniform(stage.integer(0));
            stage.forEachVector(WIDTH, lane -> {
                Bool meets = Boxes.meets(
                        plane -> f.get(SLABS + plane),
                        f.get(RANK),
                        row -> node.at(lane).load(row * WIDTH));
                met.update(meets.bits().shl(lane)::or);
            });
            results.at(i).set(0, met.get().and(Bvh.integer(node.get(CHILDREN))));
        });
    }

    /**
     * For each of n steps to a leaf in which the ray crosses triangles: fills CROSSINGS, and lists the step's number above
     * a bit for each of them. Returns how many there are.
     */
    int cross(int n, long[] steps, Floats s, float[] bvh, int[] results);

    static Int cross(Stage stage, Int n, Memory<Int> steps, Memory<Real> s, Memory<Real> bvh, Memory<Int> results) {
        Variable<Int> found = stage.uniform(stage.integer(0));
        Runs.whileLess(stage, n, i -> {
            Int step = steps.get(i);
            Int link = step.shr(32).narrow();
            Memory<Real> f = s.at(step.narrow().and(RAYS - 1));
            Memory<Real> leaf = bvh.at(link.and(MOST_FLOATS - 1 - COUNT));
            Variable<Int> crossed = stage.uniform(stage.integer(0));
            Consumer<Int> test = lane -> {
                Triangles triangles = new Triangles(f::get, leaf.at(lane)::load);
                Variable<Int> rank = stage.varying(stage.integer(Integer.MAX_VALUE));
                stage.when(triangles.covers(), () -> {
                    Crossing crossing = triangles.crossing();
                    crossing.store(s.at(i.mul(CROSSING_FLOATS)).at(lane.add(CROSSINGS)));
                    stage.when(
                            crossing.isAhead(), () -> rank.set(crossing.rank().bits()));
                });
                crossed.update(rank.get().le(f.get(RANK).bits()).bits().shl(lane)::or);
            };
            if (stage.lanes() >= WIDTH) {
                test.accept(stage.integer(0));
            } else {
                stage.forEachVector(link.and(COUNT).max(1), test);
            }
            Int bits = crossed.get().and((1 << WIDTH) - 1);
            results.at(found.get()).set(0, i.shl(WIDTH).or(bits));
            found.update(bits.neg().ushr(31)::add);
        });
        return found.get();
    }
}
