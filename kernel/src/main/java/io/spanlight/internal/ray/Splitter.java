package io.spanlight.internal.ray;

import io.spanlight.internal.math.FloatOrder;

/**
 * Splits a run of boxes in two by the surface-area heuristic, over bins of their centres (Wald, "On fast construction
 * of SAH-based bounding volume hierarchies", 2007). One for each thread.
 *
 * <p>Boxes are six {@link FloatOrder} keys, since the least of two ints costs far less than that of two floats.
 */
final class Splitter {
    /** Ints for an item: its box and its id. For a bin: its box and its count. */
    static final int STRIDE = 7;

    static final int TAG = 6;

    private static final int MOST_BINS = 32;

    /** The longest axis is tried first, and the others only until a split leaves less than this share of the cost. */
    private static final double GOOD = 0.64;

    /** One axis's bins, and then a box that sweeps over them. */
    private final int[] bins = new int[(MOST_BINS + 1) * STRIDE];

    private final double[] rightCosts = new double[MOST_BINS];
    private final int[] centers = new int[3];
    private final float[] scales = new float[3];
    private int binCount;
    private double area;

    /** Reorders the items, and returns where the second part starts. Neither is empty. */
    int split(int[] items, int from, int to, int leafSize) {
        binCount = Math.min(MOST_BINS, 4 + (to - from) / 16);
        measure(items, from, to);
        double least = Double.POSITIVE_INFINITY;
        int bestAxis = -1;
        int bestBin = 0;
        int sweep = MOST_BINS * STRIDE;
        int longest = scales[0] <= scales[1] && scales[0] <= scales[2] ? 0 : scales[1] <= scales[2] ? 1 : 2;
        for (int turn = 0; turn < 3; turn++) {
            int axis = (longest + turn) % 3;
            fill(items, from, to, axis);
            clear(bins, sweep);
            for (int bin = binCount - 1; bin > 0; bin--) {
                rightCosts[bin] = sweepOver(sweep, bin, leafSize);
            }
            clear(bins, sweep);
            for (int bin = 1; bin < binCount; bin++) {
                double cost = sweepOver(sweep, bin - 1, leafSize) + rightCosts[bin];
                if (cost < least) {
                    least = cost;
                    bestAxis = axis;
                    bestBin = bin;
                }
            }
            double unsplit = sweepOver(sweep, binCount - 1, leafSize);
            area = area(bins, sweep);
            if (least < GOOD * unsplit) {
                break;
            }
        }
        return bestAxis < 0 ? halve(from, to, leafSize) : partition(items, from, to, bestAxis, bestBin);
    }

    /** Half the surface of the box around the items last split. */
    float area() {
        return (float) area;
    }

    /** For boxes that no plane parts. Leaves come out full. */
    static int halve(int from, int to, int leafSize) {
        return from + Math.ceilDiv(to - from, 2 * leafSize) * leafSize;
    }

    private void measure(int[] items, int from, int to) {
        for (int axis = 0; axis < 3; axis++) {
            int least = Integer.MAX_VALUE;
            int greatest = Integer.MIN_VALUE;
            for (int at = from * STRIDE + axis; at < to * STRIDE; at += STRIDE) {
                int center = FloatOrder.of(center(items, at));
                least = Math.min(least, center);
                greatest = Math.max(greatest, center);
            }
            centers[axis] = least;
            scales[axis] = binCount / (FloatOrder.value(greatest) - FloatOrder.value(least));
        }
    }

    private void fill(int[] items, int from, int to, int axis) {
        for (int bin = 0; bin < binCount; bin++) {
            clear(bins, bin * STRIDE);
        }
        float least = FloatOrder.value(centers[axis]);
        float scale = scales[axis];
        for (int at = from * STRIDE; at < to * STRIDE; at += STRIDE) {
            int bin = bin(center(items, at + axis), least, scale) * STRIDE;
            include(bins, bin, items, at);
            bins[bin + TAG]++;
        }
    }

    /** Adds a bin to the sweep, and gives the cost of that. A leaf costs the same however full it is. */
    private double sweepOver(int sweep, int bin, int leafSize) {
        int at = bin * STRIDE;
        include(bins, sweep, bins, at);
        int count = bins[sweep + TAG] += bins[at + TAG];
        return count == 0 ? Double.POSITIVE_INFINITY : area(bins, sweep) * ((count + leafSize - 1) & -leafSize);
    }

    /** Lomuto's scheme, which needs no branch. */
    private int partition(int[] items, int from, int to, int axis, int firstRight) {
        float least = FloatOrder.value(centers[axis]);
        float scale = scales[axis];
        int middle = from;
        for (int at = from * STRIDE; at < to * STRIDE; at += STRIDE) {
            int goesLeft = (bin(center(items, at + axis), least, scale) - firstRight) >>> 31;
            for (int k = 0, other = middle * STRIDE; k < STRIDE; k++) {
                int value = items[at + k];
                items[at + k] = items[other + k];
                items[other + k] = value;
            }
            middle += goesLeft;
        }
        return middle;
    }

    private int bin(float center, float least, float scale) {
        return Math.max(Math.min((int) ((center - least) * scale), binCount - 1), 0);
    }

    /** Twice the centre, on the axis whose least value is at the index. */
    private static float center(int[] items, int at) {
        return FloatOrder.value(items[at]) + FloatOrder.value(items[at + 3]);
    }

    static void clear(int[] box, int at) {
        for (int axis = 0; axis < 3; axis++) {
            box[at + axis] = Integer.MAX_VALUE;
            box[at + 3 + axis] = Integer.MIN_VALUE;
        }
        box[at + TAG] = 0;
    }

    static void include(int[] box, int at, int[] other, int from) {
        box[at] = Math.min(box[at], other[from]);
        box[at + 1] = Math.min(box[at + 1], other[from + 1]);
        box[at + 2] = Math.min(box[at + 2], other[from + 2]);
        box[at + 3] = Math.max(box[at + 3], other[from + 3]);
        box[at + 4] = Math.max(box[at + 4], other[from + 4]);
        box[at + 5] = Math.max(box[at + 5], other[from + 5]);
    }

    /** Half the surface. */
    private static double area(int[] box, int at) {
        double x = FloatOrder.value(box[at + 3]) - FloatOrder.value(box[at]);
        double y = FloatOrder.value(box[at + 4]) - FloatOrder.value(box[at + 1]);
        double z = FloatOrder.value(box[at + 5]) - FloatOrder.value(box[at + 2]);
        return x * y + y * z + z * x;
    }
}
