package io.spanlight.render;

import io.spanlight.Vec3;

/**
 * Meshes that need no file, with exact normals and UVs from 0 to 1. Each is centred on the origin and spans −1 to 1
 * at its widest. Each call builds a new mesh, so keep one and share it among instances.
 */
public final class Shapes {
    private static final int SEGMENTS = 96;

    private Shapes() {}

    /** {@return a sphere of radius 1 with its poles on Y; u runs east and v north} */
    public static Mesh sphere() {
        return revolve(0, 1, -0.25, 0.5);
    }

    /** {@return a ring around Y: a tube of radius 0.25 on a circle of radius 0.75} */
    public static Mesh torus() {
        return revolve(0.75, 0.25, -0.5, 1);
    }

    /** {@return a square of side 2 that faces +Y; u runs along +X and v along −Z} */
    public static Mesh plane() {
        return squares(0, new Vec3(0, 1, 0));
    }

    /** {@return a cube of side 2, with a whole texture on each face} */
    public static Mesh box() {
        return squares(
                1,
                new Vec3(1, 0, 0),
                new Vec3(-1, 0, 0),
                new Vec3(0, 1, 0),
                new Vec3(0, -1, 0),
                new Vec3(0, 0, 1),
                new Vec3(0, 0, -1));
    }

    private static Mesh squares(double distance, Vec3... facings) {
        float[] positions = new float[12 * facings.length];
        float[] normals = new float[positions.length];
        float[] uvs = new float[8 * facings.length];
        int[] indices = new int[6 * facings.length];
        for (int face = 0; face < facings.length; face++) {
            Vec3 normal = facings[face];
            Vec3 up = normal.y() == 0 ? new Vec3(0, 1, 0) : new Vec3(0, 0, -normal.y());
            for (int corner = 0; corner < 4; corner++) {
                int vertex = 4 * face + corner;
                int u = corner & 1;
                int v = corner >> 1;
                put(
                        positions,
                        vertex,
                        normal.times(distance)
                                .plus(up.cross(normal).times(2 * u - 1))
                                .plus(up.times(2 * v - 1)));
                put(normals, vertex, normal);
                uvs[2 * vertex] = u;
                uvs[2 * vertex + 1] = v;
            }
            putQuad(indices, face, 4 * face, 4 * face + 2);
        }
        return mesh(positions, normals, uvs, indices);
    }

    /** Sweeps an arc of a circle around Y. The arc's start and length are in turns. */
    private static Mesh revolve(double offset, double radius, double start, double length) {
        int rings = SEGMENTS / 2;
        int columns = SEGMENTS + 1;
        float[] positions = new float[3 * columns * (rings + 1)];
        float[] normals = new float[positions.length];
        float[] uvs = new float[2 * columns * (rings + 1)];
        int[] indices = new int[6 * SEGMENTS * rings];
        for (int ring = 0; ring <= rings; ring++) {
            double latitude = start + length * ring / rings;
            double cos = sinOfTurns(latitude + 0.25);
            Vec3 rise = new Vec3(0, sinOfTurns(latitude), 0);
            for (int column = 0; column < columns; column++) {
                int vertex = ring * columns + column;
                double longitude = (double) column / SEGMENTS;
                Vec3 outward = new Vec3(-sinOfTurns(longitude), 0, -sinOfTurns(longitude + 0.25));
                Vec3 normal = outward.times(cos).plus(rise);
                put(positions, vertex, outward.times(offset).plus(normal.times(radius)));
                put(normals, vertex, normal);
                uvs[2 * vertex] = (float) longitude;
                uvs[2 * vertex + 1] = (float) ring / rings;
                if (ring < rings && column < SEGMENTS) {
                    putQuad(indices, ring * SEGMENTS + column, vertex, vertex + columns);
                }
            }
        }
        return mesh(positions, normals, uvs, indices);
    }

    private static Mesh mesh(float[] positions, float[] normals, float[] uvs, int[] indices) {
        return Mesh.builder()
                .positions(positions)
                .normals(normals)
                .uvs(uvs)
                .indices(indices)
                .build();
    }

    /** Exactly 0 at half turns, so that seams and poles close. */
    private static double sinOfTurns(double turns) {
        return turns % 0.5 == 0 ? 0 : StrictMath.sin(2 * Math.PI * turns);
    }

    private static void put(float[] out, int vertex, Vec3 value) {
        out[3 * vertex] = (float) value.x();
        out[3 * vertex + 1] = (float) value.y();
        out[3 * vertex + 2] = (float) value.z();
    }

    private static void putQuad(int[] indices, int quad, int below, int above) {
        System.arraycopy(new int[] {below, below + 1, above + 1, below, above + 1, above}, 0, indices, 6 * quad, 6);
    }
}
