package io.spanlight.internal.mesh;

import static io.spanlight.internal.mesh.PackedMesh.CORNER;
import static io.spanlight.internal.mesh.PackedMesh.PACKET;
import static java.lang.foreign.ValueLayout.JAVA_FLOAT_UNALIGNED;

import io.spanlight.internal.math.FloatOrder;
import java.lang.foreign.MemorySegment;

/** Measures a mesh for culling: a box and a cone of normals for each meshlet, and the shape of the whole. */
final class MeshletBounds {
    /** A sine that no angle has. */
    private static final float NO_CONE = 2;

    final float[] meshlets;
    final float[] box = new float[6];

    /** Of the last meshlet: each triangle's unit normal times twice its area. */
    final double[] faces = new double[3 * PackedMesh.MESHLET];

    private final double[] face = new double[3];
    private final float[] normals = new float[3 * PackedMesh.MESHLET];

    /** Each edge adds a hash and its reverse takes it away, so a closed surface leaves 0. */
    private long openEdges;

    private double volume;

    /** Where the last meshlet is. */
    private int at = -PackedMesh.MESHLET_FLOATS;

    /** The first vertex. Offsets from it stay exact far from the origin. */
    private final double[] origin = new double[3];

    MeshletBounds(int triangles) {
        meshlets = new float[Math.ceilDiv(triangles, PackedMesh.MESHLET) * PackedMesh.MESHLET_FLOATS];
    }

    /** Starts again from the first meshlet. */
    void reset() {
        at = -PackedMesh.MESHLET_FLOATS;
        volume = 0;
    }

    /**
     * Starts the next meshlet, with the box of a run of a list of vertices and a cone that culls nothing. Compares as ints,
     * which is several times as fast as {@code Math.min} on floats.
     */
    void add(float[] positions, int[] vertices, int from, int to) {
        at += PackedMesh.MESHLET_FLOATS;
        for (int axis = 0; axis < 3 && at == 0; axis++) {
            origin[axis] = positions[3 * vertices[from] + axis];
        }
        meshlets[at + 9] = NO_CONE;
        int lowX = Integer.MAX_VALUE;
        int lowY = Integer.MAX_VALUE;
        int lowZ = Integer.MAX_VALUE;
        int highX = Integer.MIN_VALUE;
        int highY = Integer.MIN_VALUE;
        int highZ = Integer.MIN_VALUE;
        for (int i = from; i < to; i++) {
            int x = FloatOrder.of(positions[3 * vertices[i]]);
            int y = FloatOrder.of(positions[3 * vertices[i] + 1]);
            int z = FloatOrder.of(positions[3 * vertices[i] + 2]);
            lowX = Math.min(lowX, x);
            lowY = Math.min(lowY, y);
            lowZ = Math.min(lowZ, z);
            highX = Math.max(highX, x);
            highY = Math.max(highY, y);
            highZ = Math.max(highZ, z);
        }
        setExtent(0, lowX, highX);
        setExtent(1, lowY, highY);
        setExtent(2, lowZ, highZ);
    }

    private void setExtent(int axis, int low, int high) {
        float least = FloatOrder.value(low);
        float greatest = FloatOrder.value(high);
        float center = least / 2 + greatest / 2;
        meshlets[at + axis] = center;
        meshlets[at + 3 + axis] = Math.nextUp(Math.max(greatest - center, center - least)) + Float.MIN_NORMAL;
        box[axis] = at == 0 ? least : Math.min(box[axis], least);
        box[3 + axis] = at == 0 ? greatest : Math.max(box[3 + axis], greatest);
    }

    /** Takes the meshlet's packets of positions, for {@link #faces}. */
    void measureFaces(float[] packets, int triangles) {
        for (int i = 0; i < triangles; i++) {
            int a = PackedMesh.address(i);
            MeshSource.faceVector(packets, a, a + CORNER, a + 2 * CORNER, PACKET, face);
            faces[3 * i] = face[0];
            faces[3 * i + 1] = face[1];
            faces[3 * i + 2] = face[2];
        }
    }

