package io.spanlight.internal.shadow;

import static io.spanlight.internal.fragment.Batch.*;
import static io.spanlight.internal.lighting.Block.*;

import io.spanlight.internal.raster.Tile;
import io.spanlight.internal.raster.View;
import io.spanlight.internal.stage.*;
import io.spanlight.internal.warmup.Family;

/** The stages of shadow mapping, on the planes of a batch. */
public interface ShadowStages {
    Family<ShadowStages> FAMILY = new Family<>(ShadowStages.class);

    /** Sets a plane of visibility, and PENDING, to 1. */
    void begin(int n, Floats s, int visibility);

    static void begin(Stage stage, Int n, Memory<Real> s, Int visibility) {
        stage.forEachVector(n, i -> {
            s.at(i).store(PENDING, stage.real(1));
            s.at(visibility).at(i).store(0, stage.real(1));
        });
    }

    /** Fills IN_MAP for the pending fragments that face the light and that the map holds, and takes them off PENDING. Returns 0 if it holds them all. */
    int project(int n, Floats s, int positions, int normals, float leastFacing, float[] map, int width, int height);

    static Int project(
            Stage stage,
            Int n,
            Memory<Real> s,
            Int positions,
            Int normals,
            Real leastFacing,
            Memory<Real> map,
            Int width,
            Int height) {
        Variable<Int> left = stage.uniform(stage.integer(0));
        stage.forEachVector(n, i -> {
            Real3 position = load3(s.at(positions).at(i), 0);
            Real3 normal = load3(s.at(normals).at(i), 0);
            Real facing = position.fma(map.get(ShadowMap.EYE + 3).neg(), Real3.get(map, ShadowMap.EYE))
                    .dot(normal);
            Real pending = s.at(i).load(PENDING);
            Bool wanted = pending.gt(0).and(facing.gt(leastFacing));
            s.at(i).store(IN_MAP, stage.real(0));
            stage.when(wanted.bits().gt(0), () -> {
                Real w = position.affine(map, View.W);
                Real perW = w.reciprocal();
                Real3 place = position.transformPoint(map).mul(perW);
                Real perFacing = facing.abs().atLeast(w.mul(1e-4)).reciprocal();
                Real signed = facing.lt(0).select(perFacing.neg(), perFacing);
                Bool held = wanted.and(w.gt(0))
                        .and(place.x().gt(2))
                        .and(place.x().lt(width.sub(3).toReal()))
                        .and(place.y().gt(2))
                        .and(place.y().lt(height.sub(3).toReal()));
                new Receiver(
                                held.select(place.x(), 0),
                                place.y(),
                                place.z(),
                                normal.dot(Real3.get(map, ShadowMap.ACROSS)).mul(signed),
                                normal.dot(Real3.get(map, ShadowMap.DOWN)).mul(signed),
                                perW.fma(map.get(ShadowMap.SLACK), map.get(ShadowMap.TEXEL))
                                        .mul(perFacing))
                        .store(s.at(i));
                s.at(i).store(PENDING, held.select(stage.real(0), pending));
                left.update(wanted.bits().xor(held.bits())::or);
            });
        });
        return left.get();
    }

    /** Fills NEARBY_TEXELS for the fragments that the map holds. */
    void fetch(int n, Floats s, float[] texels, int start, int width);

    static void fetch(Stage stage, Int n, Memory<Real> s, Memory<Real> texels, Int start, Int width) {
        stage.forEachVector(n, i -> new ShadowFilter(stage, s.at(i)).fetch(texels.at(start), width));
    }

    /** Sets their visibility, and returns what {@link ShadowFilter} has seen. */
    int filter(int n, Floats s, int visibility);

    static Int filter(Stage stage, Int n, Memory<Real> s, Int visibility) {
        Variable<Int> seen = stage.uniform(stage.integer(0));
        stage.forEachVector(
                n,
                i -> new ShadowFilter(stage, s.at(i)).compare(s.at(visibility).at(i), seen));
        return seen.get();
    }

    /** Follows the filter: see {@link Contacts}. */
    void contacts(int n, Floats s, int visibility, float[] texels, int start, int width, float[] map, float gap);

    static void contacts(
            Stage stage,
            Int n,
            Memory<Real> s,
            Int visibility,
            Memory<Real> texels,
            Int start,
            Int width,
            Memory<Real> map,
            Real gap) {
        stage.forEachVector(
                n,
                i -> new Contacts(stage, s, texels.at(start), width, map, gap)
                        .apply(s.at(i), s.at(visibility).at(i)));
    }

    /**
     * Fills n slots of SHADOW_SAMPLES, each from one of the batch's slots, whose whole pixels move along their tangent
     * planes by a row of offsets. A slot's work is the number of its source, plus 16 times that of its row.
     */
    void move(int n, int[] work, Floats s, int normals, int[] whole, float[] offsets, float[] camera);

