package io.spanlight.fuzz.check;

import io.spanlight.Vec3;
import io.spanlight.render.Instance;
import io.spanlight.render.Surface;
import io.spanlight.render.Topology;
import java.util.ArrayList;
import java.util.List;

/** Every triangle of a scene, tested against a ray in {@code double}, with no tree and none of the kernel's code. */
final class BruteForce {
    /** How far floats may misplace a ray, as a share of the coordinates in play. */
    private static final double ROUNDING = 0x1p-14;

    /**
     * @param size the largest length in its instance's placement
     * @param opaque whether every ray must stop at it
     */
    record Triangle(int instance, int number, List<Vec3> corners, double size, boolean opaque, boolean castsShadow) {
        double slack(Vec3 origin) {
            return ROUNDING * (size + origin.length());
        }

        Vec3 at(Vec3 weights) {
            return corners.get(0)
                    .times(weights.x())
                    .plus(corners.get(1).times(weights.y()))
                    .plus(corners.get(2).times(weights.z()));
        }
    }

    final List<Triangle> triangles = new ArrayList<>();

    BruteForce(List<Instance> instances) {
        for (int index = 0; index < instances.size(); index++) {
            Instance instance = instances.get(index);
            if (instance.mesh().topology() == Topology.TRIANGLES) {
                add(index, instance);
            }
        }
    }

    private void add(int index, Instance instance) {
        float[] xyz = instance.mesh().cornerPositions();
        List<Vec3> corners = new ArrayList<>();
        double size = instance.transform().apply(Vec3.ZERO).length();
        for (int at = 0; at < xyz.length; at += 3) {
            corners.add(instance.transform().apply(new Vec3(xyz[at], xyz[at + 1], xyz[at + 2])));
            size = Math.max(size, corners.getLast().length());
        }
        Surface surface = instance.surface();
        boolean opaque = surface.opacity() == 1
                && surface.alphaCutoff().isEmpty()
                && !surface.blend()
                && !surface.isShadowCatcher();
        int[] numbers = instance.mesh().numbers();
        for (int t = 0; t < numbers.length; t++) {
            triangles.add(new Triangle(
                    index, numbers[t], corners.subList(3 * t, 3 * t + 3), size, opaque, instance.castsShadow()));
        }
    }

    /** A distance by which a ray of unit direction has hit an opaque triangle, however it is rounded; or infinity. */
    double surelyStoppedBy(Vec3 origin, Vec3 direction, boolean shadow) {
        double least = Double.POSITIVE_INFINITY;
        for (Triangle triangle : triangles) {
            if (triangle.opaque && (triangle.castsShadow || !shadow)) {
                least = Math.min(least, surelyCrossedBy(triangle, origin, direction));
            }
        }
        return least;
    }

    private static double surelyCrossedBy(Triangle triangle, Vec3 origin, Vec3 direction) {
        List<Vec3> corners = triangle.corners;
        Vec3 normal = corners.get(1).minus(corners.get(0)).cross(corners.get(2).minus(corners.get(0)));
        double facing = normal.dot(direction);
        double slack = triangle.slack(origin);
        for (int i = 0; i < 3; i++) {
            // At right angles to the ray, from the edge inwards.
            Vec3 inwards = direction.cross(corners.get((i + 1) % 3).minus(corners.get(i)));
            if (!(Math.signum(facing) * inwards.dot(origin.minus(corners.get(i))) > slack * inwards.length())) {
                return Double.POSITIVE_INFINITY;
            }
        }
        double distance = normal.dot(corners.get(0).minus(origin)) / facing;
        double doubt = slack * normal.length() / Math.abs(facing);
        return distance > doubt ? distance + doubt : Double.POSITIVE_INFINITY;
    }
}
