package io.spanlight.internal.raster;

import io.spanlight.internal.mesh.PackedMesh;

/** A cluster on its way through the rasterizer, laid out in packets as the mesh is. */
public final class ProjectedCluster {
    static final int FLOATS_PER_CLUSTER = 4 * PackedMesh.PACKET_FLOATS;

    /** Corners in the mesh's space. */
    final float[] corners = new float[FLOATS_PER_CLUSTER];

    /**
     * In the x and y rows, subpixels from the tile's first sample. In the z row, the nearness as float bits, or
     * {@link #NEEDS_CLIPPING}.
     */
    final int[] screen = new int[FLOATS_PER_CLUSTER];

    /** For each triangle, a byte each for its first and last sample column and row within the tile. */
    final int[] extents = new int[PackedMesh.CLUSTER];

    /** A NaN, which as an int is greater than any number's bits. */
    static final int NEEDS_CLIPPING = 0x7FC00000;

    final SmallTriangles small = new SmallTriangles();
    final float[] matrix = new float[16];
    float nearest;

    /** From subpixels about the picture's centre to subpixels from the tile's first sample. */
    int offsetX;

    int offsetY;

    /** log₂ of the subpixels from one sample to the next. */
    int sampleShift;

    int lastColumn;
    int lastRow;
    int culledSign;
    int triangles;

    /** A bit for each triangle that needs clipping, from one vector stage to the next. */
    long clipped;

    void aim(View view, Tile tile) {
        nearest = view.nearest;
        sampleShift = 8 - Integer.numberOfTrailingZeros(tile.grid);
        offsetX = view.width * View.SUBPIXELS / 2 - tile.x * View.SUBPIXELS - (1 << sampleShift) / 2;
        offsetY = view.height * View.SUBPIXELS / 2 - tile.y * View.SUBPIXELS - (1 << sampleShift) / 2;
        lastColumn = 4 * tile.quadColumns * tile.grid - 1;
        lastRow = 4 * tile.quadRows * tile.grid - 1;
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
        int up = (1 << sampleShift) - 1;
        int left = Math.max((Math.min(x0, Math.min(x1, x2)) + up) >> sampleShift, 0);
        int right = Math.min(Math.max(x0, Math.max(x1, x2)) >> sampleShift, lastColumn);
        int top = Math.max((Math.min(y0, Math.min(y1, y2)) + up) >> sampleShift, 0);
        int bottom = Math.min(Math.max(y0, Math.max(y1, y2)) >> sampleShift, lastRow);
        return left > right || top > bottom ? -1 : left | right << 8 | top << 16 | (long) bottom << 24;
    }
}
