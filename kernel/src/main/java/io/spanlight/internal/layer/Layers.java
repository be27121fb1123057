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

    /** A quad this deep has its nearer half composited, which bounds time and memory. Later ones then go behind. */
    private static final int DEEPEST = 512;

    private static final int USUAL_DEPTH = 8;

    private final int[] depths = new int[Tile.QUADS];

    /** Each quad's layers, nearest first, as places in the pool. */
    private int[] stacks = {};

    private float[] pool = {};
    private int used;
    private int[] free = {};
    private int freeCount;

    public void reserve(ColorTile colors, int samples) {
        if (pool.length == 0) {
            stacks = new int[Tile.QUADS * DEEPEST];
            pool = new float[USUAL_DEPTH * Tile.QUADS * SIZE];
            free = new int[Tile.QUADS * DEEPEST];
        }
        if (colors.transmittance.length < Tile.PIXELS * samples) {
            colors.transmittance = new float[Tile.PIXELS * samples];
        }
        Arrays.fill(depths, 0);
        used = 0;
        freeCount = 0;
    }

    private int take() {
        if (freeCount > 0) {
            return free[--freeCount];
        }
        if (used == pool.length) {
            pool = Arrays.copyOf(pool, 2 * used);
        }
        used += SIZE;
        return used - SIZE;
    }

    public void add(LayerStages stages, Batch batch, float[] forward, Tile tile, ColorTile colors) {
        for (int slot = 0; slot < batch.slots; slot++) {
            int quad = batch.slotQuad[slot];
            if (depths[quad] == DEEPEST) {
                composite(stages, quad, DEEPEST / 2, tile, colors);
            }
            int first = quad * DEEPEST;
            int last = first + depths[quad];
            stacks[last] = take();
            stages.stash(batch, slot, tile.samples, forward, pool, stacks[last]);
            int depth = last;
            while (depth > first && stages.exchange(pool, stacks[depth - 1], stacks[depth])) {
                depth--;
            }
            if (isEmpty(stacks[last])) {
                free[freeCount++] = stacks[last];
            } else {
                depths[quad]++;
            }
        }
    }

    private boolean isEmpty(int at) {
        for (int lane = 0; lane < Tile.QUAD; lane++) {
            if (pool[at + SAMPLES + lane] != 0) {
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
        used = 0;
        freeCount = 0;
    }

    private void composite(LayerStages stages, int quad, int count, Tile tile, ColorTile colors) {
        if (!colors.veiled) {
            colors.veiled = true;
            Arrays.fill(colors.transmittance, 0, Tile.PIXELS * tile.samples, 1);
        }
        colors.open(quad);
        int first = quad * DEEPEST;
        for (int depth = first; depth < first + count; depth++) {
            stages.composite(pool, stacks[depth], tile, quad, colors);
            free[freeCount++] = stacks[depth];
        }
        depths[quad] -= count;
        System.arraycopy(stacks, first + count, stacks, first, depths[quad]);
    }
}
