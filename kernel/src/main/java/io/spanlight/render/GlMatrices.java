package io.spanlight.render;

import io.spanlight.internal.value.Check;

/** Cameras to and from OpenGL's matrices, which are in rows here. */
final class GlMatrices {
    /** Between OpenGL's camera, which looks along −Z with Y up, and OpenCV's, which looks along +Z with Y down. */
    static final Transform FLIP = Transform.scale(1, -1, -1);

    /** What matrices that were computed in float may be off by. */
    private static final double ROUNDING = 1e-6;

    private GlMatrices() {}

    static Camera camera(Transform view, double[] m, int width, int height) {
        if (m.length != 16) {
            throw new IllegalArgumentException("a projection has 16 numbers, not " + m.length);
        }
        for (double entry : m) {
            Check.finite("a projection's entry", entry);
        }
        boolean orthographic = m[14] == 0;
        boolean shaped = orthographic
                ? m[15] == 1 && allZero(m, 1, 2, 4, 6, 8, 9, 12, 13) && m[10] < 0
                : m[14] == -1 && allZero(m, 1, 3, 4, 7, 8, 9, 12, 13, 15) && m[10] < ROUNDING - 1 && m[11] < 0;
        if (!shaped || m[0] <= 0 || m[5] <= 0) {
            throw new IllegalArgumentException("a projection must be like glFrustum's or glOrtho's, row by row:"
                    + " not transposed, skewed or mirrored, and with depths from -1 to 1");
        }
        double fy = m[5] * height / 2;
        double fx = m[0] * width / 2;
        double x = orthographic ? m[3] : -m[2];
        double y = orthographic ? m[7] : -m[6];
        Intrinsics intrinsics = new Intrinsics(
                Math.abs(fx - fy) < ROUNDING * fy ? fy : fx,
                fy,
                ((1 + x) * width - 1) / 2,
                ((1 - y) * height - 1) / 2,
                width,
                height);
        Camera camera = Camera.posed(Lens.of(orthographic, intrinsics), view.then(FLIP));
        return orthographic
                ? camera.withClip((m[11] + 1) / m[10], (m[11] - 1) / m[10])
                : camera.withClip(m[11] / (m[10] - 1), m[10] < -1 ? m[11] / (m[10] + 1) : Double.POSITIVE_INFINITY);
    }

    private static boolean allZero(double[] m, int... entries) {
        for (int entry : entries) {
            if (m[entry] != 0) {
                return false;
            }
        }
        return true;
    }

    static double[] projection(Camera camera, int width, int height) {
        Intrinsics k = camera.intrinsics(width, height);
        double near = camera.near();
        double far = camera.far();
        double x = (2 * k.cx() + 1) / width - 1;
        double y = 1 - (2 * k.cy() + 1) / height;
        double[] m = new double[16];
        m[0] = 2 * k.fx() / width;
        m[5] = 2 * k.fy() / height;
        if (!camera.isOrthographic()) {
            m[2] = -x;
            m[6] = -y;
            m[10] = -1 - 2 * near / (far - near);
            m[11] = near * (m[10] - 1);
            m[14] = -1;
        } else if (Double.isFinite(far)) {
            m[3] = x;
            m[7] = y;
            m[10] = -2 / (far - near);
            m[11] = near * m[10] - 1;
            m[15] = 1;
        } else {
            throw new IllegalStateException("an orthographic camera needs a far distance for this: see withClip");
        }
        return m;
    }
}
