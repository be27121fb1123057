package io.spanlight.internal.ray;

import static io.spanlight.internal.ray.Bvh.*;
import static io.spanlight.internal.ray.Wave.*;

import io.spanlight.internal.warmup.Demand;
import org.jspecify.annotations.Nullable;

/**
 * Takes rays through a BVH, each on a way of its own. One ray's steps wait for each other, and branch at random. So in
 * each round every ray takes one step, with no branch, and the processor overlaps them and their cache misses.
 *
 * <p>A step is a link above the top of its ray's stack. A stack's entry is a node above a bit for each child that is still
 * to visit, in the order of the ray's octant (Ylitie, Karras and Laine, 2017).
 */
final class Walk {
    /** For each octant and mask of children, the mask with each child's bit at its place in the order. */
    private static final byte[] ORDERED = new byte[8 << WIDTH];

    static {
        for (int i = 0; i < ORDERED.length; i++) {
            int child = Integer.numberOfTrailingZeros(i | 1 << WIDTH);
            ORDERED[i] = child == WIDTH ? 0 : (byte) (ORDERED[i & (i - 1)] | 1 << (child ^ i >> WIDTH));
        }
    }

    private final Wave wave;
    private final Demand<RayStages> stages;

    /** A row of all rays for each depth, so an index tells its ray. The first row stays 0, which ends a walk. */
    private final long[] stacks = new long[(MOST_DEPTH + 2) * RAYS];

    private final int[] octants = new int[RAYS];
    private final int[] results = new int[RAYS];

    /** This round's steps to nodes and to leaves; and the tops of the stacks after them. */
    private final long[] toNodes = new long[RAYS];

    private final long[] toLeaves = new long[RAYS];
    private final int[] tops = new int[RAYS];
    private int nodeSteps;
    private int leafSteps;

    Walk(Wave wave, Demand<RayStages> stages) {
        this.wave = wave;
        this.stages = stages;
    }

    /** The bits of some children, in the order in which a ray of an octant visits them. */
    static int ordered(int children, int octant) {
        return ORDERED[(octant << WIDTH | children) & (ORDERED.length - 1)] & 0xFF;
    }

    /** Takes a subset through all that a link leads to. */
    void run(Bvh bvh, int link, int runs, int masks, @Nullable Filter filter) {
        boolean leaf = (link & COUNT) > 0;
        int count = 0;
        long[] steps = leaf ? toLeaves : toNodes;
        for (int rest = runs; rest != 0; rest &= rest - 1) {
            int run = Integer.numberOfTrailingZeros(rest);
            for (int mask = wave.ints.get(masks + run); mask != 0; mask &= mask - 1) {
                steps[count++] = (long) link << 32 | (run * RUN + Integer.numberOfTrailingZeros(mask));
            }
        }
        if (leaf) {
            cross(bvh, count, filter);
            return;
        }
        for (int i = 0; i < count; i++) {
            octants[(int) steps[i]] = wave.octant(SLABS, (int) steps[i]);
        }
        nodeSteps = count;
        leafSteps = 0;
        while (nodeSteps + leafSteps > 0) {
            if (leafSteps > 0) {
                cross(bvh, leafSteps, filter);
            }
            stages.get().meet(nodeSteps, toNodes, wave.s, bvh.data, results);
            pop(bvh, push());
        }
    }

    private void cross(Bvh bvh, int count, @Nullable Filter filter) {
        int found = stages.get().cross(count, toLeaves, wave.s, bvh.data, results);
        for (int i = 0; i < found; i++) {
            int step = results[i] >> WIDTH;
            int ray = (int) toLeaves[step] & (RAYS - 1);
            int leaf = (int) (toLeaves[step] >> 32) & ~COUNT;
            for (int bits = results[i] & 0xFF; bits != 0; bits &= bits - 1) {
                int lane = Integer.numberOfTrailingZeros(bits);
                wave.offer(ray, CROSSINGS + step * CROSSING_FLOATS + lane, bvh.integer(leaf + ID + lane), filter);
            }
            // A ray that is blocked empties its stack.
            toLeaves[step] &= ~(Float.floatToRawIntBits(wave.s.get(RANK + ray)) >> 31 & -RAYS);
        }
    }

    /** Stacks the children that were met, and lists the stacks that are not empty. */
    private int push() {
        int live = 0;
        for (int i = 0; i < nodeSteps; i++) {
            int top = (int) toNodes[i];
            int children = ordered(results[i], octants[top & (RAYS - 1)]);
            stacks[top + RAYS] = (toNodes[i] & (-1L << 32)) | children;
            top += -children & RAYS;
            tops[live] = top;
            live += (RAYS - 1 - top) >>> 31;
        }
        for (int i = 0; i < leafSteps; i++) {
            int top = (int) toLeaves[i];
            tops[live] = top;
            live += (RAYS - 1 - top) >>> 31;
        }
        return live;
    }

    /** Takes the next child from each of those. */
    private void pop(Bvh bvh, int live) {
        int leaves = 0;
        for (int i = 0; i < live; i++) {
            int top = tops[i];
            long entry = stacks[top];
            int child = Long.numberOfTrailingZeros(entry) ^ octants[top & (RAYS - 1)];
            long rest = entry & (entry - 1);
            stacks[top] = rest;
            int link = bvh.integer((int) (entry >> 32) + LINK + child);
            long step = (long) link << 32 | (top - (((int) rest - 1) & RAYS));
            toNodes[i - leaves] = step;
            toLeaves[leaves] = step;
            leaves += -(link & COUNT) >>> 31;
        }
        nodeSteps = live - leaves;
        leafSteps = leaves;
    }
}
