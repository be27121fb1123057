package io.spanlight.internal.layer;

import io.spanlight.internal.fragment.Batch;
import io.spanlight.internal.fragment.ColorTile;
import io.spanlight.internal.raster.Tile;
import io.spanlight.internal.raster.TriangleSetup;

/** The loops of cut-outs, blending and extra outputs. Most work on the 16 lanes of one quad. */
public interface LayerStages {
    /** The lanes at which a triangle covers a sample and is nearest so far. Leaves its nearness in {@code out}. */
    int cover(TriangleSetup triangle, Tile tile, int column, int row, int sample, float[] out, int at);

    /** The lanes of 16 values that are at least the cutoff. */
    int atLeast(float[] values, int at, float cutoff);

    /** Writes a nearness and an id to those of the lanes at which it is nearest. */
    void commit(Tile tile, int to, int lanes, float[] nearness, int from, int id);

    /** Copies a slot's COLOR and ALPHA into a layer, with its distance and samples. */
    void stash(Batch batch, int slot, int samples, float[] forward, float[] layers, int at);

    /** Swaps the lanes of two layers in which the second is nearer. Returns whether there were any. */
    boolean exchange(float[] layers, int first, int second);

    /** Adds a layer to a quad's sums, behind those added before. */
    void composite(float[] layers, int at, Tile tile, int quad, ColorTile colors);

    /** Multiplies ALPHA by the share of the light in TEXEL that COLOR lacks. */
    void shadowAlpha(float[] s, int n);

    /** Keeps the distance, unit normal and id of each fragment that covers a sample, has alpha, and is nearest. */
    void keepNearest(Batch batch, int sample, int alpha, float[] forward, int id, SurfaceTile surfaces);

    /** Divides the colours of the square that starts here by their alpha. */
    void straighten(float[] sums, int square);
}
