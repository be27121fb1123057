package io.spanlight.internal.lighting;

import io.spanlight.internal.math.Chebyshev;
import io.spanlight.internal.stage.Memory;
import io.spanlight.internal.stage.Real;

/**
 * A term of the form cos^s: a highlight, or a spot's cone.
 *
 * <p>x^s is (x^(s/16))^16, and within the lobe the inner power is so smooth that a quartic in x − 1 gives it. That takes
 * a third of the operations of {@link Real#pow}, but its error is a share of the peak and not of the value, so it serves
 * only where the light's brightness is known to be moderate.
 */
final class Lobe {
    /** Below every cosine, and above {@link #UNLIT}. */
    static final float ANY_COSINE = -2;

    /** The cosine of a fragment that the light does not reach. */
    static final float UNLIT = -4;

    /** Powers below 2 to minus this are always taken as 0, which keeps products clear of denormals. */
    static final int MOST_STOPS = 60;

    /** The uniforms: s, the cosine below which the lobe is 0, and the quartic's coefficients after its constant 1. */
    static final int EXPONENT = 0;

    static final int LEAST_COSINE = 1;
    private static final int QUARTIC = 2;

    /** Highlights end where all of them together add less than 2 to minus this, so that more blocks skip the power. */
    private static final int FAINT_STOPS = 20;

    /** What the quartic may add to a colour, of the promised 2·10⁻⁵. */
    private static final double ERROR_BUDGET = 8e-6;

    private static final int SQUARINGS = 4;
    private static final double[] UNIT_NODES = Chebyshev.nodes(0, 1, 3);

    final float[] uniforms = new float[QUARTIC + UNIT_NODES.length];
    boolean hasQuartic;

    private final double[] nodes = new double[UNIT_NODES.length];
    private final double[] coefficients = new double[UNIT_NODES.length];
    private int stops;

    void setCone(float exponent, float cosCutoff) {
        uniforms[EXPONENT] = exponent;
        uniforms[LEAST_COSINE] = Math.max(cosCutoff, leastBase(exponent, MOST_STOPS));
    }

    /** The peak bounds what all lights together multiply the power by. It may be infinite. */
    void setHighlight(float exponent, double peak) {
        int nextStops = Math.clamp(FAINT_STOPS + Math.getExponent(peak) + 1, FAINT_STOPS, MOST_STOPS);
        if (exponent != uniforms[EXPONENT] || nextStops != stops) {
            stops = nextStops;
            uniforms[EXPONENT] = exponent;
            uniforms[LEAST_COSINE] = leastBase(exponent, stops);
            hasQuartic = Math.scalb(quarticError(exponent), stops - FAINT_STOPS) <= ERROR_BUDGET;
            if (hasQuartic) {
                fit(exponent);
            }
        }
    }

    /** Bounds the quartic's error, apart from rounding. Wide lobes reach x = 0, where the inner power is not smooth. */
    static double quarticError(double exponent) {
        double wide = 100 / (exponent * exponent);
        return Math.max(1e-5 * wide * wide * wide * Math.sqrt(wide), exponent < 200 ? 2e-7 : 4.8e-7);
    }

    /** Interpolates down to where the lobe is e⁻⁶ of its peak. Beyond that the squarings shrink any error. */
    private void fit(double exponent) {
        double width = StrictMath.expm1(-6 / exponent);
        for (int i = 0; i < nodes.length; i++) {
            nodes[i] = width * UNIT_NODES[i];
            coefficients[i] = StrictMath.expm1(exponent / (1 << SQUARINGS) * StrictMath.log1p(nodes[i])) / nodes[i];
        }
        Chebyshev.interpolate(nodes, coefficients);
        for (int i = 0; i < nodes.length; i++) {
            uniforms[QUARTIC + i] = (float) coefficients[i];
        }
    }

    /** Below this x, x^s is under 2^−stops. 0⁰ is 1. */
    private static float leastBase(float exponent, int stops) {
        return exponent == 0
                ? ANY_COSINE
                : (float) Math.max(StrictMath.exp(-stops * StrictMath.log(2) / exponent), Float.MIN_NORMAL);
    }

    /** x^s by the quartic, for x from the least cosine up. */
    static Real power(Real x, Memory<Real> lobe) {
        Real power = x.sub(1)
                .polynomial(
                        x.constant(1),
                        lobe.get(QUARTIC),
                        lobe.get(QUARTIC + 1),
                        lobe.get(QUARTIC + 2),
                        lobe.get(QUARTIC + 3));
        for (int i = 0; i < SQUARINGS; i++) {
            power = power.mul(power);
        }
        return power;
    }
}
