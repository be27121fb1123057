package io.spanlight.bake;

import io.spanlight.Vec3;

/** A smooth piece of a shell, projected on a plane. Coordinates are in texels from the corner of its rectangle. */
final class Chart {
    final Shell shell;
    final int[] triangles;

    /** One texel along x and along y, in the scene's space. */
    final Vec3 right;

    final Vec3 up;

    /** x and y for each corner of those triangles. */
    final double[] places;

    /** Of one side, with a texel all round for the bilinear filter. A two-sided chart has its back to the right. */
    final int width;

    final int height;

    /** Where it lies in the atlas. */
    int left;

    int bottom;

    /** The axes are of length 1, and the density is in texels for each unit of length. */
    Chart(Shell shell, int[] triangles, Vec3 xAxis, Vec3 yAxis, double density) {
        this.shell = shell;
        this.triangles = triangles;
        right = xAxis.times(1 / density);
        up = yAxis.times(1 / density);
        places = new double[6 * triangles.length];
        width = project(0, xAxis.times(density));
        height = project(1, yAxis.times(density));
    }

    private int project(int axis, Vec3 direction) {
        double least = Double.POSITIVE_INFINITY;
        double most = 0;
        for (int corner = 0; corner < 3 * triangles.length; corner++) {
            places[2 * corner + axis] =
                    shell.position(3 * triangles[corner / 3] + corner % 3).dot(direction);
            least = Math.min(least, places[2 * corner + axis]);
        }
        for (int i = axis; i < places.length; i += 2) {
            places[i] -= least;
            most = Math.max(most, places[i]);
        }
        // A sliver of great length gets oblong texels. Whole texels also put a rectangle's edges between two.
        int texels = (int) Math.clamp(Math.ceil(most), 1, Atlas.LONGEST_CHART);
        for (int i = axis; i < places.length; i += 2) {
            places[i] = 1 + (most > 0 ? places[i] * texels / most : 0.5);
        }
        return texels + 2;
    }

    int sides() {
        return shell.twoSided ? 2 : 1;
    }
}
