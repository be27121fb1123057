package io.spanlight.image.decode;

import io.spanlight.input.InputException;
import java.awt.image.BufferedImage;
import java.awt.image.IndexColorModel;
import java.awt.image.Raster;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.zip.CRC32;
import javax.imageio.ImageReader;

/** A PNG image of any colour type and depth. Gamma and profile chunks are ignored, as in glTF. */
final class PngFile extends ImageFile {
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

    static boolean starts(byte[] head) {
        return head.length >= 4 && ByteBuffer.wrap(head).getInt() == 0x89504E47;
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
        BufferedImage image = reader.read(0);
        Raster raster = image.getRaster();
        int bands = raster.getNumBands();
        int[] argb = new int[width * height];
        int[] row = new int[width * bands];
        for (int y = 0; y < height; y++) {
            raster.getPixels(0, y, width, 1, row);
            if (image.getColorModel() instanceof IndexColorModel palette) {
                for (int x = 0; x < width; x++) {
                    argb[y * width + x] = palette.getRGB(row[x]);
                }
            } else {
                pack(row, bands, argb, y * width);
            }
        }
        return argb;
    }

    private void pack(int[] row, int bands, int[] argb, int at) {
        if (depth == 16) {
            for (int i = 0; i < row.length; i++) {
                row[i] = (row[i] + 128) / 257;
            }
        }
        int clear = clearLevel < 0 ? -1 : clearLevel * 255 / ((1 << depth) - 1);
        for (int x = 0, i = 0; x < width; x++, i += bands) {
            int rgb = bands < 3 ? row[i] * 0x010101 : row[i] << 16 | row[i + 1] << 8 | row[i + 2];
            int alpha = bands % 2 == 0 ? row[i + bands - 1] : 0xFF;
            argb[at + x] = (row[i] == clear ? 0 : alpha << 24) | rgb;
        }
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
