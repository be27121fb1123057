package io.spanlight.model.geometry;

import java.util.Arrays;

/** Measures a point cloud's density by the k nearest neighbours of a sample, taking the points to lie on a surface. */
final class Spacing {
    /** Any fewer are markers, and not a picture of a surface. */
    private static final int FEWEST = 200;

    private static final int SAMPLES = 63;
    private static final int NEIGHBOURS = 12;

    /** Steps of the golden ratio spread the sample, and keep out of step with a scanner's rows. */
    private static final double STEP = (Math.sqrt(5) - 1) / 2;

    private Spacing() {}

    /** The side of the square that the median point has to itself, or 0 if that cannot be told. */
    static double of(float[] positions) {
        int count = positions.length / 3;
        if (count < FEWEST) {
            return 0;
        }
        double[] discs = new double[SAMPLES];
        Arrays.setAll(discs, i -> Math.PI * reachSquared(positions, 3 * (int) (i * STEP % 1 * count)));
        Arrays.sort(discs);
        double area = discs[SAMPLES / 2] / NEIGHBOURS;
        return Double.isFinite(area) ? Math.sqrt(area) : 0;
    }

    /** The squared distance to the last of a point's neighbours. Points in one place count once. */
    private static double reachSquared(float[] p, int from) {
        double[] nearest = new double[NEIGHBOURS];
        int[] at = new int[NEIGHBOURS];
        Arrays.fill(nearest, Double.POSITIVE_INFINITY);
        Arrays.fill(at, from);
        for (int i = 0; i < p.length; i += 3) {
            double distance = distanceSquared(p, from, i);
            if (distance < nearest[NEIGHBOURS - 1] && distance > 0 && !isAmong(p, at, i)) {
                int place = NEIGHBOURS - 1;
                for (; place > 0 && nearest[place - 1] > distance; place--) {
                    nearest[place] = nearest[place - 1];
                    at[place] = at[place - 1];
                }
                nearest[place] = distance;
                at[place] = i;
            }
        }
        return nearest[NEIGHBOURS - 1];
    }

    private static boolean isAmong(float[] p, int[] others, int point) {
        for (int other : others) {
            if (distanceSquared(p, other, point) == 0) {
                return true;
            }
        }
        return false;
    }

    private static double distanceSquared(float[] p, int a, int b) {
        double x = (double) p[a] - p[b];
        double y = (double) p[a + 1] - p[b + 1];
        double z = (double) p[a + 2] - p[b + 2];
        return x * x + y * y + z * z;
    }
}
