package io.spanlight.internal.shadow;

import io.spanlight.internal.fragment.Batch;
import io.spanlight.internal.lighting.Emitter;
import io.spanlight.internal.raster.Tile;

/** The loops of shadow mapping. Planes are those of {@link Batch}. */
public interface ShadowStages {
    /** Sets VISIBILITY to 1, and PENDING to 1 for the fragments that face the light. */
    void begin(float[] s, int n, Emitter light);

    /** Fills IN_MAP for the pending fragments that the map holds, and takes them off PENDING. Others get column 0. */
    void project(float[] s, int n, ShadowMap map, int normals);

    /** Sets their VISIBILITY from 3 by 3 texels, weighted by a quadratic B-spline so that no texel's edge shows. */
    void filter(Batch batch, int n, ShadowMap map, float[] texels);

    /** Copies a tile's depth into its place in a map. */
    void store(Tile tile, ShadowMap map, float[] texels);
}
