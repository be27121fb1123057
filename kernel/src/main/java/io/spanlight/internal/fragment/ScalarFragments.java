package io.spanlight.internal.fragment;

import static io.spanlight.internal.fragment.Batch.BARYCENTRIC;
import static io.spanlight.internal.fragment.Batch.COVERAGE;
import static io.spanlight.internal.fragment.Batch.SAMPLE_X;
import static io.spanlight.internal.fragment.Batch.SAMPLE_Y;
import static io.spanlight.internal.lighting.Block.BLOCK;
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
    public void transform(float[] c, int triangles, float[] m, int region) {
        for (int k = 0; k < 3 * triangles; k++) {
            int i = region + (k >> 4) * CORNER + (k & 15);
            transform(c, i, m, true, c[i], c[i + PACKET], c[i + 2 * PACKET]);
        }
    }

    /** An edge gets −0 for a translation, which changes nothing, not even the sign of a zero. */
    private static void transform(float[] c, int to, float[] m, boolean point, float x, float y, float z) {
        c[to] = fma(x, m[0], fma(y, m[1], fma(z, m[2], point ? m[3] : -0f)));
        c[to + PACKET] = fma(x, m[4], fma(y, m[5], fma(z, m[6], point ? m[7] : -0f)));
        c[to + 2 * PACKET] = fma(x, m[8], fma(y, m[9], fma(z, m[10], point ? m[11] : -0f)));
    }

    @Override
    public void transformEdges(float[] c, int triangles, float[] m, int region) {
        for (int t = 0; t < triangles; t++) {
            int i = region + PackedMesh.address(t);
            float x = c[i];
            float y = c[i + PACKET];
            float z = c[i + 2 * PACKET];
            transform(c, i, m, true, x, y, z);
            for (int at = i + CORNER; at <= i + 2 * CORNER; at += CORNER) {
                transform(c, at, m, false, c[at] - x, c[at + PACKET] - y, c[at + 2 * PACKET] - z);
            }
        }
    }

    @Override
    public void weights(float[] c, int triangles, float[] m) {
        for (int t = 0; t < triangles; t++) {
            int p = PackedMesh.address(t);
            int i = Corners.WEIGHTS + p;
            for (int at = 0; at <= 2 * CORNER; at += CORNER) {
                transform(c, i + at, m, at == 0, c[p + at], c[p + at + PACKET], c[p + at + 2 * PACKET]);
            }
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
                    c[i + CORNER],
                    c[i + CORNER + PACKET],
                    c[i + CORNER + 2 * PACKET],
                    c[i + 2 * CORNER],
                    c[i + 2 * CORNER + PACKET],
                    c[i + 2 * CORNER + 2 * PACKET]);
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
    public void edges(float[] c, int triangles, int region) {
        for (int k = 0; k < 3 * triangles; k++) {
            int i = region + k / CORNER * PackedMesh.PACKET_FLOATS + k % CORNER;
            c[i + CORNER] -= c[i];
            c[i + 2 * CORNER] -= c[i];
        }
    }

    @Override
    public void pick(float[] c, int region, int triangles, float b1, float b2, float[] s, int planes) {
        for (int axis = 0; axis < 3; axis++) {
            for (int t = 0; t < triangles; t++) {
                s[planes + axis * PLANE + t] = blend(c, region + PackedMesh.address(t) + axis * PACKET, b1, b2);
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
                s[COVERAGE + i] = batch.lanes(slot) >> lane & 1;
            }
            for (int lanes = whole ? 0 : batch.lanes(slot); lanes != 0; lanes &= lanes - 1) {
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
    public void weigh(Batch batch, float[] c) {
        float[] s = batch.s;
        batch.findTriangles();
        for (int i = 0; i < batch.count(); i++) {
            int t = batch.triangles[i];
            float b1 = weight(c, t, 1, s, i);
            float b2 = weight(c, t, 2, s, i);
            float perSum = perSum(weight(c, t, 0, s, i), b1, b2);
            b1 = Math.abs(b1);
            b2 = Math.abs(b2);
            s[BARYCENTRIC + i] = b1 * perSum;
            s[BARYCENTRIC + PLANE + i] = b2 * perSum;
        }
    }

    @Override
    public void interpolate(Batch batch, float[] c, int region, int planes) {
        float[] s = batch.s;
        for (int i = 0; i < batch.count(); i++) {
            int at = region + batch.triangles[i];
            float b1 = s[BARYCENTRIC + i];
            float b2 = s[BARYCENTRIC + PLANE + i];
            s[planes + i] = blend(c, at, b1, b2);
            s[planes + PLANE + i] = blend(c, at + PACKET, b1, b2);
            s[planes + 2 * PLANE + i] = blend(c, at + 2 * PACKET, b1, b2);
        }
    }

    /** One of a triangle's three weight functions at fragment i. */
    public static float weight(float[] c, int triangle, int corner, float[] s, int i) {
        int at = Corners.WEIGHTS + triangle + corner * CORNER;
        return fma(s[SAMPLE_X + i], c[at], fma(s[SAMPLE_Y + i], c[at + PACKET], c[at + 2 * PACKET]));
    }

    public static float perSum(float total, float b1, float b2) {
        return 1 / (Math.abs(total - b1 - b2) + (Math.abs(b1) + Math.abs(b2) + TINY));
    }

    private static float blend(float[] c, int at, float b1, float b2) {
        return fma(b1, c[at + CORNER], fma(b2, c[at + 2 * CORNER], c[at]));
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
