package io.spanlight.model.geometry;

/** The triangles that some faces make, without those that have no area or no place. */
public final class Triangles {
    /** The squared sine of an angle that is only rounding in a double. */
    private static final double STRAIGHT = 1e-26;

    final Faces faces;
    private final Vertices vertices;

    /** Three places in the faces' list of corners for each triangle. */
    final IntList corners;

    private final double[] points = new double[9];
    private final int tangled;
    private int placeless;

    /** Triangulates faces whose indices are known to be in range. */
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
            if (count > 3 && !isFinite(first, count)) {
                for (int k = first + 2; k < next; k++) {
                    keep(first, k - 1, k);
                }
            } else if (count > 3) {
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

    /** How many were left out for a coordinate that is not a number, or too large for a float. */
    public int placeless() {
        return placeless;
    }

    /** Writes the number of each one's face. */
    void number(int[] out, int at) {
        int face = -1;
        int end = 0;
        int polygon = 0;
        for (int i = 0; i < count(); i++) {
            while (corners.get(3 * i) >= end) {
                boolean listed = polygon < faces.polygons.size() && faces.polygons.get(polygon) == end;
                end += listed ? faces.polygons.get(polygon + 1) : 3;
                polygon += listed ? 2 : 0;
                face++;
            }
            out[at + i] = face + faces.offsets.get(face);
        }
    }

    private boolean isFinite(int first, int count) {
        boolean finite = true;
        for (int i = 0; finite && i < count; i++) {
            finite = fetch(first + i, 0);
        }
        return finite;
    }

    private void keepRun(int from, int to) {
        for (int corner = from; corner < to; corner += 3) {
            keep(corner, corner + 1, corner + 2);
        }
    }

    private void keep(int a, int b, int c) {
        double[] p = points;
        if (!(fetch(a, 0) && fetch(b, 3) && fetch(c, 6))) {
            placeless++;
            return;
        }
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

    /** Returns whether the position fits floats. */
    private boolean fetch(int corner, int at) {
        int position = faces.corners.get(corner);
        for (int axis = 0; axis < 3; axis++) {
            double value = vertices.positions.get(position, axis);
            if (!(Math.abs(value) <= Float.MAX_VALUE)) {
                return false;
            }
            points[at + axis] = value;
        }
        return true;
    }
}
