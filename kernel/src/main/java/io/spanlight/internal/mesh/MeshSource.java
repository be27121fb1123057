package io.spanlight.internal.mesh;

import io.spanlight.Limits;
import io.spanlight.internal.value.Check;
import org.jspecify.annotations.Nullable;

/** A mesh as the caller gave it. An empty array is an attribute left out. */
public final class MeshSource {
    /** Differs in each JVM, so that no file can be made whose positions collide. No result depends on it. */
    private static final long SALT = mix(System.nanoTime()) | 1;

    public float[] positions = {};
    public int @Nullable [] indices;
    public float[] normals = {};
    public float[] uvs = {};
    public float[] secondUvs = {};
    public float[] colors = {};
    public float[] tangents = {};
    public double crease = 30;

    /** The caller's number for each primitive, if that is not its place. */
    public int[] numbers = {};

    /** The vertices of one primitive: 1 for a point, 2 for a line and 3 for a triangle. */
    public int corners = 3;

    public int primitives() {
        return listed() / corners;
    }

    private int listed() {
        return indices == null ? positions.length / 3 : indices.length;
    }

    /** A point or a line is packed as two triangles without area, which a stage widens. */
    static int trianglesEach(int corners) {
        return corners == 3 ? 1 : 2;
    }

    int triangles() {
        return primitives() * trianglesEach(corners);
    }

    int number(int triangle) {
        int primitive = triangle >> (trianglesEach(corners) - 1);
        return numbers.length == 0 ? primitive : numbers[primitive];
    }

    /** The vertex at a corner, where corner 3t + k is the k-th of triangle t. */
    int vertex(int corner) {
        int entry = corner;
        if (corners < 3) {
            int end = corner % 6 == 0 || corner % 6 > 3 ? 0 : corners - 1; // P Q Q, then Q P P.
            entry = corner / 6 * corners + end;
        }
        return indices == null ? entry : indices[entry];
    }

    void validate() {
        int vertices = positions.length / 3;
        if (positions.length % 3 != 0 || listed() % corners != 0) {
            String rule = corners == 3
                    ? "positions and indices come in threes"
                    : "positions come in threes and a line's ends in twos";
            throw new IllegalArgumentException(
                    rule + ", but there are " + positions.length + " position numbers and " + listed() + " corners");
        }
        Check.limit("triangles", (long) primitives() * trianglesEach(corners), Limits.MAX_TRIANGLES);
        validate("positions", positions, 3, vertices);
        validate("normals", normals, 3, vertices);
        validate("uvs", uvs, 2, vertices);
        validate("second uvs", secondUvs, 2, vertices);
        validate("colors", colors, 4, vertices);
        validate("tangents", tangents, 4, vertices);
        if (numbers.length != 0 && numbers.length != primitives()) {
            throw Check.refusal("the count of numbers", "be " + primitives(), numbers.length);
        }
        for (int i = 0; i < numbers.length; i++) {
            if (numbers[i] < 0) {
                throw Check.refusal("numbers[" + i + "]", "not be negative", numbers[i]);
            }
        }
        for (int i = 0; i < colors.length; i++) {
            if (colors[i] < 0) {
                throw Check.refusal("colors[" + i + "]", "not be negative", colors[i]);
            }
        }
        for (int i = 0; indices != null && i < indices.length; i++) {
            if (indices[i] < 0 || indices[i] >= vertices) {
                throw Check.refusal("indices[" + i + "]", "name one of " + vertices + " vertices", indices[i]);
            }
        }
    }

    static void validate(String name, float[] values, int width, int vertices) {
        if (values.length != 0 && values.length != (long) width * vertices) {
            throw new IllegalArgumentException(name + " must have " + width + " numbers for each of " + vertices
                    + " vertices, but has " + values.length);
        }
        for (int i = 0; i < values.length; i++) {
            if (!Float.isFinite(values[i])) {
                throw Check.refusal(name + "[" + i + "]", "be finite", values[i]);
            }
        }
    }

    /** Twice a triangle's area times its unit normal. Its corners start at a, b and c, with x, y and z a stride apart. */
    static void faceVector(float[] p, int a, int b, int c, int stride, double[] out) {
        double ux = (double) p[b] - p[a];
        double uy = (double) p[b + stride] - p[a + stride];
        double uz = (double) p[b + 2 * stride] - p[a + 2 * stride];
        double vx = (double) p[c] - p[a];
        double vy = (double) p[c + stride] - p[a + stride];
        double vz = (double) p[c + 2 * stride] - p[a + 2 * stride];
        out[0] = uy * vz - uz * vy;
        out[1] = uz * vx - ux * vz;
        out[2] = ux * vy - uy * vx;
    }

    /** The same for all vertices at one position. Adding 0 turns −0 into 0. */
    static long positionHash(float[] p, int at, int stride) {
        long xy = (long) Float.floatToRawIntBits(p[at] + 0f) << 32
                | Integer.toUnsignedLong(Float.floatToRawIntBits(p[at + stride] + 0f));
        return mix(xy + SALT * ((1L << 32) + Float.floatToRawIntBits(p[at + 2 * stride] + 0f)));
    }

    static long mix(long value) {
        long mixed = (value ^ (value >>> 32)) * 0x9E3779B97F4A7C15L + 1;
        mixed = (mixed ^ (mixed >>> 29)) * 0xD6E8FEB86659FD93L;
        return mixed ^ (mixed >>> 32);
    }

    /** Writes the direction of (x, y, z) with length 1, or zeros, and returns its length. */
    static double putUnit(float[] out, int at, int stride, double x, double y, double z) {
        double length = Math.sqrt(x * x + y * y + z * z);
        double scale = length == 0 ? 0 : 1 / length;
        out[at] = (float) (x * scale);
        out[at + stride] = (float) (y * scale);
        out[at + 2 * stride] = (float) (z * scale);
        return length;
    }
}
