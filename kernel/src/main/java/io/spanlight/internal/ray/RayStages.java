package io.spanlight.internal.ray;

import static io.spanlight.internal.ray.Bvh.*;
import static io.spanlight.internal.ray.Wave.*;

import io.spanlight.internal.ray.Triangles.Crossing;
import io.spanlight.internal.stage.*;
import io.spanlight.internal.warmup.Family;
import java.util.function.Consumer;
import java.util.function.IntFunction;

/**
 * The stages of a ray query, on the planes of a {@link Wave}. Boxes and triangles are each tested in two ways: with rays
 * in the lanes, for a subset of the wave; and with a node's children in the lanes, for the steps of a {@link Walk}. None
 * branches on what a test finds. Those that take a subset count its runs' rays in n, and most give the runs that are left.
 */
public interface RayStages {
    Family<RayStages> FAMILY = new Family<>(RayStages.class);

    /** Takes the limits from DISTANCE, and fills LIMIT, RANK, DRAW and OUTER_SLABS. Drops rays that can hit nothing. */
    int begin(int n, int runs, Ints ints, int masks, Floats s);

    static Int begin(Stage stage, Int n, Int runs, Memory<Int> ints, Int masks, Memory<Real> s) {
        return Runs.filter(stage, runs, ints.at(masks), ints.at(masks), first -> {
            Memory<Real> f = s.at(first);
            Real given = f.load(DISTANCE);
            Real limit = given.bits().min(stage.real(Float.MAX_VALUE).bits()).asReal();
            f.store(LIMIT, limit);
            f.store(RANK, limit);
            ints.at(first).store(DRAW, stage.integer(-1));
            Real3 origin = Real3.load(f, ORIGIN, PLANE);
            return Boxes.prepare(f, OUTER_SLABS, origin, Real3.load(f, DIRECTION, PLANE), RayScene.PAD)
                    .and(given.gt(0));
        });
    }

    /** Takes rays into a placement's space: fills SLABS, OCTANT and SHEAR. Drops those that overflow. */
    int enter(int n, int runs, Ints ints, int masks, Floats s, float[] placement);

    static Int enter(
            Stage stage, Int n, Int runs, Memory<Int> ints, Int masks, Memory<Real> s, Memory<Real> placement) {
        return Runs.filter(stage, runs, ints.at(masks), ints.at(masks), first -> {
            Memory<Real> f = s.at(first);
            Real3 outside = Real3.load(f, ORIGIN, PLANE);
            Real3 origin = outside.transformPoint(placement);
            Real3 d = Real3.load(f, DIRECTION, PLANE).transformDirection(placement);
            Int octant = d.x().bits().ushr(31).or(d.y().bits().ushr(31).shl(1));
            ints.at(first).store(OCTANT, octant.or(d.z().bits().ushr(31).shl(2)));
            Real clearance =
                    Boxes.largest(outside).fma(placement.get(Placement.STRETCH), placement.get(Placement.CLEARANCE));
            Triangles.prepare(f, origin, d, placement.get(Placement.HANDEDNESS), clearance);
            return Boxes.prepare(f, SLABS, origin, d, Bvh.PAD);
        });
    }

    /** Fills a level with the rays that meet the box of each child of a node. Gives a bit for each child that is met. */
    int meetTogether(int n, int runs, Ints ints, int masks, int level, Floats s, int slabs, float[] bvh, int node);

    static Int meetTogether(
            Stage stage,
            Int n,
            Int runs,
            Memory<Int> ints,
            Int masks,
            Int level,
            Memory<Real> s,
            Int slabs,
            Memory<Real> bvh,
            Int node) {
        Memory<Real> slots = bvh.at(node.and(MOST_FLOATS - 1));
        Int children = Bvh.integer(slots.get(CHILDREN)).and(ALL_CHILDREN);
        Runs.forEach(
                stage,
                runs,
                run -> Runs.forEachVector(stage, ints.at(masks).at(run).read(0), lane -> {
                    Memory<Real> f = s.at(run.mul(RUN).add(lane));
                    Boxes.Slabs ray = Boxes.Slabs.of(f.at(slabs)::load, f.load(RANK));
                    stage.forEachBit(children, bit -> {
                        Int child = bit.and(WIDTH - 1);
                        Int bits = ray.meets(row -> slots.at(child).get(row * WIDTH))
                                .bits();
                        Memory<Int> out = ints.at(level).at(run).at(child.mul(RUNS));
                        Int others = stage.integer((1 << stage.lanes()) - 1)
                                .shl(lane)
                                .not();
                        out.set(
                                0,
                                stage.lanes() == RUN
                                        ? bits
                                        : out.read(0).and(others).or(bits.shl(lane)));
                    });
                }));
        Variable<Int> met = stage.uniform(stage.integer(0));
        stage.forEachBit(children, child -> {
            Variable<Int> left = stage.uniform(stage.integer(0));
            stage.forEachVector(RUNS, run -> {
                Memory<Int> out = ints.at(level).at(child.mul(RUNS)).at(run);
                Int mask = out.load(0).and(ints.at(masks).at(run).load(0));
                out.store(0, mask);
                left.update(mask.gt(0).bits().shl(run)::or);
            });
            ints.at(level).at(child).set(CHILD_RUNS, left.get());
            met.update(Runs.isSet(left.get()).shl(child)::or);
        });
        return met.get();
    }

    /** Fills CANDIDATES with a bit for each triangle of a leaf that may cover the ray. Drops the rays that have none. */
    int cover(int n, int runs, Ints ints, int masks, Floats s, float[] bvh, int link);

