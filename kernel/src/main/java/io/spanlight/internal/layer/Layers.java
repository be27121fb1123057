package io.spanlight.internal.layer;

import io.spanlight.internal.fragment.Batch;
import io.spanlight.internal.fragment.ColorTile;
import io.spanlight.internal.raster.Tile;
import io.spanlight.internal.stage.Floats;
import io.spanlight.internal.warmup.Demand;
import java.util.Arrays;

/**
 * A tile's blended fragments, kept sorted by distance for each pixel, so that surfaces which cross or enclose one
 * another come out right. Compositing them from the front leaves the light that each sample lets through, by which the
 * opaque fragments are then weighted; the result is that of blending far to near.
 */
public final class Layers {
    /** A layer's rows of 16 lanes: red, green, blue, then these. An empty lane is infinitely far. */
    static final int OPACITY = 3 * Tile.STAMP;

    static final int DISTANCE = 4 * Tile.STAMP;

    /** A bit for each sample, as a whole number. */
    static final int SAMPLES = 5 * Tile.STAMP;

    /** As {@link Batch#TINT}. */
    static final int FILTER = 6 * Tile.STAMP;

    static final int SIZE = 7 * Tile.STAMP;

    /** Less light than this counts as none, which keeps deep stacks clear of denormals. */
    static final float BLOCKED = 1e-12f;

    /** A stamp this deep has its nearer half composited, which bounds time and memory. Later ones then go behind. */
    private static final int DEEPEST = 512;

    private static final int USUAL_DEPTH = 8;

    private final int[] depths = new int[Tile.STAMPS];

    /** Each stamp's layers, nearest first, as places in the pool. */
    private int[] stacks = {};

    private float[] pool = {};
    private int used;
    private int[] free = {};
    private int freeCount;

    private final Demand<GlassStages> glass;
    private boolean anyGlass;

    public Layers(Demand<GlassStages> glass) {
        this.glass = glass;
    }

    public void reserve(ColorTile colors, int samples, boolean withGlass) {
        anyGlass = withGlass;
        colors.tints.reserve(withGlass ? 3 * Tile.PIXELS * samples : 0);
        if (pool.length == 0) {
            stacks = new int[Tile.STAMPS * DEEPEST];
            pool = new float[USUAL_DEPTH * Tile.STAMPS * SIZE];
            free = new int[Tile.STAMPS * DEEPEST];
        }
        if (colors.transmittance.length() < Tile.PIXELS * samples) {
            colors.transmittance = new Floats(Tile.PIXELS * samples);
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

    public void add(LayerStages stages, Batch batch, int tint, float[] forward, Tile tile, ColorTile colors) {
        colors.tinted |= tint == Batch.TINT;
        for (int slot = 0; slot < batch.slots; slot++) {
            int stamp = batch.slotStamp[slot];
            if (depths[stamp] == DEEPEST) {
                composite(stages, stamp, DEEPEST / 2, tile, colors);
            }
            int first = stamp * DEEPEST;
            int last = first + depths[stamp];
            stacks[last] = take();
            stages.storeLayer(
                    Tile.STAMP, batch.s, batch.slotMasks, slot, tile.samples, tint, forward, pool, stacks[last]);
            int depth = last;
            while (depth > first && stages.exchange(Tile.STAMP, pool, stacks[depth - 1], stacks[depth]) != 0) {
                depth--;
            }
            if (isEmpty(stacks[last])) {
                free[freeCount++] = stacks[last];
            } else {
                depths[stamp]++;
            }
        }
    }

    private boolean isEmpty(int at) {
        for (int lane = 0; lane < Tile.STAMP; lane++) {
            if (pool[at + SAMPLES + lane] != 0) {
                return false;
            }
        }
        return true;
    }

    public void compositeAll(LayerStages stages, Tile tile, ColorTile colors) {
        for (int stamp = 0; stamp < Tile.STAMPS; stamp++) {
            if (depths[stamp] > 0) {
                composite(stages, stamp, depths[stamp], tile, colors);
            }
        }
        used = 0;
        freeCount = 0;
    }

    private void composite(LayerStages stages, int stamp, int count, Tile tile, ColorTile colors) {
        if (!colors.hasTransparentLayers) {
            colors.hasTransparentLayers = true;
            colors.transmittance.fill(0, Tile.PIXELS * tile.samples, 1);
            colors.tints.fill(0, anyGlass ? 3 * Tile.PIXELS * tile.samples : 0, 1);
        }
        colors.open(stamp);
        int first = stamp * DEEPEST;
        for (int depth = first; depth < first + count; depth++) {
            if (colors.tinted) {
                glass.get()
                        .tintLayer(
                                Tile.STAMP,
                                pool,
                                stacks[depth],
                                stamp,
                                tile.samples,
                                colors.transmittance,
                                colors.tints);
            }
            stages.composite(Tile.STAMP, pool, stacks[depth], stamp, tile.samples, colors.transmittance, colors.sums);
            free[freeCount++] = stacks[depth];
        }
        depths[stamp] -= count;
        System.arraycopy(stacks, first + count, stacks, first, depths[stamp]);
    }

    /** Follows {@link #compositeAll}: tints a batch that lies behind the layers. */
    public void tint(Batch batch, Tile tile, ColorTile colors) {
        if (colors.tinted && colors.hasTransparentLayers) {
            glass.get()
                    .tintBatch(
                            batch.count(),
                            batch.s,
                            batch.slotStamp,
                            batch.slotMasks,
                            tile.samples,
                            colors.transmittance,
                            colors.tints);
        }
    }
}
