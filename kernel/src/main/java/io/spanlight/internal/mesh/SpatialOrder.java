package io.spanlight.internal.mesh;

import io.spanlight.internal.math.FloatOrder;

/** Orders triangles so that each packet and each meshlet is a compact patch, by halving along the longest axis. */
final class SpatialOrder {
    /** From this many items on, a better pivot saves more than it costs. */
    private static final int SAMPLE_FROM = 200;

    /** A triangle in the low half, and in the high its place along the axis in hand. No two are equal. */
    private final long[] items;

    /** For each axis and triangle, a key that orders as the centroid does. */
    private final int[][] centers;

    private SpatialOrder(MeshSource mesh, int first, int count) {
        items = new long[count];
        centers = new int[3][count];
        for (int i = 0; i < count; i++) {
            add(mesh, (first + i) * MeshSource.trianglesEach(mesh.corners), i);
        }
    }

    private void add(MeshSource mesh, int triangle, int i) {
        float[] p = mesh.positions;
        int a = 3 * mesh.vertex(3 * triangle);
        int b = 3 * mesh.vertex(3 * triangle + 1);
        int c = 3 * mesh.vertex(3 * triangle + 2);
        items[i] = i;
        centers[0][i] = FloatOrder.of(p[a] + p[b] + p[c]);
        centers[1][i] = FloatOrder.of(p[a + 1] + p[b + 1] + p[c + 1]);
        centers[2][i] = FloatOrder.of(p[a + 2] + p[b + 2] + p[c + 2]);
    }

    /** The triangles of a run of primitives. The two of a point or a line stay together. */
    static int[] of(MeshSource mesh, int first, int count) {
        SpatialOrder tree = new SpatialOrder(mesh, first, count);
        tree.split(0, count, -1);
        int shift = MeshSource.trianglesEach(mesh.corners) - 1;
        int[] order = new int[count << shift];
        for (int i = 0; i < order.length; i++) {
            order[i] = ((first + (int) tree.items[i >> shift]) << shift) + (i & shift);
        }
        return order;
    }

    private void split(int from, int to, int keyedAxis) {
        int count = to - from;
        if (count <= PackedMesh.PACKET) {
            return;
        }
        int unit = count > PackedMesh.MESHLET ? PackedMesh.MESHLET : PackedMesh.PACKET;
        int middle = from + Math.ceilDiv(count, 2 * unit) * unit;
        int axis = longestAxis(from, to);
        if (axis != keyedAxis) {
            keyBy(centers[axis], from, to);
        }
        select(from, to, middle);
        split(from, middle, axis);
        split(middle, to, axis);
    }

    private int longestAxis(int from, int to) {
        float x = extent(centers[0], from, to);
        float y = extent(centers[1], from, to);
        float z = extent(centers[2], from, to);
        return x >= y && x >= z ? 0 : y >= z ? 1 : 2;
    }

    private float extent(int[] keys, int from, int to) {
        int step = 1 + (to - from) / 16; // A sample is enough to choose by.
        int least = Integer.MAX_VALUE;
        int greatest = Integer.MIN_VALUE;
        for (int i = from; i < to; i += step) {
            least = Math.min(least, keys[(int) items[i]]);
            greatest = Math.max(greatest, keys[(int) items[i]]);
        }
        return FloatOrder.value(greatest) - FloatOrder.value(least);
    }

    /** Keys are halved, so that the difference of two items cannot overflow. */
    private void keyBy(int[] keys, int from, int to) {
        for (int i = from; i < to; i++) {
            int triangle = (int) items[i];
            items[i] = (long) (keys[triangle] >> 1) << 32 | triangle;
        }
    }

    /** Quickselect: puts the item of a rank in its place, with the smaller ones before it. */
    private void select(int from, int to, int rank) {
        int low = from;
        int high = to;
        while (high - low > 1) {
            int place = partition(low, high, high - low < SAMPLE_FROM ? anywhere(low, high) : near(low, high, rank));
            if (place == rank) {
                return;
            } else if (place < rank) {
                low = place + 1;
            } else {
                high = place;
            }
        }
    }

    /** A hashed place, so that no regular mesh makes selection quadratic. */
    private static int anywhere(int low, int high) {
        return low + (int) (((MeshSource.mix((long) low << 32 | high) >>> 32) * (high - low)) >>> 32);
    }

    /** Floyd and Rivest's pivot: from a sample, a little nearer the middle than the rank, so that the larger side goes. */
    private int near(int low, int high, int rank) {
        int sample = (int) Math.sqrt(high - low);
        for (int i = low; i < low + sample; i++) {
            int other = anywhere(i, high);
            long item = items[other];
            items[other] = items[i];
            items[i] = item;
        }
        double share = (double) (rank - low) / (high - low);
        int pivotAt = low + (int) (share * sample + (0.5 - share) * Math.sqrt(sample));
        select(low, low + sample, pivotAt);
        return pivotAt;
    }

    /** Lomuto's partition without a branch, which would be mispredicted half the time. */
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
