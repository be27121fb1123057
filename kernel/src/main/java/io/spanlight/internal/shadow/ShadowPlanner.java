package io.spanlight.internal.shadow;

import io.spanlight.Light;
import io.spanlight.Vec3;
import io.spanlight.internal.lighting.Emitter;
import io.spanlight.internal.raster.View;

/** Chooses each light's maps: cascades for a directional light, one map for a narrow spot, else a cube's faces. */
final class ShadowPlanner {
    /** Each cascade reaches this many times as far as the one before. */
    private static final double CASCADE_RATIO = 2.5;

    /** For one emitter, as cascades or as faces. */
    static final int MOST_MAPS = 6;

    /** Beyond this cutoff one map would spend most of its texels on its rim. */
    private static final double WIDEST_SINGLE_MAP = 55;

    /** For each face of a cube: which of the light's axes are its right, up and forward, from 1 and with a sign. */
    private static final int[][] FACES = {{1, 2, 3}, {2, 3, 1}, {-2, 3, -1}, {-1, 3, 2}, {1, 3, -2}, {-1, 2, -3}};

    final ShadowRegion region = new ShadowRegion();

    private final ShadowMaps maps;
    private final View probe = new View();
    private final double[] axes = new double[9];
    private final double[] faceAxes = new double[9];
    private final double[][] rectangles = new double[6][4];

    ShadowPlanner(ShadowMaps maps) {
        this.maps = maps;
    }

    /** Adds an emitter's maps, their sides times {@code shrink}. */
    void plan(Light light, Emitter emitter, View camera, double shrink) {
        switch (light.type()) {
            case DIRECTIONAL -> cascades(light, camera, shrink);
            case POINT -> faces(light, ShadowMaps.DOWN, emitter, camera, shrink);
            case SPOT, AREA -> faces(light, light.direction(), emitter, camera, shrink);
        }
    }

    private void setAxes(Vec3 forward) {
        axes[6] = forward.x();
        axes[7] = forward.y();
        axes[8] = forward.z();
        boolean steep = Math.abs(forward.y()) > 0.999;
        double x = steep ? forward.y() : -forward.z();
        double y = steep ? -forward.x() : 0;
        double z = steep ? 0 : forward.x();
        double length = Math.sqrt(x * x + y * y + z * z);
        axes[0] = x / length;
        axes[1] = y / length;
        axes[2] = z / length;
        for (int i = 0; i < 3; i++) {
            axes[3 + i] = axes[(i + 1) % 3] * axes[6 + (i + 2) % 3] - axes[(i + 2) % 3] * axes[6 + (i + 1) % 3];
        }
    }

    private void cascades(Light light, View camera, double shrink) {
        setAxes(light.direction());
        double begin = region.seenDepth(camera, -1);
        double end = region.seenDepth(camera, 1);
        // The splits divide the casters' depths; the first and last cascade also take what lies before and beyond.
        double last = Math.min(end, ShadowRegion.extreme(region.box, camera, 2, 1));
        double first = Math.max(Math.max(begin, last / 250), ShadowRegion.extreme(region.box, camera, 2, -1));
        int count = 1;
        if (camera.perspective && last > first) {
            count = Math.clamp(
                    (long) Math.ceil(StrictMath.log(last / first) / StrictMath.log(CASCADE_RATIO)), 1, MOST_MAPS);
        }
        probe.place(axes, 0, 0, 0, false);
        double[] rectangle = rectangles[0];
        double from = begin;
        for (int cascade = 1; cascade <= count && begin <= end; cascade++) {
            double split = last > first ? first * StrictMath.pow(last / first, (double) cascade / count) : first;
            double to = cascade == count ? end : split;
            ShadowRegion.empty(rectangle);
            includeSection(rectangle, camera, from);
            includeSection(rectangle, camera, to);
            from = to;
            for (int axis = 0; axis < 2; axis++) {
                rectangle[axis] = Math.max(rectangle[axis], ShadowRegion.extreme(region.box, probe, axis, -1));
                rectangle[2 + axis] = Math.min(rectangle[2 + axis], ShadowRegion.extreme(region.box, probe, axis, 1));
            }
            if (extent(rectangle) > 0) {
                // About a texel for each pixel, in the middle of the cascade.
                double pixels = extent(rectangle) * camera.pixelsPerUnit / (camera.perspective ? 0.8 * split : 1);
                double side = light.shadowMapSize().orElse(Math.clamp((long) pixels, 1024, 2048));
                ShadowMap map = maps.add();
                map.view.place(axes, 0, 0, 0, false);
                map.frame(
                        rectangle,
                        shrink * side / extent(rectangle),
                        Double.NEGATIVE_INFINITY,
                        Double.POSITIVE_INFINITY,
                        rounding(0));
            }
        }
    }

