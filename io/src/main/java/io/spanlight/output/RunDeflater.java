package io.spanlight.output;

import java.util.Arrays;
import java.util.PriorityQueue;

/**
 * Deflates (RFC 1951) filtered rows of pixels with Huffman codes, and with runs of one pixel as its only matches, as
 * Geldreich's fpng does. Renderings have few other matches, and zlib spends most of its time looking for them.
 */
final class RunDeflater {
    private static final int END = 256;
    private static final int SYMBOLS = 286;
    private static final int LONGEST_RUN = 258;
    private static final int LONGEST_CODE = 15;

    /** A token is a literal byte, or this plus the length of a run. */
    private static final int RUN = 256;

    /** Many short calls are compiled sooner than one long loop. */
    private static final int STEP = 4096;

    private final int pixelBytes;
    private char[] tokens = new char[8 * STEP];
    private final int[] counts = new int[RUN + LONGEST_RUN + 1];
    private int tokenCount;

    private byte[] out = {};
    private int written;
    private long pending;
    private int pendingBits;

    private RunDeflater(int pixelBytes) {
        this.pixelBytes = pixelBytes;
    }

    /** Gives whole bytes, which the next call's continue unless these are the {@code last}. A pixel has 3 or 4 bytes. */
    static byte[] deflate(byte[] rows, int pixelBytes, boolean last) {
        RunDeflater deflater = new RunDeflater(pixelBytes);
        for (int at = 0; at < rows.length; ) {
            at = deflater.scan(rows, at, Math.min(rows.length, at + STEP));
        }
        return deflater.block(last);
    }

    /** Returns where it stopped, which is past {@code to} after a run. */
    private int scan(byte[] b, int from, int to) {
        if (tokens.length - tokenCount < 2 * STEP) {
            tokens = Arrays.copyOf(tokens, 2 * tokens.length);
        }
        int i = from;
        while (i < to) {
            int back = i - pixelBytes;
            if (back < 0 || i + 3 > b.length) {
                add(b[i++] & 0xff);
            } else if (((b[i] ^ b[back]) | (b[i + 1] ^ b[back + 1]) | (b[i + 2] ^ b[back + 2])) != 0) {
                add(b[i] & 0xff);
                add(b[i + 1] & 0xff);
                add(b[i + 2] & 0xff);
                i += 3;
            } else {
                int most = Math.min(LONGEST_RUN, b.length - i);
                int same = Arrays.mismatch(b, i, i + most, b, back, back + most);
                add(RUN + (same < 0 ? most : same));
                i += same < 0 ? most : same;
            }
        }
        return i;
    }

    private void add(int token) {
        tokens[tokenCount++] = (char) token;
        counts[token]++;
    }

    private byte[] block(boolean last) {
        int[] frequencies = Arrays.copyOf(Arrays.copyOf(counts, END), SYMBOLS);
        frequencies[END] = 1;
        for (int run = 3; run <= LONGEST_RUN; run++) {
            frequencies[symbol(run)] += counts[RUN + run];
        }
        int[] lengths = codeLengths(frequencies);
        int[] codes = codes(lengths);

        // For each token its bits, above five that say how many there are.
        int[] words = new int[counts.length];
        long total = 0;
        for (int token = 0; token < words.length; token++) {
            if (counts[token] > 0) {
                words[token] = token < RUN ? (codes[token] << 5) | lengths[token] : word(token - RUN, codes, lengths);
                total += (long) counts[token] * (words[token] & 31);
            }
        }
        out = new byte[(int) (total / 8) + SYMBOLS];
        header(lengths);
        for (int from = 0; from < tokenCount; from += STEP) {
            putTokens(words, from, Math.min(tokenCount, from + STEP));
        }
        put(codes[END], lengths[END]);
        // An empty stored block ends on a byte boundary.
        put(last ? 1 : 0, 3);
        put(0, -pendingBits & 7);
        put(0, 16);
        put(0xffff, 16);
        int end = written + pendingBits / 8;
        put(0, 31);
        return Arrays.copyOf(out, end);
    }

    private void putTokens(int[] words, int from, int to) {
        for (int i = from; i < to; i++) {
            int word = words[tokens[i]];
            put(word >>> 5, word & 31);
        }
    }

    /** A block with its own codes. Their lengths take four bits each, and the distances 3 and 4 one. */
    private void header(int[] lengths) {
        put(0b100, 3);
        put(SYMBOLS - 257, 5);
        put(4 - 1, 5);
        put(19 - 4, 4);
        for (int i = 0; i < 19; i++) {
            put(i < 3 ? 0 : 4, 3);
        }
        for (int i = 0; i < SYMBOLS + 4; i++) {
            int length = i < SYMBOLS ? lengths[i] : (i - SYMBOLS) / 2;
            put(Integer.reverse(length) >>> 28, 4);
        }
    }

    private int word(int run, int[] codes, int[] lengths) {
        int length = lengths[symbol(run)];
        int extra = extraBits(run);
        int tail = ((pixelBytes - 3) << extra) | ((run - 3) & ((1 << extra) - 1));
        return (((tail << length) | codes[symbol(run)]) << 5) | (length + extra + 1);
    }

    private static int symbol(int run) {
        return run == LONGEST_RUN ? SYMBOLS - 1 : END + 1 + 4 * extraBits(run) + ((run - 3) >> extraBits(run));
    }

    private static int extraBits(int run) {
        return run == LONGEST_RUN ? 0 : Math.max(0, 29 - Integer.numberOfLeadingZeros(run - 3));
    }

    /** Huffman's algorithm, again with flatter frequencies for as long as a code is too long. */
    private static int[] codeLengths(int[] frequencies) {
        for (int shift = 0; ; shift++) {
            // A weight above a node's number, so that ties always fall the same way.
            PriorityQueue<Long> trees = new PriorityQueue<>();
            for (int symbol = 0; symbol < SYMBOLS; symbol++) {
                if (frequencies[symbol] > 0) {
                    trees.add(((long) Math.max(frequencies[symbol], 1 << shift) << 32) | symbol);
                }
            }
            int[] parents = new int[2 * SYMBOLS];
            for (int node = SYMBOLS; trees.size() > 1; node++) {
                long a = trees.remove();
                long b = trees.remove();
                parents[(int) a] = node;
                parents[(int) b] = node;
                trees.add((((a >> 32) + (b >> 32)) << 32) | node);
            }
            int[] depths = new int[parents.length];
            int deepest = 0;
            for (int node = parents.length - 1; node >= 0; node--) {
                depths[node] = parents[node] == 0 ? 0 : depths[parents[node]] + 1;
                deepest = Math.max(deepest, depths[node]);
            }
            if (deepest <= LONGEST_CODE) {
                return depths;
            }
        }
    }

    /** The canonical codes, with their first bit lowest. */
    private static int[] codes(int[] lengths) {
        int[] codes = new int[SYMBOLS];
        for (int length = 1, next = 0; length <= LONGEST_CODE; length++, next <<= 1) {
            for (int symbol = 0; symbol < SYMBOLS; symbol++) {
                if (lengths[symbol] == length) {
                    codes[symbol] = Integer.reverse(next++) >>> (32 - length);
                }
            }
        }
        return codes;
    }

    private void put(int bits, int count) {
        pending |= (long) bits << pendingBits;
        pendingBits += count;
        if (pendingBits >= 32) {
            for (int i = 0; i < 4; i++) {
                out[written + i] = (byte) (pending >> (8 * i));
            }
            written += 4;
            pending >>>= 32;
            pendingBits -= 32;
        }
    }
}
