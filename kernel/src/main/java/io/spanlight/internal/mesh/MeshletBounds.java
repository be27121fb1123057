package io.spanlight.internal.mesh;

import static io.spanlight.internal.mesh.PackedMesh.CORNER;
import static io.spanlight.internal.mesh.PackedMesh.PACKET;

import io.spanlight.internal.math.FloatOrder;

/** Measures a mesh for culling: a box and a cone of normals for each meshlet, and the shape of the whole. */
final class MeshletBounds {
    final float[] meshlets;
    final float[] box = new float[6];

    private final MeshSource mesh;
    private final int[] order;
    private final double[] face = new double[3];
    private final float[] normals = new float[3 * PackedMesh.MESHLET];

    /** Each edge adds a hash and its reverse takes it away, so a closed surface leaves 0. */
    private long openEdges;

    private double volume;
    private int measured;

    /** Where the first vertex is in the mesh's positions. Offsets from it stay exact far from the origin. */
    private final int origin;

    MeshletBounds(MeshSource mesh, int[] order) {
        this.mesh = mesh;
        this.order = order;
        origin = order.length == 0 ? 0 : 3 * mesh.vertex(3 * order[0]);
        meshlets = new float[Math.ceilDiv(order.length, PackedMesh.MESHLET) * PackedMesh.MESHLET_FLOATS];
    }

    /** Measures the next meshlet from its packets of positions. */
    void add(float[] packets, int triangles) {
        int at = measured++ * PackedMesh.MESHLET_FLOATS;
        for (int axis = 0; axis < 3; axis++) {
            measureExtent(packets, triangles, axis, at);
        }
        measureFaces(packets, triangles);
        measureCone(triangles, at + 6);
        countEdges(packets, triangles);
    }

    /** Compares as ints, which is several times as fast as {@code Math.min} on floats. */
    private void measureExtent(float[] packets, int triangles, int axis, int at) {
        int low = Integer.MAX_VALUE;
        int high = Integer.MIN_VALUE;
        for (int row = axis * PACKET; row < Math.ceilDiv(triangles, PACKET) * PackedMesh.PACKET_FLOATS; row += CORNER) {
            for (int lane = 0; lane < PACKET; lane++) {
                int key = FloatOrder.of(packets[row + lane]);
                low = Math.min(low, key);
                high = Math.max(high, key);
            }
        }
        float least = FloatOrder.value(low);
        float greatest = FloatOrder.value(high);
        float center = least / 2 + greatest / 2;
        meshlets[at + axis] = center;
        meshlets[at + 3 + axis] = Math.nextUp(Math.max(greatest - center, center - least)) + Float.MIN_NORMAL;
        box[axis] = at == 0 ? least : Math.min(box[axis], least);
        box[3 + axis] = at == 0 ? greatest : Math.max(box[3 + axis], greatest);
    }

    private void measureFaces(float[] packets, int triangles) {
        for (int i = 0; i < triangles; i++) {
            int a = PackedMesh.address(i);
            MeshSource.faceVector(packets, a, a + CORNER, a + 2 * CORNER, PACKET, face);
            MeshSource.putUnit(normals, 3 * i, 1, face[0], face[1], face[2]);
            volume += offset(packets, a, PACKET, face);
        }
    }

    private void measureCone(int triangles, int at) {
        float x = 0;
        float y = 0;
        float z = 0;
        for (int i = 0; i < 3 * triangles; i += 3) {
            x += normals[i];
            y += normals[i + 1];
            z += normals[i + 2];
        }
        MeshSource.putUnit(meshlets, at, 1, x, y, z);
        float cos = 1;
        for (int i = 0; i < 3 * triangles; i += 3) {
            if (normals[i] != 0 || normals[i + 1] != 0 || normals[i + 2] != 0) {
                cos = Math.min(
                        cos,
                        normals[i] * meshlets[at]
                                + normals[i + 1] * meshlets[at + 1]
                                + normals[i + 2] * meshlets[at + 2]);
            }
        }
        // The margin leaves triangles seen nearly edge-on to the rasterizer, which judges them after snapping.
        meshlets[at + 3] = cos <= 0 ? 2 : (float) Math.sqrt(1 - cos * cos) + 0.02f;
    }

    private void countEdges(float[] packets, int triangles) {
        for (int i = 0; i < triangles; i++) {
            int at = PackedMesh.address(i);
            long a = MeshSource.positionHash(packets, at, PACKET);
            long b = MeshSource.positionHash(packets, at + CORNER, PACKET);
            long c = MeshSource.positionHash(packets, at + 2 * CORNER, PACKET);
            openEdges += edge(a, b) + edge(b, c) + edge(c, a);
        }
    }

    private static long edge(long from, long to) {
        return from * (to >>> 32) - to * (from >>> 32);
    }

    /** A point's offset from the first vertex, along a direction. */
    private double offset(float[] p, int at, int stride, double[] direction) {
        return direction[0] * ((double) p[at] - mesh.positions[origin])
                + direction[1] * ((double) p[at + stride] - mesh.positions[origin + 1])
                + direction[2] * ((double) p[at + 2 * stride] - mesh.positions[origin + 2]);
    }

    boolean solid() {
        return openEdges == 0 && volume > 0;
    }

    boolean planar() {
        if (order.length == 0) {
            return false;
        }
        double[] normal = {meshlets[6], meshlets[7], meshlets[8]};
        double tolerance = 1e-6 * ((double) box[3] - box[0] + box[4] - box[1] + box[5] - box[2]);
        for (int triangle : order) {
            for (int corner = 3 * triangle; corner < 3 * triangle + 3; corner++) {
                if (Math.abs(offset(mesh.positions, 3 * mesh.vertex(corner), 1, normal)) > tolerance) {
                    return false;
                }
            }
        }
        return normal[0] != 0 || normal[1] != 0 || normal[2] != 0;
    }
}
