package io.spanlight.internal.raster;

/** The loops of the rasterizer. */
public interface RasterStages {
    /** Fills the cluster's screen rows from its corners. */
    void project(ProjectedCluster cluster);

    /** Fills the extents, and returns a bit for each triangle that may cover a sample or needs clipping. */
    long cull(ProjectedCluster cluster);

    /** Does {@link #fill} for those of the kept triangles that are small, and returns the others. */
    long fillSmall(ProjectedCluster cluster, long kept, Tile tile, int firstId);

    /** Writes the triangle's nearness and id to each sample that it covers and is nearest at. */
    void fill(TriangleSetup triangle, Tile tile, int id);

    /** Whether any of these samples is no nearer than the given nearness. */
    boolean anyBehind(float[] depth, int from, int to, float nearness);

    /** Whether four runs of samples, a stride apart, all hold the first one's id. */
    boolean allEqual(int[] ids, int from, int length, int stride);

    /** A bit for each of 16 samples that holds the id. */
    int match(int[] ids, int from, int id);

    /** The same for 64 samples. */
    long matchFour(int[] ids, int from, int id);
}
