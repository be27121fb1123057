package io.spanlight.internal.value;

import java.lang.foreign.MemorySegment;
import java.util.Locale;

/** Each check returns its argument, or throws with the parameter's name and value. */
public final class Check {
    public static final int MAX_SIDE = 16_384;

    private Check() {}

    /** The stages compute in float, so finite means finite as a float. */
    public static double finite(String name, double value) {
        if (!(Math.abs(value) <= Float.MAX_VALUE)) {
            throw refusal(name, "be a finite number of at most 3.4e38", value);
        }
        return value;
    }

    public static void finite(String name, double x, double y, double z) {
        finite(name, x);
        finite(name, y);
        finite(name, z);
    }

    public static void color(String name, double r, double g, double b) {
        nonNegative(name, r);
        nonNegative(name, g);
        nonNegative(name, b);
    }

    public static void sides(String what, int width, int height) {
        positive(what + " width", width);
        positive(what + " height", height);
        limit(what + " side", Math.max(width, height), MAX_SIDE);
    }

    /** Follows {@link #sides}: three channels for each pixel, none of them negative. */
    public static void light(String image, String channel, int width, int height, float[] rgb) {
        if (rgb.length != 3 * width * height) {
            throw new IllegalArgumentException(image + " of " + width + " by " + height + " needs " + 3 * width * height
                    + " numbers, not " + rgb.length);
        }
        for (float value : rgb) {
            nonNegative(channel, value);
        }
    }

    public static double nonNegative(String name, double value) {
        if (finite(name, value) < 0) {
            throw refusal(name, "not be negative", value);
        }
        return value;
    }

    public static double positive(String name, double value) {
        if (finite(name, value) <= 0) {
            throw refusal(name, "be greater than 0", value);
        }
        return value;
    }

    public static double between(String name, double value, double least, double most) {
        if (!(value >= least && value <= most)) {
            throw refusal(name, "be from " + shown(least) + " to " + shown(most), value);
        }
        return value;
    }

    public static int between(String name, int value, int least, int most) {
        return (int) between(name, (double) value, (double) least, (double) most);
    }

    /** A parameter is a colour or a number. */
    public static void kind(String name, boolean isColor, boolean usedAsColor) {
        if (isColor != usedAsColor) {
            throw new IllegalArgumentException(
                    "parameter " + name + " is a " + (isColor ? "colour, not a number" : "number, not a colour"));
        }
    }

    public static void limit(String what, long count, long limit) {
        if (count > limit) {
            throw new IllegalArgumentException(
                    String.format(Locale.ROOT, "%s: %,d is past the limit of %,d", what, count, limit));
        }
    }

    /** Memory must be alive, and the calling thread allowed to use it. */
    public static void open(String name, MemorySegment segment) {
        if (!segment.scope().isAlive()) {
            throw new IllegalStateException("the arena of " + name + " is closed");
        }
        if (!segment.isAccessibleBy(Thread.currentThread())) {
            throw new WrongThreadException("the arena of " + name + " is confined to another thread");
        }
    }

    public static IllegalArgumentException refusal(String name, String must, double value) {
        return new IllegalArgumentException(name + " must " + must + ", but is " + shown(value));
    }

    private static String shown(double value) {
        boolean whole = value == Math.rint(value) && Math.abs(value) < 1e15;
        return whole ? Long.toString((long) value) : value == Float.MAX_VALUE ? "3.4e38" : Double.toString(value);
    }
}
