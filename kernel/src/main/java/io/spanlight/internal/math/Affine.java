package io.spanlight.internal.math;

/** Matrices as rows of four numbers in an array, where a row is named by the index of its first number. */
public final class Affine {
    private Affine() {}

    public static double apply(double[] m, int row, double x, double y, double z) {
        return m[row] * x + m[row + 1] * y + m[row + 2] * z + m[row + 3];
    }

    /** One entry of left · right, where right has three rows and an implied (0, 0, 0, 1). */
    public static double product(double[] left, int row, double[] right, int column) {
        double linear =
                left[row] * right[column] + left[row + 1] * right[4 + column] + left[row + 2] * right[8 + column];
        return column == 3 ? linear + left[row + 3] : linear;
    }

    /** The cofactor of an entry of the linear part. The cofactors are the inverse transpose times the determinant. */
    public static double cofactor(double[] m, int i, int j) {
        int a = 4 * ((i + 1) % 3);
        int b = 4 * ((i + 2) % 3);
        int c = (j + 1) % 3;
        int d = (j + 2) % 3;
        return m[a + c] * m[b + d] - m[a + d] * m[b + c];
    }
}
