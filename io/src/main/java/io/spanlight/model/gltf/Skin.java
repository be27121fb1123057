package io.spanlight.model.gltf;

import io.spanlight.model.geometry.Values;
import io.spanlight.render.Transform;

/** Linear blend skinning: a matrix for each vertex of a primitive, from its own space to the scene's. */
final class Skin {
    static final int BYTES_PER_VERTEX = 12 * Double.BYTES;

    private final double[] rows;

    /** Starts with matrices of zeros. */
    Skin(int count) {
        rows = new double[(int) Math.min(12L * count, Integer.MAX_VALUE)];
    }

    void add(int vertex, Transform joint, double weight) {
        for (int i = 0; i < 12; i++) {
            rows[12 * vertex + i] += weight * joint.get(i / 4, i % 4);
        }
    }

    Values positions(Values rest) {
        return (v, c) -> turned(rest, v, c) + at(v, c, 3);
    }

    /** By the inverse transpose, which keeps them upright on the surface under an uneven scale. */
    Values normals(Values rest) {
        return (v, c) -> (cofactor(v, c, 0) * rest.get(v, 0)
                        + cofactor(v, c, 1) * rest.get(v, 1)
                        + cofactor(v, c, 2) * rest.get(v, 2))
                / determinant(v);
    }

    Values tangents(Values rest) {
        return (v, c) -> c < 3 ? turned(rest, v, c) : Math.copySign(1, determinant(v)) * rest.get(v, 3);
    }

    /** Whether the triangle of these vertices is mirrored, so that its winding must turn to keep its front. */
    boolean mirrors(int[] triangle) {
        return determinant(triangle[0]) + determinant(triangle[1]) + determinant(triangle[2]) < 0;
    }

    private double turned(Values rest, int v, int row) {
        return at(v, row, 0) * rest.get(v, 0) + at(v, row, 1) * rest.get(v, 1) + at(v, row, 2) * rest.get(v, 2);
    }

    private double determinant(int v) {
        return at(v, 0, 0) * cofactor(v, 0, 0) + at(v, 0, 1) * cofactor(v, 0, 1) + at(v, 0, 2) * cofactor(v, 0, 2);
    }

    private double cofactor(int v, int row, int column) {
        int r = (row + 1) % 3;
        int s = (row + 2) % 3;
        int c = (column + 1) % 3;
        int d = (column + 2) % 3;
        return at(v, r, c) * at(v, s, d) - at(v, r, d) * at(v, s, c);
    }

    private double at(int vertex, int row, int column) {
        return rows[12 * vertex + 4 * row + column];
    }
}
