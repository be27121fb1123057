package io.spanlight.internal.environment;

import java.util.Arrays;

/** An equirectangular image in floats, row by row from the top, with the three channels of each texel together. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Grid(int width, int height, float[] rgb) {
    /** The angle of a row's centre from the top. */
    double polar(int row) {
        return Math.PI * (row + 0.5) / height;
    }

    /**
     * The same sphere at another size. A tent filter, weighted by solid angle, keeps both the power and the place of a
     * small sun.
     */
    Grid resized(int columns, int rows) {
        if (columns == width && rows == height) {
            return this;
        }
        float[] out = new float[3 * columns * rows];
        double[] line = new double[3 * width];
        double reachX = Math.max((double) width / columns, 1);
        double reachY = Math.max((double) height / rows, 1);
        for (int row = 0; row < rows; row++) {
            Arrays.fill(line, 0);
            double centerY = (row + 0.5) * height / rows - 0.5;
            double total = 0;
            for (int y = Math.max((int) Math.ceil(centerY - reachY), 0); y < height && y < centerY + reachY; y++) {
                double weight = (1 - Math.abs(y - centerY) / reachY) * StrictMath.sin(polar(y));
                total += weight;
                for (int i = 0, from = 3 * width * y; i < line.length; i++) {
                    line[i] += weight * rgb[from + i];
                }
            }
            for (int at = 0; at < 3 * columns; at++) {
                int column = at / 3;
                double centerX = (column + 0.5) * width / columns - 0.5;
                double sum = 0;
                double weights = 0;
                for (int x = (int) Math.ceil(centerX - reachX); x < centerX + reachX; x++) {
                    double weight = 1 - Math.abs(x - centerX) / reachX;
                    weights += weight;
                    sum += weight * line[3 * Math.floorMod(x, width) + at % 3];
                }
                out[3 * columns * row + at] = (float) (sum / (weights * total));
            }
        }
        return new Grid(columns, rows, out);
    }

    /**
     * Convolves with the GGX lobe that is seen head-on (Karis, 2013), which for an α of 1 is the cosine. The weights are
     * the same for each texel of a row, so they are applied to whole rows.
     */
    Grid blurred(double alpha) {
        int floats = 3 * width;
        float[] twice = new float[2 * rgb.length];
        for (int row = 0; row < 2 * height; row++) {
            System.arraycopy(rgb, row / 2 * floats, twice, row * floats, floats);
        }
        double[] cosines = new double[width / 2 + 1];
        for (int step = 0; step < cosines.length; step++) {
            cosines[step] = StrictMath.cos(2 * Math.PI * step / width);
        }
        // Beyond this the lobe is under a two-thousandth of its peak.
        double least = StrictMath.cos(Math.min(13 * alpha, Math.PI / 2));
        float[] out = new float[rgb.length];
        for (int row = 0; row < height; row++) {
            double total = 0;
            for (int y = 0; y < height; y++) {
                double sines = StrictMath.sin(polar(row)) * StrictMath.sin(polar(y));
                double axial = StrictMath.cos(polar(row) - polar(y)) - sines;
                for (int step = 0; step < cosines.length && axial + sines * cosines[step] > least; step++) {
                    double NoL = axial + sines * cosines[step];
                    double root = ((1 + NoL) / 2 * (alpha * alpha - 1) + 1) / (alpha * alpha);
                    float weight = (float) (sines * NoL / (root * root) / (2 * step % width == 0 ? 2 : 1));
                    total += 2 * weight;
                    int first = 2 * y * floats;
                    addRows(out, row * floats, weight, twice, first + 3 * step, first + floats - 3 * step);
                }
            }
            for (int i = row * floats; i < (row + 1) * floats; i++) {
                out[i] = (float) (out[i] / total);
            }
        }
        return new Grid(width, height, out);
    }

    private void addRows(float[] out, int at, float weight, float[] rows, int right, int left) {
        for (int i = 0, floats = 3 * width; i < floats; i++) {
            out[at + i] += weight * (rows[right + i] + rows[left + i]);
        }
    }
}
