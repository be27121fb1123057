package io.spanlight.internal.texture;

import io.spanlight.internal.math.Srgb;
import org.jspecify.annotations.Nullable;

/** A texture's pixels, ready to sample. */
public final class Image {
    /** For surfaces that ignore alpha. */
    public final MipChain colors;

    /** For surfaces that use it: no colour comes from where the image is invisible. */
    public final MipChain visibleColors;

    /** In all three channels; null if the image is opaque. */
    public final @Nullable MipChain alpha;

    public Image(int width, int height, int[] argb, boolean srgb) {
        colors = new MipChain(width, height, srgb, 3);
        int[] codes = new int[256];
        for (int value = 0; value < 256; value++) {
            codes[value] = colors.code(srgb ? Srgb.decode(value) : value / 255.0);
        }
        int all = -1;
        for (int y = 0; y < height; y++) {
            for (int x = 0; x < width; x++) {
                int pixel = argb[(height - 1 - y) * width + x];
                colors.texels[colors.at(0, x, y)] =
                        codes[pixel >> 16 & 255] << 20 | codes[pixel >> 8 & 255] << 10 | codes[pixel & 255];
                all &= pixel;
            }
        }
        colors.reduce(null);
        colors.fillBorders();
        if (all >>> 24 == 255) {
            alpha = null;
            visibleColors = colors;
            return;
        }
        alpha = new MipChain(width, height, false, 1);
        for (int y = 0; y < height; y++) {
            for (int x = 0; x < width; x++) {
                alpha.texels[alpha.at(0, x, y)] =
                        alpha.code((argb[(height - 1 - y) * width + x] >>> 24) / 255.0) * 0x100401;
            }
        }
        alpha.reduce(null);
        alpha.fillBorders();
        visibleColors = new MipChain(width, height, srgb, 3);
        System.arraycopy(colors.texels, 0, visibleColors.texels, 0, colors.texels.length);
        visibleColors.reduce(alpha);
        visibleColors.bleed(alpha);
        visibleColors.fillBorders();
    }
}
