package io.spanlight.internal.mesh;

import static io.spanlight.internal.mesh.PackedMesh.CORNER;
import static io.spanlight.internal.mesh.PackedMesh.MESHLET;
import static io.spanlight.internal.mesh.PackedMesh.PACKET;
import static io.spanlight.internal.mesh.PackedMesh.PACKET_FLOATS;

/** The meshlet being packed: its corners in the order of their packets, and the means to fetch their attributes. */
final class Meshlet {
    static final int FLOATS = MESHLET / PACKET * PACKET_FLOATS;

    final int[] corners = new int[3 * MESHLET];
    final int[] vertices = new int[3 * MESHLET];
    private final int[] entries = new int[3 * MESHLET];
    int triangles;

    /** The number of corners in whole packets. */
    int slots;

    /** Where a slot's first float lies in the packets. */
    static int address(int slot) {
        return (slot >> 4) * CORNER + (slot & 15);
    }

    void load(MeshSource mesh, int[] order, int first) {
        triangles = Math.min(MESHLET, order.length - first);
        int packets = Math.ceilDiv(triangles, PACKET);
        slots = 3 * PACKET * packets;
        for (int packet = 0; packet < packets; packet++) {
            for (int lane = 0; lane < PACKET; lane++) {
                // Spare lanes repeat the last triangle, so that they hold ordinary numbers.
                int corner = 3 * order[Math.min(first + packet * PACKET + lane, order.length - 1)];
                int slot = 3 * PACKET * packet + lane;
                corners[slot] = corner;
                corners[slot + PACKET] = corner + 1;
                corners[slot + 2 * PACKET] = corner + 2;
            }
        }
        for (int slot = 0; slot < slots; slot++) {
            vertices[slot] = mesh.vertex(corners[slot]);
        }
    }

    /** Each slot's entry in a table of corners, until the next call. */
    int[] lookUp(int[] table) {
        for (int slot = 0; slot < slots; slot++) {
            entries[slot] = table[corners[slot]];
        }
        return entries;
    }

    void gather(float[] values, int width, int[] index, float[] out) {
        gather(values, width, index, 0, slots, out);
    }

    /** Fetches the first three of the {@code width} numbers at each slot's index, from a place in the list of indices. */
    static void gather(float[] values, int width, int[] index, int first, int slots, float[] out) {
        for (int row = 0; row < slots; row += PACKET) {
            for (int lane = 0; lane < PACKET; lane++) {
                int from = width * index[first + row + lane];
                out[3 * row + lane] = values[from];
                out[3 * row + lane + PACKET] = values[from + 1];
                out[3 * row + lane + 2 * PACKET] = values[from + 2];
            }
        }
    }

    /** Fetches two numbers for each vertex, or zeros if there are none, and makes the third 1. */
    void gatherPairs(float[] values, float[] out) {
        for (int slot = 0; slot < slots; slot++) {
            int at = address(slot);
            out[at] = values.length == 0 ? 0 : values[2 * vertices[slot]];
            out[at + PACKET] = values.length == 0 ? 0 : values[2 * vertices[slot] + 1];
            out[at + 2 * PACKET] = 1;
        }
    }

    /** Fetches a direction for each vertex, with length 1 or 0. */
    void gatherUnit(float[] values, int width, float[] out) {
        for (int slot = 0; slot < slots; slot++) {
            int from = width * vertices[slot];
            MeshSource.putUnit(out, address(slot), PACKET, values[from], values[from + 1], values[from + 2]);
        }
    }
}