    static Int cover(
            Stage stage, Int n, Int runs, Memory<Int> ints, Int masks, Memory<Real> s, Memory<Real> bvh, Int link) {
        Memory<Real> leaf = bvh.at(link.and(MOST_FLOATS - 1 - COUNT));
        return Runs.filter(stage, runs, ints.at(masks), ints.at(masks), first -> {
            Triangles ray = Triangles.of(s.at(first)::load);
            Variable<Int> candidates = stage.varying(stage.integer(0));
            Runs.repeat(
                    stage,
                    link.and(COUNT),
                    i -> stage.when(
                            ray.mayCover(leaf.at(i)::get),
                            () -> candidates.update(stage.integer(1).shl(i)::or)));
            ints.at(first).store(CANDIDATES, candidates.get());
            return candidates.get().gt(0);
        });
    }

    /**
     * Takes one of each ray's CANDIDATES, and keeps it as {@link Wave#offer} does. Drops the rays that have no more.
     */
    int crossTogether(int n, int runs, Ints ints, int masks, Floats s, float[] bvh, int link);

    static Int crossTogether(
            Stage stage, Int n, Int runs, Memory<Int> ints, Int masks, Memory<Real> s, Memory<Real> bvh, Int link) {
        Memory<Real> leaf = bvh.at(link.and(MOST_FLOATS - 1 - COUNT));
        return Runs.filter(stage, runs, ints.at(masks), ints.at(masks), first -> {
            Memory<Real> f = s.at(first);
            Memory<Int> g = ints.at(first);
            Int candidates = g.load(CANDIDATES);
            Int rest = candidates.and(candidates.sub(1));
            g.store(CANDIDATES, rest);
            // The exponent of the lowest bit.
            Int index = candidates.sub(rest).toReal().bits().shr(23).add(1).and(WIDTH - 1);
            IntFunction<Real> triangle = row -> gather(stage, leaf, row, index);
            Crossing crossing = Triangles.of(f::load).crossing(triangle);
            Int id = Bvh.integer(triangle.apply(ID));
            Int draws = id.ushr(ints.get(ID_SHIFT));
            Int draw = draws.add(ints.get(FIRST_DRAW));
            Int number = id.sub(draws.shl(ints.get(ID_SHIFT)));
            // Negative if this one comes first by number, and then it also wins at an equal rank.
            Int order = draw.sub(g.load(DRAW).and(MOST_FLOATS - 1))
                    .sub(number.sub(g.load(TRIANGLE)).ushr(31));
            Int mask = ints.at(masks).at(first.shr(4)).read(0);
            Bool better = crossing.rank().add(order.shr(31)).lt(f.load(RANK).bits());
            stage.when(better.and(stage.lanesIn(mask, first.and(RUN - 1))), () -> {
                f.store(RANK, crossing.rank().or(ints.get(FINAL)).asReal());
                f.store(DISTANCE, crossing.t());
                f.store(WEIGHTS, crossing.b1());
                f.store(WEIGHTS + PLANE, crossing.b2());
                g.store(DRAW, draw);
                g.store(TRIANGLE, number);
            });
            return rest.gt(0);
        });
    }

    /** For each lane, the value that it names in a row. */
    private static Real gather(Stage stage, Memory<Real> leaf, int row, Int index) {
        if (stage.lanes() == 1) {
            return leaf.at(index.leastLane()).load(row);
        }
        Int value = leaf.load(row).bits().permute(index);
        for (int first = stage.lanes(); first < WIDTH; first += stage.lanes()) {
            value = index.lt(first).select(value, leaf.load(row + first).bits().permute(index));
        }
        return value.asReal();
    }

    /** For each of n steps to a node, gives a bit for each child whose box the ray meets. */
    void meet(int n, long[] steps, Floats s, float[] bvh, int[] results);

    static void meet(Stage stage, Int n, Memory<Int> steps, Memory<Real> s, Memory<Real> bvh, Memory<Int> results) {
        Runs.repeat(stage, n, i -> {
            Int step = steps.get(i);
            Memory<Real> f = s.at(step.narrow().and(RAYS - 1));
            Memory<Real> node = bvh.at(step.shr(32).narrow().and(MOST_FLOATS - 1));
            Variable<Int> met = stage.uniform(stage.integer(0));
            stage.forEachVector(WIDTH, lane -> {
                Bool meets = Boxes.Slabs.of(plane -> f.get(SLABS + plane), f.get(RANK))
                        .meets(row -> node.at(lane).load(row * WIDTH));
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
        Runs.repeat(stage, n, i -> {
            Int step = steps.get(i);
            Int link = step.shr(32).narrow();
            Memory<Real> f = s.at(step.narrow().and(RAYS - 1));
            Memory<Real> leaf = bvh.at(link.and(MOST_FLOATS - 1 - COUNT));
            Variable<Int> crossed = stage.uniform(stage.integer(0));
            Consumer<Int> test = lane -> {
                Triangles ray = Triangles.of(f::get);
                Runnable exactly = () -> {
                    Crossing crossing = ray.crossing(leaf.at(lane)::load);
                    crossing.store(s.at(i.mul(CROSSING_FLOATS)).at(lane.add(CROSSINGS)));
                    crossed.update(crossing.rank().le(f.get(RANK).bits()).bits().shl(lane)::or);
                };
                if (stage.lanes() == 1) {
                    stage.when(ray.mayCover(leaf.at(lane)::get), exactly);
                } else {
                    exactly.run();
                }
            };
            if (stage.lanes() >= WIDTH) {
                test.accept(stage.integer(0));
            } else {
                stage.forEachVector(link.and(COUNT).max(1), test);
            }
            Int bits = crossed.get().and(ALL_CHILDREN);
            results.at(found.get()).set(0, i.shl(WIDTH).or(bits));
            found.update(Runs.isSet(bits)::add);
        });
        return found.get();
    }
}
