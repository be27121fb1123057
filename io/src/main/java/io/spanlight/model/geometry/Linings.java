package io.spanlight.model.geometry;

import java.util.List;

/**
 * Makes polygons that lie back to back start at the same corner. They are then cut along the same diagonals, where
 * otherwise a bent quad's lining would show through it.
 */
public final class Linings {
    /** A polygon that finds no slot within this many is left as it is, so no file can make the search slow. */
    private static final int PROBES = 16;

    /** For each slot, the sum of a polygon's corners' hashes, and its first corner's hash. */
    private final long[] table;

    private final Values positions;

    private Linings(Values positions, long polygons) {
        this.positions = positions;
        this.table = new long[(int) Math.min(3 * polygons + 2, 1 << 28) & -2];
    }

    /** Turns the corners of those polygons whose positions an earlier one has. */
    public static void align(Vertices vertices, List<Faces> all) {
        long polygons = 0;
        for (Faces faces : all) {
            polygons += faces.polygons.size() / 2;
        }
        Linings linings = new Linings(vertices.positions, polygons);
        for (Faces faces : all) {
            for (int i = 0; i < faces.polygons.size(); i += 2) {
                linings.align(faces, faces.polygons.get(i), faces.polygons.get(i + 1));
            }
        }
    }

    private void align(Faces faces, int first, int count) {
        long sum = 0;
        for (int i = 0; i < count; i++) {
            sum += Welding.hash(positions, faces.corners.get(first + i));
        }
        int slot = 2 * (int) (((sum >>> 32) * (table.length / 2)) >>> 32);
        for (int probe = 0; count > 3 && probe < PROBES; probe++, slot = (slot + 2) % table.length) {
            if (table[slot] == 0) {
                table[slot] = sum;
                table[slot + 1] = Welding.hash(positions, faces.corners.get(first));
                return;
            } else if (table[slot] == sum) {
                for (int i = 0; i < count; i++) {
                    if (Welding.hash(positions, faces.corners.get(first + i)) == table[slot + 1]) {
                        faces.rotate(first, count, i);
                        return;
                    }
                }
            }
        }
    }
}
