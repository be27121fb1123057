package io.spanlight.internal.outline;

import io.spanlight.internal.raster.View;

/**
 * Widens an edge to one side on the screen, with round ends. Points are along the view's right, up and forward.
 *
 * <p>A fin starts on its edge and tilts towards the eye just enough to clear the face beneath it. One depth bias for a
 * whole line would either sink into steep faces or show hidden lines through thin walls.
 */
final class Fins {
    /** In pixels: how far a fin reaches across its edge, against cracks, and how far it lies in front of it. */
    private static final double OVERLAP = 1 / 64.0;

    private static final double LIFT = 0.25;

    /** A fin rises this much faster than its face, which may be curved. */
    private static final double SPARE_SLOPE = 0.5;

    /** Sines from 0 to 90°, in eight steps. */
    private static final double[] SINES = new double[9];

    static {
        for (int i = 0; i < SINES.length; i++) {
            SINES[i] = StrictMath.sin(i * Math.PI / 16);
        }
    }

    final Sheets sheets = new Sheets();

    /** The edge's ends, which the caller fills. */
    final double[] from = new double[3];

    final double[] to = new double[3];

    /** For each end: the end itself, and then its arc from along the edge to across it. */
    private final float[] points = new float[2 * 3 * (1 + SINES.length)];

    private View view = new View();

    /** The edge's direction on the screen. */
    private double alongX;

    private double alongY;

    void begin(View next) {
        view = next;
        sheets.clear();
    }

    /** A bit for each side of the view that a point lies beyond, by more than some pixels. */
    int outcode(double[] point, double pixels) {
        double w = w(point);
        double x = (point[0] - view.centerX * w) * view.pixelsPerUnitAcross;
        double y = (point[1] - view.centerY * w) * view.pixelsPerUnit;
        double halfWidth = (view.width / 2.0 + pixels) * w;
        double halfHeight = (view.height / 2.0 + pixels) * w;
        return (x < -halfWidth ? 1 : 0)
                | (x > halfWidth ? 2 : 0)
                | (y < -halfHeight ? 4 : 0)
                | (y > halfHeight ? 8 : 0)
                | (point[2] <= view.near ? 16 : 0)
                | (point[2] > view.far ? 32 : 0);
    }

    /** Cuts the edge at the near plane and finds its direction. Returns false if a line this wide would not show. */
    boolean aim(double pixels) {
        if ((outcode(from, pixels) & outcode(to, pixels)) != 0) {
            return false;
        }
        cut(from, to);
        cut(to, from);
        double x = (to[0] / w(to) - from[0] / w(from)) * view.pixelsPerUnitAcross;
        double y = (to[1] / w(to) - from[1] / w(from)) * view.pixelsPerUnit;
        double length = Math.sqrt(x * x + y * y);
        alongX = x / length;
        alongY = y / length;
        return length > 0 && length < Double.POSITIVE_INFINITY;
    }

    private void cut(double[] end, double[] other) {
        if (end[2] < view.near) {
            double share = (view.near - end[2]) / (other[2] - end[2]);
            end[0] += share * (other[0] - end[0]);
            end[1] += share * (other[1] - end[1]);
            end[2] = view.near;
        }
    }

    /** The dot product of a vector with the ray through a point, whose forward part is 1. */
    double alongRay(double[] vector, double[] point) {
        return view.perspective ? (vector[0] * point[0] + vector[1] * point[1]) / point[2] + vector[2] : vector[2];
    }

    /** How fast a plane through the edge comes towards the eye to its left, at one end. */
    double slope(double[] normal, double[] end) {
        double oblong = view.pixelsPerUnit / view.pixelsPerUnitAcross;
        return (normal[1] * alongX - normal[0] * alongY * oblong) / alongRay(normal, end);
    }

    /** Adds a fin on the left (1) or the right (−1), which clears a slope at each end. */
    void add(int side, double pixels, double fromSlope, double toSlope) {
        int step = pixels <= 1 ? 8 : pixels <= 3 ? 4 : pixels <= 12 ? 2 : 1;
        int second = arc(0, from, -1, side, pixels, fromSlope, step);
        int end = arc(second, to, 1, side, pixels, toSlope, step);
        sheets.add(points, 0, second, end - 3);
        sheets.add(points, 0, end - 3, second - 3);
    }

    /** Adds the quarter of a disc around an end, and returns the place after its points. */
    private int arc(int first, double[] end, int outwards, int side, double pixels, double slope, int step) {
        int at = put(first, end, 0, -side * OVERLAP, LIFT);
        for (int i = 0; i < SINES.length; i += step) {
            double across = i == 0 ? -OVERLAP : pixels * SINES[i];
            double along = outwards * pixels * SINES[SINES.length - 1 - i];
            at = put(at, end, along, side * across, LIFT + pixels * (slope * SINES[i] + SPARE_SLOPE));
            if (i > 0) {
                sheets.add(points, first, at - 6, at - 3);
            }
        }
        return at;
    }

    /** Moves a point by pixels along the edge, to its left, and towards the eye. */
    private int put(int at, double[] point, double along, double left, double lift) {
        double x = point[0] + (along * alongX - left * alongY) * w(point) / view.pixelsPerUnitAcross;
        double y = point[1] + (along * alongY + left * alongX) * w(point) / view.pixelsPerUnit;
        double scale = view.perspective ? 1 / (1 + lift / view.pixelsPerUnit) : 1;
        points[at] = (float) (x * scale);
        points[at + 1] = (float) (y * scale);
        points[at + 2] = (float) (view.perspective ? point[2] * scale : point[2] - lift / view.pixelsPerUnit);
        return at + 3;
    }

    private double w(double[] point) {
        return view.perspective ? point[2] : 1;
    }
}
