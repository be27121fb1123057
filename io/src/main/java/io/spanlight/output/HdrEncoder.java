package io.spanlight.output;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;

/** Writes Radiance pictures (Ward, "Real Pixels", 1991), which keep each channel to 1/256 of the pixel's brightest. */
public final class HdrEncoder {
    private static final double BRIGHTEST = 1e38;

    /** The format has runs only in rows of at least this many pixels. */
    private static final int SHORTEST_PACKED = 8;

    private static final int SHORTEST_RUN = 4;
    private static final int LONGEST_RUN = 127;

    private HdrEncoder() {}

    /**
     * Writes to {@code out}, and leaves it open.
     *
     * @param rgb linear red, green and blue for each pixel, in rows from the top; what is negative or NaN counts as 0
     */
    public static void write(int width, int height, float[] rgb, OutputStream out) throws IOException {
        String header = "#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y " + height + " +X " + width + "\n";
        out.write(header.getBytes(StandardCharsets.US_ASCII));
        byte[] row = new byte[4 * width];
        for (int y = 0; y < height; y++) {
            for (int x = 0; x < width; x++) {
                encode(rgb, 3 * (y * width + x), row, 4 * x);
            }
            if (width < SHORTEST_PACKED) {
                out.write(row);
                continue;
            }
            out.write(new byte[] {2, 2, (byte) (width >> 8), (byte) width});
            for (int channel = 0; channel < 4; channel++) {
                pack(row, channel, out);
            }
        }
    }

    private static void encode(float[] rgb, int from, byte[] row, int to) {
        double largest = Math.max(bounded(rgb[from]), Math.max(bounded(rgb[from + 1]), bounded(rgb[from + 2])));
        // A mantissa that would round up to 256 takes the next exponent.
        int exponent = Math.getExponent(largest * 256 / 255.5) + 129;
        for (int c = 0; c < 3; c++) {
            long mantissa = Math.round(Math.scalb(bounded(rgb[from + c]), 136 - exponent));
            row[to + c] = (byte) (exponent > 0 ? Math.min(mantissa, 255) : 0);
        }
        row[to + 3] = (byte) Math.max(exponent, 0);
    }

    private static double bounded(float value) {
        return value > 0 ? Math.min(value, BRIGHTEST) : 0;
    }

    /** Writes every fourth byte as runs and the stretches between them. */
    private static void pack(byte[] row, int from, OutputStream out) throws IOException {
        for (int at = from; at < row.length; ) {
            int run = runAt(row, at);
            if (run >= SHORTEST_RUN) {
                out.write(128 + run);
                out.write(row[at]);
                at += 4 * run;
                continue;
            }
            int count = 1;
            while (count < LONGEST_RUN && at + 4 * count < row.length && runAt(row, at + 4 * count) < SHORTEST_RUN) {
                count++;
            }
            out.write(count);
            for (; count > 0; count--, at += 4) {
                out.write(row[at]);
            }
        }
    }

    private static int runAt(byte[] row, int at) {
        int run = 1;
        while (run < LONGEST_RUN && at + 4 * run < row.length && row[at + 4 * run] == row[at]) {
            run++;
        }
        return run;
    }
}
