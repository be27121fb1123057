package io.spanlight.model;

import io.spanlight.input.InputException;
import io.spanlight.input.internal.FileAccess;
import io.spanlight.input.internal.Memory;
import io.spanlight.input.internal.Source;
import io.spanlight.model.texture.ImageFile;
import io.spanlight.model.texture.Pixels;
import io.spanlight.render.Texture;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Reads PNG and JPEG images as textures, whose memory the garbage collector owns. A reader is
 * immutable, and any number of threads may read with it at once.
 */
public final class TextureReader {
    private static final TextureReader DEFAULT = new TextureReader(null);

    private final @Nullable Path root;

    private TextureReader(@Nullable Path root) {
        this.root = root;
    }

    /** {@return a reader with no root folder} */
    public static TextureReader create() {
        return DEFAULT;
    }

    /**
     * Confines the reader to a folder, with links resolved.
     *
     * @param folder the only folder to open files under
     * @return a confined reader
     */
    public TextureReader withRoot(Path folder) {
        return new TextureReader(Objects.requireNonNull(folder, "folder"));
    }

    /**
     * Reads an image of colours.
     *
     * @param file a regular file
     * @return a texture that decodes its pixels from sRGB
     * @throws InputException if the file is missing, damaged or over a limit
     */
    public Texture readSrgb(Path file) throws InputException {
        return read(new FileAccess(root).open(file), true);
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
        return read(new FileAccess(root).open(file), false);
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

    private static Texture read(Source source, boolean srgb) throws InputException {
        try {
            Pixels pixels = ImageFile.open(source).decode();
            return srgb
                    ? Texture.ofSrgb(pixels.width(), pixels.height(), pixels.argb())
                    : Texture.ofLinear(pixels.width(), pixels.height(), pixels.argb());
        } catch (OutOfMemoryError e) {
            throw Memory.exhausted(source.name());
        }
    }
}
