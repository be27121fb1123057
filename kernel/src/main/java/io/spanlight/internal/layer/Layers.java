package io.spanlight.internal.layer;

import io.spanlight.internal.fragment.Batch;
import io.spanlight.internal.fragment.ColorTile;
import io.spanlight.internal.raster.Tile;
import java.util.Arrays;

/**
 * A tile's blended fragments, kept sorted by distance for each pixel, so that surfaces which cross or enclose one
 * another come out right. Compositing them from the front leaves the light that each sample lets through, by which the
 * opaque fragments are then weighted; the result is that of blending far to near.
 */
public final class Layers {
    /** A layer's rows of 16 lanes: red, green, blue, then these. An empty lane is infinitely far. */
    static final int OPACITY = 3 * Tile.QUAD;

    static final int DISTANCE = 4 * Tile.QUAD;

    /** A bit for each sample, as a whole number. */
    static final int SAMPLES = 5 * Tile.QUAD;

    static final int SIZE = 6 * Tile.QUAD;

    /** Less light than this counts as none, which keeps deep stacks clear of denormals. */
    static final float BLOCKED = 1e-12f;

    /** When a pixel has this many, its nearer half is composited. Draws arrive near to far, so that seldom shows. */
    private static final int DEEPEST = 32;

    private final int[] depths = new int[Tile.QUADS];
    private float[] layers = {};

    public void reserve(ColorTile colors, int samples) {
        if (layers.length == 0) {
            layers = new float[DEEPEST * Tile.QUADS * SIZE];
        }
        if (colors.transmittance.length < Tile.PIXELS * samples) {
            colors.transmittance = new float[Tile.PIXELS * samples];
        }
        Arrays.fill(depths, 0);
    }

    private static int at(int quad, int depth) {
        return (depth * Tile.QUADS + quad) * SIZE;
    }

    public void add(LayerStages stages, Batch batch, float[] forward, Tile tile, ColorTile colors) {
        for (int slot = 0; slot < batch.slots; slot++) {
            int quad = batch.slotQuad[slot];
            if (depths[quad] == DEEPEST) {
                composite(stages, quad, DEEPEST / 2, tile, colors);
            }
            int last = depths[quad];
            stages.stash(batch, slot, tile.samples, forward, layers, at(quad, last));
            int depth = last;
            while (depth > 0 && stages.exchange(layers, at(quad, depth - 1), at(quad, depth))) {
                depth--;
            }
            if (!isEmpty(at(quad, last))) {
                depths[quad]++;
            }
        }
    }

    private boolean isEmpty(int at) {
        for (int lane = 0; lane < Tile.QUAD; lane++) {
            if (layers[at + SAMPLES + lane] != 0) {
                return false;
            }
        }
        return true;
    }

    public void compositeAll(LayerStages stages, Tile tile, ColorTile colors) {
        for (int quad = 0; quad < Tile.QUADS; quad++) {
            if (depths[quad] > 0) {
                composite(stages, quad, depths[quad], tile, colors);
            }
        }
    }

    private void composite(LayerStages stages, int quad, int count, Tile tile, ColorTile colors) {
        if (!colors.veiled) {
            colors.veiled = true;
            Arrays.fill(colors.transmittance, 0, Tile.PIXELS * tile.samples, 1);
        }
        for (int depth = 0; depth < count; depth++) {
            stages.composite(layers, at(quad, depth), tile, quad, colors);
        }
        depths[quad] -= count;
        for (int depth = 0; depth < depths[quad]; depth++) {
            System.arraycopy(layers, at(quad, depth + count), layers, at(quad, depth), SIZE);
        }
    }
}
