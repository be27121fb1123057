package io.spanlight.render;

import io.spanlight.internal.texture.Image;
import io.spanlight.internal.texture.Sampler;
import io.spanlight.internal.texture.Wrapping;
import io.spanlight.internal.value.Check;
import io.spanlight.internal.value.Fields;
import java.util.List;
import java.util.function.Consumer;

/**
 * An image and the way it is sampled: trilinear with mipmaps, in linear light.
 *
 * <p>UV (0, 0) is the image's bottom left. The pixels are copied to the heap, at about 5.3 bytes each, or 16 where
 * there is alpha. Copies made by the {@code with} methods share them.
 */
public final class Texture {
    /** What lies beyond UVs of 0 and 1. */
    public enum Wrap {
        /** The image again. */
        REPEAT,
        /** The nearest edge pixel. */
        CLAMP,
        /** The image again, reversed each time. */
        MIRROR
    }

    /** How a value is found between pixels. */
    public enum Filter {
        /** Bilinearly in the two nearest mipmaps, and linearly between those. The default. */
        TRILINEAR,
        /** As {@link #TRILINEAR}, but magnified pixels show as sharp squares. */
        NEAREST
    }

    /** A part of each pixel. */
    public enum Channel {
        /** The default. */
        RED,
        /** Where glTF keeps roughness. */
        GREEN,
        /** Where glTF keeps metalness. */
        BLUE,
        /** Linear, even in a texture of colours. */
        ALPHA
    }

    final Sampler sampler;
    private final Wrap wrapU;
    private final Wrap wrapV;

    private Texture(Sampler sampler, Wrap wrapU, Wrap wrapV) {
        this.sampler = sampler;
        this.wrapU = wrapU;
        this.wrapV = wrapV;
    }

    private Texture with(Consumer<Sampler> change) {
        Sampler copy = sampler.copy();
        change.accept(copy);
        return new Texture(copy, wrapU, wrapV);
    }

    private static Wrapping wrapping(Wrap wrap) {
        return switch (wrap) {
            case REPEAT -> Wrapping.REPEAT;
            case CLAMP -> Wrapping.CLAMP;
            case MIRROR -> Wrapping.MIRROR;
        };
    }

    /**
     * {@return a repeating texture of colours, decoded from sRGB before filtering}
     *
     * @param width in pixels, up to 16,384
     * @param height in pixels, up to 16,384
     * @param argb {@code 0xAARRGGBB} with straight alpha, row by row from the top
     */
    public static Texture ofSrgb(int width, int height, int[] argb) {
        return of(width, height, argb, true);
    }

    /**
     * {@return a repeating texture of data, such as a normal map, where a byte b means b/255}
     *
     * @param width in pixels, up to 16,384
     * @param height in pixels, up to 16,384
     * @param argb {@code 0xAARRGGBB}, row by row from the top
     */
    public static Texture ofLinear(int width, int height, int[] argb) {
        return of(width, height, argb, false);
    }

    /**
     * {@return a repeating texture of light in full range, such as a light map} A pixel keeps nine bits of its brightest
     * channel, down to 2⁻³¹ of the image's brightest.
     *
     * @param width in pixels, up to 16,384
     * @param height in pixels, up to 16,384
     * @param rgb linear red, green and blue from 0 up, row by row from the top
     */
    public static Texture ofLight(int width, int height, float[] rgb) {
        Check.sides("texture", width, height);
        Check.light("a texture", "a pixel's channel", width, height, rgb);
        return new Texture(new Sampler(new Image(width, height, rgb)), Wrap.REPEAT, Wrap.REPEAT);
    }

    private static Texture of(int width, int height, int[] argb, boolean srgb) {
        Check.sides("texture", width, height);
        if (argb.length != width * height) {
            throw new IllegalArgumentException("a texture of " + width + " by " + height + " needs " + width * height
                    + " pixels, not " + argb.length);
        }
        return new Texture(new Sampler(new Image(width, height, argb, srgb)), Wrap.REPEAT, Wrap.REPEAT);
    }

    /**
     * {@return a copy that wraps in these ways}
     *
     * @param u across
     * @param v up
     */
    public Texture withWrap(Wrap u, Wrap v) {
        return new Texture(with(copy -> copy.wrap(wrapping(u), wrapping(v))).sampler, u, v);
    }

    /**
     * {@return a copy read through this UV set; otherwise a light map uses the second and other maps the first}
     *
     * @param set 0, or 1 for the second where the mesh has one
     */
    public Texture withUvSet(int set) {
        return with(copy -> copy.uvSet = Check.between("UV set", set, 0, 1));
    }

    /**
     * {@return a copy read at (a·u + b·v + c, d·u + e·v + f)}
     *
     * @param rows a, b, c, d, e, f
     */
    public Texture withUvTransform(double... rows) {
        if (rows.length != 6) {
            throw new IllegalArgumentException("a UV transform has 6 numbers, not " + rows.length);
        }
        float[] transform = new float[6];
        for (int i = 0; i < 6; i++) {
            transform[i] = (float) Check.finite("a UV transform's entry", rows[i]);
        }
        return with(copy -> copy.transform = transform);
    }

    /**
     * {@return a copy that is filtered in this way}
     *
     * @param filter the way
     */
    public Texture withFilter(Filter filter) {
        boolean nearest = switch (filter) {
            case TRILINEAR -> false;
            case NEAREST -> true;
        };
        return with(copy -> copy.nearest = nearest);
    }

    /**
     * {@return a copy that uses its mipmaps, as is the default, or reads only the full-size image, once for each pixel}
     *
     * @param mipmaps whether to use them
     */
    public Texture withMipmaps(boolean mipmaps) {
        return with(copy -> copy.mipmaps = mipmaps);
    }

    /**
     * {@return a copy that takes at most this many lookups along a pixel's footprint, where it is seen at a low angle}
     *
     * @param probes from 1, for plain trilinear filtering, to the default of 16
     */
    public Texture withAnisotropy(int probes) {
        return with(copy -> copy.mostProbes = Check.between("anisotropy", probes, 1, Sampler.MOST_PROBES));
    }

    /**
     * {@return a copy that gives this channel, as the map of a parameter that is a number}
     *
     * @param channel the channel
     */
    public Texture withChannel(Channel channel) {
        int index = List.of(Channel.values()).indexOf(channel);
        return with(copy -> copy.channel = index);
    }

    /** {@return the width in pixels} */
    public int width() {
        return sampler.image.colors.width(0);
    }

    /** {@return the height in pixels} */
    public int height() {
        return sampler.image.colors.height(0);
    }

    /** {@return whether any pixel is less than opaque} */
    public boolean hasAlpha() {
        return sampler.image.alpha != null;
    }

    /** {@return how it wraps across} */
    public Wrap wrapU() {
        return wrapU;
    }

    /** {@return how it wraps up} */
    public Wrap wrapV() {
        return wrapV;
    }

    /** {@return how it is filtered} */
    public Filter filter() {
        return sampler.nearest ? Filter.NEAREST : Filter.TRILINEAR;
    }

    @Override
    public String toString() {
        return "Texture"
                + new Fields()
                        .and("size", width() + "x" + height())
                        .and("alpha", hasAlpha())
                        .and("wrapU", wrapU)
                        .and("wrapV", wrapV)
                        .and("filter", filter());
    }
}
