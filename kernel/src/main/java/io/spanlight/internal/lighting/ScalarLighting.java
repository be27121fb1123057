package io.spanlight.internal.lighting;

import static io.spanlight.internal.lighting.Block.COLOR;
import static io.spanlight.internal.lighting.Block.COSINE;
import static io.spanlight.internal.lighting.Block.DIFFUSE_SUM;
import static io.spanlight.internal.lighting.Block.NORMAL;
import static io.spanlight.internal.lighting.Block.PLANE;
import static io.spanlight.internal.lighting.Block.POSITION;
import static io.spanlight.internal.lighting.Block.SPECULAR_SUM;
import static io.spanlight.internal.lighting.Block.TO_LIGHT;
import static io.spanlight.internal.lighting.Block.VIEW;
import static io.spanlight.internal.lighting.Block.WEIGHT;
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
import static io.spanlight.internal.simd.Fp.ROUNDER_BITS;
import static io.spanlight.internal.simd.Fp.TINY;
import static io.spanlight.internal.simd.Fp.fma;

/** The twin of {@link VectorLighting}: the same operations in the same order, one fragment at a time. */
final class ScalarLighting implements LightingStages {
    @Override
    public void normalize(float[] s, int n) {
        for (int i = 0; i < n; i++) {
            float x = s[i + NORMAL];
            float y = s[i + NORMAL + PLANE];
            float z = s[i + NORMAL + 2 * PLANE];
            float size = fma(Math.abs(x), 0.25f, fma(Math.abs(y), 0.25f, fma(Math.abs(z), 0.25f, Float.MIN_NORMAL)));
            float scale = Float.intBitsToFloat(~Float.floatToRawIntBits(size) & 0x7F800000);
            x *= scale;
            y *= scale;
            z *= scale;
            float inverse = 1 / (float) Math.sqrt(fma(x, x, fma(y, y, fma(z, z, TINY))));
            s[i + NORMAL] = x * inverse;
            s[i + NORMAL + PLANE] = y * inverse;
            s[i + NORMAL + 2 * PLANE] = z * inverse;
            s[i + DIFFUSE_SUM] = 0;
            s[i + DIFFUSE_SUM + PLANE] = 0;
            s[i + DIFFUSE_SUM + 2 * PLANE] = 0;
        }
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
            s[i + SPECULAR_SUM] = 0;
            s[i + SPECULAR_SUM + PLANE] = 0;
            s[i + SPECULAR_SUM + 2 * PLANE] = 0;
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
    public void point(float[] s, int n, Emitter light, int visibility) {
        for (int i = 0; i < n; i++) {
            float x = light.x - s[i + POSITION];
            float y = light.y - s[i + POSITION + PLANE];
            float z = light.z - s[i + POSITION + 2 * PLANE];
            float d2 = fma(x, x, fma(y, y, fma(z, z, TINY)));
            float reach = d2 * light.rangeScale;
            float window = fma(reach, -reach, 1);
            float facing = dot(s, i + NORMAL, x, y, z);
            if (facing > 0 && window > 0) {
                float d = (float) Math.sqrt(d2);
                float falloff = fma(d2, light.kq, fma(d, light.kl, light.kc));
                float inverse = 1 / (falloff * d);
                float share = inverse * (window * s[i + visibility]);
                s[i + COSINE] = dot(s, i + VIEW, x, y, z) * (falloff * inverse);
                s[i + WEIGHT] = d * share;
                add(s, i + DIFFUSE_SUM, facing * share, light.diffuse);
            } else {
                s[i + COSINE] = UNLIT;
            }
        }
    }

    @Override
    public void directional(float[] s, int n, Emitter light, int visibility) {
        for (int i = 0; i < n; i++) {
            reflect(s, i, light.backX, light.backY, light.backZ, s[i + visibility], light.diffuse);
        }
    }

    @Override
    public void aim(float[] s, int n, Emitter light) {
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
            boolean reached = d2 > TINY && window > 0;
            s[i + TO_LIGHT] = x;
            s[i + TO_LIGHT + PLANE] = y;
            s[i + TO_LIGHT + 2 * PLANE] = z;
            s[i + WEIGHT] = reached ? d * inverse * window : 0;
            s[i + COSINE] = reached ? fma(x, light.backX, fma(y, light.backY, z * light.backZ)) : UNLIT;
        }
    }

    @Override
    public void lambert(float[] s, int n, Emitter light, int visibility) {
        for (int i = 0; i < n; i++) {
            float weight = s[i + WEIGHT] * s[i + visibility];
            reflect(s, i, s[i + TO_LIGHT], s[i + TO_LIGHT + PLANE], s[i + TO_LIGHT + 2 * PLANE], weight, light.diffuse);
        }
    }

