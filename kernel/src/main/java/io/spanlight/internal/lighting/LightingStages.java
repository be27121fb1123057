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

    /** Gives NORMAL length 1. Returns whether it left any as they were, too long or too short to square. */
    boolean normalize(float[] s, int n);

    /** Fills VIEW. */
    void view(float[] s, int n, LightTable lights);

    /** The box around POSITION, NaNs left out: least x, y, z, then greatest. */
    void bounds(float[] s, int n, float[] box);

    /**
     * {@link #aim} and {@link #lambert} in one, for a point light. This and the next four return whether any COSINE is
     * at least the given one.
     */
    boolean point(float[] s, int n, Emitter light, int visibility, float least, int lambert);

    /** {@link #lambert} for a constant L and a WEIGHT of 1. */
    boolean directional(float[] s, int n, Emitter light, int visibility, float least, int lambert);

    /** Fills TO_LIGHT, WEIGHT with the attenuation, and COSINE with the cosine from the cone's axis. */
    boolean aim(float[] s, int n, Emitter light, float least);

    /** Fills one plane of LAMBERT, and leaves the highlight's WEIGHT and Phong's COSINE. */
    boolean lambert(float[] s, int n, int visibility, float least, int lambert);

    /** Replaces COSINE with Blinn's. */
    boolean halfway(float[] s, int n, float least);

    /** Fills LOGARITHM with log₂ COSINE, or with some finite number where there is none. */
    void logarithm(float[] s, int n);

    /** Multiplies WEIGHT by the lobe at COSINE, then adds WEIGHT·tint to a sum. */
    void raise(float[] s, int n, Lobe lobe, Tint tint, int sum);

    /** Adds the first planes of LAMBERT to a sum, each times its three of twelve tints; the other tints are 0. */
    void diffuse(float[] s, int n, int planes, float[] tints, int sum);

    void fill(float[] s, int n, int sum, Tint tint);

    /** sum += tint·source, whose planes lie a step apart: a step of 0 uses one plane for all three channels. */
    void addScaled(float[] s, int n, int sum, int source, int step, Tint tint);

    /** target = a·b + c, for colours. */
    void multiplyAdd(float[] s, int n, int target, int a, int b, int c);
}
