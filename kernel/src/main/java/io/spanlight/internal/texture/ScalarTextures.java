package io.spanlight.internal.texture;

import static io.spanlight.internal.fragment.Batch.BITANGENT;
import static io.spanlight.internal.fragment.Batch.LEVEL;
import static io.spanlight.internal.fragment.Batch.SMOOTH_NORMAL;
import static io.spanlight.internal.fragment.Batch.TANGENT;
import static io.spanlight.internal.fragment.Batch.TEXEL;
import static io.spanlight.internal.fragment.Batch.UV;
import static io.spanlight.internal.fragment.Batch.UV_PER_X;
import static io.spanlight.internal.fragment.Batch.UV_PER_Y;
import static io.spanlight.internal.fragment.Batch.WRAPPED;
import static io.spanlight.internal.lighting.Block.NORMAL;
import static io.spanlight.internal.lighting.Block.PLANE;
import static io.spanlight.internal.mesh.PackedMesh.CORNER;
import static io.spanlight.internal.mesh.PackedMesh.PACKET;
import static io.spanlight.internal.simd.Fp.ROUNDER;
import static io.spanlight.internal.simd.Fp.ROUNDER_BITS;
import static io.spanlight.internal.simd.Fp.TINY;
import static io.spanlight.internal.simd.Fp.fma;

import io.spanlight.internal.fragment.Batch;
import io.spanlight.internal.fragment.Corners;
import io.spanlight.internal.fragment.ScalarFragments;

/** The twin of {@link VectorTextures}. */
public final class ScalarTextures implements TextureStages {
    @Override
    public void coordinates(Batch batch, float[] c, int region) {
        float[] s = batch.s;
        batch.findTriangles();
        int[] triangles = batch.triangles;
        for (int i = 0; i < batch.count(); i++) {
            int t = triangles[i];
            int w = Corners.WEIGHTS + t;
            float b1 = ScalarFragments.weight(c, t, 1, s, i);
            float b2 = ScalarFragments.weight(c, t, 2, s, i);
            float perSum = ScalarFragments.perSum(ScalarFragments.weight(c, t, 0, s, i), b1, b2);
            b1 = Math.abs(b1);
            b2 = Math.abs(b2);
            for (int axis = 0; axis < 2; axis++) {
                int a = region + t + axis * PACKET;
                float e1 = c[a + CORNER];
                float e2 = c[a + 2 * CORNER];
                float rise = fma(b1, e1, b2 * e2) * perSum;
                s[UV + axis * PLANE + i] = rise + c[a];
                s[UV_PER_X + axis * PLANE + i] = fma(rise, -c[w], slope(c, w, e1, e2)) * perSum;
                s[UV_PER_Y + axis * PLANE + i] = fma(rise, -c[w + PACKET], slope(c, w + PACKET, e1, e2)) * perSum;
            }
        }
    }

    /** The change along a screen axis of the weighted edges' sum. */
    static float slope(float[] c, int weights, float e1, float e2) {
        return c[weights + CORNER] * e1 + c[weights + 2 * CORNER] * e2;
    }

    @Override
    public void wrap(float[] s, int n, float[] m, int axis, Wrapping mode) {
        for (int i = 0; i < n; i++) {
            float t =
                    fma(s[UV + i], m[3 * axis], fma(s[UV + PLANE + i], m[3 * axis + 1], m[3 * axis + 2])) * mode.scale;
            float r = fma(t - mode.shift + ROUNDER - ROUNDER, -mode.fold, t);
            float wrapped = fma(Math.abs(r), mode.unsigned, r * mode.signed);
            s[WRAPPED + axis * PLANE + i] = wrapped > 0 ? (wrapped < 1 ? wrapped : 1) : 0;
        }
    }

    @Override
    public int level(float[] s, int n, float[] m, MipChain chain, int planes) {
        float least = chain.levels - 1;
        float greatest = 0;
        for (int i = 0; i < n; i++) {
            int across = Float.floatToRawIntBits(footprint(s, UV_PER_X + i, m, chain));
            int down = Float.floatToRawIntBits(footprint(s, UV_PER_Y + i, m, chain));
            int bits = Math.max(across & Integer.MAX_VALUE, down & Integer.MAX_VALUE) - 0x3F800000;
            float level = (float) Math.min(Math.max(bits, 0), (chain.levels - 1) << 24) * 0x1p-24f;
            s[LEVEL + i] = level;
            s[planes + i] = 0;
            s[planes + PLANE + i] = 0;
            s[planes + 2 * PLANE + i] = 0;
            least = level < least ? level : least;
            greatest = level > greatest ? level : greatest;
        }
        return Sampler.range(least, greatest);
    }