    static void move(
            Stage stage,
            Int n,
            Memory<Int> work,
            Memory<Real> s,
            Int normals,
            Memory<Int> whole,
            Memory<Real> offsets,
            Memory<Real> camera) {
        stage.repeat(
                n,
                slot -> stage.forEachVector(Tile.STAMP, h -> {
                    Int source = work.get(slot).and(15);
                    Memory<Real> f = s.at(source.mul(Tile.STAMP)).at(h);
                    Memory<Real> offset = offsets.at(work.get(slot).shr(4).mul(2 * Tile.STAMP))
                            .at(h);
                    Real3 position = load3(f, POSITION);
                    Real3 normal = load3(f.at(normals), 0);
                    Real3 toEye =
                            position.fma(camera.get(EdgeSampler.EYE + 3).neg(), Real3.get(camera, EdgeSampler.EYE));
                    Real w = position.affine(camera, EdgeSampler.W);
                    Real3 step = Real3.get(camera, EdgeSampler.RIGHT)
                            .fma(
                                    offset.load(0),
                                    Real3.get(camera, EdgeSampler.DOWN).mul(offset.load(Tile.STAMP)))
                            .mul(w);
                    Real facing = toEye.dot(normal);
                    Bool moves = stage.lanesIn(whole.get(source), h).and(facing.gt(w.mul(EdgeSampler.LEAST_FACING)));
                    Real3 moved = toEye.fma(step.dot(normal).div(facing).neg(), position.add(step));
                    Memory<Real> to = s.at(slot.mul(Tile.STAMP)).at(h);
                    store3(to, EdgeSampler.POSITIONS, moves.select(moved, position));
                    store3(to, EdgeSampler.NORMALS, normal);
                }));
    }

    /** A bit for each of n slots whose whole pixels are neither all lit nor all dark. */
    int edges(int n, Floats s, int[] whole);

    static Int edges(Stage stage, Int n, Memory<Real> s, Memory<Int> whole) {
        Variable<Int> slots = stage.uniform(stage.integer(0));
        stage.repeat(n, slot -> {
            Variable<Int> seen = stage.uniform(stage.integer(0));
            stage.forEachVector(Tile.STAMP, h -> {
                Real visibility = s.at(slot.mul(Tile.STAMP)).at(h).load(VISIBILITY);
                seen.update(visibility
                        .gt(0)
                        .bits()
                        .or(visibility.lt(1).bits().shl(Tile.STAMP))
                        .shl(h)::or);
            });
            Int lit = seen.get().and(whole.get(slot));
            Int dark = seen.get().ushr(Tile.STAMP).and(whole.get(slot));
            slots.update(lit.min(dark).min(1).shl(slot)::or);
        });
        return slots.get();
    }

    /** Sets the VISIBILITY of a slot to the mean of n slots of samples. */
    void average(int n, Floats s, int first, int slot);

    static void average(Stage stage, Int n, Memory<Real> s, Int first, Int slot) {
        stage.forEachVector(Tile.STAMP, h -> {
            Variable<Real> sum = stage.varying(stage.real(0));
            stage.repeat(
                    n, i -> sum.update(s.at(first.add(i).mul(Tile.STAMP)).at(h).load(EdgeSampler.VISIBILITIES)::add));
            s.at(slot.mul(Tile.STAMP))
                    .at(h)
                    .store(VISIBILITY, sum.get().div(n.max(1).toReal()));
        });
    }

    /** Whether any of n rows of texels lie before a plane, and whether any do not: see {@link SquareSurvey}. */
    int survey(int n, int columns, float[] texels, int at, int width, float depth, float perX, float perY);

    static Int survey(
            Stage stage, Int n, Int columns, Memory<Real> texels, Int at, Int width, Real depth, Real perX, Real perY) {
        Variable<Int> blocked = stage.uniform(stage.integer(0));
        Variable<Int> open = stage.uniform(stage.integer(0));
        stage.forEachVector(columns, i -> {
            Int column = stage.lane().add(i);
            Int inside = column.lt(columns).bits();
            Real top = column.toReal().fma(perX, depth);
            stage.when(
                    blocked.get().min(open.get()).lt(1),
                    () -> stage.repeat(n, row -> {
                        Real texel = texels.at(at.add(row.mul(width))).at(i).load(0);
                        Int before = texel.gt(top.add(row.toReal().mul(perY))).bits();
                        blocked.update(before.and(inside)::or);
                        open.update(before.not().and(inside)::or);
                    }));
        });
        return blocked.get()
                .min(1)
                .mul(SquareSurvey.BLOCKED)
                .or(open.get().min(1).mul(SquareSurvey.OPEN));
    }

    /** Copies n rows of a tile's depth into a map. */
    void store(int n, int columns, Floats depth, float[] texels, int at, int width);

    static void store(Stage stage, Int n, Int columns, Memory<Real> depth, Memory<Real> texels, Int at, Int width) {
        Tile.toRows(stage, n, columns, depth, texels.at(at), width);
    }
}
