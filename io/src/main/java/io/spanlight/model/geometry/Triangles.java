package io.spanlight.model.geometry;

/** The triangles that some faces make, without those that have no area. */
public final class Triangles {
    /** The squared sine of an angle that is only rounding in a double. */
    private static final double STRAIGHT = 1e-26;

    final Faces faces;
    private final Vertices vertices;

    /** Three places in the faces' list of corners for each triangle. */
    final IntList corners;

    private final double[] points = new double[9];
    private final int tangled;

    /**
     * Triangulates faces whose indices are known to be in range.
     *
     * @throws IllegalArgumentException if one of their positions does not fit a float
     */
    public Triangles(Faces faces, Vertices vertices) {
        this.faces = faces;
        this.vertices = vertices;
        this.corners = new IntList(Math.toIntExact(3 * faces.triangleCount()));
        Triangulator triangulator = new Triangulator(vertices.positions);
        IntList cut = new IntList();
        int next = 0;
        for (int i = 0; i < faces.polygons.size(); i += 2) {
            int first = faces.polygons.get(i);
            int count = faces.polygons.get(i + 1);
            keepRun(next, first);
            next = first + count;
            if (count > 3) {
                cut.truncate(0);
                triangulator.triangulate(faces.corners, first, count, cut);
                for (int k = 0; k < cut.size(); k += 3) {
                    keep(cut.get(k), cut.get(k + 1), cut.get(k + 2));
                }
            }
        }
        keepRun(next, faces.corners.size());
        tangled = triangulator.tangled();
    }

    /** How many there are. */
    public int count() {
        return corners.size() / 3;
    }

    /** How many large polygons crossed themselves, and were cut as fans. */
    public int tangled() {
        return tangled;
    }

    private void keepRun(int from, int to) {
        for (int corner = from; corner < to; corner += 3) {
            keep(corner, corner + 1, corner + 2);
        }
    }

    private void keep(int a, int b, int c) {
        double[] p = points;
        fetch(a, 0);
        fetch(b, 3);
        fetch(c, 6);
        double ux = p[3] - p[0];
        double uy = p[4] - p[1];
        double uz = p[5] - p[2];
        double vx = p[6] - p[0];
        double vy = p[7] - p[1];
        double vz = p[8] - p[2];
        double nx = uy * vz - uz * vy;
        double ny = uz * vx - ux * vz;
        double nz = ux * vy - uy * vx;
        double lengths = (ux * ux + uy * uy + uz * uz) * (vx * vx + vy * vy + vz * vz);
        if (nx * nx + ny * ny + nz * nz > STRAIGHT * lengths) {
            corners.add(a);
            corners.add(b);
            corners.add(c);
        }
    }

    private void fetch(int corner, int at) {
        int position = faces.corners.get(corner);
        for (int axis = 0; axis < 3; axis++) {
            double value = vertices.positions.get(position, axis);
            if (!(Math.abs(value) <= Float.MAX_VALUE)) {
                throw new IllegalArgumentException(
                        "vertex " + position + ": expected a finite number below 3.4e38, found " + value);
            }
            points[at + axis] = value;
        }
    }
}
