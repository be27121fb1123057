package io.spanlight.model.geometry;

/** A value for each index, which seldom changes from one to the next. It starts as 0. */
public final class Runs {
    private final IntList starts = new IntList();
    private final IntList values = new IntList();

    /** Holds from this index on. Indices must not go down. */
    public void set(int index, int value) {
        if (value != (values.size() == 0 ? 0 : values.get(values.size() - 1))) {
            starts.add(index);
            values.add(value);
        }
    }

    public int get(int index) {
        int low = 0;
        int high = starts.size();
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (starts.get(middle) <= index) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low == 0 ? 0 : values.get(low - 1);
    }

    /** Whether all indices have one value. */
    public boolean isConstant() {
        return starts.size() == 0 || starts.get(starts.size() - 1) == 0;
    }
}
