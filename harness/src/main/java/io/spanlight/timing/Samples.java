package io.spanlight.timing;

import java.util.Arrays;

/** Repeated measurements of one quantity. */
public final class Samples {
    private double[] values = new double[16];
    private int count;

    public void add(double value) {
        if (count == values.length) {
            values = Arrays.copyOf(values, 2 * count);
        }
        values[count++] = value;
    }

    public double median() {
        return quantile(0.5);
    }

    /** The interquartile range as a share of the median: how much the machine disturbed the run. */
    public double spread() {
        return (quantile(0.75) - quantile(0.25)) / median();
    }

    private double quantile(double share) {
        if (count == 0) {
            throw new IllegalStateException("nothing was measured");
        }
        double[] sorted = Arrays.copyOf(values, count);
        Arrays.sort(sorted);
        double at = share * (count - 1);
        double below = sorted[(int) Math.floor(at)];
        return below + (at - Math.floor(at)) * (sorted[(int) Math.ceil(at)] - below);
    }
}
