package io.spanlight.bench.scenes;

import static java.lang.StrictMath.PI;
import static java.lang.StrictMath.cos;
import static java.lang.StrictMath.sin;

import io.spanlight.Vec3;
import io.spanlight.render.Mesh;

/** Parametric meshes with normals and UVs. {@code detail} multiplies the number of triangles. */
final class Meshes {
    /** A surface over the unit square, whose front is that of ∂u × ∂v. */
    private interface Patch {
        Vec3 at(double u, double v);
    }

    private static final double STEP = 1e-5;

    private Meshes() {}

    /** A unit sphere of 2,304 triangles. */
    static Mesh sphere(int detail) {
        Patch sphere = (u, v) -> new Vec3(sin(PI * v) * sin(2 * PI * u), -cos(PI * v), sin(PI * v) * cos(2 * PI * u));
        return grid(finer(48, detail), finer(24, detail), sphere, sphere, 2, 1);
    }

    /** A lumpy trefoil of 69,632 triangles that hides parts of itself, as a scanned statue does. */
    static Mesh knot(int detail) {
        return grid(finer(544, detail), finer(64, detail), Meshes::knotAt, Meshes::knotNormal, 8, 1);
    }

    /** Two triangles, 80 units across, over which a texture repeats every 4. */
    static Mesh floor() {
        return grid(1, 1, (u, v) -> new Vec3(80 * u - 40, 0, 40 - 80 * v), (_, _) -> new Vec3(0, 1, 0), 20, 20);
    }

    private static Vec3 trefoil(double u) {
        double t = 2 * PI * u;
        return new Vec3(0.27 * (sin(t) + 2 * sin(2 * t)), 0.27 * (cos(t) - 2 * cos(2 * t)) + 0.1, -0.36 * sin(3 * t));
    }

    private static Vec3 knotAt(double u, double v) {
        Vec3 along = trefoil(u + STEP).minus(trefoil(u - STEP)).normalized();
        Vec3 side = along.cross(new Vec3(0, 0, 1)).normalized();
        Vec3 outward = side.times(cos(2 * PI * v)).plus(side.cross(along).times(sin(2 * PI * v)));
        double radius = 0.25 + 0.012 * sin(2 * PI * 45 * u) * sin(2 * PI * 6 * v);
        return trefoil(u).plus(outward.times(radius));
    }

    private static Vec3 knotNormal(double u, double v) {
        Vec3 du = knotAt(u + STEP, v).minus(knotAt(u - STEP, v));
        Vec3 dv = knotAt(u, v + STEP).minus(knotAt(u, v - STEP));
        return du.cross(dv).normalized();
    }

    private static int finer(int cells, int detail) {
        return (int) Math.round(cells * Math.sqrt(detail));
    }

    private static Mesh grid(int columns, int rows, Patch position, Patch normal, int repeatsU, int repeatsV) {
        int vertices = (columns + 1) * (rows + 1);
        float[] positions = new float[3 * vertices];
        float[] normals = new float[3 * vertices];
        float[] uvs = new float[2 * vertices];
        for (int i = 0; i < vertices; i++) {
            int column = i / (rows + 1);
            double u = (double) column / columns;
            double v = (double) (i % (rows + 1)) / rows;
            put(positions, i, position.at(u, v));
            put(normals, i, normal.at(u, v));
            uvs[2 * i] = (float) (u * repeatsU);
            uvs[2 * i + 1] = (float) (v * repeatsV);
        }
        int[] indices = new int[6 * columns * rows];
        for (int cell = 0; cell < columns * rows; cell++) {
            int a = cell / rows * (rows + 1) + cell % rows;
            int b = a + rows + 1;
            System.arraycopy(new int[] {a, b, b + 1, a, b + 1, a + 1}, 0, indices, 6 * cell, 6);
        }
        return Mesh.builder()
                .positions(positions)
                .normals(normals)
                .uvs(uvs)
                .indices(indices)
                .build();
    }

    private static void put(float[] xyz, int vertex, Vec3 value) {
        xyz[3 * vertex] = (float) value.x();
        xyz[3 * vertex + 1] = (float) value.y();
        xyz[3 * vertex + 2] = (float) value.z();
    }
}