    /** Widens a rectangle in the probe's axes to hold what the camera sees at one distance. */
    private void includeSection(double[] rectangle, View camera, double distance) {
        double spread = camera.perspective ? distance : 1;
        double[] b = camera.basis;
        for (int axis = 0; axis < 2; axis++) {
            double x = probe.basis[3 * axis];
            double y = probe.basis[3 * axis + 1];
            double z = probe.basis[3 * axis + 2];
            double center = distance * probe.along(axis, b[6], b[7], b[8]) + spread * camera.sectionCenter(x, y, z);
            include(rectangle, axis, center - spread * camera.sectionReach(x, y, z));
            include(rectangle, axis, center + spread * camera.sectionReach(x, y, z));
        }
    }

    private void faces(Light light, Vec3 forward, Emitter emitter, View camera, double shrink) {
        setAxes(forward);
        int count = light.cutoff() <= WIDEST_SINGLE_MAP ? 1 : light.cutoff() <= 90 ? 5 : 6;
        double tangent = StrictMath.tan(Math.toRadians(Math.max(light.cutoff(), 0.1)));
        double distance = Math.abs(emitter.origin(0)) + Math.abs(emitter.origin(1)) + Math.abs(emitter.origin(2));
        double near = 4 * rounding(distance);
        double longest = 0;
        for (int face = 0; face < count; face++) {
            double[] rectangle = rectangles[face];
            place(probe, face, emitter);
            projectRegion(rectangle, near);
            double limit = count == 1 ? tangent : 1;
            for (int i = 0; i < 2; i++) {
                rectangle[i] = Math.max(rectangle[i], -limit);
                rectangle[2 + i] = Math.min(rectangle[2 + i], limit);
            }
            if (count == 5 && face > 0) {
                rectangle[1] = Math.max(rectangle[1], 1 / tangent);
            }
            longest = Math.max(longest, extent(rectangle));
        }
        // An area light's maps blur one another, so each can be coarse.
        int usual = Math.clamp(Math.max(camera.width, camera.height) / 2, 1024, 2048) / Math.min(light.samples(), 3);
        for (int face = 0; face < count; face++) {
            if (extent(rectangles[face]) > 0) {
                ShadowMap map = maps.add();
                place(map.view, face, emitter);
                // One scale for all faces, so that a shadow keeps its softness across their borders.
                double scale = shrink * light.shadowMapSize().orElse(usual) / longest;
                map.frame(rectangles[face], scale, near, light.range(), rounding(distance));
            }
        }
    }

    private void place(View view, int face, Emitter emitter) {
        for (int i = 0; i < 9; i++) {
            int axis = FACES[face][i / 3];
            faceAxes[i] = Integer.signum(axis) * axes[3 * (Math.abs(axis) - 1) + i % 3];
        }
        view.place(faceAxes, emitter.origin(0), emitter.origin(1), emitter.origin(2), true);
    }

    /** The rectangle, at distance 1 from the probe, around the part of the region that lies beyond the near plane. */
    private void projectRegion(double[] rectangle, double near) {
        ShadowRegion.empty(rectangle);
        for (int corner = 0; corner < 8; corner++) {
            double depth = ShadowRegion.corner(region.box, corner, probe, 2);
            for (int axis = 0; depth >= near && axis < 2; axis++) {
                double here = ShadowRegion.corner(region.box, corner, probe, axis);
                include(rectangle, axis, here / depth);
                for (int edge = 1; edge < 8; edge *= 2) {
                    double otherDepth = ShadowRegion.corner(region.box, corner ^ edge, probe, 2);
                    if (otherDepth < near) {
                        double there = ShadowRegion.corner(region.box, corner ^ edge, probe, axis);
                        include(
                                rectangle,
                                axis,
                                (here + (there - here) * (depth - near) / (depth - otherDepth)) / near);
                    }
                }
            }
        }
    }

    /** A few float steps at the size of the scene. */
    private double rounding(double lightDistance) {
        return 1e-6 * (region.magnitude() + lightDistance);
    }

    private static void include(double[] rectangle, int axis, double value) {
        rectangle[axis] = Math.min(rectangle[axis], value);
        rectangle[2 + axis] = Math.max(rectangle[2 + axis], value);
    }

    /** The longer side, or 0 if the rectangle is empty. */
    private static double extent(double[] rectangle) {
        double width = rectangle[2] - rectangle[0];
        double height = rectangle[3] - rectangle[1];
        return width >= 0 && height >= 0 ? Math.max(width, height) : 0;
    }
}
