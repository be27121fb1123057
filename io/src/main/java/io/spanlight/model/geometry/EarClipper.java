package io.spanlight.model.geometry;

/**
 * Triangulates by cutting off one corner at a time. It takes quadratic time, so it serves small
 * polygons only, but it does something sensible with an outline that crosses itself.
 */
final class EarClipper {
    private final Outline outline;
    private final int[] next;
    private final int[] previous;

    private EarClipper(Outline outline) {
        this.outline = outline;
        next = new int[outline.size];
        previous = new int[outline.size];
        for (int i = 0; i < outline.size; i++) {
            next[i] = outline.next(i);
            previous[i] = outline.previous(i);
        }
    }

    static void triangulate(Outline outline) {
        new EarClipper(outline).clip();
    }

    private void clip() {
        double[] cost = new double[outline.size];
        for (int i = 0; i < outline.size; i++) {
            cost[i] = cost(i);
        }
        int start = 0;
        for (int left = outline.size; left >= 3; left--) {
            int ear = start;
            for (int i = next[start]; i != start && cost[ear] > 0; i = next[i]) {
                ear = cost[i] < cost[ear] ? i : ear;
            }
            int before = previous[ear];
            int after = next[ear];
            outline.cut(before, ear, after);
            next[before] = after;
            previous[after] = before;
            cost[before] = cost(before);
            cost[after] = cost(after);
            start = after;
        }
    }

    /** Zero for an ear. Where there is none, the smallest triangle does the least harm. */
    private double cost(int corner) {
        int a = previous[corner];
        int c = next[corner];
        double area = outline.turn(a, corner, c);
        if (area <= 0) {
            return Double.MIN_NORMAL - area;
        }
        for (int i = next[c]; i != a; i = next[i]) {
            if (outline.turn(a, corner, i) >= 0 && outline.turn(corner, c, i) >= 0 && outline.turn(c, a, i) >= 0) {
                return area;
            }
        }
        return 0;
    }
}
