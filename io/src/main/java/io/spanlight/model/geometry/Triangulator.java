package io.spanlight.model.geometry;

/** Cuts polygons in space, convex or not, into triangles that keep their winding. */
final class Triangulator {
    /** Bounds the ear clipper's work for each corner of a file. */
    private static final int MOST_EAR_CORNERS = 512;

    private final Values positions;
    private double[] x = new double[0];
    private double[] y = new double[0];
    private int tangled;

    Triangulator(Values positions) {
        this.positions = positions;
    }

    /** How many polygons crossed themselves and were too large for anything better than a fan. */
    int tangled() {
        return tangled;
    }

    /**
     * Appends the triangles of one polygon to {@code out}, as places in {@code corners}.
     *
     * @param corners indices of positions, of which the polygon has {@code count} from {@code first}
     */
    void triangulate(IntList corners, int first, int count, IntList out) {
        project(corners, first, count);
        if (fanCovers(count) || !cutConcave(first, count, out)) {
            for (int i = 2; i < count; i++) {
                out.add(first);
                out.add(first + i - 1);
                out.add(first + i);
            }
        }
    }

    /** Drops the axis along which the polygon's area is largest, and turns it counter-clockwise. */
    private void project(IntList corners, int first, int count) {
        if (x.length < count) {
            x = new double[2 * count];
            y = new double[2 * count];
        }
        int origin = corners.get(first);
        double nx = 0;
        double ny = 0;
        double nz = 0;
        double ax = 0;
        double ay = 0;
        double az = 0;
        for (int i = 1; i < count; i++) {
            int corner = corners.get(first + i);
            double bx = offset(corner, origin, 0);
            double by = offset(corner, origin, 1);
            double bz = offset(corner, origin, 2);
            nx += ay * bz - az * by;
            ny += az * bx - ax * bz;
            nz += ax * by - ay * bx;
            ax = bx;
            ay = by;
            az = bz;
        }
        int axis = Math.abs(nx) > Math.abs(ny) ? 0 : 1;
        double area = axis == 0 ? nx : ny;
        if (Math.abs(nz) >= Math.abs(area)) {
            axis = 2;
            area = nz;
        }
        int u = (axis + (area < 0 ? 2 : 1)) % 3;
        int v = 3 - axis - u;
        for (int i = 0; i < count; i++) {
            x[i] = offset(corners.get(first + i), origin, u);
            y[i] = offset(corners.get(first + i), origin, v);
        }
    }

    private double offset(int position, int origin, int axis) {
        return positions.get(position, axis) - positions.get(origin, axis);
    }

    /** Whether no triangle of the fan from the first corner, which is at zero, is turned over. */
    private boolean fanCovers(int count) {
        for (int i = 2; i < count; i++) {
            if (x[i - 1] * y[i] < y[i - 1] * x[i]) {
                return false;
            }
        }
        return true;
    }

    private boolean cutConcave(int first, int count, IntList out) {
        IntList kept = withoutSpurs(count);
        if (kept.size() < 3) {
            return true;
        }
        Outline outline = new Outline(new double[kept.size()], new double[kept.size()], kept.size());
        for (int i = 0; i < outline.size; i++) {
            outline.x[i] = x[kept.get(i)];
            outline.y[i] = y[kept.get(i)];
        }
        outline = outline.inset();
        if (outline.size > 8) {
            MonotoneSweep.triangulate(outline);
        }
        if (!outline.isTiled()) {
            if (outline.size > MOST_EAR_CORNERS) {
                tangled++;
                return false;
            }
            outline.triangles.truncate(0);
            EarClipper.triangulate(outline);
        }
        for (int i = 0; i < outline.triangles.size(); i++) {
            out.add(first + kept.get(outline.triangles.get(i)));
        }
        return true;
    }

    /** Leaves out repeated corners, and those where the outline turns straight back. */
    private IntList withoutSpurs(int count) {
        int[] kept = new int[count];
        int end = 0;
        for (int i = 0; i < count; i++) {
            while (end >= 2 && isSpur(kept[end - 2], kept[end - 1], i)) {
                end--;
            }
            kept[end++] = i;
        }
        int start = 0;
        while (end - start >= 3) {
            if (isSpur(kept[end - 2], kept[end - 1], kept[start])) {
                end--;
            } else if (isSpur(kept[end - 1], kept[start], kept[start + 1])) {
                start++;
            } else {
                break;
            }
        }
        IntList corners = new IntList();
        for (int i = start; i < end; i++) {
            corners.add(kept[i]);
        }
        return corners;
    }

    private boolean isSpur(int a, int b, int c) {
        double inX = x[b] - x[a];
        double inY = y[b] - y[a];
        double outX = x[c] - x[b];
        double outY = y[c] - y[b];
        return inX * outY == inY * outX && inX * outX + inY * outY <= 0;
    }
}
