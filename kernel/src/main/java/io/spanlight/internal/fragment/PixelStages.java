package io.spanlight.internal.fragment;

import static io.spanlight.internal.fragment.Batch.*;
import static io.spanlight.internal.fragment.Batch.COVERAGE;
import static io.spanlight.internal.fragment.Batch.SAMPLE_X;
import static io.spanlight.internal.fragment.Batch.SAMPLE_Y;
import static io.spanlight.internal.fragment.Batch.SPARE;
import static io.spanlight.internal.lighting.Block.*;
import static io.spanlight.internal.lighting.Block.COLOR;
import static io.spanlight.internal.lighting.Block.PLANE;
import static io.spanlight.internal.lighting.Block.TO_LIGHT;
import static io.spanlight.internal.lighting.Block.load3;
import static io.spanlight.internal.lighting.Block.store3;
import static io.spanlight.internal.raster.Tile.STAMP;

import io.spanlight.internal.raster.Tile;
import io.spanlight.internal.raster.View;
import io.spanlight.internal.stage.*;
import io.spanlight.internal.stage.Bool;
import io.spanlight.internal.stage.Floats;
import io.spanlight.internal.stage.Int;
import io.spanlight.internal.stage.Ints;
import io.spanlight.internal.stage.Memory;
import io.spanlight.internal.stage.Real;
import io.spanlight.internal.stage.Real3;
import io.spanlight.internal.stage.Stage;
import io.spanlight.internal.stage.Variable;
import io.spanlight.internal.warmup.Family;

/** The stages that turn lit fragments into a {@link ColorTile}'s pixels. */
public interface PixelStages {
    Family<PixelStages> FAMILY = new Family<>(PixelStages.class);

    /** Adds n fragments' COLOR, by a plane of coverage, to the sums, whose squares must be open. */
    void accumulate(int n, Floats s, int coverage, int[] stamps, Floats sums);

    static void accumulate(Stage stage, Int n, Memory<Real> s, Int coverage, Memory<Int> stamps, Memory<Real> sums) {
        forEachSlot(stage, n, (slot, h) -> {
            Memory<Real> f = s.at(slot.mul(STAMP).add(h));
            Real share = f.at(coverage).load(0);
            // A spare lane's colour may be a NaN.
            Real3 color = load3(f, COLOR).map(channel -> share.gt(0).select(channel, 0));
            ColorTile.add(sums, stamps.get(slot), h, color, share);
        });
    }

    /** Puts the backdrop behind n premultiplied sums. If it is transparent, which is 1, they end up unpremultiplied. */
    void resolve(int n, Floats sums, int from, float[] backdrop, float transparent);

    static void resolve(Stage stage, Int n, Memory<Real> sums, Int from, Memory<Real> backdrop, Real transparent) {
        stage.forEachVector(n, i -> {
            Memory<Real> pixel = sums.at(from).at(i);
            Real alpha = pixel.load(3 * PLANE);
            Real divisor = alpha.add(Real.TINY).fma(transparent, stage.real(1).sub(transparent));
            Real3 color = load3(pixel, 0).mul(divisor.reciprocal());
            store3(pixel, 0, Real3.get(backdrop, 0).fma(stage.real(1).sub(alpha), color));
            pixel.store(3 * PLANE, divisor.gt(Real.TINY).select(divisor.saturate(), 0));
        });
    }

    /** Multiplies COVERAGE by what is still open of n pixels of the sums. Returns 0 if nothing is. */
    int uncovered(int n, Floats sums, int from, Floats s);

    static Int uncovered(Stage stage, Int n, Memory<Real> sums, Int from, Memory<Real> s) {
        Variable<Int> lanes = stage.uniform(stage.integer(0));
        stage.forEachVector(n, i -> {
            Real open = stage.real(1).sub(sums.at(from).at(i).load(3 * PLANE));
            Bool shows = open.gt(1e-6);
            s.at(i).store(COVERAGE, shows.select(open.mul(s.at(i).load(COVERAGE)), 0));
            lanes.update(shows.bits()::or);
        });
        return lanes.get();
    }

    /** Fills TO_LIGHT with the camera's direction at SAMPLE_X and SAMPLE_Y, which count from a place in the picture. */
    void viewRays(int n, Floats s, float[] rays, float x, float y);