    private static void reflect(float[] s, int i, float x, float y, float z, float weight, Tint diffuse) {
        float facing = dot(s, i + NORMAL, x, y, z);
        if (facing > 0 && Math.abs(weight) > 0) {
            s[i + COSINE] = dot(s, i + VIEW, x, y, z);
            s[i + WEIGHT] = weight;
            add(s, i + DIFFUSE_SUM, facing * weight, diffuse);
        } else {
            s[i + COSINE] = UNLIT;
        }
    }

    @Override
    public void halfway(float[] s, int n) {
        for (int i = 0; i < n; i++) {
            if (s[i + COSINE] > ANY_COSINE) {
                float x = s[i + TO_LIGHT] + s[i + VIEW];
                float y = s[i + TO_LIGHT + PLANE] + s[i + VIEW + PLANE];
                float z = s[i + TO_LIGHT + 2 * PLANE] + s[i + VIEW + 2 * PLANE];
                s[i + COSINE] = dot(s, i + NORMAL, x, y, z) / (float) Math.sqrt(fma(x, x, fma(y, y, fma(z, z, TINY))));
            }
        }
    }

    @Override
    public void lobe(float[] s, int n, float exponent, float leastCosine, Tint tint, int sum) {
        for (int i = 0; i < n; i++) {
            float weight = 0;
            if (s[i + COSINE] >= leastCosine) {
                weight = power(s[i + COSINE], exponent) * s[i + WEIGHT];
                add(s, i + sum, weight, tint);
            }
            s[i + WEIGHT] = weight;
        }
    }

    private static float power(float x, float exponent) {
        int bits = Float.floatToRawIntBits(x);
        int e = (bits - SQRT_HALF_BITS) >> 23;
        float m = Float.intBitsToFloat(bits - (e << 23)) - 1;
        float m2 = m * m;
        float high = fma(fma(m2, L6, fma(m, L5, L4)), m2, fma(m, L3, L2));
        float log = fma(fma(high, m2, fma(m, L1, L0)), m, Float.intBitsToFloat(e + ROUNDER_BITS) - ROUNDER);
        float whole = fma(log, exponent, ROUNDER);
        float f = fma(log, exponent, ROUNDER - whole);
        float f2 = f * f;
        float fraction = fma(fma(fma(f, E4, E3), f2, fma(f, E2, E1)), f2, fma(f, E0, 1));
        return Float.intBitsToFloat(Float.floatToRawIntBits(fraction) + (Float.floatToRawIntBits(whole) << 23));
    }

    @Override
    public void combine(float[] s, int n, Tint base, Tint kd, int diffuse, Tint ks, int specular) {
        for (int i = 0; i < n; i++) {
            s[i + COLOR] = fma(s[i + specular], ks.r, fma(s[i + diffuse], kd.r, base.r));
            s[i + COLOR + PLANE] = fma(s[i + specular + PLANE], ks.g, fma(s[i + diffuse + PLANE], kd.g, base.g));
            s[i + COLOR + 2 * PLANE] =
                    fma(s[i + specular + 2 * PLANE], ks.b, fma(s[i + diffuse + 2 * PLANE], kd.b, base.b));
        }
    }

    @Override
    public void multiply(float[] s, int n, int target, int factor) {
        for (int i = 0; i < n; i++) {
            s[i + target] *= s[i + factor];
            s[i + target + PLANE] *= s[i + factor + PLANE];
            s[i + target + 2 * PLANE] *= s[i + factor + 2 * PLANE];
        }
    }

    @Override
    public void addScaled(float[] s, int n, int target, int source, Tint tint) {
        for (int i = 0; i < n; i++) {
            s[i + target] = fma(s[i + source], tint.r, s[i + target]);
            s[i + target + PLANE] = fma(s[i + source + PLANE], tint.g, s[i + target + PLANE]);
            s[i + target + 2 * PLANE] = fma(s[i + source + 2 * PLANE], tint.b, s[i + target + 2 * PLANE]);
        }
    }

    private static float dot(float[] s, int at, float x, float y, float z) {
        return fma(x, s[at], fma(y, s[at + PLANE], z * s[at + 2 * PLANE]));
    }

    private static void add(float[] s, int at, float weight, Tint tint) {
        s[at] = fma(weight, tint.r, s[at]);
        s[at + PLANE] = fma(weight, tint.g, s[at + PLANE]);
        s[at + 2 * PLANE] = fma(weight, tint.b, s[at + 2 * PLANE]);
    }
}
