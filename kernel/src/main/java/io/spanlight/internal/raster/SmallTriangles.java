package io.spanlight.internal.raster;

import io.spanlight.internal.mesh.PackedMesh;
import java.util.Arrays;

/**
 * The set-up of a cluster's small triangles, one row of 64 for each number. Their edge functions fit 32 bits at full
 * subpixel precision, so all are set up at once, where {@link TriangleSetup} takes one at a time.
 *
 * <p>At (x, y) subpixels from a triangle's first quad, e1 = A1·x + B1·y + C1, e2 likewise, and e0 = AREA − e1 − e2. A
 * sample is inside where none is negative, and its nearness is NEARNESS + e1·PER_E1 + e2·PER_E2. The edges that own no
 * samples are moved in by 1, which is 2⁻¹⁶ of a square pixel.
 */
final class SmallTriangles {
    /** A triangle is small if its box's sides, in subpixels, are below 2 to this power: 32 pixels. */
    static final int SIZE_BITS = 13;

    static final int QUAD_SUBPIXELS = 4 * View.SUBPIXELS;

    static final int A1 = 0;
    static final int B1 = A1 + PackedMesh.CLUSTER;
    static final int C1 = B1 + PackedMesh.CLUSTER;
    static final int A2 = C1 + PackedMesh.CLUSTER;
    static final int B2 = A2 + PackedMesh.CLUSTER;
    static final int C2 = B2 + PackedMesh.CLUSTER;
    static final int AREA = C2 + PackedMesh.CLUSTER;

    static final int NEARNESS = 0;
    static final int PER_E1 = NEARNESS + PackedMesh.CLUSTER;
    static final int PER_E2 = PER_E1 + PackedMesh.CLUSTER;

    /** The lanes' x in each column of quads, and their y in each row. */
    static final int[] X = new int[16 * Tile.QUAD];

    static final int[] Y = new int[16 * Tile.QUAD];

    static {
        Arrays.setAll(X, i -> i / Tile.QUAD * QUAD_SUBPIXELS + Tile.LANE_COLUMN[i % Tile.QUAD] * View.SUBPIXELS);
        Arrays.setAll(Y, i -> i / Tile.QUAD * QUAD_SUBPIXELS + Tile.LANE_ROW[i % Tile.QUAD] * View.SUBPIXELS);
    }

    /** Such a box touches at most 9 by 9 quads. */
    private static final int MOST_QUADS = 81;

    final int[] edges = new int[AREA + PackedMesh.CLUSTER];
    final float[] depths = new float[PER_E2 + PackedMesh.CLUSTER];

    /** A byte each for a triangle, a quad of the tile, and that quad's column and row from the triangle's first. */
    final int[] visits = new int[PackedMesh.CLUSTER * MOST_QUADS];

    /** Lists the quads in each triangle's box, so that filling them is one loop without a branch. */
    int listVisits(long triangles, int[] extents, int grid) {
        int[] out = visits;
        int toQuads = 2 + (grid >> 1);
        int nextColumn = 1 << 8 | 1 << 16;
        int nextRow = Tile.QUADS_PER_ROW << 8 | 1 << 24;
        int count = 0;
        for (long rest = triangles; rest != 0; rest &= rest - 1) {
            int t = Long.numberOfTrailingZeros(rest);
            int quads = extents[t] >>> toQuads & 0x0F0F0F0F;
            int columns = (quads >> 8) - quads & 15;
            int rows = (quads >> 24) - (quads >> 16) & 15;
            int first = t | (quads & 15) << 8 | (quads >> 4 & 0xF000);
            if ((columns | rows) <= 1) {
                out[count] = first;
                out[count + 1] = first + nextColumn;
                count += 1 + columns;
                out[count] = first + nextRow;
                out[count + 1] = first + nextRow + nextColumn;
                count += (1 + columns) * rows;
            } else {
                for (int i = 0, column = 0, visit = first; i < (columns + 1) * (rows + 1); i++) {
                    out[count++] = visit;
                    int wrap = (columns - ++column) >> 31;
                    visit += nextColumn + (wrap & (nextRow - column * nextColumn));
                    column &= ~wrap;
                }
            }
        }
        return count;
    }
}
