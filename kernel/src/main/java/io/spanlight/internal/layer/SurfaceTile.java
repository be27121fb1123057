package io.spanlight.internal.layer;

import io.spanlight.internal.fragment.ColorTile;
import io.spanlight.internal.raster.Tile;
import java.util.Arrays;

/** A tile's depth, normal and id outputs. */
public final class SurfaceTile {
    /** Laid out as the colour sums: a row each for the normal's x, y and z, and the distance. */
    public final float[] values = new float[Tile.QUADS * ColorTile.RGBA];

    public final int[] ids = new int[Tile.PIXELS];

    public void clear() {
        Arrays.fill(values, 0);
        Arrays.fill(ids, 0);
        for (int at = 3 * Tile.QUAD; at < values.length; at += ColorTile.RGBA) {
            Arrays.fill(values, at, at + Tile.QUAD, Float.POSITIVE_INFINITY);
        }
    }
}
