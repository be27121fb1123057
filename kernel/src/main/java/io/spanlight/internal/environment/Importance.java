package io.spanlight.internal.environment;

import io.spanlight.internal.math.Distribution;

/** Picks places in a panorama as often as they are bright. A place is u and v, from 0 to 1 rightwards and downwards. */
public final class Importance {
    private final int width;
    private final int height;
    private final Distribution rows;
    private final Distribution[] columns;

    Importance(Grid grid) {
        width = grid.width();
        height = grid.height();
        columns = new Distribution[height];
        double[] totals = new double[height];
        double[] weights = new double[width];
        for (int y = 0; y < height; y++) {
            for (int x = 0, at = 3 * width * y; x < width; x++, at += 3) {
                weights[x] = grid.rgb()[at] + grid.rgb()[at + 1] + grid.rgb()[at + 2];
            }
            columns[y] = new Distribution(weights);
            totals[y] = columns[y].total * StrictMath.sin(grid.polar(y));
        }
        rows = new Distribution(totals);
    }

    /** Turns two random numbers into a place. */
    public void sample(float[] values, int u, int v) {
        double row = rows.sample(values[v]);
        values[u] = (float) (columns[(int) row].sample(values[u]) / width);
        values[v] = (float) (row / height);
    }

    /** For each unit of the image's area. */
    public float density(float u, float v) {
        int row = Math.clamp((int) (v * height), 0, height - 1);
        return (float)
                (rows.chance(row) * columns[row].chance(Math.clamp((int) (u * width), 0, width - 1)) * width * height);
    }
}
