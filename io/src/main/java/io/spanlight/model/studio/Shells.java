package io.spanlight.model.studio;

import io.spanlight.Vec3;
import io.spanlight.model.studio.Facets.Facet;
import java.util.Arrays;
import java.util.List;

/**
 * A histogram of triangles by their farthest corner's distance from a point, in steps of √2. It shows where the geometry
 * around the point ends, and how much lies beyond.
 */
final class Shells {
    /** The last shell ends beyond the whole model. */
    private static final int COUNT = 100;

    /** Specks have at most this share of the area, and at least double the model's size. */
    private static final double SPECK_AREA = 0.01;

    private static final double SPECK_RATIO = 2;

    /** A dome is this many times the size of what it holds, or the camera would stand outside it. */
    private static final double DOME_RATIO = 8;

    final Vec3 center;

    /** A corner of the largest triangle. */
    Vec3 largest;

    private double largestArea;
    private final double size;
    private final double[] areas = new double[COUNT];

    /** For each shell the greatest x, y and z, and then the greatest of their negatives. */
    private final double[] boxes = new double[6 * COUNT];

    /** For each shell, the innermost one that a corner of its triangles lies in. */
    private final int[] reach = new int[COUNT];

    /** Starts around a point of a model whose box has a diagonal of {@code size}. */
    Shells(Vec3 center, double size) {
        this.center = center;
        this.largest = center;
        this.size = size;
        Arrays.fill(boxes, Double.NEGATIVE_INFINITY);
        Arrays.fill(reach, COUNT);
    }

    Shells add(List<Facet> facets) {
        for (Facet facet : facets) {
            int shell = shell(facet.farthest(center));
            double area = facet.face().length();
            areas[shell] += area;
            if (area > largestArea) {
                largestArea = area;
                largest = facet.a();
            }
            reach[shell] = Math.min(reach[shell], shell(facet.nearest(center)));
            enclose(6 * shell, facet.a());
            enclose(6 * shell, facet.b());
            enclose(6 * shell, facet.c());
        }
        return this;
    }

    /** The least radius beyond which, after a gap, there are only specks; or 0. */
    double radiusWithinSpecks() {
        double beyond = 0;
        double total = 0;
        for (double area : areas) {
            total += area;
        }
        double radius = 0;
        int nearest = COUNT + 1;
        for (int shell = COUNT - 1; shell >= 0 && beyond <= SPECK_AREA * total; shell--) {
            if (reach[shell] < COUNT && nearest > shell + 1 && SPECK_RATIO * diagonal(shell) <= size) {
                radius = radius(shell);
            }
            beyond += areas[shell];
            nearest = Math.min(nearest, reach[shell]);
        }
        return radius;
    }

    /** The greatest radius that has a gap after it, and holds something small enough to have a dome; or 0. */
    double radiusWithinDome() {
        for (int shell = COUNT - 2; shell >= 0; shell--) {
            if (reach[shell] < COUNT && reach[shell + 1] == COUNT && DOME_RATIO * diagonal(shell) <= size) {
                return radius(shell);
            }
        }
        return 0;
    }

    private int shell(double distance) {
        return Math.clamp(COUNT - 2 + Math.getExponent(distance / size * (distance / size)), 0, COUNT - 1);
    }

    /** In the middle of the empty shell that follows. */
    private double radius(int shell) {
        return size * Math.sqrt(Math.scalb(1.5, shell + 3 - COUNT));
    }

    private void enclose(int at, Vec3 point) {
        for (int axis = 0; axis < 3; axis++) {
            double value = axis == 0 ? point.x() : axis == 1 ? point.y() : point.z();
            boxes[at + axis] = Math.max(boxes[at + axis], value);
            boxes[at + 3 + axis] = Math.max(boxes[at + 3 + axis], -value);
        }
    }

    /** Of the box around the shells up to one. */
    private double diagonal(int last) {
        double[] box = Arrays.copyOf(boxes, 6);
        for (int i = 6; i < 6 * (last + 1); i++) {
            box[i % 6] = Math.max(box[i % 6], boxes[i]);
        }
        return new Vec3(box[0] + box[3], box[1] + box[4], box[2] + box[5]).length();
    }
}
