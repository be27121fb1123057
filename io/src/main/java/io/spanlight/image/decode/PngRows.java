package io.spanlight.image.decode;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;

/**
 * Decodes the usual PNG image, which has 8 bits to a sample and is not interlaced. In a new JVM, starting Image I/O and
 * going through its rasters takes several times as long.
 */
final class PngRows {
    private final int channels;

    /** The colour of each level, for grey or a palette. */
    private final int[] palette;

    /** Each starts with one pixel of zeros, which the filters take for what lies left of the image. */
    private byte[] row;

    private byte[] above;

    PngRows(int width, int channels, int[] palette) {
        this.channels = channels;
        this.palette = palette;
        row = new byte[(width + 1) * channels];
        above = new byte[row.length];
    }

    void read(InputStream inflated, int[] argb) throws IOException {
        int length = row.length - channels;
        for (int at = 0; at < argb.length; at += length / channels) {
            int filter = inflated.read();
            if (inflated.readNBytes(row, channels, length) < length) {
                throw new EOFException();
            }
            switch (filter) {
                case 0 -> {}
                case 1 -> add(row, row, channels, channels);
                case 2 -> add(row, above, channels, 0);
                case 3 -> addAverage(row, above, channels);
                case 4 -> addPaeth(row, above, channels);
                default -> throw new IOException("a row has the unknown filter " + filter);
            }
            pack(row, channels, palette, argb, at);
            byte[] free = above;
            above = row;
            row = free;
        }
    }

    private static void add(byte[] row, byte[] other, int step, int back) {
        for (int i = step; i < row.length; i++) {
            row[i] += other[i - back];
        }
    }

    private static void addAverage(byte[] row, byte[] above, int step) {
        for (int i = step; i < row.length; i++) {
            row[i] += (byte) (((row[i - step] & 255) + (above[i] & 255)) >> 1);
        }
    }

    private static void addPaeth(byte[] row, byte[] above, int step) {
        for (int i = step; i < row.length; i++) {
            int left = row[i - step] & 255;
            int up = above[i] & 255;
            int corner = above[i - step] & 255;
            int fromLeft = Math.abs(up - corner);
            int fromUp = Math.abs(left - corner);
            int fromCorner = Math.abs(left + up - 2 * corner);
            row[i] += (byte) (fromLeft <= fromUp && fromLeft <= fromCorner ? left : fromUp <= fromCorner ? up : corner);
        }
    }

    private static void pack(byte[] row, int step, int[] palette, int[] argb, int first) {
        for (int i = step, at = first; i < row.length; i += step, at++) {
            int color = step < 3
                    ? palette[row[i] & 255]
                    : 0xFF000000 | (row[i] & 255) << 16 | (row[i + 1] & 255) << 8 | (row[i + 2] & 255);
            argb[at] = (step & 1) == 0 ? row[i + step - 1] << 24 | (color & 0xFFFFFF) : color;
        }
    }
}
