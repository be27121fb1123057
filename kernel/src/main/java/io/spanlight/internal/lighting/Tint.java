package io.spanlight.internal.lighting;

import io.spanlight.Rgb;

/** A colour in floats that can be set again without allocating. */
public final class Tint {
    public float r;
    public float g;
    public float b;

    public Tint set(Rgb color, double scale) {
        return set((float) (color.r() * scale), (float) (color.g() * scale), (float) (color.b() * scale));
    }

    public Tint set(float red, float green, float blue) {
        r = red;
        g = green;
        b = blue;
        return this;
    }

    public boolean isBlack() {
        return r == 0 && g == 0 && b == 0;
    }

    float largest() {
        return Math.max(r, Math.max(g, b));
    }

    public Tint setProduct(Tint one, Tint other) {
        return set(one.r * other.r, one.g * other.g, one.b * other.b);
    }
}
