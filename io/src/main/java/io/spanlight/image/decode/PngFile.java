package io.spanlight.image.decode;

import io.spanlight.input.InputException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.zip.CRC32;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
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

    private static final int INDEXED = 3;

    /** For each colour type; 0 where there is no such type. */
    private static final int[] CHANNELS = {1, 0, 3, 1, 2, 0, 4};

    private final int depth;
    private final ByteArrayOutputStream compressed = new ByteArrayOutputStream();
    private ByteBuffer colors = ByteBuffer.allocate(0);
    private ByteBuffer alphas = ByteBuffer.allocate(0);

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
    int[] argb() throws IOException {
        readChunks();
        int type = bytes[25] & 0xFF;
        boolean usual = depth == 8 && type < CHANNELS.length && CHANNELS[type] > 0 && little(26, 3) == 0;
        if (!usual || (type == INDEXED ? colors.limit() < 3 : alphas.limit() > 0)) {
            return super.argb();
        }
        int[] argb = new int[width * height];
        try (Inflater inflater = new Inflater()) {
            inflater.setInput(compressed.toByteArray());
            new PngRows(width, CHANNELS[type], palette(type == INDEXED))
                    .read(new InflaterInputStream(InputStream.nullInputStream(), inflater), argb);
        }
        return argb;
    }

    /** An index past the palette's end gets its last colour. */
    private int[] palette(boolean indexed) {
        int[] palette = new int[256];
        for (int i = 0; i < palette.length; i++) {
            int at = 3 * Math.min(i, colors.limit() / 3 - 1);
            int rgb = indexed ? colors.getChar(at) << 8 | (colors.get(at + 2) & 0xFF) : i * 0x10101;
            palette[i] = (i < alphas.limit() ? alphas.get(i) : -1) << 24 | rgb;
        }
        return palette;
    }

    @Override
    int[] argb(ImageReader reader) throws IOException {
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
    private void readChunks() throws InputException {
        ByteBuffer data = ByteBuffer.wrap(bytes);
        CRC32 checksum = new CRC32();
        compressed.reset();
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
            } else if (type == TRNS) {
                alphas = data.slice(at + 8, length);
            } else if (type == IDAT || type == PLTE) {
                if (type == IDAT) {
                    compressed.write(bytes, at + 8, length);
                } else {
                    colors = data.slice(at + 8, length);
                }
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
