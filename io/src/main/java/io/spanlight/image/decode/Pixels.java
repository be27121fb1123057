package io.spanlight.image.decode;

import io.spanlight.render.Texture;
import java.util.Arrays;

/** A decoded image: 8-bit ARGB with straight alpha, rows from the top. */
public final class Pixels {
    /** What an image's alpha channel is used for. */
    public enum Coverage {
        /** Nothing. */
        OPAQUE,
        /** A mask, at most with soft edges. */
        CUT_OUT,
        /** Degrees of transparency. */
        TRANSLUCENT
    }

    final int width;
    final int height;
    private final int[] argb;

    Pixels(int width, int height, int[] argb) {
        this.width = width;
        this.height = height;
        this.argb = argb;
    }

    public int width() {
        return width;
    }

    public int height() {
        return height;
    }

    /** The pixel at these fractions, from 0 to under 1, of the width and the height. */
    public int at(double right, double down) {
        int row = (int) (down * height);
        int column = (int) (right * width);
        return argb[row * width + column];
    }

    /** The pixels themselves, not a copy. */
    public int[] argb() {
        return argb;
    }

    /** A texture of colours, if {@code srgb}, or else of data such as normals. */
    public Texture toTexture(boolean srgb) {
        return srgb ? Texture.ofSrgb(width, height, argb) : Texture.ofLinear(width, height, argb);
    }

    /** Judges the alpha channel. One that is zero everywhere was never meant as coverage. */
    public Coverage coverage() {
        long clear = 0;
        long partial = 0;
        for (int pixel : argb) {
            int alpha = pixel >>> 24;
            clear += alpha < 16 ? 1 : 0;
            partial += alpha >= 16 && alpha < 240 ? 1 : 0;
        }
        if (clear + partial == 0 || clear == argb.length) {
            return Coverage.OPAQUE;
        }
        return 4 * partial > argb.length - clear ? Coverage.TRANSLUCENT : Coverage.CUT_OUT;
    }

    /** The mean of red (0), green (1), blue (2) or alpha (3) as stored, from 0 to 1. */
    public double mean(int channel) {
        long sum = 0;
        for (int pixel : argb) {
            sum += Integer.rotateRight(pixel, 16 - 8 * channel) & 0xFF;
        }
        return sum / (255.0 * argb.length);
    }

    /** Whether the image is mostly blue, as tangent-space normals are and heights are not. */
    public boolean looksLikeNormals() {
        return mean(2) > Math.max(mean(0), mean(1)) + 0.1;
    }

    /** A white image of this one's size. */
    public Pixels blank() {
        int[] white = new int[argb.length];
        Arrays.fill(white, -1);
        return new Pixels(width, height, white);
    }

    /**
     * Replaces alpha by a channel of a mask of the same size: {@code r}, {@code g}, {@code b} or the luminance {@code l}.
     * Any other letter takes the mask's alpha if it has any, or else its green.
     */
    public void maskWith(Pixels mask, char channel) {
        int named = "bgr".indexOf(channel);
        int shift = named >= 0 ? 8 * named : mask.coverage() == Coverage.OPAQUE ? 8 : 24;
        for (int i = 0; i < argb.length; i++) {
            int pixel = mask.argb[i];
            int alpha = channel == 'l'
                    ? (54 * (pixel >> 16 & 255) + 183 * (pixel >> 8 & 255) + 19 * (pixel & 255)) >> 8
                    : pixel >>> shift;
            argb[i] = alpha << 24 | (argb[i] & 0xFFFFFF);
        }
    }
}
