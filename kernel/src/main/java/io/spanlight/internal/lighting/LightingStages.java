package io.spanlight.internal.lighting;

import io.spanlight.internal.simd.Handover;

/**
 * The loops of the kernel. Each reads and writes planes of the scratch array {@code s} for {@code n} fragments; the
 * vector twin runs on into the padding. Planes are named in {@link Block}.
 */
public interface LightingStages {
    Handover<LightingStages> TWINS = new Handover<>(new ScalarLighting()) {
        @Override
        protected LightingStages newVector() {
            return new VectorLighting();
        }

        @Override
        protected Runnable drill(LightingStages stages) {
            return new LightingDrill(stages);
        }
    };

    /** Gives NORMAL length 1, whatever its size, and clears DIFFUSE_SUM. */
    void normalize(float[] s, int n);

    /** Fills VIEW and clears SPECULAR_SUM. */
    void view(float[] s, int n, LightTable lights);

    /** The box around POSITION, NaNs left out: least x, y, z, then greatest. */
    void bounds(float[] s, int n, float[] box);

    /** {@link #aim} and {@link #lambert} in one, for a point light with no ambient colour and a Phong highlight. */
    void point(float[] s, int n, Emitter light, int visibility);

    /** {@link #lambert} for a constant L and a WEIGHT of 1. */
    void directional(float[] s, int n, Emitter light, int visibility);

    /** Fills TO_LIGHT, WEIGHT with the attenuation, and COSINE with the cosine from the cone's axis. */
    void aim(float[] s, int n, Emitter light);

    /** Adds to DIFFUSE_SUM, and leaves the highlight's WEIGHT and Phong's COSINE. */
    void lambert(float[] s, int n, Emitter light, int visibility);

    /** Replaces COSINE with Blinn's. */
    void halfway(float[] s, int n);

    /** Multiplies WEIGHT by COSINE^exponent, or by 0 below the least cosine, and adds WEIGHT·tint to a sum. */
    void lobe(float[] s, int n, float exponent, float leastCosine, Tint tint, int sum);

    /** COLOR = base + kd·diffuse + ks·specular. */
    void combine(float[] s, int n, Tint base, Tint kd, int diffuse, Tint ks, int specular);

    /** Multiplies one colour by another, in place. */
    void multiply(float[] s, int n, int target, int factor);

    /** target += tint·source. */
    void addScaled(float[] s, int n, int target, int source, Tint tint);
}
