package io.spanlight.internal.math;

/** The exact sRGB transfer function. */
public final class Srgb {
    public static final double LINEAR_BELOW = 0.0031308;
    public static final double LINEAR_SLOPE = 12.92;

    private Srgb() {}

    /** The linear value of an 8-bit code. */
    public static double decode(int code) {
        double value = code / 255.0;
        return value <= 0.04045 ? value / LINEAR_SLOPE : StrictMath.pow((value + 0.055) / 1.055, 2.4);
    }

    /** The curved part of the encoding, which holds above {@link #LINEAR_BELOW}. */
    public static double curve(double linear) {
        return 1.055 * StrictMath.pow(linear, 1 / 2.4) - 0.055;
    }

    /** The nearest 8-bit code of a linear value. NaN gives 0. */
    public static int encode(double linear) {
        return (int)
                (255 * (linear > LINEAR_BELOW ? curve(Math.min(linear, 1)) : Math.max(linear, 0) * LINEAR_SLOPE) + 0.5);
    }
}