    private static float footprint(float[] s, int at, float[] m, MipChain chain) {
        float u = fma(s[at], m[0] * chain.width(0), s[at + PLANE] * (m[1] * chain.width(0)));
        float v = fma(s[at], m[3] * chain.height(0), s[at + PLANE] * (m[4] * chain.height(0)));
        return fma(u, u, v * v);
    }

    @Override
    public void filter(Batch batch, Sampler sampler, MipChain chain, int level, int planes) {
        float[] s = batch.s;
        int width = chain.width(level);
        int height = chain.height(level);
        for (int i = 0; i < batch.count(); i++) {
            float share = 1 - Math.abs(s[LEVEL + i] - level);
            if (share <= 0) {
                continue;
            }
            float x = place(s[WRAPPED + i], width, sampler.wrapU);
            float y = place(s[WRAPPED + PLANE + i], height, sampler.wrapV);
            float floorX = x - 0.5f + ROUNDER;
            float floorY = y - 0.5f + ROUNDER;
            float right = snap(x - (floorX - ROUNDER), sampler, level);
            float up = snap(y - (floorY - ROUNDER), sampler, level);
            int below = chain.at(
                    level,
                    Float.floatToRawIntBits(floorX) - ROUNDER_BITS,
                    Float.floatToRawIntBits(floorY) - ROUNDER_BITS);
            int above = below + chain.stride(level);
            int[] texels = chain.texels;
            for (int channel = 0; channel < chain.channels; channel++) {
                int shift = 20 - 10 * channel;
                float low = mix(texels[below] >> shift, texels[below + 1] >> shift, right, chain.roots);
                float high = mix(texels[above] >> shift, texels[above + 1] >> shift, right, chain.roots);
                int at = planes + channel * PLANE + i;
                s[at] = fma(fma(high - low, up, low), share * chain.unit(), s[at]);
            }
        }
    }

    private static float place(float wrapped, int size, Wrapping mode) {
        float place = fma(wrapped, (float) size, -0.5f);
        float last = size - 1 + mode.overhang();
        return place < -mode.overhang() ? -mode.overhang() : place > last ? last : place;
    }

    private static float snap(float fraction, Sampler sampler, int level) {
        return !sampler.snaps(level) ? fraction : fraction >= 0.5f ? 1 : 0;
    }

    private static float mix(int left, int right, float fraction, boolean roots) {
        int a = (left & 1023) * (roots ? left & 1023 : 1);
        int b = (right & 1023) * (roots ? right & 1023 : 1);
        return fma((float) (b - a), fraction, (float) a);
    }

    @Override
    public void bend(float[] s, int n, float strength) {
        for (int i = 0; i < n; i++) {
            float nx = s[NORMAL + i];
            float ny = s[NORMAL + PLANE + i];
            float nz = s[NORMAL + 2 * PLANE + i];
            float perN = 1 / (float) Math.sqrt(fma(nx, nx, fma(ny, ny, fma(nz, nz, TINY))));
            nx *= perN;
            ny *= perN;
            nz *= perN;
            float tx = s[TANGENT + i];
            float ty = s[TANGENT + PLANE + i];
            float tz = s[TANGENT + 2 * PLANE + i];
            float bx = ny * tz - nz * ty;
            float by = nz * tx - nx * tz;
            float bz = nx * ty - ny * tx;
            float perB = 1 / (float) Math.sqrt(fma(bx, bx, fma(by, by, fma(bz, bz, TINY))));
            float agrees =
                    fma(bx, s[BITANGENT + i], fma(by, s[BITANGENT + PLANE + i], bz * s[BITANGENT + 2 * PLANE + i]));
            float alongT = fma(s[TEXEL + i], 2 * strength, -strength) * perB;
            float alongB = fma(s[TEXEL + PLANE + i], 2 * strength, -strength) * perB;
            alongB = agrees < 0 ? -alongB : alongB;
            float alongN = fma(s[TEXEL + 2 * PLANE + i], 2, -1);
            s[SMOOTH_NORMAL + i] = nx;
            s[SMOOTH_NORMAL + PLANE + i] = ny;
            s[SMOOTH_NORMAL + 2 * PLANE + i] = nz;
            s[NORMAL + i] = fma(by * nz - bz * ny, alongT, fma(bx, alongB, nx * alongN));
            s[NORMAL + PLANE + i] = fma(bz * nx - bx * nz, alongT, fma(by, alongB, ny * alongN));
            s[NORMAL + 2 * PLANE + i] = fma(bx * ny - by * nx, alongT, fma(bz, alongB, nz * alongN));
        }
    }
}
