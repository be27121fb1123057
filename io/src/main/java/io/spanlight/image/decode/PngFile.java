package io.spanlight.image.decode;

import io.spanlight.input.InputException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.zip.CRC32;
import javax.imageio.ImageReader;

/** A PNG image of any colour type and depth. Gamma and profile chunks are ignored, as in glTF. */
final class PngFile extends ImageIoFile {
    private static final int IHDR = 0x49484452;
    private static final int IDAT = 0x49444154;
    private static final int PLTE = 0x504C5445;
    private static final int TRNS = 0x74524E53;
    private static final int IEND = 0x49454E44;

    /** Deflate at its best: 258 bytes from two bits. */
    private static final int BEST_RATIO = 1032;

    private final int depth;

    /** The transparent level of a grey image of under eight bits, which the JDK misses; or -1. */
    private int clearLevel = -1;

    PngFile(String name, byte[] bytes) throws InputException {
        super(name, bytes);
        ByteBuffer data = ByteBuffer.wrap(bytes);
        if (bytes.length < 33 || data.getInt(12) != IHDR) {
            throw damaged("it has no header");
        }
        width = data.getInt(16);
        height = data.getInt(20);
        depth = bytes[24] & 0xFF;
    }

    @Override
    String format() {
        return "PNG";
    }

    @Override
    long leastBytes() {
        return (long) width * height * depth / 8 / BEST_RATIO;
    }

    @Override
    int[] argb(ImageReader reader) throws IOException {
        checkChunks();
        int[] argb = super.argb(reader);
        if (clearLevel >= 0) {
            int clear = clearLevel * 255 / ((1 << depth) - 1);
            for (int i = 0; i < argb.length; i++) {
                argb[i] &= (argb[i] & 0xFF) == clear ? 0xFFFFFF : -1;
            }
        }
        return argb;
    }

    /** The JDK trusts chunk lengths and verifies no checksum. */
    private void checkChunks() throws InputException {
        ByteBuffer data = ByteBuffer.wrap(bytes);
        CRC32 checksum = new CRC32();
        int at = 8;
        while (at != bytes.length) {
            if (bytes.length - at < 12 || Integer.toUnsignedLong(data.getInt(at)) > bytes.length - at - 12) {
                throw damaged("it is cut short");
            }
            int length = data.getInt(at);
            int type = data.getInt(at + 4);
            if (type == IEND) {
                return;
            } else if (type == TRNS && bytes[25] == 0 && length == 2 && depth > 0 && depth < 8) {
                clearLevel = bytes[at + 9] & 0xFF;
            } else if (type == IDAT || type == PLTE) {
                checksum.reset();
                checksum.update(bytes, at + 4, length + 4);
                if ((int) checksum.getValue() != data.getInt(at + 8 + length)) {
                    throw damaged("the checksum at byte " + (at + 8 + length) + " is wrong");
                }
            }
            at += length + 12;
        }
    }
}
