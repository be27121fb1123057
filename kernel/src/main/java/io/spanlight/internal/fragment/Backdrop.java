package io.spanlight.internal.fragment;

import io.spanlight.Rgb;
import io.spanlight.internal.lighting.Tint;

/** What lies behind everything, and how pixels are encoded. */
public final class Backdrop {
    public final Tint color = new Tint();
    public boolean transparent;
    public boolean srgb;

    /** The 8-bit pixel where nothing is drawn. */
    public int argb;

    public void set(Rgb background, boolean isTransparent, boolean encodeSrgb) {
        color.set(background, 1);
        transparent = isTransparent;
        srgb = encodeSrgb;
        argb = ScalarFragments.pixel(color.r, color.g, color.b, transparent ? 0 : 1, srgb);
    }
}
