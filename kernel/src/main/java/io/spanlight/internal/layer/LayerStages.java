package io.spanlight.internal.layer;

import static io.spanlight.internal.fragment.Batch.*;
import static io.spanlight.internal.layer.Layers.*;
import static io.spanlight.internal.lighting.Block.*;
import static io.spanlight.internal.raster.Tile.STAMP;

import io.spanlight.internal.fragment.ColorTile;
import io.spanlight.internal.fragment.FragmentStages;
import io.spanlight.internal.raster.Coverage;
import io.spanlight.internal.raster.Tile;
import io.spanlight.internal.stage.*;
import io.spanlight.internal.warmup.Family;

/** The stages of cut-outs, blending and extra outputs. All but the last two work on the n = 16 lanes of one stamp. */
public interface LayerStages {
    Family<LayerStages> FAMILY = new Family<>(LayerStages.class);

    /** The lanes at which a triangle covers a sample and is nearest so far. Leaves its reversed depth in {@code out}. */
    int cover(int n, int[] edges, float[] plane, int stamp, int sample, Floats depth, int from, float[] out, int at);

    static Int cover(
            Stage stage,
            Int n,
            Memory<Int> edges,
            Memory<Real> plane,
            Int stamp,
            Int sample,
            Memory<Real> depth,
            Int from,
            Memory<Real> out,
            Int at) {
        Variable<Int> lanes = stage.uniform(stage.integer(0));
        stage.forEachVector(n, h -> {
            Coverage coverage = new Coverage(stage, edges, plane, stamp, sample, h);
            Real z = coverage.depth();
            out.at(at).at(h).store(0, z);
            Bool nearest = coverage.inside().and(z.gt(depth.at(from).at(h).load(0)));
            lanes.update(nearest.bits().shl(h)::or);
        });
        return lanes.get();
    }

    /** Passes the lanes whose alpha is at least the cutoff on to the depth test. */
    void alphaTest(
            int n,
            int lanes,
            Floats s,
            int alpha,
            float cutoff,
            float[] z,
            int from,
            int id,
            Floats depth,
            Ints ids,
            int to);

    static void alphaTest(
            Stage stage,
            Int n,
            Int lanes,
            Memory<Real> s,
            Int alpha,
            Real cutoff,
            Memory<Real> z,
            Int from,
            Int id,
            Memory<Real> depth,
            Memory<Int> ids,
            Int to) {
        stage.forEachVector(n, h -> {
            Bool solid = stage.lanesIn(lanes, h).and(s.at(alpha).at(h).load(0).ge(cutoff));
            Tile.test(
                    stage,
                    solid,
                    z.at(from).at(h).load(0),
                    id,
                    depth.at(to).at(h),
                    ids.at(to).at(h));
        });
    }

    /** Copies a slot's COLOR and ALPHA and a plane of tints into a layer, with its distance and samples. */
    void storeLayer(
            int n, Floats s, long[] masks, int slot, int samples, int tint, float[] forward, float[] layers, int at);

    static void storeLayer(
            Stage stage,
            Int n,
            Memory<Real> s,
            Memory<Int> masks,
            Int slot,
            Int samples,
            Int tint,
            Memory<Real> forward,
            Memory<Real> layers,
            Int at) {
        stage.forEachVector(n, h -> {
            Memory<Real> f = s.at(slot.mul(STAMP)).at(h);
            Memory<Real> layer = layers.at(at).at(h);
            Variable<Int> bits = stage.varying(stage.integer(0));
            stage.repeat(
                    samples,
                    sample -> stage.when(
                            FragmentStages.covers(stage, masks, slot, sample, h),
                            () -> bits.update(stage.integer(1).shl(sample)::or)));
            Real distance = load3(f, POSITION).dot(Real3.get(forward, 0));
            Real alpha = f.load(ALPHA);
            Bool shows = bits.get().gt(0).and(alpha.gt(0)).and(distance.lt(Float.POSITIVE_INFINITY));
            load3(f, COLOR).map(channel -> shows.select(channel, 0)).store(layer, 0, STAMP);
            layer.store(FILTER, f.at(tint).load(0));
            layer.store(OPACITY, alpha.saturate());
            layer.store(DISTANCE, shows.select(distance, Float.POSITIVE_INFINITY));
            layer.store(SAMPLES, shows.select(bits.get().toReal(), 0));
        });
    }

