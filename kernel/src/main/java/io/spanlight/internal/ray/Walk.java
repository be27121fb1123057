package io.spanlight.internal.ray;

import static io.spanlight.internal.ray.Bvh.*;
import static io.spanlight.internal.ray.Wave.*;

import io.spanlight.internal.ray.Boxes.Beam;
import io.spanlight.internal.ray.Triangles.Crossing;
import io.spanlight.internal.stage.*;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;

/**
 * The way through one BVH, nearest child first, in the stage language. The stack's entries are a distance's bits above a
 * slot, and it starts at 1.
 */
record Walk(Stage stage, Memory<Real> s, Memory<Int> ints, Memory<Real> bvh, Memory<Int> stack, Memory<Int> query) {
    /** In the query: the first draw and the shift of ids, whether any hit will do, and whether to pause at crossings. */
    static final int FIRST_DRAW = 0;

    static final int ID_SHIFT = 1;
    static final int ANY = 2;
    static final int PAUSES = 3;
    static final int QUERY_INTS = 4;

    static final int STACK_LONGS = MOST_DEPTH * WIDTH;

    /** One ray, on from an entry of the stack. Gives where to go on after a pause, or 0. */
    Int single(Int ray, Int resume) {
        Memory<Real> f = s.at(ray);
        Beam beam = Beam.ofRay(f.at(stage.integer(SLABS)));
        Variable<Real> limit = stage.uniform(f.read(RANK));
        Variable<Int> depth = stage.uniform(resume);
        Variable<Int> paused = stage.uniform(stage.integer(0));
        walk(beam, limit, depth, entry -> entry.shr(32).narrow().le(limit.get().bits()), (leaf, count) -> {
            Int crossed = cross(f, leaf, count, limit.get());
            stage.when(crossed.ne(0), () -> {
                stage.when(query.get(PAUSES).eq(0), () -> {
                    keep(ray, leaf, crossed);
                    limit.set(f.read(RANK));
                    stage.when(limit.get().lt(0), () -> depth.set(stage.integer(1)));
                });
                stage.when(query.get(PAUSES).ne(0), () -> {
                    ints.set(CROSSED, crossed);
                    ints.set(LEAF, leaf);
                    paused.set(depth.get().sub(1));
                    depth.set(stage.integer(1));
                });
            });
        });
        return paused.get();
    }

    /** A bit for each of a leaf's triangles that one ray crosses before a distance. Fills CROSSINGS. */
    private Int cross(Memory<Real> f, Int leaf, Int count, Real limit) {
        Variable<Int> crossed = stage.uniform(stage.integer(0));
        Int all = stage.integer(1).shl(count).sub(1);
        Consumer<Int> body = first -> {
            Triangles triangles = new Triangles(
                    plane -> f.get(SHEAR + plane * PLANE),
                    row -> bvh.at(leaf).at(first).load(CORNERS + row * WIDTH));
            Int covered = triangles.covers().bits().shl(first).and(all);
            stage.when(covered.ne(0), () -> {
                Crossing crossing = triangles.crossing();
                crossing.store(s.at(first.add(CROSSINGS)));
                crossed.update(crossing.isWithin(limit).bits().shl(first).and(covered)::or);
            });
        };
        if (stage.lanes() >= WIDTH) {
            body.accept(stage.integer(0));
        } else {
            stage.forEachVector(count, body);
        }
        return crossed.get();
    }

    /** Records the best of some CROSSINGS, if it is better than what the ray has. */
    void keep(Int ray, Int leaf, Int crossed) {
        Memory<Real> f = s.at(ray);
        Memory<Int> g = ints.at(ray);
        stage.forEachBit(
                crossed,
                lane -> keep(
                        Crossing.read(s.at(lane.add(CROSSINGS))),
                        bvh.at(leaf).at(lane).get(ID),
                        f::read,
                        g::read,
                        f::set,
                        g::set));
    }

