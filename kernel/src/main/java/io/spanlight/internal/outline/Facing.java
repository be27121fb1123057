package io.spanlight.internal.outline;

import static io.spanlight.internal.mesh.PackedMesh.CORNER;
import static io.spanlight.internal.mesh.PackedMesh.MESHLET;
import static io.spanlight.internal.mesh.PackedMesh.PACKET;

import io.spanlight.internal.math.Affine;
import io.spanlight.internal.mesh.Attribute;
import io.spanlight.internal.mesh.PackedMesh;
import io.spanlight.internal.raster.Draw;
import io.spanlight.internal.raster.View;

/** Which of a draw's triangles show their fronts to the eye. */
final class Facing {
    private final float[] packets = new float[9 * MESHLET];

    /** In the mesh's space, and homogeneous, so that a transform may flatten. */
    private final double[] eye = new double[4];

    /** A long for each meshlet, with a bit for each triangle. */
    private long[] fronts = {};

    void find(Draw draw, View view) {
        PackedMesh mesh = draw.mesh();
        if (fronts.length < mesh.meshletCount()) {
            fronts = new long[mesh.meshletCount()];
        }
        double[] m = draw.world;
        eye[3] = 0;
        for (int j = 0; j < 3; j++) {
            eye[j] = 0;
            for (int i = 0; i < 3; i++) {
                eye[j] += draw.handedness() * Affine.cofactor(m, i, j) * (view.eye[i] - m[4 * i + 3] * view.eye[3]);
            }
            eye[3] += draw.handedness() * Affine.cofactor(m, 0, j) * m[j] * view.eye[3];
        }
        for (int meshlet = 0; meshlet < mesh.meshletCount(); meshlet++) {
            fronts[meshlet] = fronts(mesh, meshlet);
        }
    }

    /** 1 or 0. */
    int front(int triangle) {
        return (int) (fronts[triangle / MESHLET] >>> triangle) & 1;
    }

    private long fronts(PackedMesh mesh, int meshlet) {
        // Most meshlets face one way as a whole, which their cones of normals show.
        float[] b = mesh.meshlets;
        int at = meshlet * PackedMesh.MESHLET_FLOATS;
        double x = eye[0] - b[at] * eye[3];
        double y = eye[1] - b[at + 1] * eye[3];
        double z = eye[2] - b[at + 2] * eye[3];
        double along = x * b[at + 6] + y * b[at + 7] + z * b[at + 8];
        double radius = eye[3] * ((double) b[at + 3] + b[at + 4] + b[at + 5]);
        if (Math.abs(along) - radius > b[at + 9] * Math.sqrt(x * x + y * y + z * z)) {
            return along > 0 ? -1 : 0;
        }
        int triangles = mesh.trianglesIn(meshlet);
        mesh.read(Attribute.POSITION, meshlet * (MESHLET / PACKET), Math.ceilDiv(triangles, PACKET), packets, 0);
        long bits = 0;
        for (int t = 0; t < triangles; t++) {
            bits |= (isFront(PackedMesh.address(t)) ? 1L : 0) << t;
        }
        return bits;
    }

    private boolean isFront(int a) {
        float[] p = packets;
        double x = p[a];
        double y = p[a + PACKET];
        double z = p[a + 2 * PACKET];
        double ux = p[a + CORNER] - x;
        double uy = p[a + CORNER + PACKET] - y;
        double uz = p[a + CORNER + 2 * PACKET] - z;
        double vx = p[a + 2 * CORNER] - x;
        double vy = p[a + 2 * CORNER + PACKET] - y;
        double vz = p[a + 2 * CORNER + 2 * PACKET] - z;
        return (uy * vz - uz * vy) * (eye[0] - x * eye[3])
                        + (uz * vx - ux * vz) * (eye[1] - y * eye[3])
                        + (ux * vy - uy * vx) * (eye[2] - z * eye[3])
                > 0;
    }
}
