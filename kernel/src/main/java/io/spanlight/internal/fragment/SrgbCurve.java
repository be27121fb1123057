package io.spanlight.internal.fragment;

import io.spanlight.internal.math.Chebyshev;
import io.spanlight.internal.math.Srgb;

/**
 * The sRGB encoding as a polynomial in the fourth root, in which the curve is nearly one. Scaled to 8-bit codes; the
 * error is below a hundredth of a code.
 */
final class SrgbCurve {
    static final float TOE_END = (float) Srgb.LINEAR_BELOW;
    static final float TOE_SLOPE = (float) (255 * Srgb.LINEAR_SLOPE);

    private static final float[] FIT =
            Chebyshev.fit(t -> 255 * Srgb.curve(t * t * t * t), Math.sqrt(Math.sqrt(Srgb.LINEAR_BELOW)), 1, 5);

    static final float C0 = FIT[0];
    static final float C1 = FIT[1];
    static final float C2 = FIT[2];
    static final float C3 = FIT[3];
    static final float C4 = FIT[4];
    static final float C5 = FIT[5];

    private SrgbCurve() {}
}
