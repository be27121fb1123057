package io.spanlight.image.decode;

import io.spanlight.input.InputException;
import io.spanlight.input.internal.Memory;
import java.awt.image.ColorModel;
import java.io.IOException;
import javax.imageio.ImageReader;

/** A TIFF image. */
final class TiffFile extends ImageIoFile {
    private int sampleBytes;
    private long tileArea;

    TiffFile(String name, byte[] bytes) throws InputException {
        super(name, bytes);
        try {
            read(this::readHeader);
        } catch (IOException | RuntimeException e) {
            throw describe(e);
        }
        new Memory(name).reserve(Math.min(tileArea, 1L << 40) * sampleBytes, "one of its tiles");
    }

    private ImageReader readHeader(ImageReader reader) throws IOException {
        width = reader.getWidth(0);
        height = reader.getHeight(0);
        ColorModel model = reader.getRawImageType(0).getColorModel();
        sampleBytes = Math.ceilDiv(model.getPixelSize(), 8);
        tileArea = reader.isImageTiled(0) ? (long) reader.getTileWidth(0) * reader.getTileHeight(0) : 0;
        return reader;
    }

    @Override
    String format() {
        return "TIFF";
    }

    /** Fax coding at its best: a row in one bit. */
    @Override
    long leastBytes() {
        return height / 8;
    }

    /** One strip may hold the whole image, and is decompressed apart from it. */
    @Override
    int bytesPerPixel() {
        return super.bytesPerPixel() + 2 * sampleBytes;
    }
}
