package io.spanlight.bake;

import io.spanlight.Limits;
import java.util.Comparator;
import java.util.List;

/** Packs charts on shelves, the tallest first. The bottom row stays free, for whatever has no chart. */
final class Atlas {
    /** In texels, so that both sides of a chart fit a row. */
    static final int LONGEST_CHART = Limits.MAX_SIDE / 2 - 2;

    private static final long MOST_TEXELS = 1 << 26;

    final int width;
    final int height;

    Atlas(List<Chart> charts) {
        long texels = 0;
        int widest = 1;
        for (Chart chart : charts) {
            texels += (long) chart.sides() * chart.width * chart.height;
            widest = Math.max(widest, chart.sides() * chart.width);
        }
        width = Math.max((int) Math.sqrt(1.15 * (double) texels), widest);
        int left = 0;
        int bottom = 1;
        int top = 1;
        for (Chart chart : charts.stream()
                .sorted(Comparator.comparingInt(each -> -each.height))
                .toList()) {
            if (left + chart.sides() * chart.width > width) {
                left = 0;
                bottom = top;
            }
            chart.left = left;
            chart.bottom = bottom;
            left += chart.sides() * chart.width;
            top = Math.max(top, bottom + chart.height);
        }
        height = top;
        if (Math.max(width, height) > Limits.MAX_SIDE || (long) width * height > MOST_TEXELS) {
            throw new IllegalArgumentException("its " + charts.size() + " smooth pieces need a light map of " + width
                    + " by " + height + ", which passes the limit of 67,108,864 texels and 16,384 to a side");
        }
    }

    /** A texel's place in an image whose top row comes first. */
    int index(int x, int y) {
        return (height - 1 - y) * width + x;
    }

    /** Fills in a chart's corners, as {@link io.spanlight.render.Mesh#withLightMapUvs} takes them. */
    void uvs(Chart chart, float[] uvs) {
        for (int corner = 0; corner < 3 * chart.triangles.length; corner++) {
            int at = 9 * chart.triangles[corner / 3] + corner % 3 * 3;
            uvs[at] = (float) ((chart.left + chart.places[2 * corner]) / width);
            uvs[at + 1] = (float) ((chart.bottom + chart.places[2 * corner + 1]) / height);
            uvs[at + 2] = chart.shell.twoSided ? (float) chart.width / width : 0;
        }
    }
}
