package io.spanlight.internal.ray;

import static io.spanlight.internal.ray.Bvh.*;
import static io.spanlight.internal.ray.Wave.*;

import io.spanlight.internal.ray.Triangles.Crossing;
import io.spanlight.internal.ray.Triangles.Row;
import io.spanlight.internal.stage.*;
import io.spanlight.internal.warmup.Family;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * The stages of a ray query, on the planes of a {@link Wave}. Boxes and triangles are each tested in two ways: with rays
 * in the lanes, for a subset of the wave; and with a node's children in the lanes, for the steps of a {@link Walk}. None
 * branches on what a test finds. Those that take a subset count its runs' rays in n, and most give the runs that are left.
 *
 * <p>They are cut short, since C2 takes ten times as long over a stage of twice the length.
 */
public interface RayStages {
    Family<RayStages> FAMILY = new Family<>(RayStages.class);

    /** Takes the limits from DISTANCE, and fills LIMIT, RANK and DRAW. Drops the rays that have no reach. */
    int begin(int n, int runs, Ints ints, int masks, Floats s);

    static Int begin(Stage stage, Int n, Int runs, Memory<Int> ints, Int masks, Memory<Real> s) {
        return Runs.filter(stage, runs, ints.at(masks), first -> {
            Memory<Real> f = s.at(first);
            Real given = f.load(DISTANCE);
            Real limit = given.bits().min(stage.real(Float.MAX_VALUE).bits()).asReal();
            f.store(LIMIT, limit);
            f.store(RANK, limit);
            ints.at(first).store(DRAW, stage.integer(-1));
            return given.gt(0);
        });
    }

    /** Fills LOCAL. */
    void transform(int n, int runs, Ints ints, int masks, Floats s, float[] placement);

    static void transform(
            Stage stage, Int n, Int runs, Memory<Int> ints, Int masks, Memory<Real> s, Memory<Real> placement) {
        Runs.forEachVector(stage, runs, ints.at(masks), first -> {
            Memory<Real> f = s.at(first);
            Real3.load(f, GIVEN, PLANE).transformPoint(placement).store(f, LOCAL, PLANE);
            Real3.load(f, GIVEN + DIRECTION, PLANE)
                    .transformDirection(placement)
                    .store(f, LOCAL + DIRECTION, PLANE);
        });
    }

    /** Fills slabs from GIVEN or LOCAL. Drops the rays that are not finite. */
    int slabs(int n, int runs, Ints ints, int masks, Floats s, int from, int slabs, float pad);

    static Int slabs(
            Stage stage, Int n, Int runs, Memory<Int> ints, Int masks, Memory<Real> s, Int from, Int slabs, Real pad) {
        return Runs.filter(stage, runs, ints.at(masks), first -> {
            Memory<Real> ray = s.at(from).at(first);
            return Boxes.prepare(
                    s.at(slabs).at(first), Real3.load(ray, 0, PLANE), Real3.load(ray, DIRECTION, PLANE), pad);
        });
    }

    /** Fills the rows of SHEAR from GIVEN or LOCAL. */
    void shear(int n, int runs, Ints ints, int masks, Floats s, int from, float[] placement);

    static void shear(
            Stage stage,
            Int n,
            Int runs,
            Memory<Int> ints,
            Int masks,
            Memory<Real> s,
            Int from,
            Memory<Real> placement) {
        Runs.forEachVector(stage, runs, ints.at(masks), first -> {
            Memory<Real> ray = s.at(from).at(first);
            Triangles.prepare(
                    s.at(first),
                    Real3.load(ray, 0, PLANE),
                    Real3.load(ray, DIRECTION, PLANE),
                    placement.get(Placement.HANDEDNESS));
        });
    }

    /** Fills the rest of it. */
    void margins(int n, int runs, Ints ints, int masks, Floats s, int from, float[] placement);

