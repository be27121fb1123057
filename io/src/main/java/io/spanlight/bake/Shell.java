package io.spanlight.bake;

import io.spanlight.Vec3;
import io.spanlight.render.Instance;
import io.spanlight.render.Transform;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** An instance's triangles in the scene's space. Edge 3t + k runs from the k-th corner of triangle t to the next. */
final class Shell {
    /** Normals that differ by over 10° make a crease, where the light may jump. */
    private static final double SMOOTH_COSINE = 0.985;

    final int triangles;
    final boolean lit;
    final boolean twoSided;

    /** For each edge, the one across it if the surface runs on smoothly there, or else −1. */
    final int[] across;

    /** Whether each edge has a triangle on both sides. */
    private boolean closed;

    private final Vec3 shift;
    private final Vec3[] axes = new Vec3[3];
    private final double handedness;

    /** Without the shift, so that floats keep their precision. */
    private final float[] positions;

    private final float[] normals;

    Shell(Instance instance, boolean flat) {
        Transform m = instance.transform();
        Arrays.setAll(axes, j -> new Vec3(m.get(0, j), m.get(1, j), m.get(2, j)));
        shift = m.apply(Vec3.ZERO);
        handedness = axes[0].cross(axes[1]).dot(axes[2]) < 0 ? -1 : 1;
        triangles = instance.mesh().triangleCount();
        lit = triangles > 0
                && !instance.surface().unlit()
                && !instance.surface().isShadowCatcher();
        twoSided = instance.surface().twoSided();
        positions = triangles > 0 ? instance.mesh().cornerPositions() : new float[0];
        normals = triangles > 0 ? instance.mesh().cornerNormals() : new float[0];
        for (int corner = 0; corner < 3 * triangles; corner++) {
            put(positions, corner, combine(axes[0], axes[1], axes[2], get(positions, corner)));
        }
        Vec3[] cofactors = {axes[1].cross(axes[2]), axes[2].cross(axes[0]), axes[0].cross(axes[1])};
        for (int corner = 0; corner < 3 * triangles; corner++) {
            Vec3 smooth = combine(cofactors[0], cofactors[1], cofactors[2], get(normals, corner));
            put(normals, corner, unit(flat ? face(corner / 3) : smooth.times(handedness)));
        }
        across = pairEdges();
    }

    static int next(int corner) {
        return corner % 3 == 2 ? corner - 2 : corner + 1;
    }

    /** Leaves a vector of no length as it is. */
    static Vec3 unit(Vec3 vector) {
        return vector.length() > 0 ? vector.normalized() : vector;
    }

    /** From the instance's own origin. */
    Vec3 position(int corner) {
        return get(positions, corner);
    }

    /** Towards the front, and as long as the triangle's area. */
    Vec3 face(int triangle) {
        Vec3 first = position(3 * triangle);
        return position(3 * triangle + 1)
                .minus(first)
                .cross(position(3 * triangle + 2).minus(first))
                .times(handedness / 2);
    }

    double area() {
        double sum = 0;
        for (int t = 0; t < triangles; t++) {
            sum += face(t).length();
        }
        return sum;
    }

    Vec3 pointAt(int triangle, Vec3 weights) {
        return mix(positions, triangle, weights).plus(shift);
    }

    Vec3 normalAt(int triangle, Vec3 weights) {
        Vec3 normal = mix(normals, triangle, weights);
        return unit(normal.length() > 0 ? normal : face(triangle));
    }

    private int[] pairEdges() {
        Map<Vec3, Integer> firsts = new HashMap<>();
        int[] vertex = new int[3 * triangles];
        // Adding zero makes −0 and 0 one key.
        Arrays.setAll(vertex, corner -> firsts.computeIfAbsent(position(corner).plus(Vec3.ZERO), _ -> corner));
        int[] pairs = new int[vertex.length];
        Arrays.fill(pairs, -1);
        Map<Long, Integer> open = new HashMap<>();
        for (int edge = 0; edge < pairs.length; edge++) {
            Integer other = open.remove((long) vertex[next(edge)] * vertex.length + vertex[edge]);
            if (other == null) {
                open.put((long) vertex[edge] * vertex.length + vertex[next(edge)], edge);
            } else if (isSmooth(edge, next(other)) && isSmooth(next(edge), other)) {
                pairs[edge] = other;
                pairs[other] = edge;
            }
        }
        closed = open.isEmpty();
        return pairs;
    }

    /**
     * The side that is hidden: 1 for the back, −1 for the front, or 0 if both may be seen. A closed two-sided shell is a
     * room if the eye is inside it, which shows in the solid angle of its faces (Van Oosterom and Strackee, 1983).
     */
    int hiddenSide(Vec3 eye) {
        if (!twoSided || !closed) {
            return twoSided ? 0 : 1;
        }
        double halfAngle = 0;
        double volume = 0;
        for (int t = 0; t < triangles; t++) {
            Vec3 a = unit(position(3 * t).plus(shift).minus(eye));
            Vec3 b = unit(position(3 * t + 1).plus(shift).minus(eye));
            Vec3 c = unit(position(3 * t + 2).plus(shift).minus(eye));
            halfAngle += StrictMath.atan2(a.dot(b.cross(c)), 1 + a.dot(b) + b.dot(c) + c.dot(a));
            volume += face(t).dot(position(3 * t));
        }
        return (int) Math.signum(Math.abs(halfAngle) > Math.PI ? -volume : volume);
    }

    private boolean isSmooth(int corner, int other) {
        return get(normals, corner).dot(get(normals, other)) > SMOOTH_COSINE;
    }

    private static Vec3 mix(float[] values, int t, Vec3 weights) {
        return combine(get(values, 3 * t), get(values, 3 * t + 1), get(values, 3 * t + 2), weights);
    }

    private static Vec3 combine(Vec3 a, Vec3 b, Vec3 c, Vec3 weights) {
        return a.times(weights.x()).plus(b.times(weights.y())).plus(c.times(weights.z()));
    }

    static Vec3 get(float[] values, int index) {
        return new Vec3(values[3 * index], values[3 * index + 1], values[3 * index + 2]);
    }

    static void put(float[] values, int index, Vec3 value) {
        values[3 * index] = (float) value.x();
        values[3 * index + 1] = (float) value.y();
        values[3 * index + 2] = (float) value.z();
    }
}
