package io.spanlight.model.geometry;

import java.util.Arrays;

/** Finds the vertices that lie in one place, as files repeat them along seams. */
final class Welding {
    private Welding() {}

    /** For each position the first that equals it. Sorting, unlike a hash table, has no slow case for a file to find. */
    static int[] firstOfEach(Values positions, int count) {
        int bits = Integer.SIZE - Integer.numberOfLeadingZeros(count);
        long[] keys = new long[count];
        for (int i = 0; i < count; i++) {
            keys[i] = hash(positions, i) << bits | i;
        }
        Arrays.sort(keys);
        int[] first = new int[count];
        int leader = 0;
        for (int i = 0; i < count; i++) {
            int position = (int) (keys[i] & ((1L << bits) - 1));
            leader = i > 0 && same(positions, leader, position) ? leader : position;
            first[position] = leader;
        }
        return first;
    }

    /** The same for equal positions. Adding 0 turns −0 into 0. */
    static long hash(Values positions, int index) {
        long hash = 1;
        for (int axis = 0; axis < 3; axis++) {
            hash ^= Double.doubleToLongBits(positions.get(index, axis) + 0.0);
            hash = (hash ^ hash >>> 32) * 0x9E3779B97F4A7C15L;
            hash = (hash ^ hash >>> 29) * 0xD6E8FEB86659FD93L;
        }
        return hash ^ hash >>> 32;
    }

    private static boolean same(Values positions, int a, int b) {
        return positions.get(a, 0) == positions.get(b, 0)
                && positions.get(a, 1) == positions.get(b, 1)
                && positions.get(a, 2) == positions.get(b, 2);
    }
}
