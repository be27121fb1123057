package io.spanlight.view;

import io.spanlight.Light;
import io.spanlight.Vec3;
import java.awt.geom.Point2D;
import java.util.List;

/**
 * Where each light can be grabbed, and what a drag does to it.
 *
 * <p>A light with a position is shown there, or at the window's edge if that is out of sight. Directional lights lie
 * on a disc: its centre is light from the viewer, halfway out is light from the side, the rim is light from behind.
 */
record LightHandles(Viewport view) {
    static final int RADIUS = 8;

    /** The index of the light whose handle is nearest to a pixel and within reach, or -1. */
    int pick(List<Light> lights, double x, double y) {
        int nearest = -1;
        double reach = 1.5 * RADIUS;
        for (int i = 0; i < lights.size(); i++) {
            double distance = of(lights.get(i)).distance(x, y);
            if (distance <= reach) {
                nearest = i;
                reach = distance;
            }
        }
        return nearest;
    }

    Point2D of(Light light) {
        return switch (light.type()) {
            case DIRECTIONAL -> onDisc(view.toView(light.direction().times(-1)));
            case POINT, SPOT, AREA -> {
                Vec3 at = inView(light);
                Point2D seen = view.project(
                        view.camera().position().plus(view.fromView(new Vec3(at.x(), at.y(), -depth(light)))));
                yield fromCenter(seen.getX() - view.width() / 2.0, view.height() / 2.0 - seen.getY());
            }
        };
    }

    /** The light with its handle under a pixel. A light with a position keeps its depth and the way it faces. */
    Light drag(Light light, double x, double y) {
        return switch (light.type()) {
            case DIRECTIONAL ->
                light.withDirection(view.fromView(fromDisc(x, y)).times(-1));
            case POINT, SPOT, AREA -> light.withPosition(view.unproject(x, y, depth(light)));
        };
    }

    private Point2D onDisc(Vec3 toLight) {
        double radius = discRadius() * Math.acos(Math.clamp(toLight.z(), -1, 1)) / Math.PI;
        double bearing = Math.atan2(toLight.y(), toLight.x());
        return fromCenter(radius * Math.cos(bearing), radius * Math.sin(bearing));
    }

    private Vec3 fromDisc(double x, double y) {
        double right = x - view.width() / 2.0;
        double up = view.height() / 2.0 - y;
        double polar = Math.PI * Math.min(1, Math.hypot(right, up) / discRadius());
        double bearing = Math.atan2(up, right);
        return new Vec3(Math.sin(polar) * Math.cos(bearing), Math.sin(polar) * Math.sin(bearing), Math.cos(polar));
    }

    /** A light beside or behind the eye is handled as if it were halfway to the target. */
    private double depth(Light light) {
        double depth = -inView(light).z();
        return depth > view.distance() / 100 ? depth : view.distance() / 2;
    }

    private Vec3 inView(Light light) {
        return view.toView(light.position().minus(view.camera().position()));
    }

    private double discRadius() {
        return Math.max(1, Math.min(view.width(), view.height()) / 2.0 - 2 * RADIUS);
    }

    private Point2D fromCenter(double right, double up) {
        double halfWidth = Math.max(0, view.width() / 2.0 - 2 * RADIUS);
        double halfHeight = Math.max(0, view.height() / 2.0 - 2 * RADIUS);
        return new Point2D.Double(
                view.width() / 2.0 + Math.clamp(right, -halfWidth, halfWidth),
                view.height() / 2.0 - Math.clamp(up, -halfHeight, halfHeight));
    }
}
