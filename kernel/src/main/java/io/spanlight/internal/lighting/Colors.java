package io.spanlight.internal.lighting;

import io.spanlight.Rgb;

/** Colours as three floats in an array of uniforms. */
public final class Colors {
    private Colors() {}

    public static void put(float[] uniforms, int at, Rgb color, double scale) {
        uniforms[at] = (float) (color.r() * scale);
        uniforms[at + 1] = (float) (color.g() * scale);
        uniforms[at + 2] = (float) (color.b() * scale);
    }

    /** The largest channel, which is 0 only for black. */
    public static float largest(float[] uniforms, int at) {
        float larger = uniforms[at] > uniforms[at + 1] ? uniforms[at] : uniforms[at + 1];
        return larger > uniforms[at + 2] ? larger : uniforms[at + 2];
    }
}
