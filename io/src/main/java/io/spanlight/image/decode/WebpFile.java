package io.spanlight.image.decode;

import static java.nio.charset.StandardCharsets.US_ASCII;

import com.twelvemonkeys.imageio.plugins.webp.WebPImageReaderSpi;
import io.spanlight.input.InputException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import javax.imageio.ImageReader;

/** A WebP image (RFC 9649), lossy or lossless, which the TwelveMonkeys library decompresses. */
final class WebpFile extends ImageIoFile {
    private static final int CHUNK_HEADER = 8;
    private static final int FRAME_HEADER = 16;
    private static final int HAS_ALPHA = 0x10;

    /** The lossy decoder keeps objects for each block of 4 by 4 pixels. */
    private static final int LOSSY_BYTES_PER_PIXEL = 64;

    /** The library refuses an image whose pixels take more than this many times its file. */
    private static final int LIBRARY_RATIO = 2048;

    /** Where the chunks of the first picture start; there may be no alpha. */
    private final int picture;

    private int alpha = -1;
    private final boolean lossless;
    private final int frameWidth;
    private final int frameHeight;

    WebpFile(String name, byte[] bytes) throws InputException {
        super(name, bytes);
        int at = 12;
        while (!has(at, "VP8 ") && !has(at, "VP8L")) {
            int data = at + CHUNK_HEADER;
            if (has(at, "VP8X")) {
                width = 1 + little(data + 4, 3);
                height = 1 + little(data + 7, 3);
            } else if (has(at, "ALPH")) {
                alpha = at;
            } else if (has(at, "ANMF")) {
                left = 2 * little(data, 3);
                top = 2 * little(data + 3, 3);
                at = data + FRAME_HEADER;
                continue;
            }
            at += padded(length(at));
        }
        picture = at;
        length(picture);
        lossless = has(at, "VP8L");
        alpha = lossless ? -1 : alpha;
        int size = little(at + CHUNK_HEADER + (lossless ? 1 : 6), 4);
        frameWidth = (size & 0x3FFF) + (lossless ? 1 : 0);
        frameHeight = lossless ? (size >> 14 & 0x3FFF) + 1 : size >> 16 & 0x3FFF;
        width = Math.max(width, left + frameWidth);
        height = Math.max(height, top + frameHeight);
    }

    /** Of a chunk, with its header. */
    private int length(int chunk) throws InputException {
        if (Integer.toUnsignedLong(little(chunk + 4, 4)) > bytes.length - chunk - CHUNK_HEADER) {
            throw damaged("it is cut short");
        }
        return CHUNK_HEADER + little(chunk + 4, 4);
    }

    private static int padded(int length) {
        return length + (length & 1);
    }

    @Override
    String format() {
        return "WebP";
    }

    /** A lossless image of one colour takes no bits for its pixels; a lossy one, some for each block of 16 by 16. */
    @Override
    long leastBytes() {
        return lossless ? 0 : (long) frameWidth * frameHeight / 8192;
    }

    @Override
    int bytesPerPixel() {
        return lossless ? super.bytesPerPixel() + 4 : LOSSY_BYTES_PER_PIXEL;
    }

    @Override
    ImageReader reader() {
        return new WebPImageReaderSpi().createReaderInstance(null);
    }

    /** A still image of the first picture alone, so that the library sees no colour profile and no other size. */
    @Override
    byte[] input() {
        // Flat colours compress beyond the library's ratio, and the size has passed our own check, hence the padding.
        int padding = 32 + (int) (4 * area() / LIBRARY_RATIO);
        ByteBuffer out = ByteBuffer.allocate(bytes.length + padding).order(ByteOrder.LITTLE_ENDIAN);
        out.put(bytes, 0, 12);
        if (alpha >= 0 && !hasPlainAlpha()) {
            out.put("VP8X".getBytes(US_ASCII)).putInt(10).putInt(HAS_ALPHA);
            out.putShort((short) (frameWidth - 1)).put((byte) 0);
            out.putShort((short) (frameHeight - 1)).put((byte) 0);
            out.put(bytes, alpha, padded(CHUNK_HEADER + little(alpha + 4, 4)));
        }
        out.put(bytes, picture, CHUNK_HEADER + little(picture + 4, 4));
        return out.putInt(4, out.position() - CHUNK_HEADER).array();
    }

    @Override
    int[] argb(ImageReader reader) throws IOException {
        int[] argb = super.argb(reader);
        if (hasPlainAlpha()) {
            addPlainAlpha(argb);
        }
        return argb;
    }

    private boolean hasPlainAlpha() {
        return alpha >= 0 && (bytes[alpha + CHUNK_HEADER] & 3) == 0;
    }

    /** Encoders store alpha uncompressed where that is smaller. The library would take it for opaque. */
    private void addPlainAlpha(int[] argb) throws InputException {
        if (length(alpha) - CHUNK_HEADER <= frameWidth * frameHeight) {
            throw damaged("its alpha channel is cut short");
        }
        int at = alpha + CHUNK_HEADER;
        int filter = bytes[at++] >> 2 & 3;
        for (int y = 0; y < frameHeight; y++) {
            for (int x = 0, i = (top + y) * width + left; x < frameWidth; x++, i++) {
                int before = x > 0 ? argb[i - 1] >>> 24 : y > 0 ? argb[i - width] >>> 24 : 0;
                int above = y > 0 ? argb[i - width] >>> 24 : before;
                int corner = x > 0 && y > 0 ? argb[i - width - 1] >>> 24 : before;
                int predicted = switch (filter) {
                    case 0 -> 0;
                    case 1 -> before;
                    case 2 -> above;
                    default -> Math.clamp((long) before + above - corner, 0, 255);
                };
                argb[i] = (predicted + bytes[at++]) << 24 | (argb[i] & 0xFFFFFF);
            }
        }
    }
}
