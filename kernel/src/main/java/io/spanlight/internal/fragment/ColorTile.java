package io.spanlight.internal.fragment;

import static io.spanlight.internal.lighting.Block.PLANE;

import io.spanlight.internal.raster.Tile;
import java.util.Arrays;

/** A tile's light so far. Each fragment adds its colour times its share of the pixel, and that share as alpha. */
public final class ColorTile {
    public static final int SQUARES = Tile.QUADS / Tile.SQUARE_QUADS;

    /** Floats for each square: a plane each for red, green, blue and alpha. */
    public static final int RGBA = 4 * PLANE;

    public final float[] sums = new float[SQUARES * RGBA];

    /** The encoded pixels, square by square and quad by quad. */
    public final int[] packed = new int[Tile.PIXELS];

    /** The light that blended surfaces let through at each sample, laid out as the depth. Read only if veiled. */
    public float[] transmittance = {};

    public boolean veiled;

    /** A bit for each square whose sums are in use, and for each that went straight to its pixels. */
    public int opened;

    public int encoded;

    public void clear() {
        opened = 0;
        encoded = 0;
        veiled = false;
    }

    /** Clears the sums of a quad's square, the first time. */
    public void open(int quad) {
        int square = squareOf(quad);
        if ((opened >> square & 1) == 0) {
            opened |= 1 << square;
            Arrays.fill(sums, square * RGBA, (square + 1) * RGBA, 0);
        }
    }

    public static int squareOf(int quad) {
        return Tile.turnOfQuad(quad) >> 4;
    }

    /** Where a quad's red lies in the sums. */
    public static int at(int quad) {
        int turn = Tile.turnOfQuad(quad);
        return (turn >> 4) * RGBA + (turn & 15) * Tile.QUAD;
    }

    static int packedAt(int column, int row) {
        return (row & 48) << 6
                | (column & 48) << 4
                | (row & 12) << 4
                | (column & 12) << 2
                | (row & 3) << 2
                | (column & 3);
    }
}
