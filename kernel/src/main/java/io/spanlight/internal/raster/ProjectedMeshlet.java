package io.spanlight.internal.raster;

import io.spanlight.internal.mesh.PackedMesh;

/** A meshlet on its way through the rasterizer, laid out in packets as the mesh is. */
public final class ProjectedMeshlet {
    static final int FLOATS_PER_MESHLET = 4 * PackedMesh.PACKET_FLOATS;

    /** Corners in the mesh's space, or in the frame's for {@link Ribbons}. */
    final float[] corners = new float[FLOATS_PER_MESHLET];

    /**
     * In the x and y rows, subpixels from the tile's first sample. In the z row, the reversed depth as float bits, or
     * {@link #NEEDS_CLIPPING}.
     */
    final int[] screen = new int[FLOATS_PER_MESHLET];

    /** For each triangle, a byte each for its first and last sample column and row within the tile. */
    final int[] extents = new int[PackedMesh.MESHLET];

    /** A NaN, which as an int is greater than any number's bits. */
    static final int NEEDS_CLIPPING = 0x7FC00000;

    final int[] smallTriangles = new int[SmallTriangles.INTS];
    final float[] matrix = new float[16];
    float nearest;
    int triangles;

    /** From subpixels about the picture's centre to subpixels from the tile's first sample. */
    static final int OFFSET_X = 0;

    static final int OFFSET_Y = 1;

    /** log₂ of the subpixels from one sample to the next. */
    static final int SAMPLE_SHIFT = 2;

    static final int LAST_COLUMN = 3;
    static final int LAST_ROW = 4;

    /** The sign that a triangle's area must not have, or 0. */
    static final int CULLED_SIGN = 5;

    /** The sign of the triangles that {@linkplain TriangleSetup#BACK_SUBPIXELS give way}, or 0. */
    static final int BACK_SIGN = 6;

    /** The uniforms above. */
    final int[] grid = new int[BACK_SIGN + 1];

    void moveTo(View view, Tile tile) {
        nearest = view.nearest;
        int halfStep = View.SUBPIXELS / tile.grid / 2;
        grid[SAMPLE_SHIFT] = 8 - Integer.numberOfTrailingZeros(tile.grid);
        grid[OFFSET_X] = view.width * View.SUBPIXELS / 2 - tile.x * View.SUBPIXELS - halfStep;
        grid[OFFSET_Y] = view.height * View.SUBPIXELS / 2 - tile.y * View.SUBPIXELS - halfStep;
        grid[LAST_COLUMN] = 4 * tile.stampColumns * tile.grid - 1;
        grid[LAST_ROW] = 4 * tile.stampRows * tile.grid - 1;
    }

    boolean needsClipping(int address) {
        int at = address + 2 * PackedMesh.PACKET;
        return Math.max(screen[at], Math.max(screen[at + PackedMesh.CORNER], screen[at + 2 * PackedMesh.CORNER]))
                == NEEDS_CLIPPING;
    }

    /** The packed extent of the triangle with these corners, or −1 if its box holds no sample. */
    long extent(int[] v, int i0, int i1, int i2) {
        int x0 = v[i0];
        int y0 = v[i0 + PackedMesh.PACKET];
        int x1 = v[i1];
        int y1 = v[i1 + PackedMesh.PACKET];
        int x2 = v[i2];
        int y2 = v[i2 + PackedMesh.PACKET];
        int sampleShift = grid[SAMPLE_SHIFT];
        int up = (1 << sampleShift) - 1;
        int left = Math.max((Math.min(x0, Math.min(x1, x2)) + up) >> sampleShift, 0);
        int right = Math.min(Math.max(x0, Math.max(x1, x2)) >> sampleShift, grid[LAST_COLUMN]);
        int top = Math.max((Math.min(y0, Math.min(y1, y2)) + up) >> sampleShift, 0);
        int bottom = Math.min(Math.max(y0, Math.max(y1, y2)) >> sampleShift, grid[LAST_ROW]);
        return left > right || top > bottom ? -1 : left | right << 8 | top << 16 | (long) bottom << 24;
    }
}
