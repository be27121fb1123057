package io.spanlight.internal.stage;

import java.util.Arrays;

/** Scratch of floats. */
public final class Floats extends Scratch {
    public float[] array;

    public Floats(int length) {
        array = new float[length + SLACK];
    }

    /** Grows if need be, and keeps the contents. */
    public void reserve(int length) {
        if (length() < length) {
            array = Arrays.copyOf(array, length + SLACK);
        }
    }

    public int length() {
        return array.length - SLACK;
    }

    public float get(int index) {
        return array[origin + index];
    }

    public void set(int index, float value) {
        array[origin + index] = value;
    }

    public void copy(int from, Floats target, int to, int count) {
        System.arraycopy(array, origin + from, target.array, target.origin + to, count);
    }

    public void fill(int from, int to, float value) {
        Arrays.fill(array, origin + from, origin + to, value);
    }
}
