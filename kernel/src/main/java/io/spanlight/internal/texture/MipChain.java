package io.spanlight.internal.texture;

import io.spanlight.internal.stage.Int;
import io.spanlight.internal.stage.Memory;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;

/**
 * An image at every halving of its size, bottom row first, in three channels of 10 bits to an int. Each level has a
 * border that repeats it, so that the four texels of a bilinear lookup are always neighbours. The ints lie in a byte
 * array, from which two neighbours can be read in one load.
 *
 * <p>Colours are stored as the square root of linear light. That is finer than 8-bit sRGB everywhere, and one
 * multiplication decodes it, where a table would cost three more gathers for each texel.
 */
public final class MipChain {
    /** The code of 1. For roots, 1021 puts a code almost exactly at ½; for data, 1020 holds every byte exactly. */
    private static final int ROOT_ONE = 1021;

    private static final int DATA_ONE = 4 * 255;

    private static final VarHandle PAIRS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    /** In the {@link #layout}: width and height, the last level, and the coefficients of {@link #start}. */
    static final int SIZE = 0;

    static final int LAST_LEVEL = 2;
    private static final int AREA_TERM = 3;
    private static final int SIDE_TERM = 4;

    /** What a level may take beyond its shares of those two terms, as a power of two. */
    private static final int SLACK_BITS = 4;

    final int[] layout;
    final byte[] texels;
    final boolean roots;

    /** How many are worth filtering: 1 where all three are equal. */
    final int channels;

    final int levels;

    /** Above 0, the texels are in {@link SharedExponent}'s form, and this is their unit. */
    final float range;

    /** The first level is left for the caller to fill. */
    MipChain(int width, int height, boolean roots, int channels) {
        this(width, height, roots, channels, 0);
    }

    MipChain(int width, int height, boolean roots, int channels, float range) {
        this.range = range;
        this.channels = channels;
        this.roots = roots;
        levels = Integer.SIZE - Integer.numberOfLeadingZeros(Math.max(width, height));
        layout = new int[] {width, height, levels - 1, width * height / 3 + 1, 3 * (width + height)};
        texels = new byte[Integer.BYTES * (start(0) + stride(0) * (height + 2))];
    }

    public int width(int level) {
        return Math.max(layout[SIZE] >> level, 1);
    }

    public int height(int level) {
        return Math.max(layout[SIZE + 1] >> level, 1);
    }

    int stride(int level) {
        return width(level) + 2;
    }

    /** Coarse levels come first, with small gaps, so that each lane finds its own by a formula and not by a gather. */
    int start(int level) {
        return (layout[AREA_TERM] >> (2 * level)) + (layout[SIDE_TERM] >> level) + ((levels - 1 - level) << SLACK_BITS);
    }

    static Int start(Memory<Int> layout, Int level) {
        Int slack = layout.get(LAST_LEVEL).sub(level).shl(SLACK_BITS);
        return layout.get(AREA_TERM)
                .shr(level.add(level))
                .add(layout.get(SIDE_TERM).shr(level))
                .add(slack);
    }

    int at(int level, int x, int y) {
        return start(level) + (y + 1) * stride(level) + x + 1;
    }

    /** The texel at a byte offset in the low half, and its right neighbour in the high. */
    static long pair(byte[] texels, int offset) {
        return (long) PAIRS.get(texels, offset);
    }

    /** One channel of a texel of the full-size level, or of its border. */
    float value(int x, int y, int channel) {
        // The chain's last texel has no right neighbour, so each is read with its left one.
        int texel = (int) (pair(texels, Integer.BYTES * (at(0, x, y) - 1)) >> 32);
        int code = (texel >> (20 - 10 * channel)) & 1023;
        return (range > 0 ? SharedExponent.decode(texel, channel) : roots ? code * code : code) * unit();
    }

    private void copy(int from, int to, int count) {
        System.arraycopy(texels, Integer.BYTES * from, texels, Integer.BYTES * to, Integer.BYTES * count);
    }

    /** The last step in building a chain. */
    void fillBorders() {
        for (int level = 0; level < levels; level++) {
            for (int y = 0; y < height(level); y++) {
                copy(at(level, width(level) - 1, y), at(level, -1, y), 1);
                copy(at(level, 0, y), at(level, width(level), y), 1);
            }
            copy(at(level, -1, height(level) - 1), at(level, -1, -1), stride(level));
            copy(at(level, -1, 0), at(level, -1, height(level)), stride(level));
        }
    }

    /** Rows go in and out whole while a chain is built, since single texels are slow until C2 has compiled the loop. */
    void readRow(int level, int y, int[] row) {
        row(level, y).get(row, 0, width(level));
    }

    void writeRow(int level, int y, int[] row) {
        row(level, y).put(row, 0, width(level));
    }

    private IntBuffer row(int level, int y) {
        return ByteBuffer.wrap(texels)
                .order(ByteOrder.LITTLE_ENDIAN)
                .asIntBuffer()
                .position(at(level, 0, y));
    }

    /** What turns a code, or its square for roots, into a value. */
    float unit() {
        return range > 0 ? range : roots ? 1f / (ROOT_ONE * ROOT_ONE) : 1f / DATA_ONE;
    }

    int code(double value) {
        return (int) ((roots ? Math.sqrt(value) * ROOT_ONE : value * DATA_ONE) + 0.5);
    }
}
