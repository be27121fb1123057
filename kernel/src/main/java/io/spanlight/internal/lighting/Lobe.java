package io.spanlight.internal.lighting;

/** A term of the form colour · cos^exponent: a highlight, or a spot's cone with its ambient light. */
public final class Lobe {
    float exponent;

    /** The lobe is 0 below this cosine. */
    float leastCosine = Power.ANY_COSINE;

    private int stops;

    /** The lobe ends where it has fallen to 2^−stops of its peak. */
    void set(float nextExponent, int nextStops) {
        if (nextExponent != exponent || nextStops != stops) {
            exponent = nextExponent;
            stops = nextStops;
            leastCosine = Power.leastBase(exponent, stops);
        }
    }
}
