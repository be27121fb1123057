package io.spanlight.internal.raster;

import io.spanlight.internal.stage.*;

/**
 * One thread's visibility buffer: depth and triangle ids for 64 by 64 pixels.
 *
 * <p>Pixels are grouped in stamps of 4 by 4, so that a small triangle touches few vectors. A stamp's 16 lanes lie
 * together, once for each sample; the stamps lie row by row.
 */
public final class Tile {
    public static final int SHIFT = 6;
    public static final int SIDE = 1 << SHIFT;
    public static final int PIXELS = SIDE * SIDE;
    public static final int STAMP = 16;
    public static final int STAMPS_PER_ROW = SIDE / 4;
    public static final int STAMPS = PIXELS / STAMP;
    /** A square is 4 by 4 stamps, which is as many fragments as are shaded at once. */
    public static final int SQUARE_STAMPS = 16;

    public static final int ALL_LANES = 0xFFFF;
    static final int NO_TRIANGLE = -1;

    /** Each sample's reversed depth. */
    public Floats depth = new Floats(0);

    /** Each sample's triangle: its meshlet's place in the bin, times 64, plus its place in the meshlet. */
    public Ints ids = new Ints(0);

    public int x;
    public int y;

    /** The stamps that reach into the picture. */
    public int stampColumns;

    public int stampRows;

    /** Samples along an axis of a pixel, and in all of it. */
    public int grid;

    public int samples;

    public void reserve(int samplesPerPixel) {
        if (depth.length() < PIXELS * samplesPerPixel) {
            depth = new Floats(PIXELS * samplesPerPixel);
            ids = new Ints(PIXELS * samplesPerPixel);
        }
    }

    void moveTo(View view, int left, int top) {
        x = left;
        y = top;
        stampColumns = Math.min(STAMPS_PER_ROW, Math.ceilDiv(view.width - x, 4));
        stampRows = Math.min(STAMPS_PER_ROW, Math.ceilDiv(view.height - y, 4));
        grid = view.grid;
        samples = grid * grid;
    }

    /** A shadow map never reads its ids. */
    void clear(View view, boolean depthOnly) {
        int end = at(Math.ceilDiv(stampRows, 4) * 4 * STAMPS_PER_ROW, 0); // Whole squares.
        depth.fill(0, end, view.farthest);
        if (!depthOnly) {
            ids.fill(0, end, NO_TRIANGLE);
        }
    }

    /** Where a stamp's lanes lie for one sample. */
    public int at(int stamp, int sample) {
        return (stamp * samples + sample) * STAMP;
    }

    /** A pixel's stamp, times 16, plus its lane. */
    public static int place(int column, int row) {
        return ((row >> 2) * STAMPS_PER_ROW + (column >> 2)) * STAMP + (row & 3) * 4 + (column & 3);
    }

    public static Int place(Int column, Int row) {
        Int ofRow = row.shr(2).mul(STAMPS_PER_ROW * STAMP).add(row.and(3).mul(4));
        return ofRow.add(column.shr(2).mul(STAMP).add(column.and(3)));
    }

    /** The depth test, in the stage language. */
    public static void test(
            Stage stage, Bool covered, Real reversedDepth, Int id, Memory<Real> depth, Memory<Int> ids) {
        stage.when(covered.and(reversedDepth.gt(depth.load(0))), () -> {
            depth.store(0, reversedDepth);
            ids.store(0, id);
        });
    }

    /**
     * Copies the first n rows and a multiple of 16 columns of a tile's stamps to rows a stride apart. Loads 12 lanes apart bring the
     * same row of neighbouring stamps to neighbouring lanes.
     */
    public static <T extends Numeric<T>> void toRows(
            Stage stage, Int n, Int columns, Memory<T> stamps, Memory<T> rows, Int stride) {
        stage.repeat(
                n,
                row -> stage.repeat(
                        columns.shr(4),
                        square -> stage.forEachVector(16, column -> {
                            Memory<T> from =
                                    stamps.at(place(square.shl(4), row)).at(place(column, stage.integer(0)));
                            T line = from.load(0);
                            for (int first = 4; first < stage.lanes(); first += 4) {
                                line = stage.lane().gt(first - 1).select(from.load(3 * first), line);
                            }
                            rows.at(row.mul(stride))
                                    .at(square.shl(4))
                                    .at(column)
                                    .store(0, line);
                        })));
    }

    /** Stamps take turns square by square: a batch is then compact, and more lights and stages can skip it. */
    public static int stampOfTurn(int turn) {
        return (turn & 0xC3) | (turn & 0x0C) << 2 | (turn & 0x30) >> 2;
    }

    public static int turnOfStamp(int stamp) {
        return stampOfTurn(stamp); // Swapping two pairs of bits undoes itself.
    }

    /** Subpixels from a pixel's first sample to another. */
    int sampleX(int sample) {
        return ((sample * View.SUBPIXELS) >> (grid >> 1)) & (View.SUBPIXELS - 1);
    }

    int sampleY(int sample) {
        return ((sample >> (grid >> 1)) * View.SUBPIXELS) >> (grid >> 1);
    }
}
