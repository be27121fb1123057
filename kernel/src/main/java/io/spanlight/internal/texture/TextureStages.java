package io.spanlight.internal.texture;

import io.spanlight.internal.fragment.Batch;

/** The loops of texturing. Planes are those of {@link Batch}. */
public interface TextureStages {
    /** Fills UV, UV_PER_X and UV_PER_Y from a region of the corners, once the fragments are weighed. */
    void coordinates(Batch batch, float[] c, int region);

    /** Fills one plane of WRAPPED, within [0, 1] whatever the input. */
    void wrap(float[] s, int n, float[] transform, int axis, Wrapping wrapping);

    /** Fills the batch's levels. Returns whether any is above 0. */
    boolean level(Batch batch, float[] transform, MipChain chain);

    /** Writes the share of each fragment's finer level to three planes, for step 0, or adds its coarser's, for 1. */
    void filter(Batch batch, Sampler sampler, MipChain chain, int step, int planes);

    /** Bends NORMAL by the tangent-space normal in TEXEL, and leaves the unbent one in SMOOTH_NORMAL. */
    void bend(float[] s, int n, float strength);
}
