package io.spanlight.image;

import io.spanlight.output.AtomicFile;
import io.spanlight.output.JpegEncoder;
import io.spanlight.output.PngEncoder;
import io.spanlight.render.Frame;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;

/**
 * Turns frames into pictures. Any thread may call these methods while nothing draws into the frame. None keeps the
 * frame or needs a display.
 */
public final class Images {
    private Images() {}

    /**
     * {@return a copy of a frame's pixels, which the caller owns} It is of {@code TYPE_INT_RGB} if all are opaque, so that
     * every ImageIO format takes it, and otherwise of {@code TYPE_INT_ARGB}.
     *
     * @param frame the picture
     */
    public static BufferedImage toBufferedImage(Frame frame) {
        int all = -1;
        for (int pixel : frame.argb()) {
            all &= pixel;
        }
        int type = all >>> 24 == 255 ? BufferedImage.TYPE_INT_RGB : BufferedImage.TYPE_INT_ARGB;
        BufferedImage image = new BufferedImage(frame.width(), frame.height(), type);
        image.getRaster().setDataElements(0, 0, frame.width(), frame.height(), frame.argb());
        return image;
    }

    /**
     * Encodes a frame as 8-bit PNG, with an alpha channel only if some pixel is not opaque. The work is shared with the
     * common fork-join pool, and the bytes do not depend on its size.
     *
     * @param frame the picture
     * @return the bytes of the file, which the caller owns
     */
    public static byte[] toPng(Frame frame) {
        return PngEncoder.encode(frame.width(), frame.height(), frame.argb());
    }

    /**
     * Encodes a frame as JPEG. That has no alpha, so white shows through what is not opaque.
     *
     * @param frame the picture
     * @param quality from 1 to 100; 90 is hard to tell from the original
     * @return the bytes of the file, which the caller owns
     */
    public static byte[] toJpeg(Frame frame, int quality) {
        if (quality < 1 || quality > 100) {
            throw new IllegalArgumentException("quality must be from 1 to 100, but is " + quality);
        }
        return JpegEncoder.encode(frame.width(), frame.height(), frame.argb(), quality);
    }

    /**
     * Writes a frame to a file as {@link #toPng} encodes it. The file appears whole or not at all: a failure leaves an
     * older one as it was.
     *
     * @param frame the picture
     * @param file in a folder that exists
     * @throws IOException with one line that names the file and the cause
     */
    public static void writePng(Frame frame, Path file) throws IOException {
        AtomicFile.write(file, toPng(frame));
    }
}
