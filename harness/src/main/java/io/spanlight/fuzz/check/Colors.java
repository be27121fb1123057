package io.spanlight.fuzz.check;

import java.util.List;

/** Comparisons between colours, shared by the span and the scene checks. */
final class Colors {
    static final List<String> CHANNELS = List.of("red", "green", "blue");

    private Colors() {}

    /** Any NaN equals any other: Java leaves a NaN's payload to the CPU and the compiler. */
    static boolean sameBits(float a, float b) {
        return Float.floatToIntBits(a) == Float.floatToIntBits(b);
    }

    /** Whether two sets of lights add up to {@code both}. Each includes what {@code neither} gives. */
    static boolean addUp(float first, float second, float neither, float both) {
        return Interval.exactly((double) first + second - neither).error(both) <= Tolerance.LIMIT;
    }
}
