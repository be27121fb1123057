package io.spanlight.view;

import io.spanlight.Vec3;
import io.spanlight.render.Bounds;
import io.spanlight.render.Camera;
import io.spanlight.render.Instance;
import io.spanlight.render.Mesh;
import java.util.List;

/** All the room that instances take up as they turn about the centre of their box. */
record BoundingSphere(Vec3 center, double radius) {
    private static final double FILL = 0.96;
    private static final int CHUNK = 4096;

    static BoundingSphere of(List<Instance> instances) {
        Vec3 center = Bounds.of(instances).center();
        double radius = 0;
        for (Instance instance : instances) {
            Mesh mesh = instance.mesh();
            if (reach(instance, corners(mesh.bounds()), center) > radius) {
                for (int first = 0; first < mesh.primitiveCount(); first += CHUNK) {
                    float[] xyz = mesh.cornerPositions(first, Math.min(CHUNK, mesh.primitiveCount() - first));
                    radius = Math.max(radius, reach(instance, xyz, center));
                }
            }
        }
        return new BoundingSphere(center, radius);
    }

    private static double reach(Instance instance, float[] xyz, Vec3 center) {
        double most = 0;
        for (int at = 0; at < xyz.length; at += 3) {
            Vec3 point = instance.transform().apply(new Vec3(xyz[at], xyz[at + 1], xyz[at + 2]));
            Vec3 offset = point.minus(center);
            most = Math.max(most, offset.dot(offset));
        }
        return Math.sqrt(most);
    }

    private static float[] corners(Bounds box) {
        float[] xyz = new float[24];
        for (int i = 0; i < 8; i++) {
            xyz[3 * i] = (float) ((i & 1) == 0 ? box.min() : box.max()).x();
            xyz[3 * i + 1] = (float) ((i & 2) == 0 ? box.min() : box.max()).y();
            xyz[3 * i + 2] = (float) ((i & 4) == 0 ? box.min() : box.max()).z();
        }
        return xyz;
    }

    /** Looks the same way at the centre, so that the sphere would fill the height were the lens not zoomed. */
    Camera frame(Camera camera, double zoom) {
        if (radius <= 1e-12 * center.length()) {
            return camera;
        }
        Vec3 back = camera.position().minus(camera.target());
        if (camera.isOrthographic()) {
            return Camera.orthographic(center.plus(back), center, 2 * radius / (FILL * zoom))
                    .withUp(camera.up());
        }
        double slope = FILL * zoom * Math.tan(Math.toRadians(camera.fovY()) / 2);
        return camera.withView(center.plus(back.normalized().times(radius * Math.hypot(1, slope) / slope)), center);
    }
}
