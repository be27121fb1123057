package io.spanlight.render;

import io.spanlight.Vec3;
import io.spanlight.internal.math.Affine;
import io.spanlight.internal.value.Check;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** An affine map of space, kept in {@code double}. */
public final class Transform {
    /** The map that changes nothing. */
    public static final Transform IDENTITY = ofRows(1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0);

    final double[] rows;

    private Transform(double[] rows) {
        for (int i = 0; i < rows.length; i++) {
            rows[i] = Check.finite("a transform's entry", rows[i]) + 0.0; // −0 + 0 is 0, so that equal maps are equal.
        }
        this.rows = rows;
    }

    /**
     * {@return the map with this matrix}
     *
     * @param rows three rows of four numbers, each ending with its translation
     */
    public static Transform ofRows(double... rows) {
        if (rows.length != 12) {
            throw new IllegalArgumentException("a transform has 12 numbers, not " + rows.length);
        }
        return new Transform(rows.clone());
    }

    /**
     * {@return the map with this 4 × 4 matrix}
     *
     * @param matrix row by row, as NumPy has it, so that it ends with 0, 0, 0, 1; OpenGL and glTF store the transpose
     */
    public static Transform ofMatrix(double... matrix) {
        if (matrix.length != 16) {
            throw new IllegalArgumentException("a 4 by 4 matrix has 16 numbers, not " + matrix.length);
        }
        // A matrix that was inverted in float is a little off.
        double error = Math.abs(matrix[12]) + Math.abs(matrix[13]) + Math.abs(matrix[14]) + Math.abs(matrix[15] - 1);
        if (!(error < 1e-6)) {
            throw new IllegalArgumentException("a transform's last row must be 0, 0, 0, 1, but is "
                    + Arrays.toString(Arrays.copyOfRange(matrix, 12, 16)) + "; is the matrix transposed?");
        }
        return new Transform(Arrays.copyOf(matrix, 12));
    }

    /**
     * {@return a scaling about the origin}
     *
     * @param factor along every axis
     */
    public static Transform scale(double factor) {
        return scale(factor, factor, factor);
    }

    /**
     * {@return a scaling about the origin; a mirrored mesh keeps its outside outside}
     *
     * @param x the factor along X
     * @param y the factor along Y
     * @param z the factor along Z
     */
    public static Transform scale(double x, double y, double z) {
        return ofRows(x, 0, 0, 0, 0, y, 0, 0, 0, 0, z, 0);
    }

    /**
     * {@return a turn about the X axis}
     *
     * @param degrees from Y towards Z
     */
    public static Transform rotateX(double degrees) {
        return rotation(0, degrees);
    }

    /**
     * {@return a turn about the Y axis}
     *
     * @param degrees from Z towards X
     */
    public static Transform rotateY(double degrees) {
        return rotation(1, degrees);
    }

    /**
     * {@return a turn about the Z axis}
     *
     * @param degrees from X towards Y
     */
    public static Transform rotateZ(double degrees) {
        return rotation(2, degrees);
    }

    /**
     * {@return a shift}
     *
     * @param x along X
     * @param y along Y
     * @param z along Z
     */
    public static Transform translate(double x, double y, double z) {
        return ofRows(1, 0, 0, x, 0, 1, 0, y, 0, 0, 1, z);
    }

    private static Transform rotation(int axis, double degrees) {
        double radians = Math.toRadians(Check.finite("angle", degrees) % 360);
        double cos = StrictMath.cos(radians);
        double sin = StrictMath.sin(radians);
        if (degrees % 90 == 0) {
            cos = Math.rint(cos);
            sin = Math.rint(sin);
        }
        int i = (axis + 1) % 3;
        int j = (axis + 2) % 3;
        double[] rows = IDENTITY.rows.clone();
        rows[5 * i] = cos;
        rows[5 * j] = cos;
        rows[4 * i + j] = -sin;
        rows[4 * j + i] = sin;
        return new Transform(rows);
    }

    /**
     * {@return this map followed by another}
     *
     * @param next the map applied second
     */
    public Transform then(Transform next) {
        double[] product = new double[12];
        for (int row = 0; row < 12; row += 4) {
            for (int column = 0; column < 4; column++) {
                product[row + column] = Affine.product(next.rows, row, rows, column);
            }
        }
        return new Transform(product);
    }

    /**
     * {@return the map that undoes this one}
     *
     * @throws IllegalStateException if this one flattens space
     */
    public Transform inverse() {
        double determinant = row(0).dot(row(1).cross(row(2)));
        double[] inverse = new double[12];
        for (int i = 0; i < 3; i++) {
            for (int j = 0; j < 3; j++) {
                inverse[4 * i + j] = Affine.cofactor(rows, j, i) / determinant;
            }
            inverse[4 * i + 3] = -Affine.apply(inverse, 4 * i, rows[3], rows[7], rows[11]);
        }
        if (!Arrays.stream(inverse).allMatch(entry -> Math.abs(entry) <= Float.MAX_VALUE)) {
            throw new IllegalStateException(this + " flattens space, and so has no inverse");
        }
        return new Transform(inverse);
    }

    /** A row without its translation. */
    Vec3 row(int index) {
        return new Vec3(rows[4 * index], rows[4 * index + 1], rows[4 * index + 2]);
    }

    /** {@return the 16 numbers that {@link #ofMatrix} takes} */
    public double[] toMatrix() {
        double[] matrix = Arrays.copyOf(rows, 16);
        matrix[15] = 1;
        return matrix;
    }

    /**
     * {@return where a point goes}
     *
     * @param point the point
     */
    public Vec3 apply(Vec3 point) {
        return new Vec3(
                Affine.apply(rows, 0, point.x(), point.y(), point.z()),
                Affine.apply(rows, 4, point.x(), point.y(), point.z()),
                Affine.apply(rows, 8, point.x(), point.y(), point.z()));
    }

    /**
     * {@return one entry of the matrix}
     *
     * @param row 0 to 2
     * @param column 0 to 3, where 3 is the translation
     */
    public double get(int row, int column) {
        return rows[4 * Objects.checkIndex(row, 3) + Objects.checkIndex(column, 4)];
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Transform that && Arrays.equals(rows, that.rows);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(rows);
    }

    @Override
    public String toString() {
        return "Transform" + Arrays.toString(rows);
    }
}
