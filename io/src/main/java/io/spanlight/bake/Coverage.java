package io.spanlight.bake;

import io.spanlight.Vec3;
import java.util.Arrays;

/** The nearest triangle of a chart to each of 2 by 2 samples in its texels, as far out as the bilinear filter reads. */
final class Coverage {
    static final int GRID = 2;

    /** In texels: the diagonal of one, and a little. */
    private static final double REACH = 1.5;

    /** In texels: how far samples keep from a triangle's edges, where a wall may stand. */
    private static final double INSET = 0.02;

    final int columns;
    final int rows;

    /** For each sample a place in the chart's triangles, or −1. */
    final int[] owners;

    /** Whether two triangles lie over one sample, as the turns of a screw do. */
    boolean overlaps;

    private final double[] p;
    private final float[] distances;

    /** Of the last point that was found. */
    private final double[] weights = new double[3];

    Coverage(Chart chart) {
        p = chart.places;
        columns = GRID * chart.width;
        rows = GRID * chart.height;
        owners = new int[columns * rows];
        distances = new float[owners.length];
        Arrays.fill(owners, -1);
        Arrays.fill(distances, (float) (REACH * REACH));
        for (int t = 0; t < chart.triangles.length; t++) {
            add(t);
        }
    }

    private void add(int t) {
        double low = Math.min(p[6 * t + 1], Math.min(p[6 * t + 3], p[6 * t + 5]));
        double high = Math.max(p[6 * t + 1], Math.max(p[6 * t + 3], p[6 * t + 5]));
        for (int row = first(low); row < end(high, rows); row++) {
            // The triangle's extent within reach of the row, since a sliver's box is mostly empty.
            double left = Double.POSITIVE_INFINITY;
            double right = 0;
            for (int i = 0; i < 6; i++) {
                int a = 6 * t + i / 2 * 2;
                int b = 6 * t + (i / 2 + 1) % 3 * 2;
                double from = Math.max(Math.min(p[a + 1], p[b + 1]), place(row) - REACH);
                double to = Math.min(Math.max(p[a + 1], p[b + 1]), place(row) + REACH);
                double share =
                        p[a + 1] == p[b + 1] ? i % 2 : ((i % 2 == 0 ? from : to) - p[a + 1]) / (p[b + 1] - p[a + 1]);
                if (from <= to) {
                    left = Math.min(left, p[a] + share * (p[b] - p[a]));
                    right = Math.max(right, p[a] + share * (p[b] - p[a]));
                }
            }
            for (int column = first(left); column < end(right, columns); column++) {
                int sample = row * columns + column;
                float distance = (float) nearest(t, place(column), place(row));
                overlaps |= distance < 0 && distances[sample] < 0;
                if (distance < distances[sample]) {
                    distances[sample] = distance;
                    owners[sample] = t;
                }
            }
        }
    }

    private static int first(double least) {
        return (int) Math.max((least - REACH) * GRID, 0);
    }

    private static int end(double greatest, int count) {
        return (int) Math.min((greatest + REACH) * GRID + 1, count);
    }

    private static double place(int index) {
        return (index + 0.5) / GRID;
    }

    /** The weights of the owner's corners, at its point nearest to a sample. */
    Vec3 weights(int sample) {
        int at = 6 * owners[sample];
        nearest(owners[sample], place(sample % columns), place(sample / columns));
        // A corner's weight is a share of the triangle's height over the opposite edge.
        double sum = 0;
        for (int k = 0; k < 3; k++) {
            int a = at + (k + 1) % 3 * 2;
            int b = at + (k + 2) % 3 * 2;
            double edge = Math.abs(p[b] - p[a]) + Math.abs(p[b + 1] - p[a + 1]);
            weights[k] = Math.max(weights[k], Math.min(INSET * edge / (Math.abs(area(at)) + 1e-30), 0.3));
            sum += weights[k];
        }
        return new Vec3(weights[0] / sum, weights[1] / sum, weights[2] / sum);
    }

    /** Returns the squared distance, or −1 for a point well inside. */
    private double nearest(int t, double x, double y) {
        int at = 6 * t;
        double least = 1;
        for (int k = 0; k < 3; k++) {
            int a = at + (k + 1) % 3 * 2;
            int b = at + (k + 2) % 3 * 2;
            weights[k] = ((p[a] - x) * (p[b + 1] - y) - (p[a + 1] - y) * (p[b] - x)) / area(at);
            least = Math.min(least, weights[k]);
        }
        if (least >= 0 && Math.abs(area(at)) > 1e-9) {
            return least > 1e-4 ? -1 : 0;
        }
        double best = Double.POSITIVE_INFINITY;
        for (int k = 0; k < 3; k++) {
            int a = at + 2 * k;
            int b = at + (k + 1) % 3 * 2;
            double dx = p[b] - p[a];
            double dy = p[b + 1] - p[a + 1];
            double share = Math.clamp(((x - p[a]) * dx + (y - p[a + 1]) * dy) / (dx * dx + dy * dy + 1e-30), 0, 1);
            double offX = p[a] + share * dx - x;
            double offY = p[a + 1] + share * dy - y;
            if (offX * offX + offY * offY < best) {
                best = offX * offX + offY * offY;
                weights[k] = 1 - share;
                weights[(k + 1) % 3] = share;
                weights[(k + 2) % 3] = 0;
            }
        }
        return best;
    }

    /** Twice the signed area. */
    private double area(int at) {
        return (p[at + 2] - p[at]) * (p[at + 5] - p[at + 1]) - (p[at + 3] - p[at + 1]) * (p[at + 4] - p[at]);
    }
}
