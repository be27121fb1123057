package io.spanlight.internal.fragment;

import io.spanlight.internal.raster.Tile;

/** The loops before and after lighting. Regions are those of {@link Corners}, and planes those of {@link Batch}. */
public interface FragmentStages extends CornerStages {
    /**
     * Fills SAMPLE_X, SAMPLE_Y and COVERAGE, which the vector twin does without for a square in plain view. A fragment
     * lies at the centroid of its samples, inside its triangle.
     */
    void locate(Batch batch, Tile tile, ColorTile colors);

    /** Finds the corners' weights at each fragment, with perspective. */
    void weigh(Batch batch, float[] c);

    /** Follows {@link #weigh}. */
    void interpolate(Batch batch, float[] c, int region, int planes);

    /** Adds COLOR, by COVERAGE, to the tile, whose squares must be open. */
    void accumulate(Batch batch, ColorTile colors);

    /** Puts the backdrop behind a square's premultiplied colour and alpha planes, and packs its pixels. */
    void encode(float[] planes, int color, int alpha, Backdrop backdrop, int[] packed, int at);

    /** Copies the first rows of a tile's packed pixels into a picture. */
    void toRows(int[] packed, int rows, int[] out, int at, int stride);
}
