package io.spanlight.internal.lighting;

import static io.spanlight.internal.lighting.Block.COSINE;
import static io.spanlight.internal.lighting.Block.NORMAL;
import static io.spanlight.internal.lighting.Block.ONES;
import static io.spanlight.internal.lighting.Block.PLANE;
import static io.spanlight.internal.lighting.Block.POSITION;
import static io.spanlight.internal.lighting.Block.TO_LIGHT;
import static io.spanlight.internal.lighting.Block.VIEW;
import static io.spanlight.internal.lighting.Block.WEIGHT;
import static io.spanlight.internal.lighting.Power.ANY_COSINE;
import static io.spanlight.internal.lighting.Power.UNLIT;
import static io.spanlight.internal.simd.Fp.TINY;
import static io.spanlight.internal.simd.Fp.fma;

import java.lang.foreign.MemorySegment;

/** The twin of {@link VectorLighting}: the same operations in the same order, one fragment at a time. */
final class ScalarLighting extends ScalarSums implements LightingStages {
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
    public boolean load(float[] s, int n, MemorySegment[] positions, MemorySegment[] normals, long offset) {
        Block.read(positions, offset, s, POSITION, n);
        Block.read(normals, offset, s, NORMAL, n);
        return normalize(s, n);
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

    private static float dot(float[] s, int at, float x, float y, float z) {
        return fma(x, s[at], fma(y, s[at + PLANE], z * s[at + 2 * PLANE]));
    }
}
