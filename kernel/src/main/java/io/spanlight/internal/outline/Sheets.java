package io.spanlight.internal.outline;

import static io.spanlight.internal.mesh.PackedMesh.CORNER;
import static io.spanlight.internal.mesh.PackedMesh.MESHLET;
import static io.spanlight.internal.mesh.PackedMesh.PACKET;
import static java.lang.foreign.ValueLayout.JAVA_FLOAT_UNALIGNED;

import io.spanlight.internal.mesh.MeshPacker;
import io.spanlight.internal.mesh.MeshSource;
import io.spanlight.internal.mesh.PackedMesh;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.List;

/** A frame's own triangles, written into meshes of one size that the next frame uses again. */
final class Sheets {
    private static final int MESHLETS = 16;

    private final List<PackedMesh> meshes = new ArrayList<>();
    private final float[] packets = new float[9 * MESHLET];
    private final float[] box = new float[6];
    private int triangles;
    private int meshlets;

    void clear() {
        triangles = 0;
        meshlets = 0;
    }

    /** The corners are places in the array, where x, y and z follow each other. */
    void add(float[] points, int a, int b, int c) {
        put(points, a, 0);
        put(points, b, 1);
        put(points, c, 2);
        if (++triangles == MESHLET) {
            flush();
        }
    }

    private void put(float[] points, int from, int corner) {
        for (int axis = 0; axis < 3; axis++) {
            float value = points[from + axis];
            boolean first = triangles + corner == 0;
            packets[PackedMesh.address(triangles) + corner * CORNER + axis * PACKET] = value;
            box[axis] = first || value < box[axis] ? value : box[axis];
            box[3 + axis] = first || value > box[3 + axis] ? value : box[3 + axis];
        }
    }

    /** Ends the meshlet in hand, so that its box does not span what comes next. */
    void endMeshlet() {
        while (triangles > 0) {
            add(box, 0, 0, 0);
        }
    }

    /** Returns the number of meshes, once the last is filled up with triangles that have no area. */
    int finish() {
        endMeshlet();
        while (meshlets % MESHLETS != 0) {
            add(box, 0, 0, 0);
        }
        return meshlets / MESHLETS;
    }

    PackedMesh mesh(int index) {
        return meshes.get(index);
    }

    private void flush() {
        if (meshlets / MESHLETS == meshes.size()) {
            meshes.add(blank());
        }
        PackedMesh mesh = meshes.get(meshlets / MESHLETS);
        int meshlet = meshlets++ % MESHLETS;
        long to = (long) meshlet * packets.length * Float.BYTES;
        MemorySegment.copy(packets, 0, mesh.memory(), JAVA_FLOAT_UNALIGNED, to, packets.length);
        for (int axis = 0; axis < 3; axis++) {
            float least = box[axis];
            float greatest = box[3 + axis];
            float center = least / 2 + greatest / 2;
            int at = meshlet * PackedMesh.MESHLET_FLOATS + axis;
            mesh.meshlets[at] = center;
            mesh.meshlets[at + 3] = Math.nextUp(Math.max(greatest - center, center - least));
            mesh.box[axis] = meshlet == 0 ? least : Math.min(mesh.box[axis], least);
            mesh.box[3 + axis] = meshlet == 0 ? greatest : Math.max(mesh.box[3 + axis], greatest);
        }
        triangles = 0;
    }

    private static PackedMesh blank() {
        MeshSource source = new MeshSource();
        source.positions = new float[3];
        source.normals = new float[] {0, 0, 1};
        source.indices = new int[3 * MESHLET * MESHLETS];
        return MeshPacker.pack(source, new int[] {MESHLET * MESHLETS}, Arena.ofAuto())
                .getFirst();
    }
}
