package io.spanlight.internal.shadow;

import static io.spanlight.internal.fragment.Batch.SHADOW_SAMPLES;
import static io.spanlight.internal.fragment.Batch.SLOTS;
import static io.spanlight.internal.lighting.Block.PLANE;
import static io.spanlight.internal.lighting.Block.POSITION;
import static io.spanlight.internal.lighting.Block.VISIBILITY;
import static io.spanlight.internal.raster.Tile.STAMP;

import io.spanlight.internal.fragment.Batch;
import io.spanlight.internal.raster.Tile;
import io.spanlight.internal.raster.View;

/**
 * Antialiases shadows where a pixel spans more texels than the filter smooths. Each pixel is first looked up at its
 * sample furthest from the middle of its stamp, and only a stamp that an edge crosses is looked up at the other samples.
 * A pixel that several triangles share stays at its centroid, since its other samples may lie behind a wall.
 */
final class EdgeSampler {
    static final int POSITIONS = SHADOW_SAMPLES;
    static final int NORMALS = POSITIONS + 3 * PLANE;
    static final int VISIBILITIES = NORMALS + 3 * PLANE;

    /** The camera's uniforms: its eye, its row W, and a step of one pixel at W = 1. */
    static final int EYE = 0;

    static final int W = 4;
    static final int RIGHT = 8;
    static final int DOWN = 11;

    /** The cosine below which a surface is seen too flatly for its tangent plane to stand in for it. */
    static final float LEAST_FACING = 0.05f;

    /** The texels across a pixel that the filter smooths by itself. */
    private static final float SMOOTHED = 3;

    /** For each grid: rows of a stamp's offsets in x and then in y. The first row points outwards. */
    private static final float[][] OFFSETS = {{}, {}, offsets(2), {}, offsets(4)};

    private final Batch batch;
    private final ShadowLookup lookup;
    private final float[] camera = new float[DOWN + 3];
    private final int[] work = new int[SLOTS];

    /** For each slot, the lanes that have all of their pixel's samples. */
    private final int[] whole = new int[SLOTS];

    private float[] offsets = {};

    EdgeSampler(Batch batch, ShadowLookup lookup) {
        this.batch = batch;
        this.lookup = lookup;
    }

    /** Of a grid of 16 samples, every other one is enough. */
    private static float[] offsets(int grid) {
        int samples = grid == 4 ? 8 : grid * grid;
        float[] rows = new float[2 * STAMP * (1 + samples)];
        float outermost = 0.5f - 0.5f / grid;
        for (int lane = 0; lane < STAMP; lane++) {
            rows[lane] = (lane & 2) == 0 ? -outermost : outermost;
            rows[STAMP + lane] = (lane & 8) == 0 ? -outermost : outermost;
            for (int i = 0; i < samples; i++) {
                int sample = grid == 4 ? 2 * i + (i >> 1 & 1) : i;
                int row = sample / grid;
                rows[2 * STAMP * (1 + i) + lane] = (float) (sample % grid) / grid - outermost;
                rows[2 * STAMP * (1 + i) + STAMP + lane] = (float) row / grid - outermost;
            }
        }
        return rows;
    }

    /** Returns whether the batch needs it, under texels of this width. */
    boolean begin(View view, float texel) {
        if (view.grid == 1) {
            return false;
        }
        boolean needed = false;
        for (int slot = 0; slot < batch.slots; slot++) {
            whole[slot] = wholeLanes(slot, view.grid);
            // Small triangles are shaded several times in a pixel as it is.
            if (!needed && Integer.bitCount(whole[slot]) >= 12 && (slot == 0 || !batch.square)) {
                needed = isWider(view, slot * STAMP + Integer.numberOfTrailingZeros(whole[slot]), SMOOTHED * texel);
            }
        }
        if (needed) {
            aim(view);
        }
        return needed;
    }

    private int wholeLanes(int slot, int grid) {
        long[] masks = batch.slotMasks;
        long all = masks[4 * slot] & (grid == 2 ? -1 : masks[4 * slot + 1] & masks[4 * slot + 2] & masks[4 * slot + 3]);
        return (int) (all & (all >> 16) & (all >> 32) & (all >> 48)) & Tile.ALL_LANES;
    }

    /** Whether a fragment's pixel is longer than this on its surface. */
    private boolean isWider(View view, int fragment, float length) {
        double w = view.matrix[View.W + 3];
        double facing = 0;
        for (int axis = 0; axis < 3; axis++) {
            double position = batch.s.get(POSITION + axis * PLANE + fragment);
            w += view.matrix[View.W + axis] * position;
            facing += (view.eye[axis] - position * view.eye[3]) * batch.s.get(lookup.normals + axis * PLANE + fragment);
        }
        return w * w > facing * length * view.pixelsPerUnit;
    }

    private void aim(View view) {
        offsets = OFFSETS[view.grid];
        for (int i = 0; i < 4; i++) {
            camera[EYE + i] = (float) view.eye[i];
            camera[W + i] = (float) view.matrix[View.W + i];
        }
        for (int i = 0; i < 3; i++) {
            camera[RIGHT + i] = (float) (view.basis[i] / view.pixelsPerUnitAcross);
            camera[DOWN + i] = (float) (-view.basis[3 + i] / view.pixelsPerUnit);
        }
    }

    /** Fills VISIBILITY. */
    void sample(ShadowStages stages) {
        for (int slot = 0; slot < batch.slots; slot++) {
            work[slot] = slot;
        }
        lookUp(stages, batch.slots, VISIBILITY);
        int samples = offsets.length / (2 * STAMP) - 1;
        int used = 0;
        for (int left = stages.edges(batch.slots, batch.s, whole); left != 0; ) {
            for (int row = 1; row <= samples; row++) {
                work[used++] = Integer.numberOfTrailingZeros(left) + SLOTS * row;
            }
            left &= left - 1;
            if (left == 0 || used + samples > SLOTS) {
                lookUp(stages, used, VISIBILITIES);
                for (int first = 0; first < used; first += samples) {
                    stages.average(samples, batch.s, first, work[first] % SLOTS);
                }
                used = 0;
            }
        }
    }

    private void lookUp(ShadowStages stages, int slots, int visibility) {
        stages.move(slots, work, batch.s, lookup.normals, whole, offsets, camera);
        lookup.lookUp(stages, slots * STAMP, POSITIONS, NORMALS, visibility);
    }
}