    /** For {@link #facesOut}: by the divergence theorem, each triangle adds the signed prism below it. */
    void measureVolume(float[] p, int triangles) {
        double sum = 0;
        for (int i = 0; i < triangles; i++) {
            int a = PackedMesh.address(i);
            int b = a + CORNER;
            int c = b + CORNER;
            double area = (double) (p[b] - p[a]) * (p[c + PACKET] - p[a + PACKET])
                    - (double) (p[c] - p[a]) * (p[b + PACKET] - p[a + PACKET]);
            sum += area * (p[a + 2 * PACKET] - 3 * origin[2] + p[b + 2 * PACKET] + p[c + 2 * PACKET]);
        }
        volume += sum;
    }

    /** Follows {@link #measureFaces}. */
    void measureCone(int triangles) {
        float x = 0;
        float y = 0;
        float z = 0;
        for (int i = 0; i < 3 * triangles; i += 3) {
            MeshSource.putUnit(normals, i, 1, faces[i], faces[i + 1], faces[i + 2]);
            x += normals[i];
            y += normals[i + 1];
            z += normals[i + 2];
        }
        MeshSource.putUnit(meshlets, at + 6, 1, x, y, z);
        float cos = 1;
        for (int i = 0; i < 3 * triangles; i += 3) {
            if (normals[i] != 0 || normals[i + 1] != 0 || normals[i + 2] != 0) {
                cos = Math.min(
                        cos,
                        normals[i] * meshlets[at + 6]
                                + normals[i + 1] * meshlets[at + 7]
                                + normals[i + 2] * meshlets[at + 8]);
            }
        }
        // The margin leaves triangles seen nearly edge-on to the rasterizer, which judges them after snapping.
        meshlets[at + 9] = cos <= 0 ? NO_CONE : (float) Math.sqrt(1 - cos * cos) + 0.02f;
    }

    /** For {@link #closed}. */
    void countEdges(float[] packets, int triangles) {
        for (int i = 0; i < triangles; i++) {
            int first = PackedMesh.address(i);
            long a = MeshSource.positionHash(packets, first, PACKET);
            long b = MeshSource.positionHash(packets, first + CORNER, PACKET);
            long c = MeshSource.positionHash(packets, first + 2 * CORNER, PACKET);
            openEdges += edge(a, b) + edge(b, c) + edge(c, a);
        }
    }

    private static long edge(long from, long to) {
        return from * (to >>> 32) - to * (from >>> 32);
    }

    /** A point's offset from the first vertex, along a direction. */
    private double offset(float[] packets, int point, double[] direction) {
        return direction[0] * (packets[point] - origin[0])
                + direction[1] * (packets[point + PACKET] - origin[1])
                + direction[2] * (packets[point + 2 * PACKET] - origin[2]);
    }

    boolean closed() {
        return openEdges == 0;
    }

    boolean facesOut() {
        return volume > 0;
    }

    boolean planar(MemorySegment positions, int triangles) {
        if (triangles == 0) {
            return false;
        }
        double[] normal = {meshlets[6], meshlets[7], meshlets[8]};
        double tolerance = 1e-6 * ((double) box[3] - box[0] + box[4] - box[1] + box[5] - box[2]);
        float[] packet = new float[PackedMesh.PACKET_FLOATS];
        for (long from = 0; from < positions.byteSize(); from += (long) Float.BYTES * packet.length) {
            MemorySegment.copy(positions, JAVA_FLOAT_UNALIGNED, from, packet, 0, packet.length);
            for (int slot = 0; slot < 3 * PACKET; slot++) {
                if (Math.abs(offset(packet, Meshlet.address(slot), normal)) > tolerance) {
                    return false;
                }
            }
        }
        return normal[0] != 0 || normal[1] != 0 || normal[2] != 0;
    }
}
