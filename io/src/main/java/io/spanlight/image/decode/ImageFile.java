package io.spanlight.image.decode;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.spanlight.Limits;
import io.spanlight.input.InputException;
import io.spanlight.input.internal.Memory;
import io.spanlight.input.internal.Source;
import java.io.EOFException;
import java.io.IOException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** An image file whose header has been checked. */
public abstract sealed class ImageFile permits ImageIoFile, TgaFile {
    /** Enough to tell every format. */
    private static final int HEAD_BYTES = 18;

    /** The decoder's samples, our pixels, and the texture with its mipmaps. */
    private static final int BYTES_PER_PIXEL = 14;

    final String name;
    final byte[] bytes;
    int width;
    int height;

    /** A fault that the picture does not depend on. */
    @Nullable
    String flaw;

    ImageFile(String name, byte[] bytes) {
        this.name = name;
        this.bytes = bytes;
    }

    private interface Opener {
        ImageFile open(String name, byte[] bytes) throws InputException;
    }

    /** Checks that a file starts as an image of a known format does, whatever its name says. */
    public static void checkFormat(Source source) throws InputException {
        opener(source);
    }

    /** Reads a file's header, and refuses a size that is over the limit or that it cannot hold. */
    public static ImageFile open(Source source) throws InputException {
        Opener opener = opener(source);
        ImageFile image;
        try {
            image = opener.open(source.name(), source.readAll());
        } catch (IndexOutOfBoundsException e) {
            throw new InputException(source.name(), "a damaged image: it is cut short");
        }
        image.checkSize();
        return image;
    }

    private static Opener opener(Source source) throws InputException {
        byte[] head = source.head(HEAD_BYTES);
        String text = new String(head, ISO_8859_1);
        if (text.startsWith("\211PNG")) {
            return PngFile::new;
        } else if (text.startsWith("\377\330")) {
            return JpegFile::new;
        } else if (text.startsWith("RIFF") && text.startsWith("WEBP", 8)) {
            return WebpFile::new;
        } else if (text.startsWith("GIF8")) {
            return GifFile::new;
        } else if (text.startsWith("BM")) {
            return BmpFile::new;
        } else if (text.startsWith("II*\0") || text.startsWith("MM\0*")) {
            return TiffFile::new;
        } else if (TgaFile.isPlausible(head)) {
            return TgaFile::new;
        }
        throw new InputException(source.name(), "not a PNG, JPEG, WebP, TGA, BMP, TIFF or GIF image");
    }

    /** The number of pixels. */
    public final long area() {
        return (long) width * height;
    }

    /** Passes on any fault that decoding overlooks. */
    public final ImageFile warnTo(Consumer<InputException> warnings) {
        if (flaw != null) {
            warnings.accept(new InputException(name, flaw));
        }
        return this;
    }

    /** Whether it is as wide and as high as another image. */
    public final boolean hasSizeOf(Pixels other) {
        return width == other.width && height == other.height;
    }

    /** Decodes the image. */
    public final Pixels decode() throws InputException {
        try {
            return new Pixels(width, height, argb());
        } catch (IOException | RuntimeException e) {
            throw describe(e);
        } catch (NoClassDefFoundError e) {
            throw Source.lacksDecoder(name, e);
        }
    }

    abstract String format();

    /** The fewest bytes in which the format could store an image like this one. */
    abstract long leastBytes();

    /** The memory that a pixel takes on its way into a texture. */
    int bytesPerPixel() {
        return BYTES_PER_PIXEL;
    }

    abstract int[] argb() throws IOException;

    /** An unsigned little-endian number of up to four bytes. */
    final int little(int at, int count) {
        int value = 0;
        for (int i = 0; i < count; i++) {
            value |= (bytes[at + i] & 0xFF) << (8 * i);
        }
        return value;
    }

    final InputException damaged(String problem) {
        return new InputException(name, "a damaged " + format() + " image: " + problem);
    }

    private void checkSize() throws InputException {
        String size = Integer.toUnsignedString(width) + " x " + Integer.toUnsignedString(height) + " pixels";
        if (width == 0 || height == 0) {
            throw damaged("it has " + size);
        } else if (Math.min(width, height) < 0 || Math.max(width, height) > Limits.MAX_SIDE) {
            throw new InputException(name, size + " is over the limit of 16,384 for the side of a texture");
        } else if (leastBytes() > bytes.length) {
            throw damaged(bytes.length + " bytes cannot hold " + size);
        }
        new Memory(name).reserve(area() * bytesPerPixel(), "a texture of " + size);
    }

    final InputException describe(Exception e) {
        Throwable cause = e;
        while (!(cause instanceof InputException) && cause.getCause() != null) {
            cause = cause.getCause();
        }
        return switch (cause) {
            case InputException described -> described;
            case OutOfMemoryError error -> Memory.exhausted(name, error);
            case EOFException _ -> damaged("it is cut short");
            case IOException io when io.getMessage() != null -> damaged(io.getMessage());
            default -> damaged("its data contradicts its header");
        };
    }
}
