package io.spanlight.output;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.Adler32;
import java.util.zip.CRC32;

/**
 * Encodes 8-bit PNG, on all cores and with the same bytes on any number of them.
 *
 * <p>ImageIO and the PNG libraries take a {@code BufferedImage}, and starting AWT costs more than
 * encoding a picture does.
 */
public final class PngEncoder {
    private static final byte[] SIGNATURE = {(byte) 0x89, 'P', 'N', 'G', '\r', '\n', 0x1a, '\n'};
    private static final byte[] ZLIB_HEADER = {0x78, 0x01};
    private static final int TRUECOLOR = 2;
    private static final int TRUECOLOR_WITH_ALPHA = 6;
    private static final byte FILTER_UP = 2;
    private static final int BAND_PIXELS = 1 << 17;
    private static final int ADLER_MODULUS = 65521;
    private static final int CHUNK_OVERHEAD = 12;

    /** Some rows, deflated on their own, with the checksum and length of what went in. */
    private record Band(ByteBuffer deflated, long adler, int length) {}

    private final int width;
    private final int height;
    private final int[] argb;
    private final boolean alpha;
    private final int bandRows;

    private PngEncoder(int width, int height, int[] argb) {
        this.width = width;
        this.height = height;
        this.argb = argb;
        this.alpha = !isOpaque(argb, width * height);
        this.bandRows = Math.max(1, BAND_PIXELS / width);
    }

    /** Encodes rows of straight-alpha pixels, top first. An opaque picture gets no alpha channel. */
    public static byte[] encode(int width, int height, int[] argb) {
        if (width < 1 || height < 1 || (long) width * height > argb.length) {
            throw new IllegalArgumentException(
                    "argb has " + argb.length + " pixels, which does not fill " + width + "x" + height);
        }
        return new PngEncoder(width, height, argb).file();
    }

    private byte[] file() {
        List<Band> bands = IntStream.range(0, Math.ceilDiv(height, bandRows))
                .parallel()
                .mapToObj(this::band)
                .toList();
        int size = SIGNATURE.length + 4 * CHUNK_OVERHEAD + 13 + ZLIB_HEADER.length + Integer.BYTES;
        for (Band band : bands) {
            size = Math.addExact(size, CHUNK_OVERHEAD + band.deflated.remaining());
        }
        ByteBuffer out = ByteBuffer.allocate(size).put(SIGNATURE);
        ByteBuffer header = ByteBuffer.allocate(13).putInt(width).putInt(height);
        header.put((byte) 8).put((byte) (alpha ? TRUECOLOR_WITH_ALPHA : TRUECOLOR));
        chunk(out, "IHDR", header.rewind());
        chunk(out, "IDAT", ByteBuffer.wrap(ZLIB_HEADER));
        for (Band band : bands) {
            chunk(out, "IDAT", band.deflated);
        }
        chunk(out, "IDAT", ByteBuffer.allocate(Integer.BYTES).putInt(0, adler(bands)));
        chunk(out, "IEND", ByteBuffer.allocate(0));
        return out.array();
    }

    private Band band(int index) {
        int top = index * bandRows;
        int bottom = Math.min(height, top + bandRows);
        int stride = 1 + width * (alpha ? 4 : 3);
        byte[] rows = new byte[(bottom - top) * stride];
        for (int y = top; y < bottom; y++) {
            filterRow(y, rows, (y - top) * stride);
        }
        Adler32 adler = new Adler32();
        adler.update(rows);
        return new Band(
                ByteBuffer.wrap(RunDeflater.deflate(rows, alpha ? 4 : 3, bottom == height)),
                adler.getValue(),
                rows.length);
    }

    /** Into zeros, which is what a margin that repeats the row above comes to. */
    private void filterRow(int y, byte[] out, int start) {
        out[start] = FILTER_UP;
        int row = y * width;
        int first = y == 0 ? 0 : Arrays.mismatch(argb, row, row + width, argb, row - width, row);
        if (first < 0) {
            return;
        }
        int at = start + 1 + first * (alpha ? 4 : 3);
        for (int i = row + first; i < row + width; i++) {
            int pixel = argb[i];
            int above = y == 0 ? 0 : argb[i - width];
            out[at++] = (byte) ((pixel >> 16) - (above >> 16));
            out[at++] = (byte) ((pixel >> 8) - (above >> 8));
            out[at++] = (byte) (pixel - above);
            if (alpha) {
                out[at++] = (byte) ((pixel >> 24) - (above >> 24));
            }
        }
    }

    /** The Adler-32 of all bands in a row, from the two running sums of each. */
    private static int adler(List<Band> bands) {
        long bytes = 1;
        long sums = 0;
        for (Band band : bands) {
            sums = Math.floorMod(sums + (band.adler >> 16) + (bytes - 1) * band.length, ADLER_MODULUS);
            bytes = Math.floorMod(bytes + (band.adler & 0xffff) - 1, ADLER_MODULUS);
        }
        return (int) (sums << 16 | bytes);
    }

    private static void chunk(ByteBuffer out, String type, ByteBuffer data) {
        byte[] name = type.getBytes(StandardCharsets.US_ASCII);
        CRC32 crc = new CRC32();
        crc.update(name);
        crc.update(data.duplicate());
        out.putInt(data.remaining()).put(name).put(data).putInt((int) crc.getValue());
    }

    private static boolean isOpaque(int[] argb, int count) {
        int all = -1;
        for (int i = 0; i < count; i++) {
            all &= argb[i];
        }
        return all >>> 24 == 0xff;
    }
}
