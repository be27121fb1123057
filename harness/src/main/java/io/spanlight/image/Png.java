package io.spanlight.image;

import io.spanlight.output.AtomicFile;
import io.spanlight.output.PngEncoder;
import io.spanlight.render.Frame;
import java.io.IOException;
import java.nio.file.Path;

/**
 * Encodes frames as 8-bit PNG, with an alpha channel only where a pixel is not opaque. It needs no AWT, uses the common
 * fork-join pool, and may be called from any thread while nothing draws into the frame.
 */
public final class Png {
    private Png() {}

    /**
     * {@return the bytes of a PNG file}
     *
     * @param frame the picture, which is not kept
     */
    public static byte[] encode(Frame frame) {
        return PngEncoder.encode(frame.width(), frame.height(), frame.argb());
    }

    /**
     * Writes a PNG file. It appears whole or not at all: a failure leaves an older file as it was.
     *
     * @param frame the picture, which is not kept
     * @param file in a folder that exists
     * @throws IOException with one line that names the file and the cause
     */
    public static void write(Frame frame, Path file) throws IOException {
        AtomicFile.write(file, encode(frame));
    }
}
