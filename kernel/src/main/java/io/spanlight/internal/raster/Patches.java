package io.spanlight.internal.raster;

import java.util.Arrays;

/** Pieces of triangles: each is the samples of one quad that one triangle covers, or a whole square of quads. */
public final class Patches {
    /** Added to a quad: the triangle covers every sample of the 4 by 4 quads that start there, and has no masks. */
    public static final int SQUARE = Tile.QUADS;

    public int count;
    public int[] quad = {};

    /** The triangle, as in {@link Tile#ids}. */
    public int[] id = {};

    /** A mask of 16 lanes for each sample, four to a word. */
    public long[] masks = {};

    public int words;

    private final long[] unseenWords = new long[4];

    /** Makes room for a patch at every sample of a tile. */
    public void reserve(int samples) {
        words = Math.ceilDiv(samples, 4);
        if (quad.length < Tile.PIXELS * samples) {
            quad = new int[Tile.PIXELS * samples];
            id = new int[quad.length];
            masks = new long[quad.length * words];
        }
    }

    /** The lanes at which a patch covers any sample. */
    public int lanes(int patch) {
        long any = words == 1
                ? masks[patch]
                : masks[4 * patch] | masks[4 * patch + 1] | masks[4 * patch + 2] | masks[4 * patch + 3];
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
        Arrays.fill(masks, count * words, (count + 1) * words, 0);
        return count++;
    }

    /** Replaces the patches with those of a finished tile, square by square. */
    public void collect(RasterStages stages, Tile tile) {
        count = 0;
        for (int turn = 0; turn < Tile.QUADS; turn += Tile.SQUARE_QUADS) {
            int first = Tile.quadOfTurn(turn);
            if (tile.holds(first + 3 * Tile.QUADS_PER_ROW + 3) && isUniform(stages, tile, first)) {
                append(first + SQUARE, tile.ids[tile.at(first, 0)]);
            } else if (tile.samples == 1) {
                collectPixels(stages, tile, turn);
            } else {
                collectSamples(stages, tile, turn);
            }
        }
    }

    private static boolean isUniform(RasterStages stages, Tile tile, int first) {
        int from = tile.at(first, 0);
        int length = 4 * Tile.QUAD * tile.samples;
        int stride = tile.at(Tile.QUADS_PER_ROW, 0);
        return tile.ids[from] == tile.ids[from + 3 * stride + length - 1]
                && stages.allEqual(tile.ids, from, length, stride);
    }

    /** The background is written too, and then overwritten, which saves a branch. */
    private void append(int inQuad, int triangle) {
        quad[count] = inQuad;
        id[count] = triangle;
        count += ~triangle >>> 31;
    }

    private void collectPixels(RasterStages stages, Tile tile, int firstTurn) {
        int[] ids = tile.ids;
        for (int turn = firstTurn; turn < firstTurn + Tile.SQUARE_QUADS; turn++) {
            int inQuad = Tile.quadOfTurn(turn);
            int unseen = tile.holds(inQuad) ? Tile.ALL_LANES : 0;
            while (unseen != 0) {
                int triangle = ids[inQuad * Tile.QUAD + Integer.numberOfTrailingZeros(unseen)];
                int lanes = stages.match(ids, inQuad * Tile.QUAD, triangle);
                unseen &= ~lanes;
                masks[count] = lanes;
                append(inQuad, triangle);
            }
        }
    }

    private void collectSamples(RasterStages stages, Tile tile, int firstTurn) {
        for (int turn = firstTurn; turn < firstTurn + Tile.SQUARE_QUADS; turn++) {
            int inQuad = Tile.quadOfTurn(turn);
            if (!tile.holds(inQuad)) {
                continue;
            }
            int at = tile.at(inQuad, 0);
            if (words > 1) {
                collectSixteen(stages, tile.ids, inQuad, at);
                continue;
            }
            long unseen = -1;
            while (unseen != 0) {
                int triangle = tile.ids[at + Long.numberOfTrailingZeros(unseen)];
                long word = stages.matchFour(tile.ids, at, triangle);
                unseen &= ~word;
                masks[count] = word;
                append(inQuad, triangle);
            }
        }
    }

    private void collectSixteen(RasterStages stages, int[] ids, int inQuad, int at) {
        long[] unseen = unseenWords;
        Arrays.fill(unseen, -1);
        for (int word = 0; word < 4; word++) {
            while (unseen[word] != 0) {
                int triangle = ids[at + word * Long.SIZE + Long.numberOfTrailingZeros(unseen[word])];
                for (int other = 0; other < 4; other++) {
                    masks[4 * count + other] = stages.matchFour(ids, at + other * Long.SIZE, triangle);
                    unseen[other] &= ~masks[4 * count + other];
                }
                append(inQuad, triangle);
            }
        }
    }
}
