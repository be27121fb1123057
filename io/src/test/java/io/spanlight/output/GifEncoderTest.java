package io.spanlight.output;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.MemoryCacheImageInputStream;
import org.junit.jupiter.api.Test;

class GifEncoderTest {
    private static final int SIDE = 64;

    private static int[][] roundTrip(int[]... frames) throws IOException {
        var histogram = new Palette.Histogram();
        Arrays.stream(frames).forEach(histogram::add);
        var out = new ByteArrayOutputStream();
        try (var gif = new GifEncoder(out, SIDE, SIDE, histogram.palette())) {
            for (int[] frame : frames) {
                gif.add(frame, 5);
            }
        }
        assertThat(out.toString(StandardCharsets.ISO_8859_1)).containsOnlyOnce("NETSCAPE2.0");
        ImageReader reader = ImageIO.getImageReadersByFormatName("gif").next();
        reader.setInput(new MemoryCacheImageInputStream(new ByteArrayInputStream(out.toByteArray())));
        int[][] read = new int[reader.getNumImages(true)][];
        for (int i = 0; i < read.length; i++) {
            read[i] = reader.read(i).getRGB(0, 0, SIDE, SIDE, null, 0, SIDE);
        }
        return read;
    }

    @Test
    void fewColoursComeBackExactly() throws IOException {
        int[] reds = IntStream.range(0, SIDE * SIDE)
                .map(i -> 0xff000000 | (i % 100) << 16)
                .toArray();
        int[] blues = IntStream.range(0, SIDE * SIDE)
                .map(i -> i < 9 ? 0 : 0xff008000 | i % 100)
                .toArray();
        assertThat(roundTrip(reds, blues)).isDeepEqualTo(new int[][] {reds, blues});
    }

    @Test
    void manyColoursComeBackClose() throws IOException {
        // 255 entries cut this square of 128 x 128 levels into cells about 8 wide; the dither adds up to 4.
        int[] ramp = IntStream.range(0, SIDE * SIDE)
                .map(i -> 0xff000000 | (i / SIDE) << 9 | (i % SIDE) << 1)
                .toArray();
        int[] read = roundTrip(ramp)[0];
        for (int i = 0; i < ramp.length; i++) {
            assertThat(Math.abs((read[i] & 0xff) - (ramp[i] & 0xff))).isLessThanOrEqualTo(12);
            assertThat(Math.abs(((read[i] >> 8) & 0xff) - ((ramp[i] >> 8) & 0xff)))
                    .isLessThanOrEqualTo(12);
        }
    }

    @Test
    void aPictureOfNothingStaysTransparent() throws IOException {
        assertThat(roundTrip(new int[SIDE * SIDE])[0]).containsOnly(0);
    }
}
