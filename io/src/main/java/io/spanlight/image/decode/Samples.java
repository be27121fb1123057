package io.spanlight.image.decode;

import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.DataBuffer;
import java.awt.image.IndexColorModel;
import java.awt.image.Raster;

/**
 * Turns a decoder's samples into 8-bit ARGB as they stand. {@code getRGB} would apply colour profiles, and take grey for
 * linear light and brighten it.
 */
final class Samples {
    private final Raster raster;
    private final ColorModel model;
    private final int bands;
    private final int colors;
    private final boolean inks;

    Samples(BufferedImage image) {
        raster = image.getRaster();
        model = image.getColorModel();
        bands = raster.getNumBands();
        inks = model.getColorSpace().getType() == ColorSpace.TYPE_CMYK;
        colors = inks ? 4 : bands < 3 ? 1 : 3;
    }

    /** Writes rows that start {@code stride} apart. */
    void copyTo(int[] argb, int offset, int stride) {
        int width = raster.getWidth();
        int[] row = new int[width * bands];
        for (int y = 0; y < raster.getHeight(); y++) {
            int at = offset + y * stride;
            if (model instanceof IndexColorModel palette) {
                raster.getSamples(0, y, width, 1, 0, row);
                for (int x = 0; x < width; x++) {
                    argb[at + x] = palette.getRGB(row[x]);
                }
            } else {
                readLevels(y, row);
                for (int x = 0; x < width; x++) {
                    argb[at + x] = pack(row, x * bands);
                }
            }
        }
    }

    /** Reads a row, with each sample from 0 to 255. */
    private void readLevels(int y, int[] row) {
        int type = raster.getTransferType();
        if (type == DataBuffer.TYPE_FLOAT || type == DataBuffer.TYPE_DOUBLE) {
            float[] reals = raster.getPixels(0, y, raster.getWidth(), 1, new float[row.length]);
            for (int i = 0; i < row.length; i++) {
                row[i] = Math.clamp(Math.round(255 * reals[i]), 0, 255);
            }
            return;
        }
        raster.getPixels(0, y, raster.getWidth(), 1, row);
        for (int band = 0; band < bands; band++) {
            long full = (1L << model.getComponentSize(band)) - 1;
            for (int i = band; full != 255 && i < row.length; i += bands) {
                row[i] = (int) (((row[i] & full) * 255 + full / 2) / full);
            }
        }
    }

    private int pack(int[] levels, int at) {
        int alpha = model.hasAlpha() && bands > colors ? levels[at + colors] : 255;
        if (colors == 3 && !model.isAlphaPremultiplied()) {
            return alpha << 24 | levels[at] << 16 | levels[at + 1] << 8 | levels[at + 2];
        }
        int argb = alpha;
        for (int channel = 0; channel < 3; channel++) {
            int level = levels[at + channel % colors];
            if (inks) {
                level = ((255 - level) * (255 - levels[at + 3]) + 127) / 255;
            } else if (model.isAlphaPremultiplied() && alpha > 0) {
                level = Math.min(255, (level * 255 + alpha / 2) / alpha);
            }
            argb = argb << 8 | level;
        }
        return argb;
    }
}
