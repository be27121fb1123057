package io.spanlight.internal.texture;

import io.spanlight.internal.fragment.Batch;

/** The loops of texturing. Planes are those of {@link Batch}. */
public interface TextureStages {
    /** Fills UV, UV_PER_X and UV_PER_Y from a region of the corners. */
    void coordinates(Batch batch, float[] c, int region);

    /** Fills one plane of WRAPPED, within [0, 1] whatever the input. */
    void wrap(float[] s, int n, float[] transform, int axis, Wrapping wrapping);

    /** Fills LEVEL and clears the three planes. Returns the first level needed, plus 256 times the last. */
    int level(float[] s, int n, float[] transform, MipChain chain, int planes);

    /** Adds one level's share, filtered bilinearly, to the three planes. */
    void filter(Batch batch, Sampler sampler, MipChain chain, int level, int planes);

    /** Bends NORMAL by the tangent-space normal in TEXEL, and leaves the unbent one in SMOOTH_NORMAL. */
    void bend(float[] s, int n, float strength);
}
