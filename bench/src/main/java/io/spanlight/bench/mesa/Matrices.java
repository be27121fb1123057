package io.spanlight.bench.mesa;

import io.spanlight.Vec3;
import io.spanlight.render.Bounds;
import io.spanlight.render.Camera;
import io.spanlight.render.Scene;
import io.spanlight.render.Transform;

/** OpenGL's matrices for a scene, row by row. */
final class Matrices {
    /** With far any more than this times near, surfaces fight in OpenGL's depth buffer, though not in ours. */
    private static final double DEPTH_RANGE = 1e4;

    private Matrices() {}

    /** From world space to clip space. */
    static double[] worldToClip(Scene scene) {
        Camera camera = scene.camera();
        Vec3 forward = forward(camera);
        Vec3 right = right(camera).normalized();
        Vec3 top = right.cross(forward);
        double[] view = new double[16];
        Vec3[] axes = {right, top, forward.times(-1)};
        for (int row = 0; row < 3; row++) {
            Vec3 axis = axes[row];
            double[] entries = {axis.x(), axis.y(), axis.z(), -axis.dot(camera.position())};
            System.arraycopy(entries, 0, view, 4 * row, 4);
        }
        view[15] = 1;
        return product(projection(scene), view);
    }

    private static Vec3 forward(Camera camera) {
        return camera.target().minus(camera.position()).normalized();
    }

    /** Not normalised: its length is the sine of the angle between the view and the up vector. */
    static Vec3 right(Camera camera) {
        return forward(camera).cross(camera.up().normalized());
    }

    private static double[] projection(Scene scene) {
        Camera camera = scene.camera();
        // Clip planes drawn in around the objects make the most of the depth buffer.
        Bounds bounds = Bounds.of(scene.instances());
        double middle = bounds.center().minus(camera.position()).dot(forward(camera));
        double reach = 0.51 * bounds.size().length();
        double far = Math.max(Math.nextUp(camera.near()), Math.min(camera.far(), middle + reach));
        double nearest = camera.isOrthographic() ? middle - reach : Math.max(middle - reach, far / DEPTH_RANGE);
        double near = Math.clamp(nearest, camera.near(), Math.nextDown(far));

        return camera.withClip(near, far).projectionMatrix(scene.width(), scene.height());
    }

    static double[] of(Transform transform) {
        return transform.toMatrix();
    }

    static double[] product(double[] left, double[] right) {
        double[] product = new double[16];
        for (int i = 0; i < 16; i++) {
            for (int k = 0; k < 4; k++) {
                product[i] += left[i / 4 * 4 + k] * right[4 * k + i % 4];
            }
        }
        return product;
    }

    static double determinant(Transform transform) {
        return row(transform, 0).dot(row(transform, 1).cross(row(transform, 2)));
    }

    /** The 3 × 3 inverse transpose. */
    static double[] forNormals(Transform transform) {
        double[] matrix = new double[9];
        for (int r = 0; r < 3; r++) {
            Vec3 row = row(transform, (r + 1) % 3)
                    .cross(row(transform, (r + 2) % 3))
                    .times(1 / determinant(transform));
            System.arraycopy(new double[] {row.x(), row.y(), row.z()}, 0, matrix, 3 * r, 3);
        }
        return matrix;
    }

    private static Vec3 row(Transform transform, int row) {
        return new Vec3(transform.get(row, 0), transform.get(row, 1), transform.get(row, 2));
    }
}
