package io.spanlight.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Random;
import java.util.zip.CRC32;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PngEncoderTest {
    @ParameterizedTest
    @CsvSource({"1,1,true", "1,1,false", "7,3,true", "1024,129,false", "700,600,true", "16384,9,false"})
    void theJdkReadsBackEveryPixel(int width, int height, boolean alpha) throws IOException {
        int[] argb = new Random(width)
                .ints((long) width * height)
                .map(pixel -> alpha ? pixel & 0xfeffffff : pixel | 0xff000000)
                .toArray();
        byte[] png = PngEncoder.encode(width, height, argb);

        BufferedImage image = ImageIO.read(new ByteArrayInputStream(png));
        assertThat(image.getColorModel().hasAlpha()).isEqualTo(alpha);
        assertThat(image.getRGB(0, 0, width, height, null, 0, width)).isEqualTo(argb);
        assertThat(inflateWithChecksums(png)).hasSize(height * (1 + width * (alpha ? 4 : 3)));
    }

    @ParameterizedTest
    @ValueSource(ints = {0xff000000, 0})
    void runsOfEveryLengthComeBack(int opaque) throws IOException {
        Random random = new Random(1);
        for (int width = 1; width < 200; width++) {
            int[] argb = new int[width * 40];
            for (int i = 0, pixel = opaque; i < argb.length; i++) {
                pixel ^= random.nextInt(width) == 0 ? (0xff << (8 * random.nextInt(4))) & random.nextInt() : 0;
                argb[i] = i >= width && i / width % 3 == 0 ? argb[i - width] : pixel | opaque;
            }
            byte[] png = PngEncoder.encode(width, 40, argb);
            inflateWithChecksums(png);
            assertThat(ImageIO.read(new ByteArrayInputStream(png)).getRGB(0, 0, width, 40, null, 0, width))
                    .isEqualTo(argb);
        }
    }

    /** Counts that double make a Huffman tree as deep as can be, here 18 levels where deflate allows 15. */
    @Test
    void veryRareBytesGetCodesThatDeflateAllows() throws IOException {
        byte[] rows = new byte[1 << 19];
        for (int i = 0; i < rows.length; i++) {
            rows[i] = (byte) Integer.numberOfTrailingZeros(i + 1);
        }
        try (Inflater inflater = new Inflater(true)) {
            var deflated = new ByteArrayInputStream(RunDeflater.deflate(rows, 3, true));
            assertThat(new InflaterInputStream(deflated, inflater).readAllBytes())
                    .isEqualTo(rows);
        }
    }

    @Test
    void aPlainPictureIsSmall() {
        int[] argb = new int[1024 * 768];
        Arrays.fill(argb, 0xff336699);
        assertThat(PngEncoder.encode(1024, 768, argb).length).isLessThan(3 * argb.length / 200);
    }

    @Test
    void refusesTooFewPixels() {
        assertThatIllegalArgumentException().isThrownBy(() -> PngEncoder.encode(2, 2, new int[3]));
    }

    /** ImageIO checks neither the CRCs nor the Adler-32, and other decoders check both. */
    private static byte[] inflateWithChecksums(byte[] png) throws IOException {
        var data = new ByteArrayOutputStream();
        ByteBuffer file = ByteBuffer.wrap(png).position(8);
        while (file.hasRemaining()) {
            int length = file.getInt();
            int start = file.position();
            CRC32 crc = new CRC32();
            crc.update(png, start, 4 + length);
            assertThat(file.position(start + 4 + length).getInt()).isEqualTo((int) crc.getValue());
            if (new String(png, start, 4, StandardCharsets.US_ASCII).equals("IDAT")) {
                data.write(png, start + 4, length);
            }
        }
        return new InflaterInputStream(new ByteArrayInputStream(data.toByteArray())).readAllBytes();
    }
}
