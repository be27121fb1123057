package io.spanlight.internal.mesh;

import java.util.Arrays;

/** Finds a mesh's wireframe. */
public final class Edges {
    private Edges() {}

    /** Two vertices for each edge of separate triangles. Edges with the same ends count once. */
    public static int[] of(float[] positions) {
        int[] twin = PositionRings.firstAtSamePosition(positions);
        long[] edges = new long[twin.length];
        for (int corner = 0; corner < twin.length; corner++) {
            int a = twin[corner];
            int b = twin[corner % 3 == 2 ? corner - 2 : corner + 1];
            edges[corner] = (long) Math.min(a, b) << 32 | Math.max(a, b);
        }
        Arrays.sort(edges);
        int[] ends = new int[2 * edges.length];
        int count = 0;
        for (int i = 0; i < edges.length; i++) {
            int a = (int) (edges[i] >> 32);
            int b = (int) edges[i];
            if (a != b && (i == 0 || edges[i] != edges[i - 1])) {
                ends[count++] = a;
                ends[count++] = b;
            }
        }
        return Arrays.copyOf(ends, count);
    }
}
