package io.spanlight.internal.raster;

/** The loops of the rasterizer. */
public interface RasterStages {
    /** Fills the cluster's screen rows from its corners. */
    void project(ProjectedCluster cluster);

    /** Fills the extents, and returns a bit for each triangle that may cover a sample or needs clipping. */
    long cull(ProjectedCluster cluster);

    /** Writes the triangle's nearness and id to each sample that it covers and is nearest at. */
    void fill(TriangleSetup triangle, Tile tile, int id);

    /** Whether any of these samples is no nearer than the given nearness. */
    boolean anyBehind(float[] depth, int from, int to, float nearness);

    /** A bit for each of 16 or 64 samples that holds the id. */
    long match(int[] ids, int from, int count, int id);
}
