package io.spanlight.fuzz.check;

/** A closed range of reals. */
record Interval(double low, double high) {
    static final Interval ZERO = exactly(0);

    static Interval exactly(double value) {
        return new Interval(value, value);
    }

    static Interval around(double value, double slack) {
        return new Interval(value - slack, value + slack);
    }

    Interval plus(Interval other) {
        return new Interval(low + other.low, high + other.high);
    }

    Interval times(double factor) {
        return new Interval(Math.min(low * factor, high * factor), Math.max(low * factor, high * factor));
    }

    Interval times(Interval factor) {
        return times(factor.low).hull(times(factor.high));
    }

    /** With each end moved outwards by a share of itself. */
    Interval scaled(double share) {
        return new Interval(low - share * Math.abs(low), high + share * Math.abs(high));
    }

    Interval abs() {
        return new Interval(Math.max(Math.max(low, -high), 0), Math.max(-low, high));
    }

    /** max(x, 0) to a power, where 0^0 is 1. */
    Interval power(double exponent) {
        return new Interval(Math.pow(Math.max(low, 0), exponent), Math.pow(Math.max(high, 0), exponent));
    }

    /** As {@link #power}, but with {@code widen} a result below 2⁻⁶⁰ may be 0, as it is in the kernel. */
    Interval lobe(double exponent, boolean widen) {
        Interval power = power(exponent);
        return widen && power.low < 0x1p-60 ? new Interval(0, power.high) : power;
    }

    /** 1 above the threshold and 0 below it; either, where this range holds the threshold. */
    Interval step(double threshold) {
        return new Interval(low > threshold ? 1 : 0, high >= threshold ? 1 : 0);
    }

    Interval hull(Interval other) {
        return new Interval(Math.min(low, other.low), Math.max(high, other.high));
    }

    double width() {
        return high - low;
    }

    /** How far a value lies outside, in units of max(1, nearest end). Infinite for a NaN. */
    double error(double value) {
        if (!Double.isFinite(value)) {
            return Double.POSITIVE_INFINITY;
        }
        double nearest = Math.min(Math.max(value, low), high);
        return Math.abs(value - nearest) / Math.max(1, Math.abs(nearest));
    }
}
