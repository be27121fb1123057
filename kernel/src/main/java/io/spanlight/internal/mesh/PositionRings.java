package io.spanlight.internal.mesh;

import java.util.Arrays;

/** The corners that meet at each position, as linked lists, whether or not they share a vertex. */
final class PositionRings {
    /** For each vertex the first corner at its position, or −1 if it has none or an earlier vertex lies there. */
    final int[] first;

    /** For each corner the next at the same position, or −1. */
    final int[] next;

    PositionRings(MeshSource mesh) {
        int[] twin = firstAtSamePosition(mesh.positions);
        first = new int[twin.length];
        next = new int[3 * mesh.triangles()];
        Arrays.fill(first, -1);
        for (int corner = next.length - 1; corner >= 0; corner--) {
            int position = twin[mesh.vertex(corner)];
            next[corner] = first[position];
            first[position] = corner;
        }
    }

    static int[] firstAtSamePosition(float[] positions) {
        int[] twin = new int[positions.length / 3];
        int[] table = new int[twin.length + twin.length / 2 + 1];
        for (int vertex = 0; vertex < twin.length; vertex++) {
            twin[vertex] = findOrAdd(positions, vertex, table);
        }
        return twin;
    }

    /** The table holds vertices plus 1, so that 0 is a free slot. */
    private static int findOrAdd(float[] p, int vertex, int[] table) {
        int slot = (int) (((MeshSource.positionHash(p, 3 * vertex, 1) >>> 32) * table.length) >>> 32);
        while (table[slot] != 0) {
            if (samePosition(p, 3 * vertex, 3 * (table[slot] - 1))) {
                return table[slot] - 1;
            }
            slot = slot + 1 == table.length ? 0 : slot + 1;
        }
        table[slot] = vertex + 1;
        return vertex;
    }

    static boolean samePosition(float[] p, int a, int b) {
        return p[a] == p[b] && p[a + 1] == p[b + 1] && p[a + 2] == p[b + 2];
    }
}
