package io.spanlight.internal.environment;

/** The built-in environment: a grey room, lighter towards its ceiling, with soft boxes all around. */
public final class StudioLight {
    private static final int WIDTH = 256;
    private static final int HEIGHT = WIDTH / 2;

    /**
     * Degrees from +Z towards +X, and up; half the width and the height, as tangents; and the radiance that it adds. None
     * lies where a box's faces mirror it in a three-quarter or a straight view, since it would veil them.
     */
    private static final double[][] BOXES = {
        {-20, 42, 0.36, 0.27, 5.2}, // The key, to the left of a three-quarter view.
        {95, 18, 0.14, 0.42, 3.2},
        {-150, 55, 0.5, 0.1, 3},
        {-85, 15, 0.1, 0.36, 3},
        {66, 8, 0.16, 0.3, 1.6},
        // Dark flags, which give polished metal its contrast.
        {2, -8, 0.16, 0.45, -0.19},
        {-64, -8, 0.14, 0.45, -0.19},
        {118, -8, 0.14, 0.45, -0.19}
    };

    /** How wide a box's edge is, as a tangent: about three texels. */
    private static final double SOFTNESS = 0.08;

    private StudioLight() {}

    public static Panorama compute() {
        double[][] axes = new double[BOXES.length][];
        for (int box = 0; box < axes.length; box++) {
            axes[box] = axesOf(Math.toRadians(BOXES[box][0]), Math.toRadians(BOXES[box][1]));
        }
        double[][] columns = new double[WIDTH][];
        for (int column = 0; column < WIDTH; column++) {
            columns[column] = axesOf(-2 * Math.PI * (column + 0.5) / WIDTH, 0);
        }
        float[] rgb = new float[3 * WIDTH * HEIGHT];
        for (int row = 0, at = 0; row < HEIGHT; row++) {
            double y = StrictMath.cos(Math.PI * (row + 0.5) / HEIGHT);
            double radius = Math.sqrt(1 - y * y);
            double room = 0.24 + 0.08 * smoothstep(y / 0.2 + 0.5) + 0.04 * y;
            for (double[] column : columns) {
                double radiance = room;
                for (int box = 0; box < axes.length; box++) {
                    radiance += fromBox(BOXES[box], axes[box], radius * column[0], y, radius * column[2]);
                }
                rgb[at++] = (float) radiance;
                rgb[at++] = (float) radiance;
                rgb[at++] = (float) radiance;
            }
        }
        return new Panorama(WIDTH, HEIGHT, rgb);
    }

    /** Towards a direction, and then across and up from it. */
    private static double[] axesOf(double azimuth, double elevation) {
        double x = StrictMath.sin(azimuth);
        double z = StrictMath.cos(azimuth);
        double y = StrictMath.sin(elevation);
        double level = StrictMath.cos(elevation);
        return new double[] {x * level, y, z * level, z, 0, -x, -x * y, level, -z * y};
    }

    private static double fromBox(double[] box, double[] axes, double x, double y, double z) {
        double ahead = axes[0] * x + axes[1] * y + axes[2] * z;
        if (ahead < 0.8) {
            return 0;
        }
        double across = Math.abs(axes[3] * x + axes[5] * z) / ahead;
        double up = Math.abs(axes[6] * x + axes[7] * y + axes[8] * z) / ahead;
        // A box is brightest in the middle.
        double fade = 1 - 2.5 * (1 - ahead);
        return box[4]
                * fade
                * smoothstep((box[2] - across) / SOFTNESS + 0.5)
                * smoothstep((box[3] - up) / SOFTNESS + 0.5);
    }

    private static double smoothstep(double x) {
        return x <= 0 ? 0 : x >= 1 ? 1 : x * x * (3 - 2 * x);
    }
}
