package io.spanlight.internal.fragment;

import static io.spanlight.internal.fragment.Batch.BARYCENTRIC;
import static io.spanlight.internal.fragment.Batch.COVERAGE;
import static io.spanlight.internal.fragment.Batch.SAMPLE_X;
import static io.spanlight.internal.fragment.Batch.SAMPLE_Y;
import static io.spanlight.internal.lighting.Block.BLOCK;
import static io.spanlight.internal.lighting.Block.COLOR;
import static io.spanlight.internal.lighting.Block.PLANE;
import static io.spanlight.internal.mesh.PackedMesh.PACKET;
import static io.spanlight.internal.raster.Tile.QUAD;
import static io.spanlight.internal.simd.Fp.ROUNDER;
import static io.spanlight.internal.simd.Fp.TINY;
import static io.spanlight.internal.simd.Fp.fma;

import io.spanlight.internal.raster.Tile;

/** The twin of {@link VectorFragments}. */
public final class ScalarFragments extends ScalarCorners implements FragmentStages {
    @Override
    public void locate(Batch batch, Tile tile, ColorTile colors) {
        float[] s = batch.s;
        for (int slot = 0; slot < batch.slots; slot++) {
            boolean whole = !colors.veiled && batch.whole(slot, tile.samples);
            float left = batch.left(slot);
            float top = batch.top(slot);
            for (int lane = 0; lane < QUAD; lane++) {
                int i = slot * QUAD + lane;
                s[SAMPLE_X + i] = Tile.LANE_X[lane] + left;
                s[SAMPLE_Y + i] = Tile.LANE_Y[lane] + top;
                s[COVERAGE + i] = batch.lanes(slot) >> lane & 1;
            }
            for (int lanes = whole ? 0 : batch.lanes(slot); lanes != 0; lanes &= lanes - 1) {
                center(batch, tile, colors, slot, Integer.numberOfTrailingZeros(lanes));
            }
        }
    }

    private static void center(Batch batch, Tile tile, ColorTile colors, int slot, int lane) {
        float count = 0;
        float x = 0;
        float y = 0;
        float light = 0;
        for (int sample = 0; sample < tile.samples; sample++) {
            if ((batch.lanes(slot, sample) >> lane & 1) != 0) {
                count += 1;
                x += Batch.sampleX(sample, tile.grid);
                y += Batch.sampleY(sample, tile.grid);
                light += colors.veiled ? colors.transmittance[tile.at(batch.slotQuad[slot], sample) + lane] : 1;
            }
        }
        int i = slot * QUAD + lane;
        batch.s[SAMPLE_X + i] += x / count;
        batch.s[SAMPLE_Y + i] += y / count;
        batch.s[COVERAGE + i] = light * (1f / tile.samples);
    }

    @Override
    public void weigh(Batch batch, float[] c) {
        float[] s = batch.s;
        int[] triangles = batch.triangles();
        for (int i = 0; i < batch.count(); i++) {
            int at = Corners.WEIGHTS + triangles[i];
            float x = s[SAMPLE_X + i];
            float y = s[SAMPLE_Y + i];
            float b1 = blend(c, at, x, y);
            float b2 = blend(c, at + PACKET, x, y);
            float b0 = Math.abs(blend(c, at + 2 * PACKET, x, y) - b1 - b2);
            b1 = Math.abs(b1);
            b2 = Math.abs(b2);
            float perSum = 1 / (b0 + (b1 + b2 + TINY));
            s[BARYCENTRIC + i] = b1 * perSum;
            s[BARYCENTRIC + PLANE + i] = b2 * perSum;
            s[BARYCENTRIC + 2 * PLANE + i] = perSum;
        }
    }

    @Override
    public void interpolate(Batch batch, float[] c, int region, int planes) {
        float[] s = batch.s;
        int[] triangles = batch.triangles();
        for (int i = 0; i < batch.count(); i++) {
            int at = region + triangles[i];
            float b1 = s[BARYCENTRIC + i];
            float b2 = s[BARYCENTRIC + PLANE + i];
            s[planes + i] = blend(c, at, b1, b2);
            s[planes + PLANE + i] = blend(c, at + PACKET, b1, b2);
            s[planes + 2 * PLANE + i] = blend(c, at + 2 * PACKET, b1, b2);
        }
    }

    @Override
    public void accumulate(Batch batch, ColorTile colors) {
        float[] s = batch.s;
        float[] sums = colors.sums;
        for (int i = 0; i < batch.count(); i++) {
            float share = s[COVERAGE + i];
            if (share > 0) {
                int at = ColorTile.at(batch.slotQuad[i >> 4]) + (i & 15);
                sums[at] = fma(s[COLOR + i], share, sums[at]);
                sums[at + PLANE] = fma(s[COLOR + PLANE + i], share, sums[at + PLANE]);
                sums[at + 2 * PLANE] = fma(s[COLOR + 2 * PLANE + i], share, sums[at + 2 * PLANE]);
                sums[at + 3 * PLANE] += share;
            }
        }
    }

    @Override
    public void encode(float[] planes, int color, int alpha, Backdrop backdrop, int[] packed, int at) {
        for (int i = 0; i < BLOCK; i++) {
            float rest = 1 - planes[alpha + i];
            packed[at + i] = pixel(
                    fma(rest, backdrop.color.r, planes[color + i]),
                    fma(rest, backdrop.color.g, planes[color + PLANE + i]),
                    fma(rest, backdrop.color.b, planes[color + 2 * PLANE + i]),
                    backdrop.transparent ? planes[alpha + i] : 1,
                    backdrop.srgb);
        }
    }

    @Override
    public void toRows(int[] packed, int rows, int[] out, int at, int stride) {
        for (int row = 0; row < rows; row++) {
            for (int column = 0; column < Tile.SIDE; column += 4) {
                System.arraycopy(packed, ColorTile.packedAt(column, row), out, at + row * stride + column, 4);
            }
        }
    }

    static int pixel(float r, float g, float b, float alpha, boolean srgb) {
        return code(alpha, false) << 24 | code(r, srgb) << 16 | code(g, srgb) << 8 | code(b, srgb);
    }

    private static int code(float value, boolean srgb) {
        float x = value > 0 ? (value < 1 ? value : 1) : 0;
        float code = x * (srgb ? SrgbCurve.TOE_SLOPE : 255);
        if (srgb && x > SrgbCurve.TOE_END) {
            float even = fma(
                    fma(fma(fma(x, SrgbCurve.C8, SrgbCurve.C6), x, SrgbCurve.C4), x, SrgbCurve.C2), x, SrgbCurve.C0);
            float odd = fma(
                    fma(fma(fma(x, SrgbCurve.C9, SrgbCurve.C7), x, SrgbCurve.C5), x, SrgbCurve.C3), x, SrgbCurve.C1);
            code = fma(odd, (float) Math.sqrt(x), even);
        }
        return Float.floatToRawIntBits(code + ROUNDER) & 255;
    }
}
