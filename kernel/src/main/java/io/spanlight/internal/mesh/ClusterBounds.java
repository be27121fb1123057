package io.spanlight.internal.mesh;

/** Measures a mesh for culling: a box and a cone of normals for each cluster, and the shape of the whole. */
final class ClusterBounds {
    final float[] clusters;
    final float[] box = new float[6];

    private final MeshSource mesh;
    private final int[] order;
    private final double[] face = new double[3];
    private final float[] normals = new float[3 * PackedMesh.CLUSTER];

    /** Each edge adds a hash and its reverse takes it away, so a closed surface leaves 0. */
    private long openEdges;

    private double volume;

    ClusterBounds(MeshSource mesh, int[] order) {
        this.mesh = mesh;
        this.order = order;
        int count = Math.ceilDiv(order.length, PackedMesh.CLUSTER);
        clusters = new float[count * PackedMesh.CLUSTER_FLOATS];
        for (int cluster = 0; cluster < count; cluster++) {
            int from = cluster * PackedMesh.CLUSTER;
            int to = Math.min(from + PackedMesh.CLUSTER, order.length);
            for (int axis = 0; axis < 3; axis++) {
                measureExtent(from, to, axis, cluster * PackedMesh.CLUSTER_FLOATS);
            }
            measureCone(from, to, cluster * PackedMesh.CLUSTER_FLOATS + 6);
        }
    }

    private void measureExtent(int from, int to, int axis, int at) {
        float least = Float.POSITIVE_INFINITY;
        float greatest = Float.NEGATIVE_INFINITY;
        for (int i = from; i < to; i++) {
            for (int corner = 3 * order[i]; corner < 3 * order[i] + 3; corner++) {
                float value = mesh.positions[3 * mesh.vertex(corner) + axis];
                least = value < least ? value : least;
                greatest = value > greatest ? value : greatest;
            }
        }
        float center = least / 2 + greatest / 2;
        clusters[at + axis] = center;
        clusters[at + 3 + axis] = Math.nextUp(Math.max(greatest - center, center - least)) + Float.MIN_NORMAL;
        box[axis] = from == 0 ? least : Math.min(box[axis], least);
        box[3 + axis] = from == 0 ? greatest : Math.max(box[3 + axis], greatest);
    }

    private void measureCone(int from, int to, int at) {
        double x = 0;
        double y = 0;
        double z = 0;
        for (int i = 0; i < to - from; i++) {
            mesh.faceVector(order[from + i], face);
            addToWhole(order[from + i]);
            MeshSource.putUnit(normals, 3 * i, 1, face[0], face[1], face[2]);
            x += normals[3 * i];
            y += normals[3 * i + 1];
            z += normals[3 * i + 2];
        }
        MeshSource.putUnit(clusters, at, 1, x, y, z);
        float cos = 1;
        for (int i = 0; i < 3 * (to - from); i += 3) {
            if (normals[i] != 0 || normals[i + 1] != 0 || normals[i + 2] != 0) {
                cos = Math.min(
                        cos,
                        normals[i] * clusters[at]
                                + normals[i + 1] * clusters[at + 1]
                                + normals[i + 2] * clusters[at + 2]);
            }
        }
        // The margin leaves triangles seen nearly edge-on to the rasterizer, which judges them after snapping.
        clusters[at + 3] = cos <= 0 ? 2 : (float) Math.sqrt(1 - cos * cos) + 0.02f;
    }

    private void addToWhole(int triangle) {
        int vertex = mesh.vertex(3 * triangle);
        volume += offset(vertex, face);
        long a = mesh.positionHash(vertex);
        long b = mesh.positionHash(mesh.vertex(3 * triangle + 1));
        long c = mesh.positionHash(mesh.vertex(3 * triangle + 2));
        openEdges += edge(a, b) + edge(b, c) + edge(c, a);
    }

    private static long edge(long from, long to) {
        return from * (to >>> 1) - to * (from >>> 1) + from * (to >>> 32) - to * (from >>> 32);
    }

    /** A vertex's offset from the mesh's first, along a direction. */
    private double offset(int vertex, double[] direction) {
        int origin = 3 * mesh.vertex(3 * order[0]);
        double sum = 0;
        for (int axis = 0; axis < 3; axis++) {
            sum += direction[axis] * ((double) mesh.positions[3 * vertex + axis] - mesh.positions[origin + axis]);
        }
        return sum;
    }

    boolean solid() {
        return openEdges == 0 && volume > 0;
    }

    boolean planar() {
        if (order.length == 0) {
            return false;
        }
        double[] normal = {clusters[6], clusters[7], clusters[8]};
        double tolerance = 1e-6 * ((double) box[3] - box[0] + box[4] - box[1] + box[5] - box[2]);
        for (int triangle : order) {
            for (int corner = 3 * triangle; corner < 3 * triangle + 3; corner++) {
                if (Math.abs(offset(mesh.vertex(corner), normal)) > tolerance) {
                    return false;
                }
            }
        }
        return normal[0] != 0 || normal[1] != 0 || normal[2] != 0;
    }
}
