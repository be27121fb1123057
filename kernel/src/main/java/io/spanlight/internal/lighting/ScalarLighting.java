package io.spanlight.internal.lighting;

import static io.spanlight.internal.lighting.Block.COSINE;
import static io.spanlight.internal.lighting.Block.LAMBERT;
import static io.spanlight.internal.lighting.Block.NORMAL;
import static io.spanlight.internal.lighting.Block.ONES;
import static io.spanlight.internal.lighting.Block.PLANE;
import static io.spanlight.internal.lighting.Block.POSITION;
import static io.spanlight.internal.lighting.Block.TO_LIGHT;
import static io.spanlight.internal.lighting.Block.VIEW;
import static io.spanlight.internal.lighting.Block.WEIGHT;
import static io.spanlight.internal.lighting.Block.ZEROS;
import static io.spanlight.internal.lighting.Power.ANY_COSINE;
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
import static io.spanlight.internal.lighting.Power.UNLIT;
import static io.spanlight.internal.simd.Fp.ROUNDER;
import static io.spanlight.internal.simd.Fp.TINY;
import static io.spanlight.internal.simd.Fp.fma;

import java.util.Arrays;

/** The twin of {@link VectorLighting}: the same operations in the same order, one fragment at a time. */
final class ScalarLighting implements LightingStages {
    @Override
    public boolean normalize(float[] s, int n) {
        boolean skipped = false;
        for (int i = 0; i < n; i++) {
            float x = s[i + NORMAL];
            float y = s[i + NORMAL + PLANE];
            float z = s[i + NORMAL + 2 * PLANE];
            float square = fma(x, x, fma(y, y, z * z));
            if (square > BlockShader.SHORTEST && square < BlockShader.LONGEST) {
                float inverse = 1 / (float) Math.sqrt(square);
                s[i + NORMAL] = x * inverse;
                s[i + NORMAL + PLANE] = y * inverse;
                s[i + NORMAL + 2 * PLANE] = z * inverse;
            } else {
                skipped = true;
            }
        }
        return skipped;
    }

    @Override
    public void view(float[] s, int n, LightTable lights) {
        float away = -lights.eyeW;
        float mirror = lights.blinn ? 0 : -2;
        float sign = lights.blinn ? 1 : -1;
        for (int i = 0; i < n; i++) {
            float x = fma(s[i + POSITION], away, lights.eyeX);
            float y = fma(s[i + POSITION + PLANE], away, lights.eyeY);
            float z = fma(s[i + POSITION + 2 * PLANE], away, lights.eyeZ);
            float nx = s[i + NORMAL];
            float ny = s[i + NORMAL + PLANE];
            float nz = s[i + NORMAL + 2 * PLANE];
            float along = fma(x, nx, fma(y, ny, z * nz)) * mirror;
            x = fma(nx, along, x);
            y = fma(ny, along, y);
            z = fma(nz, along, z);
            float inverse = sign / (float) Math.sqrt(fma(x, x, fma(y, y, fma(z, z, TINY))));
            s[i + VIEW] = x * inverse;
            s[i + VIEW + PLANE] = y * inverse;
            s[i + VIEW + 2 * PLANE] = z * inverse;
        }
    }

    @Override
    public void bounds(float[] s, int n, float[] box) {
        for (int axis = 0; axis < 3; axis++) {
            float least = Float.POSITIVE_INFINITY;
            float greatest = Float.NEGATIVE_INFINITY;
            for (int i = 0; i < n; i++) {
                float value = s[i + POSITION + axis * PLANE];
                least = value < least ? value : least;
                greatest = value > greatest ? value : greatest;
            }
            box[axis] = least;
            box[axis + 3] = greatest;
        }
    }

    @Override
    public boolean point(float[] s, int n, Emitter light, int visibility, float least, int lambert) {
        boolean plain = light.rangeScale == 0 && visibility == ONES;
        boolean any = false;
        for (int i = 0; i < n; i++) {
            float x = light.x - s[i + POSITION];
            float y = light.y - s[i + POSITION + PLANE];
            float z = light.z - s[i + POSITION + 2 * PLANE];
            float d2 = fma(x, x, fma(y, y, fma(z, z, TINY)));
            float reach = d2 * light.rangeScale;
            float window = plain ? 1 : fma(reach, -reach, 1);
            float facing = dot(s, i + NORMAL, x, y, z);
            if (facing > 0 && window > 0) {
                float d = (float) Math.sqrt(d2);
                float falloff = fma(d2, light.kq, fma(d, light.kl, light.kc));
                float inverse = 1 / (falloff * d);
                float share = inverse * (window * s[i + visibility]);
                float cosine = dot(s, i + VIEW, x, y, z) * (falloff * inverse);
                s[i + COSINE] = cosine;
                s[i + WEIGHT] = d * share;
                s[i + lambert] = facing * share;
                any |= cosine >= least;
            } else {
                s[i + COSINE] = UNLIT;
                s[i + lambert] = 0;
            }
        }
        return any;
    }

