package io.spanlight.internal.lighting;

/** A term of the form colour · cos^exponent: a highlight, or a spot's cone with its ambient light. */
public final class Lobe {
    float exponent;

    /** The lobe is 0 below this cosine. */
    float leastCosine = Power.ANY_COSINE;

    void setExponent(float next) {
        if (next != exponent) {
            exponent = next;
            leastCosine = Power.leastBase(next);
        }
    }
}
