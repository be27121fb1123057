package io.spanlight.fuzz.cases;

import io.spanlight.render.Texture;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A texture.
 *
 * @param texels ARGB values, repeated until the texture is full
 * @param uvRow the first row of a UV transform whose second row is at right angles to it
 * @param light whether it is in full range, with each texel's alpha as an exponent
 */
public record TextureSpec(
        int width,
        int height,
        List<Integer> texels,
        Texture.Wrap wrapU,
        Texture.Wrap wrapV,
        @Omissible boolean linear,
        @Omissible boolean nearest,
        @Omissible boolean secondUvs,
        @Omissible @Nullable Triple uvRow,
        @Omissible boolean noMipmaps,
        @Omissible Texture.@Nullable Channel channel,
        @Omissible boolean light) {
    private static final int MAX_SIDE = 4096;

    Texture toTexture() {
        if (texels.isEmpty() || Math.min(width, height) < 1 || Math.max(width, height) > MAX_SIDE) {
            throw new IllegalArgumentException("a texture needs texels, and sides from 1 to " + MAX_SIDE);
        }
        int[] argb = new int[width * height];
        Arrays.setAll(argb, i -> texels.get(i % texels.size()));
        Texture texture = light
                ? toLight(argb)
                : linear ? Texture.ofLinear(width, height, argb) : Texture.ofSrgb(width, height, argb);
        if (uvRow != null) {
            texture = texture.withUvTransform(uvRow.x(), uvRow.y(), uvRow.z(), -uvRow.y(), uvRow.x(), 0);
        }
        return texture.withWrap(wrapU, wrapV)
                .withFilter(nearest ? Texture.Filter.NEAREST : Texture.Filter.TRILINEAR)
                .withMipmaps(!noMipmaps)
                .withChannel(channel == null ? Texture.Channel.RED : channel)
                .withUvSet(secondUvs ? 1 : 0);
    }

    private Texture toLight(int[] argb) {
        float[] rgb = new float[3 * argb.length];
        for (int i = 0; i < rgb.length; i++) {
            int texel = argb[i / 3];
            rgb[i] = Math.scalb((float) (texel >> (16 - 8 * (i % 3)) & 255), (texel >>> 28) - 21);
        }
        return Texture.ofLight(width, height, rgb);
    }
}
