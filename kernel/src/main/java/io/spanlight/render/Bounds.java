package io.spanlight.render;

import io.spanlight.Vec3;
import java.util.List;

/**
 * An axis-aligned box.
 *
 * @param min the corner with the least coordinates
 * @param max the corner with the greatest coordinates
 */
public record Bounds(Vec3 min, Vec3 max) {
    /**
     * {@return the smallest box around the instances' triangles, or a point at the origin if they have none}
     *
     * @param instances placed meshes
     */
    public static Bounds of(List<Instance> instances) {
        double right = Instance.support(instances, new Vec3(1, 0, 0));
        if (right == Double.NEGATIVE_INFINITY) {
            return new Bounds(Vec3.ZERO, Vec3.ZERO);
        }
        return new Bounds(
                new Vec3(
                        -Instance.support(instances, new Vec3(-1, 0, 0)),
                        -Instance.support(instances, new Vec3(0, -1, 0)),
                        -Instance.support(instances, new Vec3(0, 0, -1))),
                new Vec3(
                        right,
                        Instance.support(instances, new Vec3(0, 1, 0)),
                        Instance.support(instances, new Vec3(0, 0, 1))));
    }

    /** {@return the middle of the box} */
    public Vec3 center() {
        return min.plus(max).times(0.5);
    }

    /** {@return the box's extent along each axis} */
    public Vec3 size() {
        return max.minus(min);
    }
}
