package io.spanlight.internal.raster;

import io.spanlight.internal.mesh.PackedMesh;

/**
 * One triangle's edge functions and depth plane over a tile, and the stamps that it may cover.
 *
 * <p>Sample s of the pixel at (column, row) is inside edge i if A·column + B·row ≥ THRESHOLDS[3s + i]. All of that is
 * exact in integers, so two triangles that share an edge share no sample and miss none.
 */
public final class TriangleSetup {
    /** In {@link #edges}: A and B for each edge, the pixel from which depth is measured, and the thresholds. */
    static final int A = 0;

    static final int B = 3;
    static final int ORIGIN = 6;
    static final int THRESHOLDS = 8;

    /** In {@link #plane}: the reversed depth's change for each pixel, and its value at each sample of the origin. */
    static final int PER_COLUMN = 0;

    static final int PER_ROW = 1;
    static final int SAMPLE_DEPTHS = 2;

    /**
     * A back face is pushed away by its depth's change over this many subpixels, which is more than snapping moves two
     * planes apart, and by a share of its depth for rounding. So of two faces back to back, the front one shows.
     */
    static final float BACK_SUBPIXELS = 1.5f;

    static final float BACK_SHARE = 0x1p-20f;

    private static final int BEYOND_TILE = 1 << 30;

    public final int[] edges = new int[THRESHOLDS + 3 * 16];
    public final float[] plane = new float[SAMPLE_DEPTHS + 16];

    /** For each row of stamps that it may cover: the first in the low byte, and one past the last above that. */
    public final int[] runs = new int[Tile.STAMPS_PER_ROW];

    public int runCount;

    /** The sign of a back face's area, or 0. */
    int backSign;

    /** Added to an edge function at a stamp's first pixel, is negative only if the edge shuts out the whole stamp. */
    private final int[] reach = new int[3];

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
        setEdge(tile, 0, sign * (y1 - y2), sign * (x2 - x1), x1, y1);
        setEdge(tile, 1, sign * (y2 - y0), sign * (x0 - x2), x2, y2);
        setEdge(tile, 2, sign * (y0 - y1), sign * (x1 - x0), x0, y0);
        int box = extent >>> (2 + (tile.grid >> 1)) & 0x0F0F0F0F;
        listRuns(box & 15, box >> 8 & 15, box >> 16 & 15, box >> 24);
        edges[ORIGIN] = 4 * (box & 15);
        edges[ORIGIN + 1] = 4 * (box >> 16 & 15);

        double z0 = Float.intBitsToFloat(v[i0 + 2 * PackedMesh.PACKET]);
        double dz1 = Float.intBitsToFloat(v[i1 + 2 * PackedMesh.PACKET]) - z0;
        double dz2 = Float.intBitsToFloat(v[i2 + 2 * PackedMesh.PACKET]) - z0;
        double perArea = 1.0 / Math.abs(area);
        double perX = (dz1 * edges[A + 1] + dz2 * edges[A + 2]) * perArea;
        double perY = (dz1 * edges[B + 1] + dz2 * edges[B + 2]) * perArea;
        double z = z0 + perX * (View.SUBPIXELS * edges[ORIGIN] - x0) + perY * (View.SUBPIXELS * edges[ORIGIN + 1] - y0);
        if (sign == backSign) {
            z -= BACK_SUBPIXELS * (Math.abs(perX) + Math.abs(perY)) + BACK_SHARE * Math.abs(z0);
        }
        plane[PER_COLUMN] = (float) (perX * View.SUBPIXELS);
        plane[PER_ROW] = (float) (perY * View.SUBPIXELS);
        for (int sample = 0; sample < tile.samples; sample++) {
            plane[SAMPLE_DEPTHS + sample] = (float) (z + perX * tile.sampleX(sample) + perY * tile.sampleY(sample));
        }
        return runCount > 0;
    }

    /** A sample exactly on an edge belongs to the triangle if that is a left or a bottom edge, as in Mesa. */
    private void setEdge(Tile tile, int edge, int a, int b, int x, int y) {
        edges[A + edge] = a;
        edges[B + edge] = b;
        long excluded = (((long) a << 32) - b) >>> 63;
        for (int sample = 0; sample < tile.samples; sample++) {
            long constant = (long) a * (x - tile.sampleX(sample)) + (long) b * (y - tile.sampleY(sample));
            long threshold = (constant + excluded + (View.SUBPIXELS - 1)) >> 8;
            edges[THRESHOLDS + 3 * sample + edge] = Math.clamp(threshold, -BEYOND_TILE, BEYOND_TILE);
        }
        reach[edge] = 4 * (Math.max(a, 0) + Math.max(b, 0)) - edges[THRESHOLDS + edge];
    }

    private void listRuns(int left, int right, int top, int bottom) {
        runCount = 0;
        for (int edge = 0; edge < 3; edge++) {
            if (edgeAt(edge, edges[A + edge] > 0 ? right : left, edges[B + edge] > 0 ? bottom : top) < 0) {
                return;
            }
        }
        for (int row = top; row <= bottom; row++) {
            int first = left;
            int last = right;
            while (first <= last && !touches(first, row)) {
                first++;
            }
            while (last > first && !touches(last, row)) {
                last--;
            }
            if (first <= last) {
                runs[runCount++] = (row * Tile.STAMPS_PER_ROW + first) | (row * Tile.STAMPS_PER_ROW + last + 1) << 8;
            }
        }
    }

    private boolean touches(int column, int row) {
        return (edgeAt(0, column, row) | edgeAt(1, column, row) | edgeAt(2, column, row)) >= 0;
    }

    private int edgeAt(int edge, int column, int row) {
        return 4 * (edges[A + edge] * column + edges[B + edge] * row) + reach[edge];
    }
}
