package io.spanlight.internal.math;

import java.util.function.DoubleUnaryOperator;

/** Derives the stages' polynomials. Interpolating at Chebyshev nodes comes within a small factor of the best fit. */
public final class Chebyshev {
    private Chebyshev() {}

    /** The coefficients, constant first, of the polynomial that meets f at the degree + 1 nodes of [from, to]. */
    public static double[] fit(DoubleUnaryOperator f, double from, double to, int degree) {
        double[] nodes = nodes(from, to, degree);
        double[] values = new double[degree + 1];
        for (int i = 0; i <= degree; i++) {
            values[i] = f.applyAsDouble(nodes[i]);
        }
        interpolate(nodes, values);
        return values;
    }

    public static double[] nodes(double from, double to, int degree) {
        double[] nodes = new double[degree + 1];
        for (int i = 0; i <= degree; i++) {
            nodes[i] = (from + to) / 2 + (to - from) / 2 * StrictMath.cos(Math.PI * (i + 0.5) / (degree + 1));
        }
        return nodes;
    }

    /** Turns the values at the nodes into coefficients: Newton's divided differences, then his form multiplied out. */
    public static void interpolate(double[] nodes, double[] c) {
        int degree = nodes.length - 1;
        for (int order = 1; order <= degree; order++) {
            for (int i = degree; i >= order; i--) {
                c[i] = (c[i] - c[i - 1]) / (nodes[i] - nodes[i - order]);
            }
        }
        for (int order = degree - 1; order >= 0; order--) {
            for (int i = order; i < degree; i++) {
                c[i] -= nodes[order] * c[i + 1];
            }
        }
    }
}
