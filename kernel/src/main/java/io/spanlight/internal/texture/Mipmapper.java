package io.spanlight.internal.texture;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Makes a chain's further levels from its first. */
final class Mipmapper {
    private final MipChain chain;
    private final int[] row;
    private final int[] alphaRow;

    /** For each texel of the row being made: its weighted red, green and blue, and the weights' total. */
    private final double[] sums;

    Mipmapper(MipChain chain) {
        this.chain = chain;
        row = new int[chain.width(0)];
        alphaRow = new int[chain.width(0)];
        sums = new double[4 * chain.width(1)];
    }

    /** Fills each further level with the area average of the one before, weighted by alpha if that is given. */
    void reduce(@Nullable MipChain alpha) {
        for (int level = 1; level < chain.levels; level++) {
            int fineRows = chain.height(level - 1);
            int rows = chain.height(level);
            if (alpha == null && fineRows == 2 * rows && chain.width(level - 1) == 2 * chain.width(level)) {
                for (int y = 0; y < rows; y++) {
                    halveRow(level, y);
                }
                continue;
            }
            for (int y = 0; y < rows; y++) {
                Arrays.fill(sums, 0, 4 * chain.width(level), 0);
                // An odd side spreads each texel over three, the outer two in part.
                for (int fine = 2 * y; fine * rows < (y + 1) * fineRows; fine++) {
                    chain.readRow(level - 1, fine, row);
                    if (alpha != null) {
                        alpha.readRow(level - 1, fine, alphaRow);
                    }
                    addRow(chain.width(level - 1), chain.width(level), overlap(fine, fineRows, y, rows), alpha != null);
                }
                writeAverages(level, y);
            }
        }
    }

    /** The usual case, which needs no weights: each texel is the plain mean of four. */
    private void halveRow(int level, int y) {
        int[] upper = row;
        int[] lower = alphaRow;
        chain.readRow(level - 1, 2 * y, upper);
        chain.readRow(level - 1, 2 * y + 1, lower);
        double scale = chain.unit() / 4;
        for (int x = 0, columns = chain.width(level); x < columns; x++) {
            int a = upper[2 * x];
            int b = upper[2 * x + 1];
            int c = lower[2 * x];
            int d = lower[2 * x + 1];
            int texel = 0;
            for (int shift = 0; shift <= 20; shift += 10) {
                int sum = magnitude(a >> shift & 1023)
                        + magnitude(b >> shift & 1023)
                        + magnitude(c >> shift & 1023)
                        + magnitude(d >> shift & 1023);
                texel |= chain.code(sum * scale) << shift;
            }
            upper[x] = texel;
        }
        chain.writeRow(level, y, upper);
    }

    private void addRow(int fineColumns, int columns, double share, boolean byAlpha) {
        for (int x = 0; x < columns; x++) {
            for (int fine = 2 * x; fine * columns < (x + 1) * fineColumns; fine++) {
                double weight =
                        share * overlap(fine, fineColumns, x, columns) * (byAlpha ? (alphaRow[fine] & 1023) + 1e-3 : 1);
                sums[4 * x] += weight * magnitude(row[fine] >> 20);
                sums[4 * x + 1] += weight * magnitude(row[fine] >> 10 & 1023);
                sums[4 * x + 2] += weight * magnitude(row[fine] & 1023);
                sums[4 * x + 3] += weight;
            }
        }
    }

    private void writeAverages(int level, int y) {
        for (int x = 0; x < chain.width(level); x++) {
            double scale = chain.unit() / sums[4 * x + 3];
            row[x] = chain.code(sums[4 * x] * scale) << 20
                    | chain.code(sums[4 * x + 1] * scale) << 10
                    | chain.code(sums[4 * x + 2] * scale);
        }
        chain.writeRow(level, y, row);
    }

    static int overlap(int fine, int fineCount, int coarse, int coarseCount) {
        return Math.min((fine + 1) * coarseCount, (coarse + 1) * fineCount)
                - Math.max(fine * coarseCount, coarse * fineCount);
    }

    private int magnitude(int code) {
        return chain.roots ? code * code : code;
    }

    /** Gives invisible texels the colour of the level above, so that filtering draws no fringe from them. */
    void bleed(MipChain alpha) {
        int[] above = new int[chain.width(1)];
        for (int level = chain.levels - 2; level >= 0; level--) {
            int last = chain.width(level + 1) - 1;
            for (int y = 0; y < chain.height(level); y++) {
                chain.readRow(level, y, row);
                alpha.readRow(level, y, alphaRow);
                chain.readRow(level + 1, Math.min(y / 2, chain.height(level + 1) - 1), above);
                for (int x = 0; x < chain.width(level); x++) {
                    row[x] = alphaRow[x] == 0 ? above[Math.min(x / 2, last)] : row[x];
                }
                chain.writeRow(level, y, row);
            }
        }
    }
}
