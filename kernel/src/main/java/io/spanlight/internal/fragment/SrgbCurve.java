package io.spanlight.internal.fragment;

import io.spanlight.internal.math.Chebyshev;
import io.spanlight.internal.math.Srgb;

/**
 * The sRGB encoding as a polynomial in the square root of x, in 8-bit codes, to a hundredth of one. Its even and odd
 * terms are polynomials in x itself, and are evaluated while the root is still being taken.
 */
final class SrgbCurve {
    static final float TOE_END = (float) Srgb.LINEAR_BELOW;
    static final float TOE_SLOPE = (float) (255 * Srgb.LINEAR_SLOPE);

    private static final float[] FIT = Chebyshev.fit(t -> 255 * Srgb.curve(t * t), Math.sqrt(Srgb.LINEAR_BELOW), 1, 9);

    static final float C0 = FIT[0];
    static final float C1 = FIT[1];
    static final float C2 = FIT[2];
    static final float C3 = FIT[3];
    static final float C4 = FIT[4];
    static final float C5 = FIT[5];
    static final float C6 = FIT[6];
    static final float C7 = FIT[7];
    static final float C8 = FIT[8];
    static final float C9 = FIT[9];

    private SrgbCurve() {}
}