    static void margins(
            Stage stage,
            Int n,
            Int runs,
            Memory<Int> ints,
            Int masks,
            Memory<Real> s,
            Int from,
            Memory<Real> placement) {
        Runs.forEachVector(stage, runs, ints.at(masks), first -> {
            Memory<Real> ray = s.at(from).at(first);
            Real size = Boxes.largest(Real3.load(s.at(first), GIVEN, PLANE));
            Real3 clearance =
                    Real3.get(placement, Placement.STRETCH).fma(size, Real3.get(placement, Placement.CLEARANCE));
            Triangles.allowForRounding(
                    s.at(first), Real3.load(ray, 0, PLANE), Real3.load(ray, DIRECTION, PLANE), clearance);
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
        return Runs.filter(stage, runs, ints.at(masks), first -> {
            Row across = Row.of(s.at(first)::load, 0);
            Row up = Row.of(s.at(first)::load, 1);
            Variable<Int> candidates = stage.varying(stage.integer(0));
            Runs.repeat(stage, link.and(COUNT), i -> {
                List<Real3> corners = Triangles.corners(leaf.at(i)::get);
                stage.when(
                        Triangles.mayCover(across.apply(corners), up.apply(corners)),
                        () -> candidates.update(stage.integer(1).shl(i)::or));
            });
            ints.at(first).store(CANDIDATES, candidates.get());
            return candidates.get().gt(0);
        });
    }

    /** Takes one of each ray's CANDIDATES, and fills CANDIDATE and SHEARED. */
    void pick(int n, int runs, Ints ints, int masks, Floats s, float[] bvh, int link);

    static void pick(
            Stage stage, Int n, Int runs, Memory<Int> ints, Int masks, Memory<Real> s, Memory<Real> bvh, Int link) {
        Memory<Real> leaf = bvh.at(link.and(MOST_FLOATS - 1 - COUNT));
        Runs.forEachVector(stage, runs, ints.at(masks), first -> {
            Int candidates = ints.at(first).load(CANDIDATES);
            Int rest = candidates.and(candidates.sub(1));
            ints.at(first).store(CANDIDATES, rest);
            // The exponent of the lowest bit.
            Int index = candidates.sub(rest).toReal().bits().shr(23).add(1).and(WIDTH - 1);
            ints.at(first).store(CANDIDATE, Bvh.integer(gather(stage, leaf, ID, index)));
            List<Row> rows = IntStream.range(0, 3)
                    .mapToObj(i -> Row.of(s.at(first)::load, i))
                    .toList();
            stage.repeat(stage.integer(3), i -> {
                Real3 corner =
                        Real3.of(axis -> gather(stage, leaf.at(i.mul(3 * WIDTH)), CORNERS + axis * WIDTH, index));
                Real3.of(axis -> rows.get(axis).apply(corner)).store(s.at(first).at(i.mul(PLANE)), SHEARED, 3 * PLANE);
            });
        });
    }

    /** Fills CROSSED from SHEARED. */
    void weigh(int n, int runs, Ints ints, int masks, Floats s);

    static void weigh(Stage stage, Int n, Int runs, Memory<Int> ints, Int masks, Memory<Real> s) {
        Runs.forEachVector(stage, runs, ints.at(masks), first -> {
            Memory<Real> f = s.at(first);
            IntFunction<Real3> sheared = axis -> Real3.load(f, SHEARED + 3 * axis * PLANE, PLANE);
            Triangles.crossing(f::load, sheared.apply(0), sheared.apply(1), sheared.apply(2))
                    .store(f.at(stage.integer(CROSSED)), PLANE);
        });
    }

    /** Keeps what is CROSSED as {@link Wave#offer} does. Drops the rays that have no more CANDIDATES. */
    int keep(int n, int runs, Ints ints, int masks, Floats s);

    static Int keep(Stage stage, Int n, Int runs, Memory<Int> ints, Int masks, Memory<Real> s) {
        return Runs.filter(stage, runs, ints.at(masks), first -> {
            Memory<Real> f = s.at(first);
            Memory<Int> g = ints.at(first);
            Int id = g.load(CANDIDATE);
            Int draws = id.ushr(ints.get(ID_SHIFT));
            Int draw = draws.add(ints.get(FIRST_DRAW));
            Int number = id.sub(draws.shl(ints.get(ID_SHIFT)));
            // Negative if this one comes first by number, and then it also wins at an equal rank.
            Int order = draw.sub(g.load(DRAW).and(MOST_FLOATS - 1))
                    .sub(number.sub(g.load(TRIANGLE)).ushr(31));
            Int rank = f.load(CROSSED + PLANE).bits();
            Bool inSubset = stage.lanesIn(ints.at(masks).at(first.shr(4)).read(0), first.and(RUN - 1));
            stage.when(
                    inSubset.select(rank.add(order.shr(31)), NOTHING)
                            .lt(f.load(RANK).bits()),
                    () -> {
                        f.store(RANK, rank.or(ints.get(FINAL)).asReal());
                        f.store(DISTANCE, f.load(CROSSED));
                        f.store(WEIGHTS, f.load(CROSSED + 2 * PLANE));
                        f.store(WEIGHTS + PLANE, f.load(CROSSED + 3 * PLANE));
                        g.store(DRAW, draw);
                        g.store(TRIANGLE, number);
                    });
            return g.load(CANDIDATES).gt(0);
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
                List<Real3> corners = Triangles.corners(leaf.at(lane)::load);
                Real3 x = Row.of(f::get, 0).apply(corners);
                Real3 y = Row.of(f::get, 1).apply(corners);
                Runnable exactly = () -> {
                    Crossing crossing =
                            Triangles.crossing(f::get, x, y, Row.of(f::get, 2).apply(corners));
                    crossing.store(s.at(i.mul(CROSSING_FLOATS)).at(lane.add(CROSSINGS)), WIDTH);
                    crossed.update(crossing.rank().le(f.get(RANK).bits()).bits().shl(lane)::or);
                };
                if (stage.lanes() == 1) {
                    stage.when(Triangles.mayCover(x, y).bits().gt(0), exactly);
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
