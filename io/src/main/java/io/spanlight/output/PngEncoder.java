package io.spanlight.output;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.Adler32;
import java.util.zip.CRC32;
import java.util.zip.Deflater;

/**
 * Encodes 8-bit PNG, on all cores and with the same bytes on any number of them.
 *
 * <p>ImageIO and the PNG libraries take a {@code BufferedImage}, and starting AWT costs more than
 * encoding a picture does.
 */
public final class PngEncoder {
    private static final byte[] SIGNATURE = {(byte) 0x89, 'P', 'N', 'G', '\r', '\n', 0x1a, '\n'};
    private static final byte[] ZLIB_HEADER = {0x78, 0x5e};
    private static final int TRUECOLOR = 2;
    private static final int TRUECOLOR_WITH_ALPHA = 6;
    private static final byte FILTER_SUB = 1;
    /** Level 6 saves another sixth, and takes four times as long. */
    private static final int DEFLATE_LEVEL = 2;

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
        return new Band(ByteBuffer.wrap(deflate(rows, bottom == height)), adler.getValue(), rows.length);
    }

    private void filterRow(int y, byte[] out, int start) {
        int at = start;
        out[at++] = FILTER_SUB;
        int left = 0;
        for (int i = y * width, end = i + width; i < end; i++) {
            int pixel = argb[i];
            out[at++] = (byte) ((pixel >> 16) - (left >> 16));
            out[at++] = (byte) ((pixel >> 8) - (left >> 8));
            out[at++] = (byte) (pixel - left);
            if (alpha) {
                out[at++] = (byte) ((pixel >> 24) - (left >> 24));
            }
            left = pixel;
        }
    }

    /** A flush ends a band on a byte boundary, so that the bands join into one deflate stream. */
    private static byte[] deflate(byte[] rows, boolean last) {
        try (Deflater deflater = new Deflater(DEFLATE_LEVEL, true)) {
            deflater.setInput(rows);
            if (last) {
                deflater.finish();
            }
            var out = new ByteArrayOutputStream();
            byte[] buffer = new byte[1 << 15];
            int count;
            do {
                count = deflater.deflate(buffer, 0, buffer.length, Deflater.SYNC_FLUSH);
                out.write(buffer, 0, count);
            } while (last ? !deflater.finished() : count == buffer.length);
            return out.toByteArray();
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
