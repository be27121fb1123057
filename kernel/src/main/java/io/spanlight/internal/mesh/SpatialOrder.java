package io.spanlight.internal.mesh;

import io.spanlight.internal.math.FloatOrder;

/** Orders triangles so that each packet and each cluster is a compact patch, by halving along the longest axis. */
final class SpatialOrder {
    /** A triangle in the low half, and in the high its place along the axis in hand. No two are equal. */
    private final long[] items;

    /** Three times each centroid. */
    private final float[] centers;

    private SpatialOrder(MeshSource mesh, int first, int count) {
        items = new long[count];
        centers = new float[3 * count];
        float[] p = mesh.positions;
        for (int i = 0; i < count; i++) {
            items[i] = i;
            int a = 3 * mesh.vertex(3 * (first + i));
            int b = 3 * mesh.vertex(3 * (first + i) + 1);
            int c = 3 * mesh.vertex(3 * (first + i) + 2);
            centers[3 * i] = p[a] + p[b] + p[c];
            centers[3 * i + 1] = p[a + 1] + p[b + 1] + p[c + 1];
            centers[3 * i + 2] = p[a + 2] + p[b + 2] + p[c + 2];
        }
    }

    static int[] of(MeshSource mesh, int first, int count) {
        SpatialOrder tree = new SpatialOrder(mesh, first, count);
        tree.split(0, count);
        int[] order = new int[count];
        for (int i = 0; i < count; i++) {
            order[i] = first + (int) tree.items[i];
        }
        return order;
    }

    private void split(int from, int to) {
        int count = to - from;
        if (count <= PackedMesh.PACKET) {
            return;
        }
        int unit = count > PackedMesh.CLUSTER ? PackedMesh.CLUSTER : PackedMesh.PACKET;
        int middle = from + Math.ceilDiv(count, 2 * unit) * unit;
        keyBy(longestAxis(from, to), from, to);
        select(from, to, middle);
        split(from, middle);
        split(middle, to);
    }

    private int longestAxis(int from, int to) {
        int step = 1 + (to - from) / 16; // A sample is enough to choose by.
        int longest = 0;
        float length = 0;
        for (int axis = 0; axis < 3; axis++) {
            float least = Float.POSITIVE_INFINITY;
            float greatest = Float.NEGATIVE_INFINITY;
            for (int i = from; i < to; i += step) {
                float center = centers[3 * (int) items[i] + axis];
                least = Math.min(least, center);
                greatest = Math.max(greatest, center);
            }
            if (greatest - least > length) {
                length = greatest - least;
                longest = axis;
            }
        }
        return longest;
    }

    /** Keys are halved, so that the difference of two items cannot overflow. */
    private void keyBy(int axis, int from, int to) {
        for (int i = from; i < to; i++) {
            int triangle = (int) items[i];
            items[i] = (long) (FloatOrder.of(centers[3 * triangle + axis]) >> 1) << 32 | triangle;
        }
    }

    /** Quickselect, with a hashed pivot so that no regular mesh makes it quadratic. */
    private void select(int from, int to, int rank) {
        int low = from;
        int high = to;
        while (low < rank && rank < high) {
            int place = partition(
                    low, high, low + (int) (((MeshSource.mix((long) low << 32 | high) >>> 32) * (high - low)) >>> 32));
            if (place < rank) {
                low = place + 1;
            } else {
                high = place;
            }
        }
    }

    /** Swaps every item and counts the smaller ones, since a branch on the comparison would be a coin toss. */
    private int partition(int low, int high, int pivotAt) {
        long pivot = items[pivotAt];
        items[pivotAt] = items[high - 1];
        int place = low;
        for (int i = low; i < high - 1; i++) {
            long item = items[i];
            items[i] = items[place];
            items[place] = item;
            place += (int) ((item - pivot) >>> 63);
        }
        items[high - 1] = items[place];
        items[place] = pivot;
        return place;
    }
}
