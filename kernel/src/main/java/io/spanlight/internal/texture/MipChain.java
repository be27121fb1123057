package io.spanlight.internal.texture;

import org.jspecify.annotations.Nullable;

/**
 * An image at every halving of its size, bottom row first, in three channels of 10 bits to an int. Each level has a border that
 * repeats it, so that the four texels of a bilinear lookup are always neighbours.
 *
 * <p>Colours are stored as the square root of linear light. That is finer than 8-bit sRGB everywhere, and one
 * multiplication decodes it, where a table would cost three more gathers for each texel.
 */
public final class MipChain {
    /** The code of 1. For roots, 1021 puts a code almost exactly at ½; for data, 1020 holds every byte exactly. */
    private static final int ROOT_ONE = 1021;

    private static final int DATA_ONE = 4 * 255;

    final int[] texels;
    final boolean roots;

    /** How many are worth filtering: 1 where all three are equal. */
    final int channels;

    final int levels;

    private final int width;
    private final int height;
    private final int[] starts;

    /** The first level is left for the caller to fill. */
    MipChain(int width, int height, boolean roots, int channels) {
        this.channels = channels;
        this.width = width;
        this.height = height;
        this.roots = roots;
        levels = Integer.SIZE - Integer.numberOfLeadingZeros(Math.max(width, height));
        starts = new int[levels + 1];
        for (int level = 0; level < levels; level++) {
            starts[level + 1] = starts[level] + stride(level) * (height(level) + 2);
        }
        texels = new int[starts[levels]];
    }

    public int width(int level) {
        return Math.max(width >> level, 1);
    }

    public int height(int level) {
        return Math.max(height >> level, 1);
    }

    int stride(int level) {
        return width(level) + 2;
    }

    int at(int level, int x, int y) {
        return starts[level] + (y + 1) * stride(level) + x + 1;
    }

    /** The last step in building a chain. */
    void fillBorders() {
        for (int level = 0; level < levels; level++) {
            for (int y = 0; y < height(level); y++) {
                texels[at(level, -1, y)] = texels[at(level, width(level) - 1, y)];
                texels[at(level, width(level), y)] = texels[at(level, 0, y)];
            }
            System.arraycopy(texels, at(level, -1, height(level) - 1), texels, at(level, -1, -1), stride(level));
            System.arraycopy(texels, at(level, -1, 0), texels, at(level, -1, height(level)), stride(level));
        }
    }

    /** What turns a code, or its square for roots, into a value. */
    float unit() {
        return roots ? 1f / (ROOT_ONE * ROOT_ONE) : 1f / DATA_ONE;
    }

    int code(double value) {
        return (int) ((roots ? Math.sqrt(value) * ROOT_ONE : value * DATA_ONE) + 0.5);
    }

    /** Fills each further level with the area average of the one before, weighted by alpha if that is given. */
    void reduce(@Nullable MipChain alpha) {
        for (int level = 1; level < levels; level++) {
            for (int y = 0; y < height(level); y++) {
                reduceRow(level, y, alpha);
            }
        }
    }

    private void reduceRow(int level, int y, @Nullable MipChain alpha) {
        int columns = width(level - 1);
        int rows = height(level - 1);
        int outColumns = width(level);
        int outRows = height(level);
        for (int x = 0; x < outColumns; x++) {
            double r = 0;
            double g = 0;
            double b = 0;
            double total = 0;
            // An odd side spreads each texel over three, the outer two in part.
            for (int row = 2 * y; row * outRows < (y + 1) * rows; row++) {
                double rowShare = overlap(row, rows, y, outRows);
                for (int column = 2 * x; column * outColumns < (x + 1) * columns; column++) {
                    int at = at(level - 1, column, row);
                    double weight = rowShare * overlap(column, columns, x, outColumns);
                    weight *= alpha == null ? 1 : (alpha.texels[at] & 1023) + 1e-3;
                    r += weight * magnitude(texels[at] >> 20);
                    g += weight * magnitude(texels[at] >> 10 & 1023);
                    b += weight * magnitude(texels[at] & 1023);
                    total += weight;
                }
            }
            double scale = unit() / total;
            texels[at(level, x, y)] = code(r * scale) << 20 | code(g * scale) << 10 | code(b * scale);
        }
    }

    private static int overlap(int fine, int fineCount, int coarse, int coarseCount) {
        return Math.min((fine + 1) * coarseCount, (coarse + 1) * fineCount)
                - Math.max(fine * coarseCount, coarse * fineCount);
    }

    private int magnitude(int code) {
        return roots ? code * code : code;
    }

    /** Gives invisible texels the colour of the level above, so that filtering draws no fringe from them. */
    void bleed(MipChain alpha) {
        for (int level = levels - 2; level >= 0; level--) {
            for (int y = 0; y < height(level); y++) {
                int above = at(level + 1, 0, Math.min(y / 2, height(level + 1) - 1));
                for (int x = 0, at = at(level, 0, y); x < width(level); x++, at++) {
                    if (alpha.texels[at] == 0) {
                        texels[at] = texels[above + Math.min(x / 2, width(level + 1) - 1)];
                    }
                }
            }
        }
    }
}