    static void viewRays(Stage stage, Int n, Memory<Real> s, Memory<Real> rays, Real x, Real y) {
        stage.forEachVector(n, i -> {
            Memory<Real> f = s.at(i);
            store3(
                    f,
                    TO_LIGHT,
                    View.ray(
                            rays,
                            View.RAY_DIRECTION,
                            f.load(SAMPLE_X).add(x),
                            f.load(SAMPLE_Y).add(y)));
        });
    }

    /** Copies n colours and alphas to SPARE, exposed, and through Khronos PBR Neutral if that is 1. */
    void toneMap(int n, Floats from, int color, int alpha, Floats s, float exposure, float neutral);

    static void toneMap(
            Stage stage, Int n, Memory<Real> from, Int color, Int alpha, Memory<Real> s, Real exposure, Real neutral) {
        double start = 0.76;
        double room = 1 - start;
        stage.forEachVector(n, i -> {
            Real3 exposed = load3(from.at(color).at(i), 0)
                    .map(channel -> channel.mul(exposure).atLeast(0).atMost(1e18));
            Real least = exposed.map(Real::neg).largest().neg();
            Real offset = least.lt(0.08).select(least.mul(least).fma(stage.real(-6.25), least), 0.04);
            Real3 lowered = exposed.map(channel -> channel.sub(offset));
            Real peak = lowered.largest().atLeast(start);
            Real target = stage.real(1).sub(stage.real(room * room).div(peak.add(room - start)));
            Real saturation = peak.sub(target).fma(0.15, 1).reciprocal();
            Real white = target.sub(target.mul(saturation));
            Real3 mapped = lowered.fma(target.div(peak).mul(saturation), new Real3(white, white, white));
            s.at(i).store(SPARE + 3 * PLANE, from.at(alpha).at(i).load(0));
            store3(s.at(i), SPARE, neutral.gt(0).select(mapped, exposed));
        });
    }

    /** Packs n colours and alphas into their slots' pixels. Up to the toe's end the code is the value times a slope. */
    void encode(
            int n, Floats s, int color, int alpha, int[] stamps, int[] lanes, float toeEnd, float slope, Ints packed);

    static void encode(
            Stage stage,
            Int n,
            Memory<Real> s,
            Int color,
            Int alpha,
            Memory<Int> stamps,
            Memory<Int> lanes,
            Real toeEnd,
            Real slope,
            Memory<Int> packed) {
        stage.forEachVector(n, i -> {
            Int slot = i.shr(4);
            Int h = i.and(STAMP - 1);
            stage.when(stage.lanesIn(lanes.get(slot), h), () -> {
                Int pixel = s.at(alpha).at(i).load(0).fma(255, Real.ROUNDER).bits();
                for (Real channel : load3(s.at(color).at(i), 0).list()) {
                    pixel = pixel.shl(8).add(code(stage, channel.saturate(), toeEnd, slope));
                }
                // Of the four rounders only the last two have not been shifted out.
                pixel = pixel.sub(Float.floatToRawIntBits(Real.ROUNDER) * 0x101);
                packed.at(stamps.get(slot).mul(STAMP).add(h)).store(0, pixel);
            });
        });
    }

    /** An 8-bit code plus the rounder's bits. The sRGB curve is a rational minimax fit, good to a hundredth of a code. */
    private static Int code(Stage stage, Real x, Real toeEnd, Real slope) {
        Int line = x.fma(slope, stage.real(Real.ROUNDER)).bits();
        // The line lies above the curve, and below the curve's start.
        Real t = x.bits().max(toeEnd.bits()).asReal();
        Real curve = t.polynomial(-0.15699661, -39.7357499, -944.190991, -2384.04167)
                .div(t.polynomial(0.000209612232, 0.0549848642, 1.41098478, 4.40741447, 1));
        return line.min(curve.add(745 + Real.ROUNDER).bits());
    }

    /** Copies the first n rows of a tile's packed pixels into a picture. */
    void toRows(int n, Ints packed, int[] out, int at, int stride);

    static void toRows(Stage stage, Int n, Memory<Int> packed, Memory<Int> out, Int at, Int stride) {
        Tile.toRows(stage, n, stage.integer(Tile.SIDE), packed, out.at(at), stride);
    }
}
