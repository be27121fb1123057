package io.spanlight.internal.fragment;

import static io.spanlight.internal.fragment.Batch.COVERAGE;
import static io.spanlight.internal.fragment.Batch.SAMPLE_X;
import static io.spanlight.internal.fragment.Batch.SAMPLE_Y;
import static io.spanlight.internal.lighting.Block.COLOR;
import static io.spanlight.internal.lighting.Block.PLANE;
import static io.spanlight.internal.mesh.PackedMesh.CORNER;
import static io.spanlight.internal.mesh.PackedMesh.PACKET;
import static io.spanlight.internal.raster.Tile.QUAD;
import static io.spanlight.internal.simd.Fp.ROUNDER;
import static io.spanlight.internal.simd.Fp.TINY;
import static io.spanlight.internal.simd.Fp.fma;

import io.spanlight.internal.mesh.PackedMesh;
import io.spanlight.internal.raster.Tile;

/** The twin of {@link VectorFragments}. */
public final class ScalarFragments implements FragmentStages {
    @Override
    public void transform(float[] c, int triangles, float[] m, int from, int to) {
        for (int k = 0; k < 3 * triangles; k++) {
            int i = (k >> 4) * CORNER + (k & 15);
            float x = c[from + i];
            float y = c[from + i + PACKET];
            float z = c[from + i + 2 * PACKET];
            c[to + i] = fma(x, m[0], fma(y, m[1], fma(z, m[2], m[3])));
            c[to + i + PACKET] = fma(x, m[4], fma(y, m[5], fma(z, m[6], m[7])));
            c[to + i + 2 * PACKET] = fma(x, m[8], fma(y, m[9], fma(z, m[10], m[11])));
        }
    }

    @Override
    public void weights(float[] c, int triangles) {
        for (int t = 0; t < triangles; t++) {
            int i = Corners.WEIGHTS + PackedMesh.address(t);
            float x0 = c[i];
            float y0 = c[i + PACKET];
            float w0 = c[i + 2 * PACKET];
            float x1 = c[i + CORNER];
            float y1 = c[i + CORNER + PACKET];
            float w1 = c[i + CORNER + 2 * PACKET];
            float x2 = c[i + 2 * CORNER];
            float y2 = c[i + 2 * CORNER + PACKET];
            float w2 = c[i + 2 * CORNER + 2 * PACKET];
            cross(c, i, x1, y1, w1, x2, y2, w2);
            cross(c, i + CORNER, x2, y2, w2, x0, y0, w0);
            cross(c, i + 2 * CORNER, x0, y0, w0, x1, y1, w1);
        }
    }

    private static void cross(float[] c, int at, float ax, float ay, float az, float bx, float by, float bz) {
        c[at] = ay * bz - az * by;
        c[at + PACKET] = az * bx - ax * bz;
        c[at + 2 * PACKET] = ax * by - ay * bx;
    }

    @Override
    public void faces(float[] c, int triangles, float[] eye, float handedness, float behind) {
        for (int t = 0; t < triangles; t++) {
            int i = PackedMesh.address(t);
            int face = Corners.FACES + i;
            float x = c[i];
            float y = c[i + PACKET];
            float z = c[i + 2 * PACKET];
            cross(
                    c,
                    face,
                    c[i + CORNER] - x,
                    c[i + CORNER + PACKET] - y,
                    c[i + CORNER + 2 * PACKET] - z,
                    c[i + 2 * CORNER] - x,
                    c[i + 2 * CORNER + PACKET] - y,
                    c[i + 2 * CORNER + 2 * PACKET] - z);
            float towardsEye = fma(
                    c[face],
                    fma(x, -eye[3], eye[0]),
                    fma(c[face + PACKET], fma(y, -eye[3], eye[1]), c[face + 2 * PACKET] * fma(z, -eye[3], eye[2])));
            float side = towardsEye * handedness < 0 ? behind : 1;
            c[Corners.SIDES + i] = side;
            c[face] *= side * handedness;
            c[face + PACKET] *= side * handedness;
            c[face + 2 * PACKET] *= side * handedness;
        }
    }

