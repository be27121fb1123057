package io.spanlight.internal.layer;

import io.spanlight.internal.raster.Tile;
import java.util.Arrays;

/** A tile's depth, normal and id outputs. */
public final class SurfaceTile {
    /** Floats for each stamp: a row of 16 each for the normal's x, y and z, and for the distance. */
    public static final int ROWS = 4 * Tile.STAMP;

    public final float[] values = new float[Tile.STAMPS * ROWS];

    public final int[] ids = new int[Tile.PIXELS];
    public final TriangleTile triangles = new TriangleTile();

    public void clear() {
        triangles.clear();
        Arrays.fill(values, 0);
        Arrays.fill(ids, 0);
        for (int at = 3 * Tile.STAMP; at < values.length; at += ROWS) {
            Arrays.fill(values, at, at + Tile.STAMP, Float.POSITIVE_INFINITY);
        }
    }
}
