package io.spanlight.view;

import io.spanlight.Vec3;
import io.spanlight.render.Camera;
import io.spanlight.render.Intrinsics;
import java.awt.geom.Point2D;

/**
 * A camera behind a window: converts between the scene and the window's pixels, and moves the camera as the mouse
 * does. Pixels count from the top left. View space has x to the right, y up and z towards the viewer.
 *
 * @param leastAspect a window that is narrower than this shows more above and below, and not less at the sides
 */
record Viewport(Camera camera, int width, int height, double leastAspect) {
    /** Short of the pole, where "up" stops telling which way the picture stands. */
    private static final double STEEPEST = Math.toRadians(89.5);

    private static final double NEAREST = 1e-9;
    private static final double FARTHEST = 1e15;

    Viewport(Camera camera, int width, int height) {
        this(camera, width, height, 0);
    }

    /** The camera that the window's picture is drawn with. */
    Camera shown() {
        double scale = width / (leastAspect * height);
        return scale < 1 ? magnified(camera, scale, scale) : camera;
    }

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
        return (camera.isOrthographic() ? 1 : depth)
                / shown().intrinsics(width, height).fy();
    }

    /** The point under a place in the window, at a distance in front of the eye. */
    Vec3 unproject(double x, double y, double depth) {
        return shown().unproject(new Vec3(x - 0.5, y - 0.5, depth), width, height);
    }

    /** The place in the window of a point that is in front of the eye. */
    Point2D project(Vec3 point) {
        Vec3 pixel = shown().project(point, width, height);
        return new Point2D.Double(pixel.x() + 0.5, pixel.y() + 0.5);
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

    /** Enlarges the surroundings of a point, which keeps its place in the window, as far as the numbers allow. */
    Camera zoom(double factor, Vec3 point) {
        double reach = (camera.isOrthographic() ? camera.height() : distance()) / factor;
        if (factor > 1 ? reach < NEAREST * Math.max(NEAREST, point.length()) : reach > FARTHEST) {
            return camera;
        }
        Vec3 target = point.plus(camera.target().minus(point).times(1 / factor));
        return moved(target.plus(back().times(camera.isOrthographic() ? distance() : reach)), target, 1 / factor);
    }

    /** Slides the camera until a point that it sees is its target. */
    Camera pivot(Vec3 point) {
        double depth = camera.isOrthographic()
                ? distance()
                : camera.position().minus(point).dot(back());
        return moved(point.plus(back().times(depth)), point, 1);
    }

    /** The far plane is dropped: it was chosen for the first view. */
    private Camera moved(Vec3 position, Vec3 target, double scale) {
        Camera moved = camera.withView(position, target);
        return camera.isOrthographic()
                ? (scale == 1 ? moved : magnified(moved, 1 / scale, 1))
                        .withClip(camera.near(), Double.POSITIVE_INFINITY)
                : moved.withClip(camera.near() * scale, Double.POSITIVE_INFINITY);
    }

    /** Scales the focal lengths, and how far the axis is from the centre, which in a picture of one pixel is (0, 0). */
    private static Camera magnified(Camera camera, double by, double offset) {
        Intrinsics k = camera.intrinsics(1, 1);
        return camera.withIntrinsics(new Intrinsics(by * k.fx(), by * k.fy(), offset * k.cx(), offset * k.cy(), 1, 1));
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
