package io.spanlight.internal.fragment;

import io.spanlight.internal.raster.Tile;
import java.util.Arrays;

/** A tile's light so far. Each fragment adds its colour times its share of the pixel, and that share as alpha. */
public final class ColorTile {
    /** Floats for each quad: a row of 16 each for red, green, blue and alpha. */
    public static final int RGBA = 4 * Tile.QUAD;

    public final float[] sums = new float[Tile.QUADS * RGBA];

    /** The encoded pixels, quad by quad. */
    public final int[] packed = new int[Tile.PIXELS];

    /** The light that blended surfaces let through at each sample, laid out as the depth. Read only if veiled. */
    public float[] transmittance = {};

    public boolean veiled;

    public void clear(Tile tile) {
        Arrays.fill(sums, 0, tile.quadRows * Tile.QUADS_PER_ROW * RGBA, 0);
        veiled = false;
    }

    /** Where a pixel's red lies in the sums, given its {@linkplain Tile#place place}. */
    public static int at(int place) {
        return (place >> 4) * RGBA + (place & 15);
    }
}