    @Override
    public void face(float[] c, int triangles, int region) {
        for (int t = 0; t < triangles; t++) {
            int address = PackedMesh.address(t);
            for (int corner = 0; corner < 3; corner++) {
                int i = region + address + corner * CORNER;
                float x = c[i];
                float y = c[i + PACKET];
                float z = c[i + 2 * PACKET];
                float scale = c[Corners.SIDES + address] / (float) Math.sqrt(fma(x, x, fma(y, y, fma(z, z, TINY))));
                c[i] = x * scale;
                c[i + PACKET] = y * scale;
                c[i + 2 * PACKET] = z * scale;
            }
        }
    }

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
                s[COVERAGE + i] = batch.slotLanes[slot] >> lane & 1;
            }
            for (int lanes = whole ? 0 : batch.slotLanes[slot]; lanes != 0; lanes &= lanes - 1) {
                centre(batch, tile, colors, slot, Integer.numberOfTrailingZeros(lanes));
            }
        }
    }

    private static void centre(Batch batch, Tile tile, ColorTile colors, int slot, int lane) {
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
    public void interpolate(Batch batch, float[] c, int regionA, int planesA, int regionB, int planesB) {
        float[] s = batch.s;
        for (int piece = 0; piece < batch.pieces; piece++) {
            int t = batch.pieceTriangle[piece];
            for (int lanes = batch.pieceLanes[piece]; lanes != 0; lanes &= lanes - 1) {
                int i = batch.pieceSlot[piece] * QUAD + Integer.numberOfTrailingZeros(lanes);
                float b0 = weight(c, t, 0, s, i);
                float b1 = weight(c, t, 1, s, i);
                float b2 = weight(c, t, 2, s, i);
                float perSum = 1 / (b0 + b1 + (b2 + TINY));
                b1 *= perSum;
                b2 *= perSum;
                for (int axis = 0; axis < 3; axis++) {
                    s[planesA + axis * PLANE + i] = blend(c, regionA + t + axis * PACKET, b1, b2);
                    s[planesB + axis * PLANE + i] = blend(c, regionB + t + axis * PACKET, b1, b2);
                }
            }
        }
    }

    /** A corner's weight at fragment i, before the three are scaled to add up to 1. */
    public static float weight(float[] c, int triangle, int corner, float[] s, int i) {
        int at = Corners.WEIGHTS + triangle + corner * CORNER;
        return Math.abs(fma(s[SAMPLE_X + i], c[at], fma(s[SAMPLE_Y + i], c[at + PACKET], c[at + 2 * PACKET])));
    }

    public static float blend(float[] c, int at, float b1, float b2) {
        return fma(b1, c[at + CORNER] - c[at], fma(b2, c[at + 2 * CORNER] - c[at], c[at]));
    }

    @Override
    public void accumulate(Batch batch, ColorTile colors) {
        float[] s = batch.s;
        float[] sums = colors.sums;
        for (int i = 0; i < batch.count(); i++) {
            float share = s[COVERAGE + i];
            if (share > 0) {
                int at = batch.slotQuad[i >> 4] * ColorTile.RGBA + (i & 15);
                sums[at] = fma(s[COLOR + i], share, sums[at]);
                sums[at + QUAD] = fma(s[COLOR + PLANE + i], share, sums[at + QUAD]);
                sums[at + 2 * QUAD] = fma(s[COLOR + 2 * PLANE + i], share, sums[at + 2 * QUAD]);
                sums[at + 3 * QUAD] += share;
            }
        }
    }

    @Override
    public void encode(ColorTile colors, int quads, Backdrop backdrop) {
        float[] sums = colors.sums;
        for (int i = 0; i < quads * QUAD; i++) {
            int at = ColorTile.at(i);
            float rest = 1 - sums[at + 3 * QUAD];
            colors.packed[i] = pixel(
                    fma(rest, backdrop.color.r, sums[at]),
                    fma(rest, backdrop.color.g, sums[at + QUAD]),
                    fma(rest, backdrop.color.b, sums[at + 2 * QUAD]),
                    backdrop.transparent ? sums[at + 3 * QUAD] : 1,
                    backdrop.srgb);
        }
    }

    static int pixel(float r, float g, float b, float alpha, boolean srgb) {
        return code(alpha, false) << 24 | code(r, srgb) << 16 | code(g, srgb) << 8 | code(b, srgb);
    }

    private static int code(float value, boolean srgb) {
        float x = value > 0 ? (value < 1 ? value : 1) : 0;
        float code = x * (srgb ? SrgbCurve.TOE_SLOPE : 255);
        if (srgb && x > SrgbCurve.TOE_END) {
            float square = (float) Math.sqrt(x);
            float t = (float) Math.sqrt(square);
            float high = fma(fma(t, SrgbCurve.C5, SrgbCurve.C4), square, fma(t, SrgbCurve.C3, SrgbCurve.C2));
            code = fma(high, square, fma(t, SrgbCurve.C1, SrgbCurve.C0));
        }
        return Float.floatToRawIntBits(code + ROUNDER) & 255;
    }

    @Override
    public void toRows(int[] quads, int rows, int[] out, int at, int stride) {
        for (int row = 0; row < rows; row++) {
            for (int column = 0; column < Tile.SIDE; column += 4) {
                System.arraycopy(quads, Tile.place(column, row), out, at + row * stride + column, 4);
            }
        }
    }
}
