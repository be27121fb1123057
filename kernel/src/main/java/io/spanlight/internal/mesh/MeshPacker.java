package io.spanlight.internal.mesh;

import static io.spanlight.internal.fragment.Batch.BITANGENT;
import static io.spanlight.internal.fragment.Batch.TANGENT;
import static io.spanlight.internal.fragment.Batch.UV;
import static io.spanlight.internal.lighting.Block.COLOR;
import static io.spanlight.internal.lighting.Block.NORMAL;
import static io.spanlight.internal.lighting.Block.POSITION;
import static java.lang.foreign.ValueLayout.JAVA_FLOAT_UNALIGNED;

import io.spanlight.Vec3;
import io.spanlight.internal.value.Check;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.List;

/** Writes a mesh's corners into packets. */
public final class MeshPacker {
    private static final int ROW = PackedMesh.PACKET;
    private static final int CHUNK = 256;

    private final MeshSource mesh;
    private final float[] computedNormals;
    private final boolean hasAlpha;

    private MeshPacker(MeshSource mesh) {
        this.mesh = mesh;
        boolean missing = mesh.normals.length == 0;
        for (int vertex = 0; !missing && 3 * vertex < mesh.normals.length; vertex++) {
            missing = !hasNormal(vertex);
        }
        computedNormals = missing ? CreaseNormals.of(mesh) : new float[0];
        boolean translucent = false;
        for (int i = 3; i < mesh.colors.length; i += 4) {
            translucent |= mesh.colors[i] < 1;
        }
        hasAlpha = translucent;
    }

    public static List<PackedMesh> pack(MeshSource mesh, int[] triangleCounts, Arena arena) {
        mesh.validate();
        long total = 0;
        for (int count : triangleCounts) {
            total += (long) Check.nonNegative("a part's triangle count", count);
        }
        if (total != mesh.triangles()) {
            throw new IllegalArgumentException(
                    "the parts have " + total + " triangles, and the mesh " + mesh.triangles());
        }
        MeshPacker packer = new MeshPacker(mesh);
        List<PackedMesh> parts = new ArrayList<>();
        int first = 0;
        for (int count : triangleCounts) {
            parts.add(packer.pack(SpatialOrder.of(mesh, first, count), arena));
            first += count;
        }
        return parts;
    }

    private PackedMesh pack(int[] order, Arena arena) {
        Attribute[] all = Attribute.values();
        MemorySegment[] memory = new MemorySegment[all.length];
        for (int i = 0; i < all.length; i++) {
            memory[i] = present(all[i]) ? pack(all[i], order, arena) : MemorySegment.NULL;
        }
        return new PackedMesh(order.length, memory, new ClusterBounds(mesh, order), mesh.uvs.length > 0, hasAlpha);
    }

    private boolean present(Attribute attribute) {
        return switch (attribute) {
            case POSITION, NORMAL -> true;
            case UV -> mesh.uvs.length > 0 || hasAlpha;
            case SECOND_UV -> mesh.secondUvs.length > 0;
            case COLOR -> mesh.colors.length > 0;
            case TANGENT, BITANGENT -> mesh.tangents.length > 0;
        };
    }

    private MemorySegment pack(Attribute attribute, int[] order, Arena arena) {
        int padded = Math.ceilDiv(order.length, ROW) * ROW;
        MemorySegment memory = arena.allocate(9L * padded * Float.BYTES, 64);
        float[] chunk = new float[9 * Math.min(CHUNK, padded)];
        for (int first = 0; first < padded; first += CHUNK) {
            int count = Math.min(CHUNK, padded - first);
            for (int i = 0; i < count; i++) {
                // Spare lanes repeat the last triangle, so that they hold ordinary numbers.
                int triangle = order[Math.min(first + i, order.length - 1)];
                for (int k = 0; k < 3; k++) {
                    put(attribute, 3 * triangle + k, chunk, PackedMesh.address(i) + k * PackedMesh.CORNER);
                }
            }
            MemorySegment.copy(chunk, 0, memory, JAVA_FLOAT_UNALIGNED, 9L * first * Float.BYTES, 9 * count);
        }
        return memory;
    }

    private void put(Attribute attribute, int corner, float[] out, int at) {
        int vertex = mesh.vertex(corner);
        switch (attribute) {
            case POSITION -> copy(mesh.positions, 3 * vertex, 3, out, at);
            case NORMAL -> putNormal(corner, out, at);
            case UV -> {
                copy(mesh.uvs, 2 * vertex, mesh.uvs.length > 0 ? 2 : 0, out, at);
                out[at + 2 * ROW] = hasAlpha ? Math.min(mesh.colors[4 * vertex + 3], 1) : 1;
            }
            case SECOND_UV -> copy(mesh.secondUvs, 2 * vertex, 2, out, at);
            case COLOR -> copy(mesh.colors, 4 * vertex, 3, out, at);
            case TANGENT -> {
                float[] t = mesh.tangents;
                MeshSource.putUnit(out, at, ROW, t[4 * vertex], t[4 * vertex + 1], t[4 * vertex + 2]);
            }
            case BITANGENT -> {
                putNormal(corner, out, at);
                float[] t = mesh.tangents;
                Vec3 b = new Vec3(out[at], out[at + ROW], out[at + 2 * ROW])
                        .cross(new Vec3(t[4 * vertex], t[4 * vertex + 1], t[4 * vertex + 2]))
                        .times(t[4 * vertex + 3] < 0 ? -1 : 1);
                MeshSource.putUnit(out, at, ROW, b.x(), b.y(), b.z());
            }
        }
    }

    private void putNormal(int corner, float[] out, int at) {
        int vertex = mesh.vertex(corner);
        if (hasNormal(vertex)) {
            float[] n = mesh.normals;
            MeshSource.putUnit(out, at, ROW, n[3 * vertex], n[3 * vertex + 1], n[3 * vertex + 2]);
        } else {
            copy(computedNormals, 3 * corner, 3, out, at);
        }
    }

    private boolean hasNormal(int vertex) {
        float[] n = mesh.normals;
        return n.length > 0 && (n[3 * vertex] != 0 || n[3 * vertex + 1] != 0 || n[3 * vertex + 2] != 0);
    }

    private static void copy(float[] values, int from, int count, float[] out, int at) {
        if (count > 0) {
            out[at] = values[from];
            out[at + ROW] = values[from + 1];
        }
        if (count > 2) {
            out[at + 2 * ROW] = values[from + 2];
        }
    }
}
