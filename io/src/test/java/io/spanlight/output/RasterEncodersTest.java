package io.spanlight.output;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.zip.InflaterInputStream;
import org.junit.jupiter.api.Test;

class RasterEncodersTest {
    private static Raster rgb(int width, int height) {
        return new Raster(
                width, height, List.of("R", "G", "B"), false, (x, y, c) -> Float.floatToIntBits(value(x, y, c)));
    }

    private static float value(int x, int y, int channel) {
        return x + 100 * y + channel / 4f;
    }

    @Test
    void npyHasAnAlignedHeaderAndRowsTopFirst() throws IOException {
        var out = new ByteArrayOutputStream();
        NpyEncoder.write(rgb(5, 2), out);
        ByteBuffer file = ByteBuffer.wrap(out.toByteArray()).order(ByteOrder.LITTLE_ENDIAN);
        int start = 10 + file.getShort(8);

        assertThat(start % 64).isZero();
        assertThat(out.toString(StandardCharsets.ISO_8859_1).substring(0, start))
                .startsWith("\u0093NUMPY\1\0")
                .contains("{'descr': '<f4', 'fortran_order': False, 'shape': (2, 5, 3)}")
                .endsWith("\n");
        assertThat(file.capacity()).isEqualTo(start + 2 * 5 * 3 * 4);
        assertThat(file.getFloat(start + ((5 + 3) * 3 + 2) * 4)).isEqualTo(103.5f);
    }

    @Test
    void exrHoldsBlocksOfSixteenRowsWithChannelsByName() throws IOException {
        int width = 40;
        ByteBuffer file = exr(rgb(width, 20));
        int block = (int) file.getLong(file.position() + Long.BYTES);
        assertThat(file.getInt(block)).isEqualTo(16);
        assertThat(block + 8 + file.getInt(block + 4)).isEqualTo(file.capacity());

        byte[] packed = new byte[file.getInt(block + 4)];
        file.get(block + 8, packed);
        ByteBuffer rows = unzip(packed);
        for (int y = 16; y < 20; y++) {
            for (int channel = 2; channel >= 0; channel--) {
                for (int x = 0; x < width; x++) {
                    assertThat(rows.getFloat()).isEqualTo(value(x, y, channel));
                }
            }
        }
    }

    @Test
    void exrStoresIntegersAsFloatsAndTinyBlocksAsTheyAre() throws IOException {
        ByteBuffer file = exr(new Raster(1, 1, List.of("Y"), true, (_, _, _) -> -7));
        int block = (int) file.getLong();
        assertThat(file.getInt(block + 4)).isEqualTo(4);
        assertThat(file.getFloat(block + 8)).isEqualTo(-7f);
    }

    /** Encodes, checks that the header has all that the format demands, and stops at the table of offsets. */
    private static ByteBuffer exr(Raster raster) throws IOException {
        var out = new ByteArrayOutputStream();
        ExrEncoder.write(raster, out);
        ByteBuffer file = ByteBuffer.wrap(out.toByteArray()).order(ByteOrder.LITTLE_ENDIAN);
        assertThat(file.getLong()).isEqualTo(0x02_01312f76L);
        var names = new StringBuilder();
        for (String name = text(file); !name.isEmpty(); name = text(file)) {
            names.append(name).append(':').append(text(file)).append(' ');
            int size = file.getInt();
            file.position(file.position() + size);
        }
        assertThat(names.toString())
                .isEqualTo("channels:chlist compression:compression dataWindow:box2i displayWindow:box2i"
                        + " lineOrder:lineOrder pixelAspectRatio:float screenWindowCenter:v2f"
                        + " screenWindowWidth:float ");
        return file;
    }

    private static String text(ByteBuffer file) {
        var text = new StringBuilder();
        for (byte b = file.get(); b != 0; b = file.get()) {
            text.append((char) b);
        }
        return text.toString();
    }

    private static ByteBuffer unzip(byte[] packed) throws IOException {
        byte[] split = new InflaterInputStream(new ByteArrayInputStream(packed)).readAllBytes();
        for (int i = 1; i < split.length; i++) {
            split[i] = (byte) (split[i - 1] + split[i] - 128);
        }
        ByteBuffer rows = ByteBuffer.allocate(split.length).order(ByteOrder.LITTLE_ENDIAN);
        for (int i = 0; i < split.length / 2; i++) {
            rows.put(split[i]).put(split[split.length / 2 + i]);
        }
        return rows.flip();
    }
}
