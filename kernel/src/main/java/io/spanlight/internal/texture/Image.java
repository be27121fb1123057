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
        boolean opaque = fillColors(colors, argb, srgb);
        new Mipmapper(colors).reduce(null);
        colors.fillBorders();
        alpha = opaque ? null : alphaOf(width, height, argb);
        visibleColors = alpha == null ? colors : visible(colors, alpha);
    }

    /** From red, green and blue in full range, with the top row first. */
    public Image(int width, int height, float[] rgb) {
        colors = SharedExponent.chain(width, height, rgb);
        visibleColors = colors;
        alpha = null;
    }

    /** Returns whether every pixel is opaque. */
    private static boolean fillColors(MipChain colors, int[] argb, boolean srgb) {
        int[] codes = new int[256];
        for (int value = 0; value < 256; value++) {
            codes[value] = colors.code(srgb ? Srgb.decode(value) : value / 255.0);
        }
        int[] row = new int[colors.width(0)];
        int all = -1;
        for (int y = 0, from = argb.length - row.length; from >= 0; y++, from -= row.length) {
            for (int x = 0; x < row.length; x++) {
                int pixel = argb[from + x];
                row[x] = codes[pixel >> 16 & 255] << 20 | codes[pixel >> 8 & 255] << 10 | codes[pixel & 255];
                all &= pixel;
            }
            colors.writeRow(0, y, row);
        }
        return all >>> 24 == 255;
    }

    private static MipChain alphaOf(int width, int height, int[] argb) {
        MipChain alpha = new MipChain(width, height, false, 1);
        int[] row = new int[width];
        for (int y = 0; y < height; y++) {
            for (int x = 0; x < width; x++) {
                row[x] = alpha.code((argb[(height - 1 - y) * width + x] >>> 24) / 255.0) * 0x100401;
            }
            alpha.writeRow(0, y, row);
        }
        new Mipmapper(alpha).reduce(null);
        alpha.fillBorders();
        return alpha;
    }

    private static MipChain visible(MipChain colors, MipChain alpha) {
        MipChain visible = new MipChain(colors.width(0), colors.height(0), colors.roots, 3);
        System.arraycopy(colors.texels, 0, visible.texels, 0, colors.texels.length);
        Mipmapper mipmapper = new Mipmapper(visible);
        mipmapper.reduce(alpha);
        mipmapper.bleed(alpha);
        visible.fillBorders();
        return visible;
    }
}
