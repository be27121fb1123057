package io.spanlight.internal.shadow;

import io.spanlight.internal.raster.Draw;
import io.spanlight.internal.raster.View;
import java.util.Arrays;

/**
 * The box in which shadows are cast, to which every map is cropped.
 *
 * <p>A flat mesh cannot shadow itself, so any shadow involves something else too. Leaving out the largest flat mesh
 * loses no shadow, and keeps a wide floor from spreading the maps' texels thin.
 */
final class ShadowRegion {
    /** A view that runs more nearly along a side of the scene than this is not cut by it: rounding would decide where. */
    private static final double LEAST_SPEED = 1e-3;
    /** Least x, y, z, then greatest. */
    final double[] box = new double[6];

    /** Around everything that is drawn. */
    final double[] scene = new double[6];

    /** The largest flat draw, or −1. */
    int floor = -1;

    private final double[] bystanders = new double[6];

    /** Returns false if nothing can be in shadow. */
    boolean measure(Draw[] draws, int count) {
        floor = -1;
        for (int i = 0; i < count; i++) {
            if (draws[i].mesh().planar && (floor < 0 || size(draws[i].box) > size(draws[floor].box))) {
                floor = i;
            }
        }
        empty(box);
        empty(scene);
        empty(bystanders);
        for (int i = 0; i < count; i++) {
            include(scene, draws[i].box);
            if (i != floor) {
                include(draws[i].shadowMode == Draw.Mode.HIDDEN ? bystanders : box, draws[i].box);
            }
        }
        if (floor >= 0 && draws[floor].shadowMode != Draw.Mode.HIDDEN && size(bystanders) >= 0) {
            // Its shadow on things that cast none lies within both boxes, as the light sees them.
            include(box, size(bystanders) < size(draws[floor].box) ? bystanders : draws[floor].box);
        }
        return size(box) > 0;
    }

    /** The greatest coordinate of anything drawn, which sets the size of rounding errors. */
    double magnitude() {
        double greatest = 0;
        for (double coordinate : scene) {
            greatest = Math.max(greatest, Math.abs(coordinate));
        }
        return greatest;
    }

    /** The least (−1) or greatest (1) distance along its axis at which a camera at the origin may see the scene. */
    double seenDepth(View camera, int direction) {
        double limit = Math.min(
                direction * (direction < 0 ? camera.near : camera.far),
                direction * extreme(scene, camera, 2, direction));
        double[] b = camera.basis;
        for (int axis = 0; axis < 3; axis++) {
            int x = axis == 0 ? 1 : 0;
            int y = axis == 1 ? 1 : 0;
            int z = axis == 2 ? 1 : 0;
            for (int side = -1; side <= 1; side += 2) {
                double reach = camera.sectionReach(x, y, z) - side * camera.sectionCenter(x, y, z);
                // A section of the view lies beyond this side of the box where speed · distance > room.
                double speed = side * b[6 + axis] - (camera.perspective ? reach : 0);
                double room = side * scene[side < 0 ? axis : 3 + axis] + (camera.perspective ? 0 : reach);
                if (direction * speed > LEAST_SPEED) {
                    limit = Math.min(limit, room / (direction * speed));
                }
            }
        }
        return direction * limit;
    }

    /** A corner's coordinate along one of a view's axes. Bits 0 to 2 choose the corner. */
    static double corner(double[] box, int corner, View view, int axis) {
        return view.along(axis, box[3 * (corner & 1)], box[1 + 3 * (corner >> 1 & 1)], box[2 + 3 * (corner >> 2)]);
    }

    /** How far a box reaches along one of a view's axes, forwards (1) or backwards (−1). */
    static double extreme(double[] box, View view, int axis, int direction) {
        double farthest = Double.NEGATIVE_INFINITY;
        for (int corner = 0; corner < 8; corner++) {
            farthest = Math.max(farthest, direction * corner(box, corner, view, axis));
        }
        return direction * farthest;
    }

    private static double size(double[] box) {
        return box[3] - box[0] + box[4] - box[1] + box[5] - box[2];
    }

    /** Works on rectangles too. */
    static void empty(double[] box) {
        Arrays.fill(box, 0, box.length / 2, Double.POSITIVE_INFINITY);
        Arrays.fill(box, box.length / 2, box.length, Double.NEGATIVE_INFINITY);
    }

    private static void include(double[] box, double[] other) {
        for (int axis = 0; axis < 3; axis++) {
            box[axis] = Math.min(box[axis], other[axis]);
            box[3 + axis] = Math.max(box[3 + axis], other[3 + axis]);
        }
    }
}
