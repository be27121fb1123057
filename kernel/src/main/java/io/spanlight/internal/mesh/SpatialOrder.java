package io.spanlight.internal.mesh;

/** Orders triangles so that each packet and each cluster is a compact patch, by halving along the longest axis. */
final class SpatialOrder {
    private final int[] order;

    /** Three times each centroid, one array an axis, moved along with the order. */
    private final float[][] centres;

    private SpatialOrder(MeshSource mesh, int first, int count) {
        order = new int[count];
        centres = new float[3][count];
        for (int i = 0; i < count; i++) {
            order[i] = first + i;
            for (int corner = 3 * order[i]; corner < 3 * order[i] + 3; corner++) {
                int at = 3 * mesh.vertex(corner);
                centres[0][i] += mesh.positions[at];
                centres[1][i] += mesh.positions[at + 1];
                centres[2][i] += mesh.positions[at + 2];
            }
        }
    }

    static int[] of(MeshSource mesh, int first, int count) {
        SpatialOrder tree = new SpatialOrder(mesh, first, count);
        tree.split(0, count);
        return tree.order;
    }

    private void split(int from, int to) {
        int count = to - from;
        if (count <= PackedMesh.PACKET) {
            return;
        }
        int unit = count > PackedMesh.CLUSTER ? PackedMesh.CLUSTER : PackedMesh.PACKET;
        int middle = from + Math.ceilDiv(count, 2 * unit) * unit;
        select(centres[longestAxis(from, to)], from, to - 1, middle);
        split(from, middle);
        split(middle, to);
    }

    private int longestAxis(int from, int to) {
        int step = 1 + (to - from) / 64; // A sample is enough to choose by.
        int longest = 0;
        float length = 0;
        for (int axis = 0; axis < 3; axis++) {
            float least = Float.POSITIVE_INFINITY;
            float greatest = Float.NEGATIVE_INFINITY;
            for (int i = from; i < to; i += step) {
                least = Math.min(least, centres[axis][i]);
                greatest = Math.max(greatest, centres[axis][i]);
            }
            if (greatest - least > length) {
                length = greatest - least;
                longest = axis;
            }
        }
        return longest;
    }

    /** Hoare's selection, with a hashed pivot so that no regular mesh makes it quadratic. */
    private void select(float[] key, int first, int last, int rank) {
        int low = first;
        int high = last;
        while (low < high) {
            float pivot = key[low + (int) ((MeshSource.mix((long) low << 32 | high) >>> 1) % (high - low + 1))];
            int i = low;
            int j = high;
            while (i <= j) {
                while (key[i] < pivot) {
                    i++;
                }
                while (key[j] > pivot) {
                    j--;
                }
                if (i <= j) {
                    swap(i++, j--);
                }
            }
            if (rank <= j) {
                high = j;
            } else if (rank >= i) {
                low = i;
            } else {
                return;
            }
        }
    }

    private void swap(int i, int j) {
        int triangle = order[i];
        order[i] = order[j];
        order[j] = triangle;
        for (float[] axis : centres) {
            float centre = axis[i];
            axis[i] = axis[j];
            axis[j] = centre;
        }
    }
}
