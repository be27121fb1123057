package io.spanlight.image;

import io.spanlight.image.decode.ImageFile;
import io.spanlight.image.decode.LinearImage;
import io.spanlight.input.InputException;
import io.spanlight.input.internal.FileAccess;
import io.spanlight.input.internal.Memory;
import io.spanlight.input.internal.Source;
import io.spanlight.render.Environment;
import io.spanlight.render.Texture;
import java.nio.file.Path;

/**
 * Reads PNG, JPEG, WebP, TGA, BMP, TIFF and GIF images as textures, and Radiance pictures in full range, whose memory the garbage collector owns. A reader
 * is immutable, and any number of threads may read with it at once.
 */
public final class TextureReader {
    private static final TextureReader DEFAULT = new TextureReader();

    private TextureReader() {}

    /** {@return a reader} */
    public static TextureReader create() {
        return DEFAULT;
    }

    /**
     * Reads an image of colours.
     *
     * @param file a regular file
     * @return a texture that decodes its pixels from sRGB
     * @throws InputException if the file is missing, damaged or over a limit
     */
    public Texture readSrgb(Path file) throws InputException {
        return read(new FileAccess(null).open(file), true);
    }

    /**
     * Reads an image of colours from a file's bytes.
     *
     * @param bytes the whole file, which is not kept
     * @param name what to call it in messages
     * @return a texture that decodes its pixels from sRGB
     * @throws InputException if the image is damaged or over a limit
     */
    public Texture readSrgb(byte[] bytes, String name) throws InputException {
        return read(new Source(name, bytes), true);
    }

    /**
     * Reads an image of data, such as a normal map.
     *
     * @param file a regular file
     * @return a texture that takes its pixels as they are
     * @throws InputException if the file is missing, damaged or over a limit
     */
    public Texture readLinear(Path file) throws InputException {
        return read(new FileAccess(null).open(file), false);
    }

    /**
     * Reads an image of data, such as a normal map, from a file's bytes.
     *
     * @param bytes the whole file, which is not kept
     * @param name what to call it in messages
     * @return a texture that takes its pixels as they are
     * @throws InputException if the image is damaged or over a limit
     */
    public Texture readLinear(byte[] bytes, String name) throws InputException {
        return read(new Source(name, bytes), false);
    }

    /**
     * Reads an equirectangular panorama: a Radiance {@code .hdr} file, or any of the other formats as sRGB.
     *
     * @param file a regular file
     * @return light from all around, laid out as for {@link Environment#ofPanorama}
     * @throws InputException if the file is missing, damaged or over a limit
     */
    public Environment readEnvironment(Path file) throws InputException {
        return environment(new FileAccess(null).open(file));
    }

    /**
     * Reads an equirectangular panorama from a file's bytes.
     *
     * @param bytes the whole file, which is not kept
     * @param name what to call it in messages
     * @return light from all around
     * @throws InputException if the image is damaged or over a limit
     */
    public Environment readEnvironment(byte[] bytes, String name) throws InputException {
        return environment(new Source(name, bytes));
    }

    private static Environment environment(Source source) throws InputException {
        try {
            return LinearImage.read(source, _ -> {}).toEnvironment();
        } catch (OutOfMemoryError e) {
            throw Memory.exhausted(source.name(), e);
        }
    }

    private static Texture read(Source source, boolean srgb) throws InputException {
        try {
            return LinearImage.isHdr(source)
                    ? LinearImage.read(source, _ -> {}).toTexture()
                    : ImageFile.open(source).decode().toTexture(srgb);
        } catch (OutOfMemoryError e) {
            throw Memory.exhausted(source.name(), e);
        }
    }
}
