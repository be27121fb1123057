package io.spanlight.internal.mesh;

import java.util.Arrays;

/** Corner normals: the area-weighted average of the faces at a position that lie within the crease angle. */
final class CreaseNormals {
    /** With more faces at one position, those that point alike are pooled, or a fan would cost its size squared. */
    private static final int POOL_ABOVE = 256;

    /** Pools are cells of a grid with this many steps from 0 to 1, so about 5° across. */
    private static final int STEPS = 12;

    private static final int SIDE = 2 * STEPS + 1;

    private final MeshSource mesh;
    private final double leastCosine;
    private final double halfCosine;
    private final float[] normals;
    private final double[] face = new double[3];
    private final double[] sum = new double[3];

    /** For each face or pool around the position in hand: its unit normal, then its area. */
    private double[] faces = new double[4 * 16];

    private int[] poolOfCell = {};

    private CreaseNormals(MeshSource mesh) {
        this.mesh = mesh;
        // The slack keeps faces at exactly the crease angle, as on a 12-sided prism, from being decided by rounding.
        this.leastCosine = StrictMath.cos(Math.toRadians(mesh.crease)) - 1e-6;
        this.halfCosine = StrictMath.cos(Math.toRadians(mesh.crease) / 2);
        this.normals = new float[9 * mesh.triangles()];
    }

    /** x, y, z for each corner. */
    static float[] of(MeshSource mesh) {
        int corners = 3 * mesh.triangles();
        int[] twin = firstAtSamePosition(mesh);
        int[] first = new int[twin.length];
        int[] next = new int[corners];
        Arrays.fill(first, -1);
        for (int corner = corners - 1; corner >= 0; corner--) {
            int position = twin[mesh.vertex(corner)];
            next[corner] = first[position];
            first[position] = corner;
        }
        CreaseNormals result = new CreaseNormals(mesh);
        for (int corner : first) {
            result.average(corner, next);
        }
        return result.normals;
    }

    private static int[] firstAtSamePosition(MeshSource mesh) {
        float[] p = mesh.positions;
        int[] twin = new int[p.length / 3];
        int[] table = new int[twin.length + twin.length / 2 + 1];
        for (int v = 0; v < twin.length; v++) {
            int slot = (int) (((mesh.positionHash(v) >>> 32) * table.length) >>> 32);
            while (table[slot] != 0 && !samePosition(p, 3 * v, 3 * (table[slot] - 1))) {
                slot = slot + 1 == table.length ? 0 : slot + 1;
            }
            if (table[slot] == 0) {
                table[slot] = v + 1;
            }
            twin[v] = table[slot] - 1;
        }
        return twin;
    }

    private static boolean samePosition(float[] p, int a, int b) {
        return p[a] == p[b] && p[a + 1] == p[b + 1] && p[a + 2] == p[b + 2];
    }

    private void average(int first, int[] next) {
        int count = 0;
        for (int corner = first; corner >= 0; corner = next[corner]) {
            mesh.faceVector(corner / 3, face);
            store(count++, face, 0);
        }
        if (count > POOL_ABOVE) {
            averagePools(first, next, count);
            return;
        }
        boolean smooth = count > 0 && allWithinCrease(count);
        int own = 0;
        for (int corner = first; corner >= 0; corner = next[corner]) {
            if (smooth && corner != first) {
                System.arraycopy(normals, 3 * first, normals, 3 * corner, 3);
            } else {
                sumNear(own++, count);
                MeshSource.putUnit(normals, 3 * corner, 1, sum[0], sum[1], sum[2]);
            }
        }
    }

    /** Faces within half the crease angle of the first are within the whole of each other, and share one normal. */
    private boolean allWithinCrease(int count) {
        double least = 1;
        for (int at = 0; at < 4 * count; at += 4) {
            least = Math.min(least, faces[at] * faces[0] + faces[at + 1] * faces[1] + faces[at + 2] * faces[2]);
        }
        return least >= halfCosine;
    }

    private void averagePools(int first, int[] next, int count) {
        if (poolOfCell.length == 0) {
            poolOfCell = new int[SIDE * SIDE * SIDE];
        }
        Arrays.fill(poolOfCell, -1);
        int[] poolOfFace = new int[count];
        double[] pooled = new double[3 * count];
        int pools = 0;
        for (int i = 0; i < count; i++) {
            int cell = 0;
            for (int axis = 0; axis < 3; axis++) {
                cell = cell * SIDE + (int) Math.round(faces[4 * i + axis] * STEPS) + STEPS;
            }
            if (poolOfCell[cell] < 0) {
                poolOfCell[cell] = pools++;
            }
            poolOfFace[i] = poolOfCell[cell];
            for (int axis = 0; axis < 3; axis++) {
                pooled[3 * poolOfFace[i] + axis] += faces[4 * i + axis] * faces[4 * i + 3];
            }
        }
        for (int pool = 0; pool < pools; pool++) {
            store(pool, pooled, 3 * pool);
        }
        for (int pool = 0; pool < pools; pool++) {
            sumNear(pool, pools);
            System.arraycopy(sum, 0, pooled, 3 * pool, 3);
        }
        int own = 0;
        for (int corner = first; corner >= 0; corner = next[corner]) {
            int at = 3 * poolOfFace[own++];
            MeshSource.putUnit(normals, 3 * corner, 1, pooled[at], pooled[at + 1], pooled[at + 2]);
        }
    }

    private void store(int index, double[] vector, int at) {
        if (4 * index == faces.length) {
            faces = Arrays.copyOf(faces, 2 * faces.length);
        }
        double area =
                Math.sqrt(vector[at] * vector[at] + vector[at + 1] * vector[at + 1] + vector[at + 2] * vector[at + 2]);
        double scale = area == 0 ? 0 : 1 / area;
        for (int axis = 0; axis < 3; axis++) {
            faces[4 * index + axis] = vector[at + axis] * scale;
        }
        faces[4 * index + 3] = area;
    }

    private void sumNear(int own, int count) {
        double[] f = faces;
        double x = 0;
        double y = 0;
        double z = 0;
        for (int at = 0; at < 4 * count; at += 4) {
            if (f[at] * f[4 * own] + f[at + 1] * f[4 * own + 1] + f[at + 2] * f[4 * own + 2] >= leastCosine) {
                x += f[at] * f[at + 3];
                y += f[at + 1] * f[at + 3];
                z += f[at + 2] * f[at + 3];
            }
        }
        sum[0] = x;
        sum[1] = y;
        sum[2] = z;
    }
}
