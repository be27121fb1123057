package io.spanlight.render;

import io.spanlight.Vec3;

/** Exact geometry to hold the rasterizer against. A hit is a multiple of the direction, or infinity for a miss. */
record Ray(Vec3 origin, Vec3 direction) {
    static final double MISS = Double.POSITIVE_INFINITY;

    static Ray through(Scene scene, int pixel) {
        return through(scene, pixel, 0, 0);
    }

    /** The ray at an offset from a pixel's centre. Its hits are distances along the camera's axis. */
    static Ray through(Scene scene, int pixel, double dx, double dy) {
        Camera camera = scene.camera();
        Vec3 forward = camera.target().minus(camera.position()).normalized();
        Vec3 right = forward.cross(camera.up()).normalized();
        int row = pixel / scene.width();
        double x = (pixel % scene.width() + 0.5 + dx - scene.width() / 2.0) / scene.height();
        double y = (scene.height() / 2.0 - row - 0.5 - dy) / scene.height();
        Vec3 across = right.times(x).plus(right.cross(forward).times(y));
        return camera.isOrthographic()
                ? new Ray(camera.position().plus(across.times(camera.height())), forward)
                : new Ray(
                        camera.position(), forward.plus(across.times(2 * Math.tan(Math.toRadians(camera.fovY() / 2)))));
    }

    Vec3 at(double hit) {
        return origin.plus(direction.times(hit));
    }

    /** Where it meets the plane y = 0. */
    Vec3 onFloor() {
        return at(-origin.y() / direction.y());
    }

    /** How close it comes to a point. */
    double distanceTo(Vec3 point) {
        Vec3 offset = point.minus(origin);
        return offset.dot(direction) <= 0
                ? offset.length()
                : offset.cross(direction.normalized()).length();
    }

    /** Whether it passes through the cube of this half side. */
    boolean meetsCube(Vec3 center, double half) {
        double[] from = {origin.x() - center.x(), origin.y() - center.y(), origin.z() - center.z()};
        double[] step = {direction.x(), direction.y(), direction.z()};
        double enter = 0;
        double leave = MISS;
        for (int axis = 0; axis < 3; axis++) {
            double a = (-half - from[axis]) / step[axis];
            double b = (half - from[axis]) / step[axis];
            enter = Math.max(enter, Math.min(a, b));
            leave = Math.min(leave, Math.max(a, b));
        }
        return enter <= leave;
    }

    /** Where its line meets a triangle's front, which may be behind its origin. */
    double hitFront(Vec3 a, Vec3 b, Vec3 c) {
        Vec3 normal = b.minus(a).cross(c.minus(a));
        double hit = a.minus(origin).dot(normal) / direction.dot(normal);
        Vec3 p = at(hit);
        boolean inside = b.minus(a).cross(p.minus(a)).dot(normal) >= 0
                && c.minus(b).cross(p.minus(b)).dot(normal) >= 0
                && a.minus(c).cross(p.minus(c)).dot(normal) >= 0;
        return inside && direction.dot(normal) < 0 ? hit : MISS;
    }
}