    @Override
    public boolean directional(float[] s, int n, Emitter light, int visibility, float least, int lambert) {
        boolean any = false;
        for (int i = 0; i < n; i++) {
            any |= reflect(s, i, light.backX, light.backY, light.backZ, s[i + visibility], lambert) >= least;
        }
        return any;
    }

    @Override
    public boolean aim(float[] s, int n, Emitter light, float least) {
        boolean any = false;
        for (int i = 0; i < n; i++) {
            float x = light.x - s[i + POSITION];
            float y = light.y - s[i + POSITION + PLANE];
            float z = light.z - s[i + POSITION + 2 * PLANE];
            float d2 = fma(x, x, fma(y, y, fma(z, z, TINY)));
            float reach = d2 * light.rangeScale;
            float window = fma(reach, -reach, 1);
            float d = (float) Math.sqrt(d2);
            float falloff = fma(d2, light.kq, fma(d, light.kl, light.kc));
            float inverse = 1 / (falloff * d);
            float perDistance = falloff * inverse;
            x *= perDistance;
            y *= perDistance;
            z *= perDistance;
            float cosine = d2 > TINY && window > 0 ? fma(x, light.backX, fma(y, light.backY, z * light.backZ)) : UNLIT;
            s[i + TO_LIGHT] = x;
            s[i + TO_LIGHT + PLANE] = y;
            s[i + TO_LIGHT + 2 * PLANE] = z;
            s[i + WEIGHT] = cosine >= least ? d * inverse * window : 0;
            s[i + COSINE] = cosine;
            any |= cosine >= least;
        }
        return any;
    }

    @Override
    public boolean lambert(float[] s, int n, int visibility, float least, int lambert) {
        boolean any = false;
        for (int i = 0; i < n; i++) {
            float weight = s[i + WEIGHT] * s[i + visibility];
            any |= reflect(s, i, s[i + TO_LIGHT], s[i + TO_LIGHT + PLANE], s[i + TO_LIGHT + 2 * PLANE], weight, lambert)
                    >= least;
        }
        return any;
    }

    private static float reflect(float[] s, int i, float x, float y, float z, float weight, int lambert) {
        float facing = dot(s, i + NORMAL, x, y, z);
        boolean lit = facing > 0 && Math.abs(weight) > 0;
        float cosine = lit ? dot(s, i + VIEW, x, y, z) : UNLIT;
        s[i + COSINE] = cosine;
        s[i + WEIGHT] = weight;
        s[i + lambert] = lit ? facing * weight : 0;
        return cosine;
    }

    @Override
    public boolean halfway(float[] s, int n, float least) {
        boolean any = false;
        for (int i = 0; i < n; i++) {
            if (s[i + COSINE] > ANY_COSINE) {
                float x = s[i + TO_LIGHT] + s[i + VIEW];
                float y = s[i + TO_LIGHT + PLANE] + s[i + VIEW + PLANE];
                float z = s[i + TO_LIGHT + 2 * PLANE] + s[i + VIEW + 2 * PLANE];
                s[i + COSINE] = dot(s, i + NORMAL, x, y, z) / (float) Math.sqrt(fma(x, x, fma(y, y, fma(z, z, TINY))));
                any |= s[i + COSINE] >= least;
            }
        }
        return any;
    }

    /** Left to {@link #raise}, which can skip the fragments that have no use for it. */
    @Override
    public void logarithm(float[] s, int n) {}

    @Override
    public void raise(float[] s, int n, Lobe lobe, Tint tint, int sum) {
        for (int i = 0; i < n; i++) {
            float weight = 0;
            if (s[i + COSINE] >= lobe.leastCosine) {
                weight = power(s[i + COSINE], lobe.exponent) * s[i + WEIGHT];
                s[i + sum] = fma(weight, tint.r, s[i + sum]);
                s[i + sum + PLANE] = fma(weight, tint.g, s[i + sum + PLANE]);
                s[i + sum + 2 * PLANE] = fma(weight, tint.b, s[i + sum + 2 * PLANE]);
            }
            s[i + WEIGHT] = weight;
        }
    }

    @Override
    public void diffuse(float[] s, int n, int planes, float[] tints, int sum) {
        int second = planes > 1 ? LAMBERT + PLANE : ZEROS;
        int third = planes > 2 ? LAMBERT + 2 * PLANE : ZEROS;
        int fourth = planes > 3 ? LAMBERT + 3 * PLANE : ZEROS;
        for (int i = 0; i < n; i++) {
            float a = s[i + LAMBERT];
            float b = s[i + second];
            float c = s[i + third];
            float d = s[i + fourth];
            for (int k = 0; k < 3; k++) {
                int at = i + sum + k * PLANE;
                s[at] = fma(d, tints[9 + k], fma(c, tints[6 + k], fma(b, tints[3 + k], fma(a, tints[k], s[at]))));
            }
        }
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

    private static float dot(float[] s, int at, float x, float y, float z) {
        return fma(x, s[at], fma(y, s[at + PLANE], z * s[at + 2 * PLANE]));
    }
}
