package io.spanlight.internal.texture;

import io.spanlight.internal.stage.*;

/** Texels in full range, like OpenGL's RGB9_E5: five bits of exponent, and then nine each for red, green and blue. */
final class SharedExponent {
    private static final int EXPONENT = 27;
    private static final int MOST = 511;

    /** The exponent that stands for 1, so that the largest texel is below 1. */
    private static final int BIAS = 40;

    private SharedExponent() {}

    /** The top row comes first. */
    static MipChain chain(int width, int height, float[] rgb) {
        float brightest = 0x1p-60f;
        for (float value : rgb) {
            brightest = Math.max(brightest, value);
        }
        float unit = Math.scalb(1f, Math.min(Math.getExponent(brightest * 1.002f) + 1, Float.MAX_EXPONENT));
        MipChain chain = new MipChain(width, height, false, 3, unit);
        float[] level = rgb;
        int[] row = new int[width];
        for (int i = 0; i < chain.levels; i++) {
            int columns = chain.width(i);
            int rows = chain.height(i);
            if (i > 0) {
                level = reduce(level, chain.width(i - 1), chain.height(i - 1), columns, rows);
            }
            for (int y = 0; y < rows; y++) {
                for (int x = 0, at = 3 * y * columns; x < columns; x++, at += 3) {
                    row[x] = encode(level[at] / unit, level[at + 1] / unit, level[at + 2] / unit);
                }
                chain.writeRow(i, rows - 1 - y, row);
            }
        }
        chain.fillBorders();
        return chain;
    }

    /** By area, as {@link Mipmapper} does. */
    private static float[] reduce(float[] fine, int fineColumns, int fineRows, int columns, int rows) {
        float[] coarse = new float[3 * columns * rows];
        for (int y = 0; y < rows; y++) {
            for (int row = 2 * y; row * rows < (y + 1) * fineRows; row++) {
                float share = Mipmapper.overlap(row, fineRows, y, rows) / ((float) fineRows * fineColumns);
                for (int x = 0; x < columns; x++) {
                    for (int column = 2 * x; column * columns < (x + 1) * fineColumns; column++) {
                        float weight = share * Mipmapper.overlap(column, fineColumns, x, columns);
                        for (int c = 0; c < 3; c++) {
                            coarse[3 * (y * columns + x) + c] += weight * fine[3 * (row * fineColumns + column) + c];
                        }
                    }
                }
            }
        }
        return coarse;
    }

    private static int encode(float red, float green, float blue) {
        int exponent = Math.clamp(Math.getExponent(Math.max(red, Math.max(green, blue)) * 1.001f) + BIAS - 8, 0, 31);
        float scale = Math.scalb(1f, BIAS - exponent);
        return (exponent << EXPONENT) | (code(red * scale) << 18) | (code(green * scale) << 9) | code(blue * scale);
    }

    private static int code(float value) {
        return Math.min(Math.round(value), MOST);
    }

    static float decode(int texel, int channel) {
        return Math.scalb((float) ((texel >> (18 - 9 * channel)) & MOST), (texel >>> EXPONENT) - BIAS);
    }

    /** Records the adding of a weighted texel. */
    static Real3 add(Int texel, Real weight, Real3 sum) {
        Real scale = texel.ushr(EXPONENT).add(127 - BIAS).shl(23).asReal();
        return Real3.of(channel -> texel.shr(18 - 9 * channel).and(MOST).toReal())
                .fma(scale.mul(weight), sum);
    }
}
