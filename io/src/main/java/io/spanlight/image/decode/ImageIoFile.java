package io.spanlight.image.decode;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Iterator;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;

/** An image that an Image I/O reader decompresses. Of an animation or a document, the first one counts. */
abstract sealed class ImageIoFile extends ImageFile permits PngFile, JpegFile, WebpFile, GifFile, BmpFile, TiffFile {
    /** Where an animation's first frame lies on its canvas. */
    int left;

    int top;

    ImageIoFile(String name, byte[] bytes) {
        super(name, bytes);
    }

    interface Reading<T> {
        T from(ImageReader reader) throws IOException;
    }

    /** The JDK's own reader, whatever plug-ins the program has installed. */
    ImageReader reader() throws IOException {
        Iterator<ImageReader> readers = ImageIO.getImageReadersByFormatName(format());
        ImageReader reader = readers.next();
        while (!reader.getClass().getModule().equals(ImageIO.class.getModule())) {
            reader = readers.next();
        }
        return reader;
    }

    /** The file as the reader is to see it. */
    byte[] input() {
        return bytes;
    }

    final <T> T read(Reading<T> reading) throws IOException {
        ImageReader reader = reader();
        try (ImageInputStream in = new Stream(input())) {
            reader.setInput(in, true, true);
            return reading.from(reader);
        } finally {
            reader.dispose();
        }
    }

    @Override
    int[] argb() throws IOException {
        return read(this::argb);
    }

    int[] argb(ImageReader reader) throws IOException {
        BufferedImage image = reader.read(0);
        int[] argb = new int[width * height];
        new Samples(image).copyTo(argb, top * width + left, width);
        return argb;
    }

    final boolean has(int at, String tag) {
        return new String(bytes, at, tag.length(), ISO_8859_1).equals(tag);
    }

    /** Not ImageIO's own choice of stream, which spools to a temporary file. */
    private static final class Stream extends MemoryCacheImageInputStream {
        private static final int MOST_READS_AT_END = 1000;

        private final int length;
        private int readsAtEnd;

        Stream(byte[] bytes) {
            super(new ByteArrayInputStream(bytes));
            length = bytes.length;
        }

        /** Lets a reader check offsets and counts before it allocates for them. */
        @Override
        public long length() {
            return length;
        }

        /** The WebP reader takes the end for zeros, and may go on decoding those for minutes. */
        @Override
        public int read() throws IOException {
            int value = super.read();
            if (value < 0 && ++readsAtEnd > MOST_READS_AT_END) {
                throw new UncheckedIOException(new EOFException());
            }
            return value;
        }
    }
}
