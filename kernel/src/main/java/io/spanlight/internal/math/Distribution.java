package io.spanlight.internal.math;

/** Picks among some items in proportion to their weights, by their cumulative sums. */
public final class Distribution {
    public final double total;

    private final double[] sums;

    public Distribution(double[] weights) {
        sums = new double[weights.length + 1];
        for (int i = 0; i < weights.length; i++) {
            sums[i + 1] = sums[i] + weights[i];
        }
        total = sums[weights.length];
    }

    /** The item for a random number from 0 to 1, plus a fraction that is again uniform. */
    public double sample(double random) {
        double sum = random * total;
        int item = 0;
        for (int count = sums.length - 1; count > 1; count -= count / 2) {
            item += sums[item + count / 2] <= sum ? count / 2 : 0;
        }
        double weight = sums[item + 1] - sums[item];
        return item + (weight > 0 ? Math.min((sum - sums[item]) / weight, 1 - 0x1p-24) : 0);
    }

    public double chance(int item) {
        return total > 0 ? (sums[item + 1] - sums[item]) / total : 0;
    }
}
