package io.spanlight.model.studio;

import io.spanlight.Vec3;
import io.spanlight.render.Instance;
import io.spanlight.render.Mesh;
import io.spanlight.render.Transform;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Reads the triangles of placed meshes, a few at a time. */
final class Facets {
    private static final int CHUNK = 4096;

    /** A triangle in the model's coordinates. */
    record Facet(Vec3 a, Vec3 b, Vec3 c) {
        /** Along the winding's normal, and twice the area long. */
        Vec3 face() {
            return b.minus(a).cross(c.minus(a));
        }

        double nearest(Vec3 point) {
            return Math.min(
                    a.minus(point).length(),
                    Math.min(b.minus(point).length(), c.minus(point).length()));
        }

        double farthest(Vec3 point) {
            return Math.max(
                    a.minus(point).length(),
                    Math.max(b.minus(point).length(), c.minus(point).length()));
        }

        /** Positive if the point is behind it. By Van Oosterom and Strackee's formula. */
        double solidAngle(Vec3 point) {
            Vec3 u = a.minus(point).normalized();
            Vec3 v = b.minus(point).normalized();
            Vec3 w = c.minus(point).normalized();
            return 2 * StrictMath.atan2(u.dot(v.cross(w)), 1 + u.dot(v) + v.dot(w) + w.dot(u));
        }
    }

    private Facets() {}

    /** At most {@code most} triangles, at equal steps through all. */
    static List<Facet> sample(List<Instance> instances, int most) {
        long total = 0;
        for (Instance instance : instances) {
            total += instance.mesh().triangleCount();
        }
        long step = Math.ceilDiv(total, most);
        List<Facet> sample = new ArrayList<>();
        long next = 0;
        for (Instance instance : instances) {
            for (; next < instance.mesh().triangleCount(); next += step) {
                sample.add(facet(instance.mesh().cornerPositions((int) next, 1), 0, instance.transform()));
            }
            next -= instance.mesh().triangleCount();
        }
        return sample;
    }

    /** How many calls of {@link #chunk} an instance takes. */
    static int chunks(Instance instance) {
        return Math.ceilDiv(instance.mesh().triangleCount(), CHUNK);
    }

    static List<Facet> chunk(Instance instance, int chunk) {
        float[] corners = corners(instance.mesh(), chunk);
        List<Facet> facets = new ArrayList<>(corners.length / 9);
        for (int at = 0; at < corners.length; at += 9) {
            facets.add(facet(corners, at, instance.transform()));
        }
        return facets;
    }

    /** Stand-ins with the extent of the triangles that lie wholly within a ball. Points and lines all stay. */
    static List<Instance> within(List<Instance> instances, Vec3 center, double radius) {
        List<Instance> kept = new ArrayList<>();
        for (Instance instance : instances) {
            boolean whole = true;
            for (int chunk = 0; whole && chunk < chunks(instance); chunk++) {
                whole = within(instance, chunk, center, radius).length == 9 * length(instance.mesh(), chunk);
            }
            if (whole) {
                kept.add(instance);
            }
            for (int chunk = 0; !whole && chunk < chunks(instance); chunk++) {
                float[] corners = within(instance, chunk, center, radius);
                if (corners.length > 0) {
                    // Any normals will do, and these save computing them.
                    float[] normals = new float[corners.length];
                    Arrays.fill(normals, 1);
                    kept.add(Instance.of(Mesh.builder()
                                    .positions(corners)
                                    .normals(normals)
                                    .build())
                            .withSurface(instance.surface())
                            .withTransform(instance.transform()));
                }
            }
        }
        return kept;
    }

    private static float[] within(Instance instance, int chunk, Vec3 center, double radius) {
        float[] corners = corners(instance.mesh(), chunk);
        int end = 0;
        for (int at = 0; at < corners.length; at += 9) {
            if (facet(corners, at, instance.transform()).farthest(center) < radius) {
                System.arraycopy(corners, at, corners, end, 9);
                end += 9;
            }
        }
        return Arrays.copyOf(corners, end);
    }

    private static float[] corners(Mesh mesh, int chunk) {
        return mesh.cornerPositions(chunk * CHUNK, length(mesh, chunk));
    }

    private static int length(Mesh mesh, int chunk) {
        return Math.min(CHUNK, mesh.triangleCount() - chunk * CHUNK);
    }

    private static Facet facet(float[] p, int at, Transform transform) {
        return new Facet(
                transform.apply(new Vec3(p[at], p[at + 1], p[at + 2])),
                transform.apply(new Vec3(p[at + 3], p[at + 4], p[at + 5])),
                transform.apply(new Vec3(p[at + 6], p[at + 7], p[at + 8])));
    }
}
