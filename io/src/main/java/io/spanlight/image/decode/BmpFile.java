package io.spanlight.image.decode;

import io.spanlight.input.InputException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** A Windows or OS/2 bitmap. */
final class BmpFile extends ImageIoFile {
    private static final int CORE_HEADER = 12;
    private static final int V4_HEADER = 108;
    private static final int COLOR_SPACE_AT = 70;
    private static final int SRGB = 0x73524742;

    private static final int RLE8 = 1;
    private static final int RLE4 = 2;
    private static final int JPEG = 4;
    private static final int PNG = 5;

    private final int headerSize;
    private final int depth;
    private final int compression;

    BmpFile(String name, byte[] bytes) throws InputException {
        super(name, bytes);
        headerSize = little(14, 4);
        int field = headerSize == CORE_HEADER ? 2 : 4;
        width = little(18, field);
        // Negative if the rows run from the top.
        height = Math.abs(little(18 + field, field));
        depth = little(20 + 2 * field, 2);
        compression = headerSize == CORE_HEADER ? 0 : little(30, 4);
        if (compression == JPEG || compression == PNG) {
            // Meant for printers. The JDK would spool it to a temporary file, with its size unchecked.
            throw new InputException(name, "a BMP image that wraps a JPEG or PNG one is not read");
        } else if (Integer.toUnsignedLong(little(10, 4)) > bytes.length) {
            throw damaged("it is cut short");
        }
    }

    @Override
    String format() {
        return "BMP";
    }

    /** A run has up to 255 pixels in two bytes. */
    @Override
    long leastBytes() {
        return compression == RLE8 || compression == RLE4 ? area() / 128 : area() * depth / 8;
    }

    /** Declares sRGB, since a profile may be faulty or the name of a file. */
    @Override
    byte[] input() {
        if (headerSize < V4_HEADER) {
            return bytes;
        }
        return ByteBuffer.wrap(bytes.clone())
                .order(ByteOrder.LITTLE_ENDIAN)
                .putInt(COLOR_SPACE_AT, SRGB)
                .array();
    }
}
