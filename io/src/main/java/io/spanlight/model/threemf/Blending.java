package io.spanlight.model.threemf;

import io.spanlight.Rgb;
import java.util.Arrays;

/** The materials extension's ways to combine sRGB colours, which all work in linear light. */
final class Blending {
    private static final int OPAQUE = 0xFF000000;
    private static final double[] LINEAR = new double[256];

    static {
        Arrays.setAll(LINEAR, level -> Rgb.fromSrgb(level).b());
    }

    private Blending() {}

    /** Linear red (0), green (1) or blue (2). */
    static double linear(int rgb, int channel) {
        return LINEAR[rgb >> (16 - 8 * channel) & 0xFF];
    }

    /** Lays a colour over an opaque one: multiplied, or else mixed by its alpha. */
    static int over(int below, int above, boolean multiply) {
        int alpha = above >>> 24;
        if (!multiply && (alpha == 0 || alpha == 255)) {
            return OPAQUE | (alpha == 0 ? below : above);
        }
        int argb = 0xFF;
        for (int channel = 0; channel < 3; channel++) {
            double a = linear(above, channel);
            double b = linear(below, channel);
            argb = argb << 8 | level(multiply ? a * b : b + (a - b) * alpha / 255);
        }
        return argb;
    }

    /** Weighs colours by shares, of which missing ones are zero. If all are zero, they are equal. */
    static int mean(Rgb[] colors, double[] shares) {
        double[] weights = new double[colors.length];
        Arrays.setAll(weights, i -> i < shares.length && shares[i] > 0 ? Math.min(shares[i], 1e30) : 0);
        double total = Arrays.stream(weights).sum();
        double[] sum = new double[3];
        for (int i = 0; i < colors.length; i++) {
            double weight = total > 0 ? weights[i] / total : 1.0 / colors.length;
            sum[0] += weight * colors[i].r();
            sum[1] += weight * colors[i].g();
            sum[2] += weight * colors[i].b();
        }
        return OPAQUE | level(sum[0]) << 16 | level(sum[1]) << 8 | level(sum[2]);
    }

    /** The nearest level, by a search, which for a whole image is much faster than a power. */
    private static int level(double linear) {
        int found = Arrays.binarySearch(LINEAR, linear);
        int above = Math.clamp(found < 0 ? -found - 1L : found, 1, 255);
        return linear - LINEAR[above - 1] < LINEAR[above] - linear ? above - 1 : above;
    }
}
