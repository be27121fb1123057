package io.spanlight.internal.stage;

import java.util.Arrays;

/** Scratch of ints. */
public final class Ints extends Scratch {
    public final int[] array;

    public Ints(int length) {
        array = new int[length + SLACK];
    }

    public int length() {
        return array.length - SLACK;
    }

    public int get(int index) {
        return array[origin + index];
    }

    public void set(int index, int value) {
        array[origin + index] = value;
    }

    public void fill(int from, int to, int value) {
        Arrays.fill(array, origin + from, origin + to, value);
    }
}
