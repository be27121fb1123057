package io.spanlight.internal.environment;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import org.jspecify.annotations.Nullable;

/**
 * An environment's image, and a blurred copy for each eighth of roughness. The last is also the cosine-weighted mean.
 *
 * <p>A texel is an int with three mantissas of 9 bits and, at the top, a shared exponent of 5. Each level has a border
 * that goes on round the sphere, over the poles too, so that the texels of a bilinear lookup are always neighbours.
 */
public final class Panorama {
    static final int LAST_LEVEL = 8;

    /** The widths of the blurred levels, whose lobes are then a few texels wide. */
    private static final int[] WIDTHS = {0, 256, 96, 64, 32, 32, 32, 32, 48};

    /** The brightest texel has the greatest exponent, and each one less halves the unit. */
    static final int TOP_EXPONENT = 31;

    /** For each level: where it starts, in ints, and its width and height. */
    final int[] layout = new int[3 * (LAST_LEVEL + 1)];

    final byte[] texels;

    /** What a mantissa of 1 stands for, at the top exponent. */
    final double unit;

    /** Small enough to blur and to sample from, and with its radiance in units. */
    private final Grid reduced;

    private volatile int filled = 1;
    private volatile @Nullable Importance importance;

    public Panorama(int width, int height, float[] rgb) {
        float brightest = Float.MIN_NORMAL;
        for (float value : rgb) {
            brightest = value > brightest ? value : brightest;
        }
        unit = Math.scalb(1.0, Math.getExponent(brightest * (1 + 0x1p-9)) - 8);
        int end = 0;
        for (int level = 0; level <= LAST_LEVEL; level++) {
            boolean sharp = level == 0 || (level == 1 && width <= WIDTHS[1]);
            layout[3 * level] = sharp ? 0 : end;
            layout[3 * level + 1] = sharp ? width : WIDTHS[level];
            layout[3 * level + 2] = sharp ? height : WIDTHS[level] / 2;
            end = layout[3 * level] + (layout[3 * level + 1] + 2) * (layout[3 * level + 2] + 2);
            filled |= sharp ? 1 << level : 0;
        }
        texels = new byte[Integer.BYTES * end];
        Grid image = new Grid(width, height, rgb);
        store(0, image, 1 / unit);
        Grid small = image.resized(WIDTHS[1], WIDTHS[1] / 2);
        reduced = new Grid(small.width(), small.height(), new float[small.rgb().length]);
        for (int i = 0; i < small.rgb().length; i++) {
            reduced.rgb()[i] = (float) (small.rgb()[i] / unit);
        }
    }

    /** Fills a level when it is first read: most pictures need two or three. */
    void require(int level) {
        if ((filled >> level & 1) == 0) {
            fill(level);
        }
    }

    private synchronized void fill(int level) {
        if ((filled >> level & 1) == 0) {
            double roughness = (double) level / LAST_LEVEL;
            store(level, reduced.resized(WIDTHS[level], WIDTHS[level] / 2).blurred(roughness * roughness), 1);
            filled |= 1 << level;
        }
    }

    public Importance importance() {
        Importance known = importance;
        if (known == null) {
            known = new Importance(reduced);
            importance = known;
        }
        return known;
    }

    private void store(int level, Grid grid, double scale) {
        int width = grid.width();
        IntBuffer out = ByteBuffer.wrap(texels)
                .order(ByteOrder.LITTLE_ENDIAN)
                .asIntBuffer()
                .position(layout[3 * level]);
        int[] row = new int[width + 2];
        for (int y = -1; y <= grid.height(); y++) {
            int inside = Math.clamp(y, 0, grid.height() - 1);
            int turn = width - 1 + (y == inside ? 0 : width / 2);
            for (int x = 0; x < row.length; x++) {
                row[x] = pack(grid.rgb(), 3 * (inside * width + (x + turn) % width), scale);
            }
            out.put(row);
        }
    }

    private static int pack(float[] rgb, int at, double scale) {
        double largest = Math.max(rgb[at], Math.max(rgb[at + 1], rgb[at + 2])) * scale;
        int stops = Math.clamp(8 - Math.getExponent(largest * (1 + 0x1p-9)), 0, TOP_EXPONENT);
        int texel = TOP_EXPONENT - stops;
        for (int channel = 0; channel < 3; channel++) {
            texel = texel << 9 | Math.min((int) (rgb[at + channel] * scale * (1L << stops) + 0.5), 511);
        }
        return texel;
    }
}
