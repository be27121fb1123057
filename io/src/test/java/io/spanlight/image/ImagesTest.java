package io.spanlight.image;

import static org.assertj.core.api.Assertions.assertThat;

import io.spanlight.render.Frame;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ImagesTest {
    @Test
    void pixelsArriveAsTheyAreAndAsACopy(@TempDir Path folder) throws IOException {
        int[] pixels = {0xff102030, 0x80ffffff, 0, 0x01020304, 0xffffffff, 0xff000000};
        Frame frame = Frame.of(3, 2);
        System.arraycopy(pixels, 0, frame.argb(), 0, pixels.length);
        Images.writePng(frame, folder.resolve("a.png"));
        BufferedImage image = Images.toBufferedImage(frame);
        frame.argb()[0] = 0;

        assertThat(image.getRGB(0, 0, 3, 2, null, 0, 3)).isEqualTo(pixels);
        assertThat(ImageIO.read(folder.resolve("a.png").toFile()).getRGB(0, 0, 3, 2, null, 0, 3))
                .isEqualTo(pixels);
    }

    @Test
    void imageIoWritesAnOpaqueFrameAsJpeg() throws IOException {
        Frame frame = Frame.of(8, 8);
        Arrays.fill(frame.argb(), 0xff808080);
        var out = new ByteArrayOutputStream();

        assertThat(ImageIO.write(Images.toBufferedImage(frame), "jpg", out)).isTrue();
        assertThat(firstPixel(out.toByteArray())).isEqualTo(0xff808080);
    }

    @Test
    void whiteShowsThroughInAJpeg() throws IOException {
        Frame frame = Frame.of(8, 8);
        Arrays.fill(frame.argb(), 0x33000000);

        assertThat(firstPixel(Images.toJpeg(frame, 100))).isEqualTo(0xffcccccc);
    }

    private static int firstPixel(byte[] file) throws IOException {
        return ImageIO.read(new ByteArrayInputStream(file)).getRGB(0, 0);
    }
}
