package io.spanlight.model.geometry;

/** A polygon in the plane, counter-clockwise, and the triangles cut from it so far. */
final class Outline {
    final double[] x;
    final double[] y;
    final int size;
    final IntList triangles = new IntList();

    Outline(double[] x, double[] y, int size) {
        this.x = x;
        this.y = y;
        this.size = size;
    }

    int next(int corner) {
        return corner + 1 == size ? 0 : corner + 1;
    }

    int previous(int corner) {
        return (corner == 0 ? size : corner) - 1;
    }

    /** Twice the area of a triangle, positive if it turns left. */
    double turn(int a, int b, int c) {
        return (x[b] - x[a]) * (y[c] - y[a]) - (y[b] - y[a]) * (x[c] - x[a]);
    }

    /** Records a triangle; its corners in ascending order wind as the outline does. */
    void cut(int a, int b, int c) {
        int low = Math.min(a, Math.min(b, c));
        int high = Math.max(a, Math.max(b, c));
        triangles.add(low);
        triangles.add(a ^ b ^ c ^ low ^ high);
        triangles.add(high);
    }

    /** Whether the triangles tile the outline: the right number, and none turned over. */
    boolean isTiled() {
        double area = 0;
        for (int i = 2; i < size; i++) {
            area += turn(0, i - 1, i);
        }
        double covered = 0;
        for (int i = 0; i < triangles.size(); i += 3) {
            covered += Math.abs(turn(triangles.get(i), triangles.get(i + 1), triangles.get(i + 2)));
        }
        return triangles.size() == 3 * (size - 2) && Math.abs(covered - area) <= 1e-6 * area;
    }

    /**
     * Moves every corner inwards by a hair. That parts the two sides of a slit, by which exporters
     * join a hole to its outline, so that no two corners or edges coincide.
     */
    Outline inset() {
        double extent = 0;
        for (int i = 0; i < size; i++) {
            extent = Math.max(extent, Math.abs(x[i] - x[0]) + Math.abs(y[i] - y[0]));
        }
        Outline inset = new Outline(new double[size], new double[size], size);
        for (int i = 0; i < size; i++) {
            double inX = x[i] - x[previous(i)];
            double inY = y[i] - y[previous(i)];
            double outX = x[next(i)] - x[i];
            double outY = y[next(i)] - y[i];
            double in = Math.sqrt(inX * inX + inY * inY);
            double out = Math.sqrt(outX * outX + outY * outY);
            double leftX = -inY / in - outY / out;
            double leftY = inX / in + outX / out;
            double length = Math.sqrt(leftX * leftX + leftY * leftY);
            double step = length > 0 ? 1e-10 * extent / length : 0;
            inset.x[i] = x[i] + leftX * step;
            inset.y[i] = y[i] + leftY * step;
        }
        return inset;
    }
}
