package io.spanlight.view;

import io.spanlight.Vec3;
import io.spanlight.render.Camera;

/**
 * A camera behind a window: converts between the scene and the window's pixels, and moves the camera as the mouse
 * does. Pixels count from the top left. View space has x to the right, y up and z towards the viewer.
 */
record Viewport(Camera camera, int width, int height) {
    /** Short of the pole, where "up" stops telling which way the picture stands. */
    private static final double STEEPEST = Math.toRadians(89.5);

    private static final double NEAREST = 1e-9;
    private static final double FARTHEST = 1e15;

    Vec3 toView(Vec3 direction) {
        return new Vec3(direction.dot(right()), direction.dot(top()), direction.dot(back()));
    }

    Vec3 fromView(Vec3 direction) {
        return right().times(direction.x()).plus(top().times(direction.y())).plus(back().times(direction.z()));
    }

    /** From the eye to the target. */
    double distance() {
        return camera.position().minus(camera.target()).length();
    }

    /** The length in the scene that one pixel covers at a distance in front of the eye. */
    double pixelSize(double depth) {
        double shown =
                camera.isOrthographic() ? camera.height() : 2 * depth * Math.tan(Math.toRadians(camera.fovY()) / 2);
        return shown / height;
    }

    /** The point under a pixel, at a distance in front of the eye. */
    Vec3 unproject(double x, double y, double depth) {
        double size = pixelSize(depth);
        return camera.position().plus(fromView(new Vec3((x - width / 2.0) * size, (height / 2.0 - y) * size, -depth)));
    }

    /** Turns the scene about the target after a drag. The window's height is half a turn. */
    Camera orbit(double dx, double dy) {
        Vec3 up = camera.up().normalized();
        double turn = -Math.PI * dx / height;
        double elevation = Math.asin(Math.clamp(back().dot(up), -1, 1)) + Math.PI * dy / height;
        elevation = Math.clamp(elevation, -STEEPEST, STEEPEST);
        Vec3 level = right().cross(up).times(Math.cos(turn)).plus(right().times(Math.sin(turn)));
        Vec3 back = level.times(Math.cos(elevation)).plus(up.times(Math.sin(elevation)));
        return moved(camera.target().plus(back.times(distance())), camera.target(), 1);
    }

    /** Slides the camera so that the target's surroundings follow a drag. */
    Camera pan(double dx, double dy) {
        Vec3 shift = fromView(new Vec3(-dx, dy, 0)).times(pixelSize(distance()));
        return moved(camera.position().plus(shift), camera.target().plus(shift), 1);
    }

    /** Enlarges the target's surroundings by a factor, as far as the numbers can tell eye and target apart. */
    Camera zoom(double factor) {
        double reach = (camera.isOrthographic() ? camera.height() : distance()) / factor;
        if (factor > 1 ? reach < NEAREST * Math.max(NEAREST, camera.target().length()) : reach > FARTHEST) {
            return camera;
        }
        Vec3 position =
                camera.isOrthographic() ? camera.position() : camera.target().plus(back().times(reach));
        return moved(position, camera.target(), 1 / factor);
    }

    /** The far plane is dropped: it was chosen for the first view. */
    private Camera moved(Vec3 position, Vec3 target, double scale) {
        Camera moved = camera.isOrthographic()
                ? Camera.orthographic(position, target, camera.height() * scale)
                : Camera.perspective(position, target, camera.fovY());
        double near = camera.isOrthographic() ? camera.near() : camera.near() * scale;
        return moved.withUp(camera.up()).withClip(near, Double.POSITIVE_INFINITY);
    }

    private Vec3 back() {
        return camera.position().minus(camera.target()).normalized();
    }

    private Vec3 right() {
        Vec3 up = camera.up().normalized();
        Vec3 right = up.cross(back());
        if (right.length() < 1e-9) {
            // Straight along up, where the camera has a rule of its own.
            right = (Math.abs(up.z()) < 0.9 ? new Vec3(0, 0, -1) : new Vec3(0, 1, 0)).cross(up);
        }
        return right.normalized();
    }

    private Vec3 top() {
        return back().cross(right());
    }
}
