package io.spanlight.image;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.fail;
import static org.assertj.core.api.Assertions.within;

import io.spanlight.image.decode.LinearImage;
import io.spanlight.input.InputException;
import io.spanlight.input.internal.Source;
import io.spanlight.output.HdrEncoder;
import io.spanlight.output.PngEncoder;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RadianceTest {
    /** Reds of 1, 2, 3 and 4: with an exponent of 136, a mantissa stands for itself. */
    private static final String FOUR = "01000088020000880300008804000088";

    @ParameterizedTest
    @CsvSource({"-Y 2 +X 2,1 2 3 4", "+Y 2 +X 2,3 4 1 2", "-Y 2 -X 2,2 1 4 3", "+X 2 -Y 2,1 3 2 4", "-X 2 +Y 2,4 2 3 1"
    })
    void everyOrientation(String resolution, String reds) throws IOException {
        assertThat(reds(read(file("\n" + resolution, FOUR)))).isEqualTo(reds);
    }

    @ParameterizedTest
    @CsvSource({"0202000885070301020388008800 8888,7 7 7 7 7 1 2 3", "05000088 01010106 09000088,5 5 5 5 5 5 5 9"})
    void bothKindsOfRuns(String data, String reds) throws IOException {
        assertThat(reds(read(file("\n-Y 1 +X 8", data)))).isEqualTo(reds);
    }

    @Test
    void exposuresAreUndoneAndLinesMayEndAsOnWindows() throws IOException {
        assertThat(reds(read(file("EXPOSURE=0.25\r\nEXPOSURE= 2\r\n\r\n-Y 2 +X 2\r", FOUR))))
                .isEqualTo("2 4 6 8");
    }

    @Test
    void anEightBitImageIsSrgb() throws IOException {
        assertThat(read(PngEncoder.encode(1, 1, new int[] {0xFFFF8000})).rgb)
                .containsExactly(new float[] {1, 0.21586f, 0}, within(1e-5f));
    }

    @ParameterizedTest
    @CsvSource({
        "-Y 3 +X 2,,cut short",
        "-Y 2 +Y 2,,expected a size",
        "-Y 0 +X 2,,2 x 0 pixels",
        "-Y 9000 +X 9000,,cannot hold",
        "-Y 1 +X 20000,,over the limit",
        "-Y 1 +X 8,020200088907,passes the end",
        "-Y 1 +X 8,020200098907,contradicts",
        "-Y 1 +X 2,0100008801010102,passes the end"
    })
    void damageIsNamed(String resolution, String data, String cause) {
        assertThatThrownBy(() -> read(file("\n" + resolution, data == null ? FOUR : data)))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("sky.hdr: ", cause);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 7, 8, 700})
    void whatIsWrittenComesBackToHalfAStep(int width) throws IOException {
        Random random = new Random(width);
        float[] rgb = new float[3 * width * 2];
        for (int i = 0; i < rgb.length; i++) {
            boolean run = i >= 3 && i % 1500 < 500;
            rgb[i] = run ? rgb[i - 3] : (float) Math.exp(8 * random.nextGaussian());
        }
        byte[] file = write(width, rgb);
        float[] back = read(file).rgb;
        for (int i = 0, pixel = 0; i < rgb.length; i++, pixel = i - i % 3) {
            float brightest = Math.max(rgb[pixel], Math.max(rgb[pixel + 1], rgb[pixel + 2]));
            assertThat(back[i]).isCloseTo(rgb[i], within(brightest / 255));
        }
        assertThatThrownBy(() -> read(Arrays.copyOf(file, file.length - 1))).isInstanceOf(InputException.class);
    }

    @Test
    void whatIsNotLightIsWrittenAsBlack() throws IOException {
        assertThat(read(write(1, -1, Float.NaN, 0.5f, 0, 0, Float.MIN_VALUE)).rgb)
                .containsExactly(0, 0, 0.5f, 0, 0, 0);
    }

    private static byte[] write(int width, float... rgb) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        HdrEncoder.write(width, rgb.length / 3 / width, rgb, out);
        return out.toByteArray();
    }

    private static byte[] file(String header, String data) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.writeBytes(("#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n" + header + "\n").getBytes(US_ASCII));
        out.writeBytes(HexFormat.of().parseHex(data.replace(" ", "")));
        return out.toByteArray();
    }

    private static LinearImage read(byte[] file) throws InputException {
        return LinearImage.read(new Source("sky.hdr", file), warning -> fail(warning));
    }

    private static String reds(LinearImage image) {
        StringBuilder reds = new StringBuilder();
        for (int i = 0; i < image.rgb.length; i += 3) {
            reds.append(' ').append(Math.round(image.rgb[i]));
        }
        return reds.substring(1);
    }
}
