package io.spanlight.image;

import io.spanlight.render.Frame;
import java.awt.image.BufferedImage;

/** Hands frames to Java 2D. It needs no display. */
public final class Images {
    private Images() {}

    /**
     * {@return a copy of a frame's pixels, of {@code TYPE_INT_ARGB}, which the caller owns}
     *
     * @param frame the picture, into which nothing may be drawing
     */
    public static BufferedImage toBufferedImage(Frame frame) {
        BufferedImage image = new BufferedImage(frame.width(), frame.height(), BufferedImage.TYPE_INT_ARGB);
        image.getRaster().setDataElements(0, 0, frame.width(), frame.height(), frame.argb());
        return image;
    }
}
