package io.spanlight.model.threemf;

import io.spanlight.Vec3;
import io.spanlight.model.geometry.Tuples;

/** A strut of a beam lattice: a cone between two vertices, with flat or round ends. */
record Beam(End from, End to, Properties.Choice choice) {
    private static final int SIDES = 8;

    /** For each end: the pole, a ring halfway round the cap, and the rim. */
    private static final int RINGS = 6;

    static final int TRIANGLES = 2 * SIDES * (RINGS - 1);

    record End(int vertex, double radius, boolean round) {}

    interface Triangles {
        void add(int a, int b, int c);
    }

    /** Appends the vertices of its surface, and passes on the triangles. A beam of no length has none. */
    void tessellate(Tuples positions, Triangles triangles) {
        double[] axis = new double[3];
        for (int c = 0; c < 3; c++) {
            axis[c] = positions.get(to.vertex, c) - positions.get(from.vertex, c);
        }
        double length = Math.sqrt(axis[0] * axis[0] + axis[1] * axis[1] + axis[2] * axis[2]);
        if (!(length > 1e-30 && length + from.radius + to.radius < 1e30)) {
            return;
        }
        Vec3 along = new Vec3(axis[0] / length, axis[1] / length, axis[2] / length);
        Vec3 u = along.cross(Math.abs(along.x()) < 0.5 ? new Vec3(1, 0, 0) : new Vec3(0, 1, 0));
        u = u.times(1 / u.length());
        Vec3 v = along.cross(u);
        int first = positions.size();
        for (int ring = 0; ring < RINGS; ring++) {
            End end = ring < RINGS / 2 ? from : to;
            double fromPole = Math.PI / 4 * Math.min(ring, RINGS - 1 - ring);
            double lift = !end.round ? 0 : (ring < RINGS / 2 ? -1 : 1) * StrictMath.cos(fromPole);
            for (int side = 0; side < SIDES; side++) {
                double angle = 2 * Math.PI * side / SIDES;
                Vec3 outward = u.times(StrictMath.cos(angle)).plus(v.times(StrictMath.sin(angle)));
                Vec3 offset = outward.times(StrictMath.sin(fromPole)).plus(along.times(lift));
                double[] point = {offset.x(), offset.y(), offset.z()};
                for (int c = 0; c < 3; c++) {
                    point[c] = positions.get(end.vertex, c) + end.radius * point[c];
                }
                positions.add(point, 0);
            }
        }
        // Those that have no area, at the poles, are dropped later.
        for (int corner = 0; corner < SIDES * (RINGS - 1); corner++) {
            int here = first + corner;
            int next = here + (corner % SIDES == SIDES - 1 ? 1 - SIDES : 1);
            triangles.add(here, next, next + SIDES);
            triangles.add(here, next + SIDES, here + SIDES);
        }
    }
}
