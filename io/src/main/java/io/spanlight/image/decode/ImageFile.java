package io.spanlight.image.decode;

import io.spanlight.Limits;
import io.spanlight.input.InputException;
import io.spanlight.input.internal.Memory;
import io.spanlight.input.internal.Source;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;

/**
 * A PNG or JPEG file whose header has been checked. The JDK decompresses it; turning samples into
 * colours is done here, because the JDK takes grey for linear light and would brighten it.
 */
public abstract sealed class ImageFile permits PngFile, JpegFile {
    /** The decoder's samples, our pixels, and the texture with its mipmaps. */
    private static final int BYTES_PER_PIXEL = 14;

    final String name;
    final byte[] bytes;
    int width;
    int height;

    ImageFile(String name, byte[] bytes) {
        this.name = name;
        this.bytes = bytes;
    }

    /** Checks that a file starts as a PNG or a JPEG does, whatever its name says. */
    public static void checkFormat(Source source) throws InputException {
        byte[] head = source.head(4);
        if (!PngFile.starts(head) && !JpegFile.starts(head)) {
            throw new InputException(source.name(), "not a PNG or JPEG image");
        }
    }

    /** Reads a file's header, and refuses a size that is over the limit or that it cannot hold. */
    public static ImageFile open(Source source) throws InputException {
        checkFormat(source);
        byte[] bytes = source.readAll();
        ImageFile image =
                PngFile.starts(bytes) ? new PngFile(source.name(), bytes) : new JpegFile(source.name(), bytes);
        image.checkSize();
        return image;
    }

    /** The number of pixels. */
    public final long area() {
        return (long) width * height;
    }

    /** Decodes the image. */
    public final Pixels decode() throws InputException {
        ImageReader reader = ImageIO.getImageReadersByFormatName(format()).next();
        // Not ImageIO's own choice of stream, which spools to a temporary file.
        try (ImageInputStream in = new MemoryCacheImageInputStream(new ByteArrayInputStream(bytes))) {
            reader.setInput(in, true, true);
            return new Pixels(width, height, argb(reader));
        } catch (IOException | RuntimeException e) {
            throw describe(e);
        } finally {
            reader.dispose();
        }
    }

    abstract String format();

    /** The fewest bytes in which the format could store an image like this one. */
    abstract long leastBytes();

    abstract int[] argb(ImageReader reader) throws IOException;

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
        new Memory(name).reserve(area() * BYTES_PER_PIXEL, "a texture of " + size);
    }

    private InputException describe(Exception e) {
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
