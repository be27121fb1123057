package io.spanlight.model.geometry;

import java.util.Arrays;

/** A growing array of ints. */
public final class IntList {
    private int[] values;
    private int size;

    public IntList() {
        this(8);
    }

    /** Starts with room for as many values as are expected. */
    IntList(int capacity) {
        values = new int[Math.max(capacity, 8)];
    }

    /** Appends a value. */
    public void add(int value) {
        if (size == values.length) {
            values = Arrays.copyOf(values, grown(size));
        }
        values[size++] = value;
    }

    /** The value at an index below {@link #size}. */
    public int get(int index) {
        return values[index];
    }

    /** The number of values. */
    public int size() {
        return size;
    }

    /** Turns {@code count} values from {@code first} so that the one {@code steps} along comes first. */
    void rotate(int first, int count, int steps) {
        int[] old = Arrays.copyOfRange(values, first, first + count);
        for (int i = 0; i < count; i++) {
            values[first + i] = old[(i + steps) % count];
        }
    }

    /** Keeps the first {@code count} values. */
    public void truncate(int count) {
        size = count;
    }

    /** A copy of the values. */
    public int[] toArray() {
        return Arrays.copyOf(values, size);
    }

    /** The next capacity; past what an array can hold, the JVM reports it as out of memory. */
    static int grown(int capacity) {
        return (int) Math.min(capacity + (capacity < 1 << 22 ? capacity : capacity / 2L), Integer.MAX_VALUE);
    }
}
