package io.spanlight.internal.lighting;

import io.spanlight.internal.simd.Handover;
import java.lang.foreign.MemorySegment;

/**
 * The loops of the kernel. Each reads and writes planes of the scratch array {@code s} for {@code n} fragments; the
 * vector twin runs on into the padding. Planes are named in {@link Block}.
 */
public interface LightingStages extends SumStages {
    Handover<LightingStages> TWINS = new Handover<>(LightingStages.class, new ScalarLighting()) {
        @Override
        protected LightingStages newVector() {
            return new VectorLighting();
        }
    };

    /** Gives NORMAL length 1. Returns whether it left any as they were, too long or too short to square. */
    boolean normalize(float[] s, int n);

    /** Copies POSITION and NORMAL in from planes that start at a byte offset, and does {@link #normalize}. */
    boolean load(float[] s, int n, MemorySegment[] positions, MemorySegment[] normals, long offset);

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
}
