package io.spanlight.internal.raster;

/** Pieces of triangles: each is the samples of one quad that one triangle covers. */
public final class Patches {
    public int count;
    public int[] quad = {};

    /** The triangle, as in {@link Tile#ids}. */
    public int[] id = {};

    /** The next patch in whichever list holds this one, or −1. */
    public int[] next = {};

    /** A mask of 16 lanes for each sample, four to a word. */
    public long[] masks = {};

    public int words;

    /** Makes room for a patch at every sample of a tile. */
    public void reserve(int samples) {
        words = Math.ceilDiv(samples, 4);
        if (quad.length < Tile.PIXELS * samples) {
            quad = new int[Tile.PIXELS * samples];
            id = new int[quad.length];
            next = new int[quad.length];
            masks = new long[quad.length * words];
        }
    }

    /** The lanes at which a patch covers any sample. */
    public int lanes(int patch) {
        long any = masks[patch * words];
        for (int word = 1; word < words; word++) {
            any |= masks[patch * words + word];
        }
        any |= any >>> 32;
        return (int) (any | any >>> 16) & Tile.ALL_LANES;
    }

    /** One sample's lanes, from the masks that start at an index. */
    public static int lanesOf(long[] masks, int first, int sample) {
        return (int) (masks[first + (sample >> 2)] >>> (16 * (sample & 3))) & Tile.ALL_LANES;
    }

    /** Appends a patch that covers nothing yet. */
    public int addEmpty(int inQuad, int triangle) {
        quad[count] = inQuad;
        id[count] = triangle;
        for (int word = 0; word < words; word++) {
            masks[count * words + word] = 0;
        }
        return count++;
    }
}
