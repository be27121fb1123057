package io.spanlight.internal.fragment;

import io.spanlight.internal.raster.Tile;

/** The loops before and after lighting. Regions are those of {@link Corners}, and planes those of {@link Batch}. */
public interface FragmentStages {
    /** Applies three rows of four to every corner. */
    void transform(float[] c, int triangles, float[] matrix, int from, int to);

    /** Turns the corners' homogeneous screen positions in WEIGHTS into their weight functions. */
    void weights(float[] c, int triangles);

    /**
     * Fills FACES and SIDES. A face seen from behind gets the side {@code behind}, and its normal is times its side.
     */
    void faces(float[] c, int triangles, float[] eye, float handedness, float behind);

    /** Gives a region's vectors length 1, times their face's side. */
    void face(float[] c, int triangles, int region);

    /** Fills SAMPLE_X, SAMPLE_Y and COVERAGE. A fragment lies at the centroid of its samples, inside its triangle. */
    void locate(Batch batch, Tile tile, ColorTile colors);

    /** Interpolates two attributes, with perspective. */
    void interpolate(Batch batch, float[] c, int regionA, int planesA, int regionB, int planesB);

    /** Adds COLOR, by COVERAGE, to the tile. */
    void accumulate(Batch batch, ColorTile colors);

    /** Puts the backdrop behind the sums, and fills the packed pixels. */
    void encode(ColorTile colors, int quads, Backdrop backdrop);

    /** Copies a tile's pixels from quads to rows. */
    void toRows(int[] quads, int rows, int[] out, int at, int stride);
}
