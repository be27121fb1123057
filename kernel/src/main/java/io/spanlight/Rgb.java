package io.spanlight;

import io.spanlight.internal.math.Srgb;
import io.spanlight.internal.value.Check;

/**
 * A colour in linear light. Channels may exceed 1; whatever takes a colour refuses a negative or NaN channel.
 *
 * @param r red
 * @param g green
 * @param b blue
 */
public record Rgb(double r, double g, double b) {
    /** No light. */
    public static final Rgb BLACK = gray(0);

    /** 1 in each channel. */
    public static final Rgb WHITE = gray(1);

    /** Stores −0 as 0, so that colours with equal channels are equal. */
    public Rgb {
        r += 0.0;
        g += 0.0;
        b += 0.0;
    }

    /**
     * {@return a colour with the same value in each channel}
     *
     * @param value the linear value
     */
    public static Rgb gray(double value) {
        return new Rgb(value, value, value);
    }

    /**
     * {@return the linear colour of an 8-bit sRGB one}
     *
     * @param rgb {@code 0xRRGGBB}; higher bits are ignored
     */
    public static Rgb fromSrgb(int rgb) {
        return new Rgb(Srgb.decode(rgb >> 16 & 255), Srgb.decode(rgb >> 8 & 255), Srgb.decode(rgb & 255));
    }

    /**
     * {@return this colour scaled}
     *
     * @param factor the scale
     */
    public Rgb times(double factor) {
        return new Rgb(r * factor, g * factor, b * factor);
    }

    /** {@return whether every channel is 0} */
    public boolean isBlack() {
        return r == 0 && g == 0 && b == 0;
    }

    /** {@return this colour clamped and encoded as 8-bit sRGB: {@code 0xRRGGBB}} */
    public int toSrgb() {
        return Srgb.encode(r) << 16 | Srgb.encode(g) << 8 | Srgb.encode(b);
    }

    Rgb checked(String name) {
        Check.color(name, r, g, b);
        return this;
    }
}
