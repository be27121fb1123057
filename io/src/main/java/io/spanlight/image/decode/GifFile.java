package io.spanlight.image.decode;

import io.spanlight.input.InputException;
import java.io.IOException;
import java.util.Arrays;
import javax.imageio.ImageReader;

/** A GIF image. */
final class GifFile extends ImageIoFile {
    private static final int EXTENSION = 0x21;
    private static final int FRAME = 0x2C;

    /** LZW at its best: 4,096 pixels from twelve bits. */
    private static final int BEST_RATIO = 2731;

    private static final int INTERLACED = 0x40;

    /** Where the first frame's descriptor starts. */
    private final int frame;

    GifFile(String name, byte[] bytes) throws InputException {
        super(name, bytes);
        boolean hasPalette = bytes[10] < 0;
        int at = 13 + (hasPalette ? 6 << (bytes[10] & 7) : 0);
        while (bytes[at] == EXTENSION) {
            at += 2;
            while (bytes[at] != 0) {
                at += 1 + little(at, 1);
            }
            at++;
        }
        if (bytes[at] != FRAME) {
            throw damaged("it has no picture");
        }
        left = little(at + 1, 2);
        top = little(at + 3, 2);
        width = Math.max(little(6, 2), left + little(at + 5, 2));
        height = Math.max(little(8, 2), top + little(at + 7, 2));
        frame = at;
    }

    @Override
    String format() {
        return "GIF";
    }

    @Override
    long leastBytes() {
        return (long) little(frame + 5, 2) * rows() / BEST_RATIO;
    }

    private int rows() {
        return little(frame + 7, 2);
    }

    /** The JDK loses rows of an interlaced image that is too low to have any in the second pass. */
    private boolean skipsAPass() {
        return (bytes[frame + 9] & INTERLACED) != 0 && rows() <= 4;
    }

    @Override
    byte[] input() {
        byte[] input = bytes;
        if (skipsAPass()) {
            input = bytes.clone();
            input[frame + 9] ^= INTERLACED;
        }
        return input;
    }

    @Override
    int[] argb(ImageReader reader) throws IOException {
        int[] argb = super.argb(reader);
        if (skipsAPass() && rows() > 2) {
            // The rows came in the order 0, 2, 1, 3.
            int at = (top + 1) * width;
            int[] third = Arrays.copyOfRange(argb, at, at + width);
            System.arraycopy(argb, at + width, argb, at, width);
            System.arraycopy(third, 0, argb, at + width, width);
        }
        return argb;
    }
}