    /** Swaps the lanes of two layers in which the second is nearer. Returns 0 if there were none. */
    int exchange(int n, float[] layers, int first, int second);

    static Int exchange(Stage stage, Int n, Memory<Real> layers, Int first, Int second) {
        Variable<Int> lanes = stage.uniform(stage.integer(0));
        stage.forEachVector(n, h -> {
            Memory<Real> a = layers.at(first).at(h);
            Memory<Real> b = layers.at(second).at(h);
            Bool nearer = b.load(DISTANCE).lt(a.load(DISTANCE));
            lanes.update(nearer.bits()::or);
            stage.when(nearer, () -> {
                for (int row = 0; row < SIZE; row += STAMP) {
                    Real farther = a.load(row);
                    a.store(row, b.load(row));
                    b.store(row, farther);
                }
            });
        });
        return lanes.get();
    }

    /** Adds a layer to a stamp's sums, behind those added before. */
    void composite(int n, float[] layers, int at, int stamp, int samples, Floats transmittance, Floats sums);

    static void composite(
            Stage stage,
            Int n,
            Memory<Real> layers,
            Int at,
            Int stamp,
            Int samples,
            Memory<Real> transmittance,
            Memory<Real> sums) {
        stage.forEachVector(n, h -> {
            Memory<Real> layer = layers.at(at).at(h);
            Int bits = layer.load(SAMPLES).round();
            Variable<Real> share = stage.varying(stage.real(0));
            stage.repeat(
                    samples,
                    sample -> stage.when(bits.shr(sample).and(1).gt(0), () -> {
                        Memory<Real> through = transmittance.at(
                                stamp.mul(samples).add(sample).mul(STAMP).add(h));
                        Real taken = through.load(0).mul(layer.load(OPACITY));
                        Real left = through.load(0).sub(taken);
                        through.store(0, left.ge(BLOCKED).select(left, 0));
                        share.update(taken::add);
                    }));
            ColorTile.add(
                    sums,
                    stamp,
                    h,
                    Real3.load(layer, 0, STAMP),
                    share.get().mul(samples.toReal().reciprocal()));
        });
    }

    /** Multiplies ALPHA by the share of the light in TEXEL that COLOR lacks. */
    void shadowAlpha(int n, Floats s);

    static void shadowAlpha(Stage stage, Int n, Memory<Real> s) {
        stage.forEachVector(n, i -> {
            Real whole = load3(s.at(i), TEXEL).sum();
            Real lost = whole.sub(load3(s.at(i), COLOR).sum());
            s.at(i).store(ALPHA, s.at(i).load(ALPHA).mul(lost.div(whole.add(Real.TINY))));
        });
    }

    /** Keeps the distance, unit normal and id of each fragment that covers a sample, has alpha, and is nearest. */
    void keepNearest(
            int n,
            Floats s,
            int[] stamps,
            long[] masks,
            int sample,
            int alpha,
            float[] forward,
            int id,
            float[] values,
            int[] ids);

    static void keepNearest(
            Stage stage,
            Int n,
            Memory<Real> s,
            Memory<Int> stamps,
            Memory<Int> masks,
            Int sample,
            Int alpha,
            Memory<Real> forward,
            Int id,
            Memory<Real> values,
            Memory<Int> ids) {
        forEachSlot(stage, n, (slot, h) -> {
            Memory<Real> f = s.at(slot.mul(STAMP).add(h));
            Memory<Real> kept = values.at(stamps.get(slot).mul(SurfaceTile.ROWS).add(h));
            Real distance = load3(f, POSITION).dot(Real3.get(forward, 0));
            Bool shows = FragmentStages.covers(stage, masks, slot, sample, h)
                    .and(f.at(alpha).load(0).gt(0));
            stage.when(shows.and(distance.lt(kept.load(3 * STAMP))), () -> {
                load3(f, NORMAL).normalize().store(kept, 0, STAMP);
                kept.store(3 * STAMP, distance);
                ids.at(stamps.get(slot).mul(STAMP).add(h)).store(0, id);
            });
        });
    }
}
