package io.spanlight.internal.raster;

import io.spanlight.internal.stage.Ints;
import java.util.Arrays;

/** Pieces of triangles: each is the samples of one stamp that one triangle covers, or a whole square of stamps. */
public final class Patches {
    /** Added to a stamp: the triangle covers every sample of the 4 by 4 stamps that start there, and has no masks. */
    public static final int SQUARE = Tile.STAMPS;

    public int count;
    public int[] stamp = {};

    /** The triangle, as in {@link Tile#ids}. */
    public int[] id = {};

    /** A mask of 16 lanes for each sample, four to a word. */
    public long[] masks = {};

    public int words;

    private final long[] unseenWords = new long[4];

    /** Makes room for a patch at every sample of a tile. */
    public void reserve(int samples) {
        words = Math.ceilDiv(samples, 4);
        if (stamp.length < Tile.PIXELS * samples) {
            stamp = new int[Tile.PIXELS * samples];
            id = new int[stamp.length];
            masks = new long[stamp.length * words];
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

    /** Appends a patch that covers nothing yet. */
    public int addEmpty(int inStamp, int triangle) {
        stamp[count] = inStamp;
        id[count] = triangle;
        Arrays.fill(masks, count * words, (count + 1) * words, 0);
        return count++;
    }

    /** Replaces the patches with those of a finished tile, square by square. */
    public void collect(RasterStages stages, Tile tile) {
        count = 0;
        for (int row = 0; row < tile.stampRows; row += 4) {
            for (int column = 0; column < tile.stampColumns; column += 4) {
                int first = row * Tile.STAMPS_PER_ROW + column;
                if (isUniform(stages, tile, first)) {
                    append(first + SQUARE, tile.ids.get(tile.at(first, 0)));
                } else if (tile.samples == 1) {
                    count = stages.collectPixels(Tile.SQUARE_STAMPS, tile.ids, first, count, stamp, id, masks);
                } else if (words == 1) {
                    count = stages.collectSamples(Tile.SQUARE_STAMPS, tile.ids, first, count, stamp, id, masks);
                } else {
                    for (int turn = 0; turn < Tile.SQUARE_STAMPS; turn++) {
                        int inStamp = first + Tile.stampOfTurn(turn);
                        collectSixteen(stages, tile.ids, inStamp, tile.at(inStamp, 0));
                    }
                }
            }
        }
    }

    private static boolean isUniform(RasterStages stages, Tile tile, int first) {
        int from = tile.at(first, 0);
        int length = 4 * Tile.STAMP * tile.samples;
        int stride = tile.at(Tile.STAMPS_PER_ROW, 0);
        return tile.ids.get(from) == tile.ids.get(from + 3 * stride + length - 1)
                && stages.anyOther(length, tile.ids, from, stride) == 0;
    }

    /** A branchless append: the background is written too, and then overwritten. */
    private void append(int inStamp, int triangle) {
        stamp[count] = inStamp;
        id[count] = triangle;
        count += ~triangle >>> 31;
    }

    private void collectSixteen(RasterStages stages, Ints ids, int inStamp, int at) {
        long[] unseen = unseenWords;
        Arrays.fill(unseen, -1);
        for (int word = 0; word < 4; word++) {
            while (unseen[word] != 0) {
                int triangle = ids.get(at + word * Long.SIZE + Long.numberOfTrailingZeros(unseen[word]));
                for (int other = 0; other < 4; other++) {
                    masks[4 * count + other] = stages.match(Long.SIZE, ids, at + other * Long.SIZE, triangle);
                    unseen[other] &= ~masks[4 * count + other];
                }
                append(inStamp, triangle);
            }
        }
    }

    /** Gives each sample a patch of its own, so that it is shaded by itself. Works from the back, in place. */
    public void splitBySample(int samples) {
        int total = 0;
        for (int patch = 0; patch < count; patch++) {
            for (int sample = 0; sample < samples; sample++) {
                total += stamp[patch] >= SQUARE
                        ? Tile.SQUARE_STAMPS
                        : Long.signum(lanesOf(masks, patch * words, sample));
            }
        }
        for (int patch = count - 1, to = total; patch >= 0; patch--) {
            int first = stamp[patch];
            int triangle = id[patch];
            System.arraycopy(masks, patch * words, unseenWords, 0, words);
            for (int turn = first >= SQUARE ? Tile.SQUARE_STAMPS - 1 : 0; turn >= 0; turn--) {
                for (int sample = 0; sample < samples; sample++) {
                    long lanes = first >= SQUARE ? Tile.ALL_LANES : lanesOf(unseenWords, 0, sample);
                    if (lanes != 0) {
                        count = --to;
                        addEmpty(first % SQUARE + Tile.stampOfTurn(turn), triangle);
                        masks[to * words + (sample >> 2)] = lanes << (Tile.STAMP * (sample & 3));
                    }
                }
            }
        }
        count = total;
    }

    private static long lanesOf(long[] words, int first, int sample) {
        return words[first + (sample >> 2)] >>> (Tile.STAMP * (sample & 3)) & Tile.ALL_LANES;
    }
}
