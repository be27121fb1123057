package io.spanlight.output;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.Deflater;

/**
 * Writes OpenEXR: scan lines of 32-bit floats, ZIP-compressed. Integers become floats too, which is
 * exact up to 2²⁴, because the format's integers have no sign and few programs read them.
 */
public final class ExrEncoder {
    private static final int MAGIC = 20_000_630;
    private static final int VERSION = 2;
    private static final int FLOAT = 2;
    private static final byte ZIP = 3;
    private static final int BLOCK_ROWS = 16;

    private ExrEncoder() {}

    /** Writes {@code raster} to {@code out}, and leaves it open. */
    public static void write(Raster raster, OutputStream out) throws IOException {
        // The format keeps channels in the order of their names.
        List<String> names = raster.channels().stream().sorted().toList();
        List<byte[]> blocks = IntStream.range(0, Math.ceilDiv(raster.height(), BLOCK_ROWS))
                .parallel()
                .mapToObj(block -> compress(rows(raster, names, block * BLOCK_ROWS)))
                .toList();
        byte[] header = header(raster, names);
        ByteBuffer offsets = ByteBuffer.allocate(blocks.size() * Long.BYTES).order(ByteOrder.LITTLE_ENDIAN);
        long offset = header.length + (long) offsets.capacity();
        for (byte[] block : blocks) {
            offsets.putLong(offset);
            offset += 2L * Integer.BYTES + block.length;
        }
        out.write(header);
        out.write(offsets.array());
        for (int i = 0; i < blocks.size(); i++) {
            out.write(ints(i * BLOCK_ROWS, blocks.get(i).length));
            out.write(blocks.get(i));
        }
    }

    private static byte[] header(Raster raster, List<String> names) {
        var channels = new ByteArrayOutputStream();
        for (String name : names) {
            channels.writeBytes(terminated(name));
            channels.writeBytes(ints(FLOAT, 0, 1, 1));
        }
        channels.write(0);
        byte[] window = ints(0, 0, raster.width() - 1, raster.height() - 1);
        byte[] one = ints(Float.floatToIntBits(1));

        var header = new ByteArrayOutputStream();
        header.writeBytes(ints(MAGIC, VERSION));
        attribute(header, "channels", "chlist", channels.toByteArray());
        attribute(header, "compression", "compression", new byte[] {ZIP});
        attribute(header, "dataWindow", "box2i", window);
        attribute(header, "displayWindow", "box2i", window);
        attribute(header, "lineOrder", "lineOrder", new byte[] {0});
        attribute(header, "pixelAspectRatio", "float", one);
        attribute(header, "screenWindowCenter", "v2f", ints(0, 0));
        attribute(header, "screenWindowWidth", "float", one);
        header.write(0);
        return header.toByteArray();
    }

    private static byte[] rows(Raster raster, List<String> names, int top) {
        int bottom = Math.min(raster.height(), top + BLOCK_ROWS);
        ByteBuffer rows = ByteBuffer.allocate((bottom - top) * names.size() * raster.width() * Float.BYTES)
                .order(ByteOrder.LITTLE_ENDIAN);
        for (int y = top; y < bottom; y++) {
            for (String name : names) {
                int channel = raster.channels().indexOf(name);
                for (int x = 0; x < raster.width(); x++) {
                    int bits = raster.samples().bits(x, y, channel);
                    rows.putInt(raster.integers() ? Float.floatToRawIntBits((float) bits) : bits);
                }
            }
        }
        return rows.array();
    }

    /** Even bytes, then odd bytes, as differences, deflated; or the rows themselves if no smaller. */
    private static byte[] compress(byte[] rows) {
        byte[] split = new byte[rows.length];
        for (int i = 0; i < rows.length; i++) {
            split[(i & 1) * (rows.length / 2) + i / 2] = rows[i];
        }
        for (int i = split.length - 1; i > 0; i--) {
            split[i] = (byte) (split[i] - split[i - 1] + 128);
        }
        try (Deflater deflater = new Deflater(Deflater.BEST_SPEED)) {
            deflater.setInput(split);
            deflater.finish();
            byte[] packed = new byte[rows.length - 1];
            int length = deflater.deflate(packed);
            return deflater.finished() ? Arrays.copyOf(packed, length) : rows;
        }
    }

    private static void attribute(ByteArrayOutputStream out, String name, String type, byte[] value) {
        out.writeBytes(terminated(name));
        out.writeBytes(terminated(type));
        out.writeBytes(ints(value.length));
        out.writeBytes(value);
    }

    private static byte[] terminated(String text) {
        return (text + '\0').getBytes(StandardCharsets.US_ASCII);
    }

    private static byte[] ints(int... values) {
        ByteBuffer bytes = ByteBuffer.allocate(values.length * Integer.BYTES).order(ByteOrder.LITTLE_ENDIAN);
        bytes.asIntBuffer().put(values);
        return bytes.array();
    }
}
