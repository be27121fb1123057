package io.spanlight.internal.raster;

import java.util.Arrays;

/**
 * One thread's depth and triangle ids for 64 by 64 pixels.
 *
 * <p>Pixels are grouped in quads of 4 by 4, so that a small triangle touches few vectors. A quad's 16 lanes lie
 * together, once for each sample; the quads lie row by row.
 */
@SuppressWarnings("MutablePublicArray") // Vectors load from arrays only, and the package is not exported.
public final class Tile {
    public static final int SHIFT = 6;
    public static final int SIDE = 1 << SHIFT;
    public static final int PIXELS = SIDE * SIDE;
    public static final int QUAD = 16;
    public static final int QUADS_PER_ROW = SIDE / 4;
    public static final int QUADS = PIXELS / QUAD;
    /** A square is 4 by 4 quads, which is as many fragments as are shaded at once. */
    public static final int SQUARE_QUADS = 16;

    public static final int ALL_LANES = 0xFFFF;
    static final int NO_TRIANGLE = -1;

    /** Each lane's place in its quad, and its bit in a mask of lanes. Never written. */
    public static final int[] LANE_COLUMN = {0, 1, 2, 3, 0, 1, 2, 3, 0, 1, 2, 3, 0, 1, 2, 3};

    public static final int[] LANE_ROW = {0, 0, 0, 0, 1, 1, 1, 1, 2, 2, 2, 2, 3, 3, 3, 3};
    public static final float[] LANE_X = {0, 1, 2, 3, 0, 1, 2, 3, 0, 1, 2, 3, 0, 1, 2, 3};
    public static final float[] LANE_Y = {0, 0, 0, 0, 1, 1, 1, 1, 2, 2, 2, 2, 3, 3, 3, 3};
    public static final int[] LANE_BIT = {1, 2, 4, 8, 16, 32, 64, 128, 256, 512, 1024, 2048, 4096, 8192, 16384, 32768};

    /** Each sample's nearness. */
    public float[] depth = {};

    /** Each sample's triangle: its cluster's place in the bin, times 64, plus its place in the cluster. */
    public int[] ids = {};

    public int x;
    public int y;

    /** The quads that reach into the picture. */
    public int quadColumns;

    public int quadRows;

    /** Samples along an axis of a pixel, and in all of it. */
    public int grid;

    public int samples;

    public void reserve(int samplesPerPixel) {
        if (depth.length < PIXELS * samplesPerPixel) {
            depth = new float[PIXELS * samplesPerPixel];
            ids = new int[PIXELS * samplesPerPixel];
        }
    }

    void moveTo(View view, int left, int top) {
        x = left;
        y = top;
        quadColumns = Math.min(QUADS_PER_ROW, Math.ceilDiv(view.width - x, 4));
        quadRows = Math.min(QUADS_PER_ROW, Math.ceilDiv(view.height - y, 4));
        grid = view.grid;
        samples = grid * grid;
    }

    /** A shadow map never reads its ids. */
    void clear(View view, boolean depthOnly) {
        int end = at(quadRows * QUADS_PER_ROW, 0);
        Arrays.fill(depth, 0, end, view.farthest);
        if (!depthOnly) {
            Arrays.fill(ids, 0, end, NO_TRIANGLE);
        }
    }

    /** Where a quad's lanes lie for one sample. */
    public int at(int quad, int sample) {
        return (quad * samples + sample) * QUAD;
    }

    /** A pixel's quad, times 16, plus its lane. */
    public static int place(int column, int row) {
        return ((row >> 2) * QUADS_PER_ROW + (column >> 2)) * QUAD + (row & 3) * 4 + (column & 3);
    }

    /** Whether a quad reaches into the picture. */
    boolean holds(int quad) {
        return (quad & 15) < quadColumns && quad >> 4 < quadRows;
    }

    /** Quads take turns square by square: a batch is then compact, and more lights and stages can skip it. */
    public static int quadOfTurn(int turn) {
        return (turn & 0xC3) | (turn & 0x0C) << 2 | (turn & 0x30) >> 2;
    }

    public static int turnOfQuad(int quad) {
        return quadOfTurn(quad); // Swapping two pairs of bits undoes itself.
    }

    /** A sample's column within its pixel's grid. */
    public int sampleColumn(int sample) {
        return sample & (grid - 1);
    }

    public int sampleRow(int sample) {
        return sample >> (grid >> 1);
    }
}
