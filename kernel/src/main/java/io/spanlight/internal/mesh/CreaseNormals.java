package io.spanlight.internal.mesh;

import io.spanlight.Vec3;
import java.util.Arrays;

/** Corner normals: the area-weighted average of the faces at a position that lie within the crease angle. */
final class CreaseNormals {
    /** With more faces at one position, those that point alike are pooled, or a fan would cost its size squared. */
    private static final int POOL_ABOVE = 256;

    /** Pools are cells of a grid with this many steps from 0 to 1, so about 5° across. */
    private static final int STEPS = 12;

    private static final int SIDE = 2 * STEPS + 1;

    /** x, y, z for each normal. The corners around a smooth position share one. */
    float[] normals;

    /** For each corner the number of its normal. Until its position is averaged, the next corner of its ring. */
    final int[] normalOf;

    private final double leastCosine;
    private final double halfCosine;

    /** For each face its unit normal, then a quarter of the root of its area, which always fits a float. */
    private final float[] faces;

    private final double[] sum = new double[3];
    private int normalCount;

    /** The corners at the position in hand. */
    private int[] ring = new int[16];

    /** For each face or pool around the position in hand: its unit normal, then its area. */
    private double[] around = {};

    private int[] poolOfCell = {};

    CreaseNormals(MeshSource mesh) {
        // The slack keeps faces at exactly the crease angle, as on a 12-sided prism, from being decided by rounding.
        leastCosine = StrictMath.cos(Math.toRadians(mesh.crease)) - 1e-6;
        halfCosine = StrictMath.cos(Math.toRadians(mesh.crease) / 2);
        PositionRings rings = new PositionRings(mesh);
        normalOf = rings.next;
        normals = new float[3 * mesh.triangles()];
        faces = new float[4 * mesh.triangles()];
        for (int triangle = 0; triangle < mesh.triangles(); triangle++) {
            measure(mesh, triangle);
        }
        for (int corner : rings.first) {
            if (corner >= 0) {
                average(corner);
            }
        }
    }

    private void measure(MeshSource mesh, int triangle) {
        int corner = 3 * triangle;
        MeshSource.faceVector(
                mesh.positions,
                3 * mesh.vertex(corner),
                3 * mesh.vertex(corner + 1),
                3 * mesh.vertex(corner + 2),
                1,
                sum);
        double area = MeshSource.putUnit(faces, 4 * triangle, 1, sum[0], sum[1], sum[2]);
        faces[4 * triangle + 3] = (float) (Math.sqrt(area) / 4);
    }

    private void average(int first) {
        int count = 0;
        double x = 0;
        double y = 0;
        double z = 0;
        for (int corner = first; corner >= 0; corner = normalOf[corner]) {
            if (count == ring.length) {
                ring = Arrays.copyOf(ring, 2 * count);
            }
            ring[count++] = corner;
            int face = corner / 3 * 4;
            double area = (double) faces[face + 3] * faces[face + 3];
            x += area * faces[face];
            y += area * faces[face + 1];
            z += area * faces[face + 2];
        }
        if (shareAmongRing(addNormal(x, y, z), count)) {
            return;
        }
        normalCount--;
        loadRing(count);
        if (count > POOL_ABOVE) {
            averagePools(count);
        } else {
            for (int i = 0; i < count; i++) {
                normalOf[ring[i]] = averageNear(i, count);
            }
        }
    }

    /** Holds if all faces are within half the crease angle of the normal, and so within the whole of each other. */
    private boolean shareAmongRing(int normal, int count) {
        float x = normals[3 * normal];
        float y = normals[3 * normal + 1];
        float z = normals[3 * normal + 2];
        for (int i = 0; i < count; i++) {
            int face = ring[i] / 3 * 4;
            if (faces[face] * x + faces[face + 1] * y + faces[face + 2] * z < halfCosine) {
                return false;
            }
            normalOf[ring[i]] = normal;
        }
        return true;
    }

    private void loadRing(int count) {
        if (around.length < 4 * count) {
            around = new double[4 * count];
        }
        for (int i = 0; i < count; i++) {
            int face = ring[i] / 3 * 4;
            around[4 * i] = faces[face];
            around[4 * i + 1] = faces[face + 1];
            around[4 * i + 2] = faces[face + 2];
            around[4 * i + 3] = (double) faces[face + 3] * faces[face + 3];
        }
    }

    private void averagePools(int count) {
        if (poolOfCell.length == 0) {
            poolOfCell = new int[SIDE * SIDE * SIDE];
        }
        Arrays.fill(poolOfCell, -1);
        double[] pooled = new double[3 * Math.min(count, poolOfCell.length)];
        int pools = 0;
        for (int i = 0; i < count; i++) {
            int cell = 0;
            for (int axis = 0; axis < 3; axis++) {
                cell = cell * SIDE + (int) Math.round(around[4 * i + axis] * STEPS) + STEPS;
            }
            if (poolOfCell[cell] < 0) {
                poolOfCell[cell] = pools++;
            }
            normalOf[ring[i]] = normalCount + poolOfCell[cell];
            for (int axis = 0; axis < 3; axis++) {
                pooled[3 * poolOfCell[cell] + axis] += around[4 * i + axis] * around[4 * i + 3];
            }
        }
        for (int pool = 0; pool < pools; pool++) {
            Vec3 vector = new Vec3(pooled[3 * pool], pooled[3 * pool + 1], pooled[3 * pool + 2]);
            Vec3 unit = vector.normalized();
            around[4 * pool] = unit.x();
            around[4 * pool + 1] = unit.y();
            around[4 * pool + 2] = unit.z();
            around[4 * pool + 3] = vector.length();
        }
        for (int pool = 0; pool < pools; pool++) {
            averageNear(pool, pools);
        }
    }

    private int averageNear(int own, int count) {
        double[] f = around;
        // A face without area is near all others: snapped to subpixels it can cover a sample, which must not be dark.
        double least = f[4 * own + 3] == 0 ? -1 : leastCosine;
        double x = 0;
        double y = 0;
        double z = 0;
        for (int at = 0; at < 4 * count; at += 4) {
            if (f[at] * f[4 * own] + f[at + 1] * f[4 * own + 1] + f[at + 2] * f[4 * own + 2] >= least) {
                x += f[at] * f[at + 3];
                y += f[at + 1] * f[at + 3];
                z += f[at + 2] * f[at + 3];
            }
        }
        return addNormal(x, y, z);
    }

    private int addNormal(double x, double y, double z) {
        if (3 * normalCount == normals.length) {
            normals = Arrays.copyOf(normals, 3 * normalOf.length); // At most one for each corner.
        }
        MeshSource.putUnit(normals, 3 * normalCount, 1, x, y, z);
        return normalCount++;
    }
}
