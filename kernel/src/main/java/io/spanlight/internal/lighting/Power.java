package io.spanlight.internal.lighting;

import io.spanlight.internal.math.Chebyshev;

/**
 * The constants of x^s = 2^(s·log₂x).
 *
 * <p>x is split into 2^e·(1 + m) with 1 + m in [√½, √2), and log₂(1 + m) is m times a polynomial, so that it is exact
 * at x = 1, where a large s magnifies any error. 2^f for f in [−½, ½] is 1 plus f times a polynomial.
 */
final class Power {
    static final int SQRT_HALF_BITS = 0x3F3504F3;

    private static final double LN_2 = StrictMath.log(2);
    private static final float[] LOG =
            Chebyshev.fit(m -> StrictMath.log1p(m) / (m * LN_2), Math.sqrt(0.5) - 1, Math.sqrt(2) - 1, 6);
    private static final float[] EXP = Chebyshev.fit(f -> f == 0 ? LN_2 : StrictMath.expm1(f * LN_2) / f, -0.5, 0.5, 4);

    // Fields and not array elements, which the JIT would not treat as constants.
    static final float L0 = LOG[0];
    static final float L1 = LOG[1];
    static final float L2 = LOG[2];
    static final float L3 = LOG[3];
    static final float L4 = LOG[4];
    static final float L5 = LOG[5];
    static final float L6 = LOG[6];
    static final float E0 = EXP[0];
    static final float E1 = EXP[1];
    static final float E2 = EXP[2];
    static final float E3 = EXP[3];
    static final float E4 = EXP[4];

    /** Below every cosine, and above {@link #UNLIT}. */
    static final float ANY_COSINE = -2;

    /** The cosine of a fragment that the light does not reach. */
    static final float UNLIT = -4;

    /** Powers below 2 to minus this are always taken as 0, which keeps products clear of denormals. */
    static final int MOST_STOPS = 60;

    private Power() {}

    /** Below this x, x^s is under 2^−stops. 0⁰ is 1. */
    static float leastBase(float exponent, int stops) {
        return exponent == 0
                ? ANY_COSINE
                : (float) Math.max(StrictMath.exp(-stops * LN_2 / exponent), Float.MIN_NORMAL);
    }
}
