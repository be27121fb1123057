package io.spanlight.internal.texture;

import static io.spanlight.internal.fragment.Batch.BITANGENT;
import static io.spanlight.internal.fragment.Batch.SMOOTH_NORMAL;
import static io.spanlight.internal.fragment.Batch.TANGENT;
import static io.spanlight.internal.fragment.Batch.TEXEL;
import static io.spanlight.internal.fragment.Batch.UV;
import static io.spanlight.internal.fragment.Batch.UV_PER_X;
import static io.spanlight.internal.fragment.Batch.UV_PER_Y;
import static io.spanlight.internal.fragment.Batch.WRAPPED;
import static io.spanlight.internal.lighting.Block.NORMAL;
import static io.spanlight.internal.lighting.Block.PLANE;
import static io.spanlight.internal.lighting.Block.ZEROS;
import static io.spanlight.internal.simd.Fp.ROUNDER;
import static io.spanlight.internal.simd.Fp.ROUNDER_BITS;
import static io.spanlight.internal.simd.Fp.TINY;
import static io.spanlight.internal.simd.Fp.fma;

import io.spanlight.internal.fragment.Batch;

/** The twin of {@link VectorTextures}. */
public final class ScalarTextures extends ScalarCoordinates {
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
    public boolean level(Batch batch, float[] m, MipChain chain) {
        int any = 0;
        for (int i = 0; i < batch.count(); i++) {
            int across = Float.floatToRawIntBits(footprint(batch.s, UV_PER_X + i, m, chain));
            int down = Float.floatToRawIntBits(footprint(batch.s, UV_PER_Y + i, m, chain));
            int bits = Math.max(across & Integer.MAX_VALUE, down & Integer.MAX_VALUE) - 0x3F800000;
            batch.levels[i] = Math.min(Math.max(bits, 0), (chain.levels - 1) << 24);
            any |= batch.levels[i];
        }
        return any != 0;
    }

    private static float footprint(float[] s, int at, float[] m, MipChain chain) {
        float u = fma(s[at], m[0] * chain.width(0), s[at + PLANE] * (m[1] * chain.width(0)));
        float v = fma(s[at], m[3] * chain.height(0), s[at + PLANE] * (m[4] * chain.height(0)));
        return fma(u, u, v * v);
    }

    @Override
    public void filter(Batch batch, Sampler sampler, MipChain chain, int step, int planes) {
        float[] s = batch.s;
        int before = step == 0 ? ZEROS : planes;
        float unit = chain.unit();
        for (int i = 0; i < batch.count(); i++) {
            int level = Math.min((batch.levels[i] >> 24) + step, chain.levels - 1);
            float share = fma((float) (batch.levels[i] & 0xFFFFFF), (2 * step - 1) * 0x1p-24f, 1 - step) * unit;
            float x = place(s[WRAPPED + i], chain.width(level), sampler.wrapU);
            float y = place(s[WRAPPED + PLANE + i], chain.height(level), sampler.wrapV);
            float column = x + ROUNDER;
            float row = y + ROUNDER;
            boolean snaps = sampler.nearest && level == 0;
            float right = snap(x - (column - ROUNDER) + 0.5f, snaps);
            float up = snap(y - (row - ROUNDER) + 0.5f, snaps);
            int at = chain.at(
                    level,
                    Float.floatToRawIntBits(column) - ROUNDER_BITS - 1,
                    Float.floatToRawIntBits(row) - ROUNDER_BITS - 1);
            long below = MipChain.pair(chain.texels, Integer.BYTES * at);
            long above = MipChain.pair(chain.texels, Integer.BYTES * (at + chain.stride(level)));
            float high = up * share;
            float low = share - high;
            float lowRight = right * low;
            float highRight = right * high;
            for (int channel = 0; channel < chain.channels; channel++) {
                int shift = 20 - 10 * channel;
                float sum = fma(
                        value(below >> (32 + shift), chain), lowRight, value(below >> shift, chain) * (low - lowRight));
                sum = fma(value(above >> shift, chain), high - highRight, sum);
                sum = fma(value(above >> (32 + shift), chain), highRight, sum);
                s[planes + channel * PLANE + i] = sum + s[before + channel * PLANE + i];
            }
        }
    }

    private static float place(float wrapped, int size, Wrapping mode) {
        float place = wrapped * size;
        float last = size - mode.margin();
        return place < mode.margin() ? mode.margin() : place > last ? last : place;
    }

    private static float snap(float fraction, boolean snaps) {
        return !snaps ? fraction : fraction >= 0.5f ? 1 : 0;
    }

    private static float value(long bits, MipChain chain) {
        int code = (int) bits & 1023;
        return (float) (chain.roots ? code * code : code);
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
