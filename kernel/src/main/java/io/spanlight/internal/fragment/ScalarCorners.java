package io.spanlight.internal.fragment;

import static io.spanlight.internal.lighting.Block.PLANE;
import static io.spanlight.internal.mesh.PackedMesh.CORNER;
import static io.spanlight.internal.mesh.PackedMesh.PACKET;
import static io.spanlight.internal.simd.Fp.TINY;
import static io.spanlight.internal.simd.Fp.fma;

import io.spanlight.internal.mesh.PackedMesh;

/** The twin of {@link VectorCorners}. */
public abstract class ScalarCorners implements CornerStages {
    @Override
    public void transform(float[] c, int triangles, float[] m, int region) {
        for (int k = 0; k < 3 * triangles; k++) {
            int i = region + (k >> 4) * CORNER + (k & 15);
            transform(c, i, m, true, c[i], c[i + PACKET], c[i + 2 * PACKET]);
        }
    }

    /** An edge gets −0 for a translation, which changes nothing, not even the sign of a zero. */
    private static void transform(float[] c, int to, float[] m, boolean point, float x, float y, float z) {
        c[to] = fma(x, m[0], fma(y, m[1], fma(z, m[2], point ? m[3] : -0f)));
        c[to + PACKET] = fma(x, m[4], fma(y, m[5], fma(z, m[6], point ? m[7] : -0f)));
        c[to + 2 * PACKET] = fma(x, m[8], fma(y, m[9], fma(z, m[10], point ? m[11] : -0f)));
    }

    @Override
    public void transformEdges(float[] c, int triangles, float[] m, int region) {
        for (int t = 0; t < triangles; t++) {
            int i = region + PackedMesh.address(t);
            float x = c[i];
            float y = c[i + PACKET];
            float z = c[i + 2 * PACKET];
            transform(c, i, m, true, x, y, z);
            for (int at = i + CORNER; at <= i + 2 * CORNER; at += CORNER) {
                transform(c, at, m, false, c[at] - x, c[at + PACKET] - y, c[at + 2 * PACKET] - z);
            }
        }
    }

    @Override
    public void weights(float[] c, int triangles, float[] m) {
        for (int t = 0; t < triangles; t++) {
            int p = PackedMesh.address(t);
            int i = Corners.WEIGHTS + p;
            for (int at = 0; at <= 2 * CORNER; at += CORNER) {
                transform(c, i + at, m, at == 0, c[p + at], c[p + at + PACKET], c[p + at + 2 * PACKET]);
            }
            float x0 = c[i];
            float y0 = c[i + PACKET];
            float w0 = c[i + 2 * PACKET];
            float x1 = c[i + CORNER];
            float y1 = c[i + CORNER + PACKET];
            float w1 = c[i + CORNER + 2 * PACKET];
            float x2 = c[i + 2 * CORNER];
            float y2 = c[i + 2 * CORNER + PACKET];
            float w2 = c[i + 2 * CORNER + 2 * PACKET];
            line(c, i, x2, y2, w2, x0, y0, w0);
            line(c, i + PACKET, x0, y0, w0, x1, y1, w1);
            line(c, i + 2 * PACKET, x1, y1, w1, x2, y2, w2);
        }
    }

    /** The linear function of the screen that is 0 at two homogeneous points. */
    private static void line(float[] c, int at, float ax, float ay, float aw, float bx, float by, float bw) {
        c[at] = ax * by - ay * bx;
        c[at + CORNER] = ay * bw - aw * by;
        c[at + 2 * CORNER] = aw * bx - ax * bw;
    }

    private static void cross(float[] c, int at, float ax, float ay, float az, float bx, float by, float bz) {
        c[at] = ay * bz - az * by;
        c[at + PACKET] = az * bx - ax * bz;
        c[at + 2 * PACKET] = ax * by - ay * bx;
    }

    @Override
    public void faces(float[] c, int triangles, float[] eye, float handedness, float behind) {
        for (int t = 0; t < triangles; t++) {
            int i = PackedMesh.address(t);
            int face = Corners.FACES + i;
            float x = c[i];
            float y = c[i + PACKET];
            float z = c[i + 2 * PACKET];
            cross(
                    c,
                    face,
                    c[i + CORNER],
                    c[i + CORNER + PACKET],
                    c[i + CORNER + 2 * PACKET],
                    c[i + 2 * CORNER],
                    c[i + 2 * CORNER + PACKET],
                    c[i + 2 * CORNER + 2 * PACKET]);
            if (spread(c, face) <= spread(c, i + CORNER) * Corners.LEAST_SINE * spread(c, i + 2 * CORNER)) {
                for (int row = 0; row < CORNER; row += PACKET) {
                    c[face + row] = c[Corners.NORMALS + i + row] * handedness;
                }
            }
            float towardsEye = fma(
                    c[face],
                    fma(x, -eye[3], eye[0]),
                    fma(c[face + PACKET], fma(y, -eye[3], eye[1]), c[face + 2 * PACKET] * fma(z, -eye[3], eye[2])));
            float side = towardsEye * handedness < 0 ? behind : 1;
            c[Corners.SIDES + i] = side;
            c[face] *= side * handedness;
            c[face + PACKET] *= side * handedness;
            c[face + 2 * PACKET] *= side * handedness;
        }
    }

    /** A vector's length along the axes. */
    private static float spread(float[] c, int at) {
        return Math.abs(c[at]) + Math.abs(c[at + PACKET]) + Math.abs(c[at + 2 * PACKET]);
    }

    @Override
    public void face(float[] c, int triangles, int region) {
        for (int t = 0; t < triangles; t++) {
            int address = PackedMesh.address(t);
            for (int corner = 0; corner < 3; corner++) {
                int i = region + address + corner * CORNER;
                float x = c[i];
                float y = c[i + PACKET];
                float z = c[i + 2 * PACKET];
                float scale = c[Corners.SIDES + address] / (float) Math.sqrt(fma(x, x, fma(y, y, fma(z, z, TINY))));
                c[i] = x * scale;
                c[i + PACKET] = y * scale;
                c[i + 2 * PACKET] = z * scale;
            }
        }
    }

    @Override
    public void edges(float[] c, int triangles, int region) {
        for (int k = 0; k < 3 * triangles; k++) {
            int i = region + k / CORNER * PackedMesh.PACKET_FLOATS + k % CORNER;
            c[i + CORNER] -= c[i];
            c[i + 2 * CORNER] -= c[i];
        }
    }

    @Override
    public void pick(float[] c, int region, int triangles, float b1, float b2, float[] s, int planes) {
        for (int axis = 0; axis < 3; axis++) {
            for (int t = 0; t < triangles; t++) {
                s[planes + axis * PLANE + t] = blend(c, region + PackedMesh.address(t) + axis * PACKET, b1, b2);
            }
        }
    }

    static float blend(float[] c, int at, float b1, float b2) {
        return fma(b1, c[at + CORNER], fma(b2, c[at + 2 * CORNER], c[at]));
    }
}
