package io.spanlight.internal.lighting;

import static io.spanlight.internal.lighting.Block.COSINE;
import static io.spanlight.internal.lighting.Block.PLANE;
import static io.spanlight.internal.lighting.Block.WEIGHT;
import static io.spanlight.internal.lighting.Power.E0;
import static io.spanlight.internal.lighting.Power.E1;
import static io.spanlight.internal.lighting.Power.E2;
import static io.spanlight.internal.lighting.Power.E3;
import static io.spanlight.internal.lighting.Power.E4;
import static io.spanlight.internal.lighting.Power.L0;
import static io.spanlight.internal.lighting.Power.L1;
import static io.spanlight.internal.lighting.Power.L2;
import static io.spanlight.internal.lighting.Power.L3;
import static io.spanlight.internal.lighting.Power.L4;
import static io.spanlight.internal.lighting.Power.L5;
import static io.spanlight.internal.lighting.Power.L6;
import static io.spanlight.internal.lighting.Power.SQRT_HALF_BITS;
import static io.spanlight.internal.simd.Fp.ROUNDER;
import static io.spanlight.internal.simd.Fp.fma;

import java.util.Arrays;

/** The twin of {@link VectorSums}. */
abstract class ScalarSums implements SumStages {
    @Override
    public void raise(float[] s, int n, Lobe lobe, int plane) {
        for (int i = 0; i < n; i++) {
            s[i + plane] = s[i + COSINE] >= lobe.leastCosine ? power(s[i + COSINE], lobe.exponent) * s[i + WEIGHT] : 0;
        }
    }

    @Override
    public void addTerms(float[] s, int n, WaitingTerms terms, int sum) {
        float[] tints = terms.tints;
        int first = terms.plane(0);
        int second = terms.plane(1);
        int third = terms.plane(2);
        int fourth = terms.plane(3);
        for (int i = 0; i < n; i++) {
            float a = s[i + first];
            float b = s[i + second];
            float c = s[i + third];
            float d = s[i + fourth];
            for (int k = 0; k < 3; k++) {
                int at = i + sum + k * PLANE;
                s[at] = fma(d, tints[9 + k], fma(c, tints[6 + k], fma(b, tints[3 + k], fma(a, tints[k], s[at]))));
            }
        }
    }

    @Override
    public void addBoth(float[] s, int n, WaitingTerms terms, WaitingTerms more, int sum) {
        addTerms(s, n, terms, sum);
        addTerms(s, n, more, sum);
    }

    private static float power(float x, float exponent) {
        int bits = Float.floatToRawIntBits(x);
        int e = (bits - SQRT_HALF_BITS) >> 23;
        float m = Float.intBitsToFloat(bits - (e << 23)) - 1;
        float m2 = m * m;
        float high = fma(fma(m2, L6, fma(m, L5, L4)), m2, fma(m, L3, L2));
        float log = fma(fma(high, m2, fma(m, L1, L0)), m, (float) e);
        float whole = fma(log, exponent, ROUNDER);
        float f = fma(log, exponent, ROUNDER - whole);
        float f2 = f * f;
        float fraction = fma(fma(fma(f, E4, E3), f2, fma(f, E2, E1)), f2, fma(f, E0, 1));
        return Float.intBitsToFloat(Float.floatToRawIntBits(fraction) + (Float.floatToRawIntBits(whole) << 23));
    }

    @Override
    public void fill(float[] s, int n, int sum, Tint tint) {
        Arrays.fill(s, sum, sum + n, tint.r);
        Arrays.fill(s, sum + PLANE, sum + PLANE + n, tint.g);
        Arrays.fill(s, sum + 2 * PLANE, sum + 2 * PLANE + n, tint.b);
    }

    @Override
    public void addScaled(float[] s, int n, int sum, int source, int step, Tint tint) {
        for (int i = 0; i < n; i++) {
            s[i + sum] = fma(s[i + source], tint.r, s[i + sum]);
            s[i + sum + PLANE] = fma(s[i + source + step], tint.g, s[i + sum + PLANE]);
            s[i + sum + 2 * PLANE] = fma(s[i + source + 2 * step], tint.b, s[i + sum + 2 * PLANE]);
        }
    }

    @Override
    public void multiplyAdd(float[] s, int n, int target, int a, int b, int c) {
        for (int i = 0; i < n; i++) {
            s[i + target] = fma(s[i + a], s[i + b], s[i + c]);
            s[i + target + PLANE] = fma(s[i + a + PLANE], s[i + b + PLANE], s[i + c + PLANE]);
            s[i + target + 2 * PLANE] = fma(s[i + a + 2 * PLANE], s[i + b + 2 * PLANE], s[i + c + 2 * PLANE]);
        }
    }
}
