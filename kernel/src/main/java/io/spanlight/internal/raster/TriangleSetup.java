package io.spanlight.internal.raster;

import static io.spanlight.internal.simd.Fp.fma;

import io.spanlight.internal.mesh.PackedMesh;

/**
 * One triangle's edge functions and depth plane over a tile.
 *
 * <p>Sample s of the pixel at (column, row) is inside edge i if a·column + b·row ≥ thresholds[3s + i]. All of that is
 * exact in integers, so two triangles that share an edge share no sample and miss none.
 */
public final class TriangleSetup {
    private static final int BEYOND_TILE = 1 << 30;

    public int a0;
    public int b0;
    public int a1;
    public int b1;
    public int a2;
    public int b2;
    public final int[] thresholds = new int[3 * 16];

    /** Nearness at each sample of the first quad's first pixel, and its change for each pixel from there. */
    public final float[] nearness = new float[16];

    public float perColumn;
    public float perRow;

    /** The quads that its box touches. */
    public int left;

    public int right;
    public int top;
    public int bottom;

    /** Added to an edge function at a quad's first pixel, is negative only if the edge shuts out the whole quad. */
    int reach0;

    int reach1;
    int reach2;

    /** Returns false if the triangle is culled or clearly misses the tile. */
    boolean set(Tile tile, int culledSign, int extent, int[] v, int i0, int i1, int i2) {
        int x0 = v[i0];
        int y0 = v[i0 + PackedMesh.PACKET];
        int x1 = v[i1];
        int y1 = v[i1 + PackedMesh.PACKET];
        int x2 = v[i2];
        int y2 = v[i2 + PackedMesh.PACKET];
        long area = (long) (x1 - x0) * (y2 - y0) - (long) (x2 - x0) * (y1 - y0);
        int sign = Long.signum(area);
        if (sign == 0 || sign == culledSign) {
            return false;
        }
        a0 = sign * (y1 - y2);
        b0 = sign * (x2 - x1);
        a1 = sign * (y2 - y0);
        b1 = sign * (x0 - x2);
        a2 = sign * (y0 - y1);
        b2 = sign * (x1 - x0);
        int toQuads = 2 + (tile.grid >> 1);
        left = (extent & 255) >> toQuads;
        right = (extent >> 8 & 255) >> toQuads;
        top = (extent >> 16 & 255) >> toQuads;
        bottom = (extent >>> 24) >> toQuads;

        double z0 = Float.intBitsToFloat(v[i0 + 2 * PackedMesh.PACKET]);
        double dz1 = Float.intBitsToFloat(v[i1 + 2 * PackedMesh.PACKET]) - z0;
        double dz2 = Float.intBitsToFloat(v[i2 + 2 * PackedMesh.PACKET]) - z0;
        double perArea = 1.0 / Math.abs(area);
        double perX = (dz1 * a1 + dz2 * a2) * perArea;
        double perY = (dz1 * b1 + dz2 * b2) * perArea;
        double z = z0 + perX * (4 * View.SUBPIXELS * left - x0) + perY * (4 * View.SUBPIXELS * top - y0);
        perColumn = (float) (perX * View.SUBPIXELS);
        perRow = (float) (perY * View.SUBPIXELS);

        long c0 = constant(a0, b0, x1, y1);
        long c1 = constant(a1, b1, x2, y2);
        long c2 = constant(a2, b2, x0, y0);
        thresholds[0] = threshold(c0);
        thresholds[1] = threshold(c1);
        thresholds[2] = threshold(c2);
        nearness[0] = (float) z;
        for (int sample = 1; sample < tile.samples; sample++) {
            long dx = (long) tile.sampleColumn(sample) << (10 - toQuads);
            long dy = (long) tile.sampleRow(sample) << (10 - toQuads);
            thresholds[3 * sample] = threshold(c0 - a0 * dx - b0 * dy);
            thresholds[3 * sample + 1] = threshold(c1 - a1 * dx - b1 * dy);
            thresholds[3 * sample + 2] = threshold(c2 - a2 * dx - b2 * dy);
            nearness[sample] = (float) (z + perX * dx + perY * dy);
        }
        reach0 = reach(a0, b0, thresholds[0]);
        reach1 = reach(a1, b1, thresholds[1]);
        reach2 = reach(a2, b2, thresholds[2]);
        return (best(a0, b0) + reach0 | best(a1, b1) + reach1 | best(a2, b2) + reach2) >= 0;
    }

    /** A sample exactly on an edge belongs to the triangle if that is a left or a bottom edge, as in Mesa. */
    private static long constant(int a, int b, int x, int y) {
        long excluded = (((long) a << 32) - b) >>> 63;
        return (long) a * x + (long) b * y + excluded + (View.SUBPIXELS - 1);
    }

    private static int threshold(long constant) {
        return (int) Math.max(-BEYOND_TILE, Math.min(constant >> 8, BEYOND_TILE));
    }

    private static int reach(int a, int b, int threshold) {
        return 4 * (Math.max(a, 0) + Math.max(b, 0)) - threshold;
    }

    private int best(int a, int b) {
        return 4 * (a * (a > 0 ? right : left) + b * (b > 0 ? bottom : top));
    }

    /** Whether the quad at a column and row of quads may hold a covered sample. */
    public boolean touches(int column, int row) {
        int x = 4 * column;
        int y = 4 * row;
        return (a0 * x + b0 * y + reach0 | a1 * x + b1 * y + reach1 | a2 * x + b2 * y + reach2) >= 0;
    }

    /** The first quad of a row that may hold a covered sample, or one past the box. */
    int firstTouched(int row) {
        int column = left;
        while (column <= right && !touches(column, row)) {
            column++;
        }
        return column;
    }

    int lastTouched(int row, int first) {
        int column = right;
        while (column > first && !touches(column, row)) {
            column--;
        }
        return column;
    }

    public float nearnessAt(int column, int row, int sample, int lane) {
        float x = Tile.LANE_X[lane] + 4 * (column - left);
        float y = Tile.LANE_Y[lane] + 4 * (row - top);
        return fma(x, perColumn, fma(y, perRow, nearness[sample]));
    }

    /** The lanes of a quad at which one sample is inside all three edges. */
    public int inside(int column, int row, int sample) {
        int x = 4 * column;
        int y = 4 * row;
        int e0 = a0 * x + b0 * y - thresholds[3 * sample];
        int e1 = a1 * x + b1 * y - thresholds[3 * sample + 1];
        int e2 = a2 * x + b2 * y - thresholds[3 * sample + 2];
        int outside = 0;
        for (int lane = 0; lane < Tile.QUAD; lane += 4) {
            outside |= ((e0 | e1 | e2) >>> 31
                            | (e0 + a0 | e1 + a1 | e2 + a2) >>> 31 << 1
                            | (e0 + 2 * a0 | e1 + 2 * a1 | e2 + 2 * a2) >>> 31 << 2
                            | (e0 + 3 * a0 | e1 + 3 * a1 | e2 + 3 * a2) >>> 31 << 3)
                    << lane;
            e0 += b0;
            e1 += b1;
            e2 += b2;
        }
        return outside ^ Tile.ALL_LANES;
    }
}