    /** Hits are ordered by rank, draw and triangle, so the best does not depend on the order in which they come. */
    private void keep(
            Crossing crossing,
            Real storedId,
            IntFunction<Real> real,
            IntFunction<Int> integer,
            BiConsumer<Integer, Real> setReal,
            BiConsumer<Integer, Int> setInteger) {
        Int id = Bvh.integer(storedId);
        Int draws = id.ushr(query.get(ID_SHIFT));
        Int draw = draws.add(query.get(FIRST_DRAW));
        Int triangle = id.sub(draws.shl(query.get(ID_SHIFT)));
        Int rank = crossing.rank().bits().min(real.apply(LIMIT).bits());
        Int best = real.apply(RANK).bits();
        Int bestDraw = integer.apply(DRAW);
        Bool earlier = draw.lt(bestDraw).or(draw.eq(bestDraw).and(triangle.lt(integer.apply(TRIANGLE))));
        stage.when(rank.lt(best).or(rank.eq(best).and(earlier)), () -> {
            setReal.accept(RANK, rank.or(query.get(ANY).shl(31)).asReal());
            setReal.accept(DISTANCE, crossing.t());
            setReal.accept(WEIGHTS, crossing.b1());
            setReal.accept(WEIGHTS + PLANE, crossing.b2());
            setInteger.accept(DRAW, draw);
            setInteger.accept(TRIANGLE, triangle);
        });
    }

    /** Some rays of a run together. Nodes are tested against their bundle, and children that pass against each ray. */
    void packet(Int run, Int mask) {
        Int first = run.mul(RUN);
        Variable<Int> meeting = stage.uniform(mask);
        Function<Int, Bool> isMet = entry -> {
            Memory<Real> slot = bvh.at(slotOf(entry));
            meeting.set(select(stage, mask, lane -> Boxes.meets(s.at(first).at(lane), SLABS, slot)));
            return meeting.get().ne(0);
        };
        walk(
                Bundle.beam(s, run),
                stage.uniform(stage.real(Float.MAX_VALUE)),
                stage.uniform(stage.integer(1)),
                isMet,
                (leaf, count) -> crossTogether(first, meeting.get(), leaf, count));
    }

    private void crossTogether(Int first, Int mask, Int leaf, Int count) {
        forEachVector(stage, mask, lane -> {
            Memory<Real> f = s.at(first).at(lane);
            Memory<Int> g = ints.at(first).at(lane);
            stage.repeat(count, i -> {
                Memory<Real> triangle = bvh.at(leaf).at(i);
                Triangles triangles = new Triangles(
                        plane -> f.load(SHEAR + plane * PLANE), row -> triangle.get(CORNERS + row * WIDTH));
                Int covered = triangles.covers().bits().and(mask.ushr(lane));
                stage.when(covered.ne(0), () -> {
                    Crossing crossing = triangles.crossing();
                    stage.when(
                            stage.lanesIn(covered, stage.integer(0)).and(crossing.isWithin(f.load(RANK))),
                            () -> keep(crossing, triangle.get(ID), f::load, g::load, f::store, g::store));
                });
            });
        });
    }

    /** Visits the leaves that a beam meets. Setting the depth to 1 ends the walk. */
    private void walk(
            Beam beam,
            Variable<Real> limit,
            Variable<Int> depth,
            Function<Int, Bool> isMet,
            BiConsumer<Int, Int> visitLeaf) {
        Variable<Int> next = stage.uniform(stack.at(depth.get()).read(0));
        stage.doWhile(() -> {
            Int entry = next.get();
            Variable<Int> met = stage.uniform(stage.integer(0));
            stage.when(isMet.apply(entry), () -> {
                Int link = Bvh.integer(bvh.at(slotOf(entry)).get(LINK));
                Int address = link.and(~COUNT);
                Int count = link.and(COUNT);
                stage.when(count.eq(0), () -> {
                    met.set(beam.meets(stage, bvh.at(address), limit.get(), s.at(stage.integer(ENTRIES))));
                    stage.when(met.get().ne(0), () -> push(address, met.get(), next, depth));
                });
                stage.when(count.ne(0), () -> visitLeaf.accept(address, count));
            });
            stage.when(met.get().eq(0), () -> {
                depth.update(d -> d.sub(1));
                next.set(stack.at(depth.get()).read(0));
            });
            return depth.get().gt(0);
        });
    }

    /** Keeps the nearest of some children as the next, and pushes the others. */
    private void push(Int node, Int met, Variable<Int> next, Variable<Int> depth) {
        Function<Int, Int> entryOf = child -> s.at(child)
                .read(ENTRIES)
                .bits()
                .widen()
                .shl(32)
                .or(node.add(child).widen());
        next.set(entryOf.apply(met.trailingZeros()));
        Int others = met.and(met.sub(1));
        stage.when(
                others.ne(0),
                () -> stage.forEachBit(others, child -> {
                    Int entry = entryOf.apply(child);
                    stack.at(depth.get()).set(0, entry.max(next.get()));
                    next.update(entry::min);
                    depth.update(d -> d.add(1));
                }));
    }

    private static Int slotOf(Int entry) {
        return entry.narrow().and(MOST_FLOATS - 1);
    }
}
