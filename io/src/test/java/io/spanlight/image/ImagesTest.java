package io.spanlight.image;

import static org.assertj.core.api.Assertions.assertThat;

import io.spanlight.render.Frame;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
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
}
