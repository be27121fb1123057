package io.spanlight.bake;

/**
 * Makes two charts agree along a smooth edge that parts them. Each of many points on it asks that both bilinear lookups
 * be equal, and Kaczmarz's method finds the smallest change of the texels that does it.
 */
final class Seams {
    private static final int ROUNDS = 12;

    private final Atlas atlas;
    private final float[] light;

    /** Of the point in hand: four texels on each side, and their weights, negative on the second. */
    private final int[] texels = new int[8];

    private final double[] weights = new double[8];

    Seams(Atlas atlas, float[] light) {
        this.atlas = atlas;
        this.light = light;
    }

    void stitch(Shell shell, float[] uvs) {
        for (int round = 0; round < ROUNDS; round++) {
            for (int edge = 0; edge < shell.across.length; edge++) {
                int other = shell.across[edge];
                if (other > edge && !(same(uvs, edge, Shell.next(other)) && same(uvs, Shell.next(edge), other))) {
                    for (int side = 0; side < (shell.twoSided ? 2 : 1); side++) {
                        stitch(uvs, edge, other, side);
                    }
                }
            }
        }
    }

    private static boolean same(float[] uvs, int a, int b) {
        return uvs[3 * a] == uvs[3 * b] && uvs[3 * a + 1] == uvs[3 * b + 1];
    }

    private void stitch(float[] uvs, int edge, int other, int side) {
        int end = Shell.next(edge);
        // A triangle of no area may have no chart.
        if (uvs[3 * edge + 1] == 0 || uvs[3 * other + 1] == 0) {
            return;
        }
        int points = 1
                + (int) (2
                        * (Math.abs(uvs[3 * end] - uvs[3 * edge]) * atlas.width
                                + Math.abs(uvs[3 * end + 1] - uvs[3 * edge + 1]) * atlas.height));
        for (int i = 0; i < points; i++) {
            double share = (i + 0.5) / points;
            lookUp(uvs, edge, share, side, 0);
            lookUp(uvs, other, 1 - share, side, 4);
            for (int channel = 0; channel < 3; channel++) {
                equalize(channel);
            }
        }
    }

    private void lookUp(float[] uvs, int edge, double share, int side, int first) {
        int a = 3 * edge;
        int b = 3 * Shell.next(edge);
        double x = (uvs[a] + share * (uvs[b] - uvs[a]) + side * uvs[a + 2]) * atlas.width - 0.5;
        double y = (uvs[a + 1] + share * (uvs[b + 1] - uvs[a + 1])) * atlas.height - 0.5;
        for (int k = 0; k < 4; k++) {
            int column = (int) x + k % 2;
            int row = (int) y + k / 2;
            texels[first + k] = atlas.index(column, row);
            weights[first + k] = (first == 0 ? 1 : -1) * (1 - Math.abs(x - column)) * (1 - Math.abs(y - row));
        }
    }

    private void equalize(int channel) {
        double difference = 0;
        double squares = 0;
        for (int k = 0; k < 8; k++) {
            difference += weights[k] * light[3 * texels[k] + channel];
            squares += weights[k] * weights[k];
        }
        for (int k = 0; k < 8; k++) {
            int at = 3 * texels[k] + channel;
            // Half steps, since the points cannot all be met.
            light[at] = (float) Math.max(light[at] - difference * weights[k] / (2 * squares), 0);
        }
    }
}
