package io.spanlight.model.geometry;

import java.util.Arrays;

/**
 * A growing list of points, directions or colours. Doubles, because surveyed coordinates lose their
 * detail in floats. Kept in blocks, so that growing copies nothing.
 */
public final class Tuples implements Values {
    private static final int BLOCK_BITS = 10;
    private static final int BLOCK_MASK = (1 << BLOCK_BITS) - 1;

    private final int width;
    private double[][] blocks = new double[4][];
    private int size;

    /** Makes an empty list of tuples with {@code width} components. */
    public Tuples(int width) {
        this.width = width;
    }

    /** Appends a tuple: the first components of {@code values} from {@code offset}. */
    public void add(double[] values, int offset) {
        int block = size >> BLOCK_BITS;
        int at = (size & BLOCK_MASK) * width;
        if (at == 0) {
            if (block == blocks.length) {
                blocks = Arrays.copyOf(blocks, 2 * block);
            }
            blocks[block] = new double[width << BLOCK_BITS];
        }
        double[] target = blocks[block];
        for (int c = 0; c < width; c++) {
            target[at + c] = values[offset + c];
        }
        size++;
    }

    @Override
    public double get(int index, int component) {
        return blocks[index >> BLOCK_BITS][(index & BLOCK_MASK) * width + component];
    }

    /** The number of tuples. */
    public int size() {
        return size;
    }
}
