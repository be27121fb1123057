package io.spanlight.image.decode;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.spanlight.Rgb;
import io.spanlight.input.InputException;
import io.spanlight.input.internal.Memory;
import io.spanlight.input.internal.Source;
import io.spanlight.render.Environment;
import io.spanlight.render.Texture;
import java.util.function.Consumer;

/** An image of light in full range: linear red, green and blue for each pixel, in rows from the top. */
public final class LinearImage {
    /** These floats, and what an environment or a texture makes of them. */
    static final int BYTES_PER_PIXEL = 20;

    public final int width;
    public final int height;
    public final float[] rgb;

    LinearImage(int width, int height, float[] rgb) {
        this.width = width;
        this.height = height;
        this.rgb = rgb;
    }

    /** Whether a file is a Radiance picture, whatever its name says. */
    public static boolean isHdr(Source source) throws InputException {
        return HdrFile.isOne(source);
    }

    /** Reads a Radiance picture, or any 8-bit image as sRGB. */
    public static LinearImage read(Source source, Consumer<InputException> warnings) throws InputException {
        try {
            return isHdr(source) ? HdrFile.read(source) : fromSrgb(source, warnings);
        } catch (OutOfMemoryError e) {
            throw Memory.exhausted(source.name(), e);
        }
    }

    private static LinearImage fromSrgb(Source source, Consumer<InputException> warnings) throws InputException {
        try {
            ImageFile.checkFormat(source);
        } catch (InputException e) {
            boolean exr = new String(source.head(4), ISO_8859_1).equals("v/1\1");
            throw new InputException(
                    source.name(),
                    exr ? "OpenEXR is not read; save it as a Radiance .hdr" : "not a Radiance .hdr, PNG or JPEG image");
        }
        ImageFile file = ImageFile.open(source).warnTo(warnings);
        new Memory(source.name()).reserve(file.area() * BYTES_PER_PIXEL, "the image in full range");
        float[] linear = new float[256];
        for (int level = 0; level < linear.length; level++) {
            linear[level] = (float) Rgb.fromSrgb(level).b();
        }
        int[] argb = file.decode().argb();
        float[] rgb = new float[3 * argb.length];
        for (int i = 0; i < rgb.length; i++) {
            rgb[i] = linear[argb[i / 3] >> (16 - 8 * (i % 3)) & 0xFF];
        }
        return new LinearImage(file.width, file.height, rgb);
    }

    public Texture toTexture() {
        return Texture.ofLight(width, height, rgb);
    }

    /** Takes it for an equirectangular panorama. */
    public Environment toEnvironment() {
        return Environment.ofPanorama(width, height, rgb);
    }
}
