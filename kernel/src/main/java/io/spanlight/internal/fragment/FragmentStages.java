package io.spanlight.internal.fragment;

import io.spanlight.internal.raster.Tile;

/** The loops before and after lighting. Regions are those of {@link Corners}, and planes those of {@link Batch}. */
public interface FragmentStages {
    /** Applies three rows of four to every corner. */
    void transform(float[] c, int triangles, float[] matrix, int region);

    /** {@link #edges} and {@link #transform} in one, in place. */
    void transformEdges(float[] c, int triangles, float[] matrix, int region);

    /** Fills WEIGHTS from POSITIONS, given the matrix to x·w, y·w and w on the screen. */
    void weights(float[] c, int triangles, float[] matrix);

    /**
     * Fills FACES and SIDES. A face seen from behind gets the side {@code behind}, and its normal is times its side.
     */
    void faces(float[] c, int triangles, float[] eye, float handedness, float behind);

    /** Gives a region's vectors length 1, times their face's side. */
    void face(float[] c, int triangles, int region);

    /** Subtracts each triangle's first corner from its other two, as interpolation wants them. */
    void edges(float[] c, int triangles, int region);

    /** Fills planes with the same point of each triangle, given its second and third corner's weights. */
    void pick(float[] c, int region, int triangles, float b1, float b2, float[] s, int planes);

    /** Fills SAMPLE_X, SAMPLE_Y and COVERAGE. A fragment lies at the centroid of its samples, inside its triangle. */
    void locate(Batch batch, Tile tile, ColorTile colors);

    /** Finds the corners' weights at each fragment, with perspective. */
    void weigh(Batch batch, float[] c);

    /** Follows {@link #weigh} by the same twin. */
    void interpolate(Batch batch, float[] c, int region, int planes);

    /** Adds COLOR, by COVERAGE, to the tile, whose squares must be open. */
    void accumulate(Batch batch, ColorTile colors);

    /** Puts the backdrop behind a square's premultiplied colour and alpha planes, and packs its pixels. */
    void encode(float[] planes, int color, int alpha, Backdrop backdrop, int[] packed, int at);

    /** Copies the first rows of a tile's packed pixels into a picture. */
    void toRows(int[] packed, int rows, int[] out, int at, int stride);
}
