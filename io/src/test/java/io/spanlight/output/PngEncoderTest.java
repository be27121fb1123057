package io.spanlight.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Random;
import java.util.zip.CRC32;
import java.util.zip.InflaterInputStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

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
