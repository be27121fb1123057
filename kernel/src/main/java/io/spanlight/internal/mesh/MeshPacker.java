package io.spanlight.internal.mesh;

import static io.spanlight.internal.mesh.PackedMesh.PACKET;
import static java.lang.foreign.ValueLayout.JAVA_FLOAT_UNALIGNED;
import static java.lang.foreign.ValueLayout.JAVA_INT;

import io.spanlight.internal.value.Check;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.List;

/** Writes a mesh's corners into packets. */
public final class MeshPacker {
    private static final Attribute[] ATTRIBUTES = Attribute.values();

    private final MeshSource mesh;

    /** Empty unless a vertex lacks a normal; see {@link CreaseNormals}. */
    private float[] computedNormals = {};

    private int[] normalOf = {};
    private final boolean hasAlpha;
    private final Meshlet meshlet = new Meshlet();
    private final float[] packets = new float[Meshlet.FLOATS];

    MeshPacker(MeshSource mesh) {
        this.mesh = mesh;
        boolean missing = mesh.normals.length == 0;
        for (int vertex = 0; !missing && 3 * vertex < mesh.normals.length; vertex++) {
            missing = !hasNormal(vertex);
        }
        if (missing && mesh.corners == 3) {
            CreaseNormals computed = new CreaseNormals(mesh);
            computedNormals = computed.normals;
            normalOf = computed.normalOf;
        }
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
        if (total != mesh.primitives()) {
            throw new IllegalArgumentException(
                    "the parts have " + total + " triangles, and the mesh " + mesh.primitives());
        }
        MeshPacker packer = new MeshPacker(mesh);
        List<PackedMesh> parts = new ArrayList<>();
        int first = 0;
        for (int count : triangleCounts) {
            int[] order = SpatialOrder.of(mesh, first, count);
            parts.add(packer.pack(order, new MeshletBounds(order.length), arena));
            first += count;
        }
        return parts;
    }

    PackedMesh pack(int[] order, MeshletBounds bounds, Arena arena) {
        long bytes = (long) Math.ceilDiv(order.length, PACKET) * PackedMesh.PACKET_FLOATS * Float.BYTES;
        MemorySegment[] memory = new MemorySegment[ATTRIBUTES.length];
        for (int i = 0; i < memory.length; i++) {
            memory[i] = present(ATTRIBUTES[i]) ? arena.allocate(bytes, 64) : MemorySegment.NULL;
        }
        int[] numbers = new int[order.length];
        for (int first = 0; first < order.length; first += PackedMesh.MESHLET) {
            meshlet.load(mesh, order, first);
            number(order, first, numbers);
            for (int i = 0; i < memory.length; i++) {
                if (present(ATTRIBUTES[i])) {
                    gather(ATTRIBUTES[i]);
                    long to = 9L * first * Float.BYTES;
                    MemorySegment.copy(packets, 0, memory[i], JAVA_FLOAT_UNALIGNED, to, 3 * meshlet.slots);
                }
                if (ATTRIBUTES[i] == Attribute.POSITION) {
                    bounds.add(mesh.positions, meshlet.vertices, 0, meshlet.slots);
                    bounds.measureFaces(packets, meshlet.triangles);
                    bounds.measureCone(meshlet.triangles);
                    bounds.measureVolume(packets, meshlet.triangles);
                    bounds.countEdges(packets, meshlet.triangles);
                }
            }
        }
        return new PackedMesh(
                mesh.corners,
                memory,
                arena.allocateFrom(JAVA_INT, numbers),
                bounds,
                bounds.closed(),
                mesh.uvs.length > 0,
                hasAlpha);
    }

    private void number(int[] order, int first, int[] numbers) {
        for (int t = first; t < first + meshlet.triangles; t++) {
            numbers[t] = mesh.number(order[t]);
        }
    }

    private boolean present(Attribute attribute) {
        return switch (attribute) {
            case POSITION -> true;
            case NORMAL -> mesh.corners == 3 || mesh.normals.length > 0;
            case UV -> mesh.uvs.length > 0 || hasAlpha;
            case SECOND_UV -> mesh.secondUvs.length > 0;
            case COLOR -> mesh.colors.length > 0;
            case TANGENT, BITANGENT -> mesh.tangents.length > 0 && present(Attribute.NORMAL);
            case LIGHT_UV -> false;
        };
    }

    private void gather(Attribute attribute) {
        switch (attribute) {
            case POSITION -> meshlet.gather(mesh.positions, 3, meshlet.vertices, packets);
            case NORMAL -> gatherNormals();
            case UV -> gatherUvsAndAlpha();
            case SECOND_UV, LIGHT_UV -> meshlet.gatherPairs(mesh.secondUvs, packets);
            case COLOR -> meshlet.gather(mesh.colors, 4, meshlet.vertices, packets);
            case TANGENT -> meshlet.gatherUnit(mesh.tangents, 4, packets);
            case BITANGENT -> gatherBitangents();
        }
    }

    private void gatherNormals() {
        if (mesh.normals.length == 0) {
            meshlet.gather(computedNormals, 3, meshlet.lookUp(normalOf), packets);
            return;
        }
        meshlet.gatherUnit(mesh.normals, 3, packets);
        for (int slot = 0; computedNormals.length > 0 && slot < meshlet.slots; slot++) {
            if (!hasNormal(meshlet.vertices[slot])) {
                for (int axis = 0; axis < 3; axis++) {
                    packets[Meshlet.address(slot) + axis * PACKET] =
                            computedNormals[3 * normalOf[meshlet.corners[slot]] + axis];
                }
            }
        }
    }

    private void gatherUvsAndAlpha() {
        meshlet.gatherPairs(mesh.uvs, packets);
        for (int slot = 0; hasAlpha && slot < meshlet.slots; slot++) {
            packets[Meshlet.address(slot) + 2 * PACKET] = Math.min(mesh.colors[4 * meshlet.vertices[slot] + 3], 1);
        }
    }

    private void gatherBitangents() {
        gatherNormals();
        float[] t = mesh.tangents;
        for (int slot = 0; slot < meshlet.slots; slot++) {
            int at = Meshlet.address(slot);
            int from = 4 * meshlet.vertices[slot];
            double sign = t[from + 3] < 0 ? -1 : 1;
            double x = sign * packets[at];
            double y = sign * packets[at + PACKET];
            double z = sign * packets[at + 2 * PACKET];
            MeshSource.putUnit(
                    packets,
                    at,
                    PACKET,
                    y * t[from + 2] - z * t[from + 1],
                    z * t[from] - x * t[from + 2],
                    x * t[from + 1] - y * t[from]);
        }
    }

    private boolean hasNormal(int vertex) {
        float[] n = mesh.normals;
        return n[3 * vertex] != 0 || n[3 * vertex + 1] != 0 || n[3 * vertex + 2] != 0;
    }
}
