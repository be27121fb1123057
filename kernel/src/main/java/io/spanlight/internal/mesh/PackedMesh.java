package io.spanlight.internal.mesh;

import static java.lang.foreign.ValueLayout.JAVA_FLOAT_UNALIGNED;
import static java.lang.foreign.ValueLayout.JAVA_INT;

import io.spanlight.Vec3;
import io.spanlight.internal.math.Affine;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A mesh as the stages read it.
 *
 * <p>Indices are resolved once, when the mesh is built, because a gather costs more than transforming a vertex three
 * times over. A packet holds one attribute of 16 triangles as nine rows of 16 floats: x, y and z of the first corner,
 * then of the second and third. Four packets make a meshlet, which is culled and binned as one.
 */
public final class PackedMesh {
    public static final int PACKET = 16;
    public static final int MESHLET = 4 * PACKET;

    /** Floats from one corner's rows to the next, and from one packet to the next. */
    public static final int CORNER = 3 * PACKET;

    public static final int PACKET_FLOATS = 3 * CORNER;

    /** Floats for each meshlet: its box's centre and half size, its normals' axis, and the sine of their spread. */
    public static final int MESHLET_FLOATS = 10;

    public final int triangles;

    /** As in {@link MeshSource}: below 3, each pair of triangles is a point or a line. */
    public final int corners;

    public final float[] meshlets;

    /** Least x, y, z, then greatest. */
    public final float[] box;

    public final boolean hasUvs;
    public final boolean hasAlpha;

    /** Closed and facing out, so that from outside its front faces hide its back faces. */
    public final boolean solid;

    /** All in one plane, so that it cannot shadow itself. */
    public final boolean planar;

    /** What ray queries have built over the positions, kept here so that it goes when they do. */
    public volatile @Nullable Object bvh;

    volatile @Nullable Adjacency adjacency;

    private final MemorySegment[] attributes;

    /** An int for each triangle: the caller's number for it. */
    private final MemorySegment numbers;

    PackedMesh(
            int corners,
            MemorySegment[] attributes,
            MemorySegment numbers,
            MeshletBounds bounds,
            boolean closed,
            boolean hasUvs,
            boolean hasAlpha) {
        this.triangles = (int) (numbers.byteSize() / Integer.BYTES);
        this.corners = corners;
        this.attributes = attributes;
        this.numbers = numbers;
        this.meshlets = bounds.meshlets;
        this.box = bounds.box;
        this.solid = closed && bounds.facesOut();
        this.planar = bounds.planar(attributes[0], triangles);
        this.hasUvs = hasUvs;
        this.hasAlpha = hasAlpha;
    }

    private PackedMesh(PackedMesh other, MemorySegment[] attributes) {
        this.triangles = other.triangles;
        this.corners = other.corners;
        this.attributes = attributes;
        this.numbers = other.numbers;
        this.meshlets = other.meshlets;
        this.box = other.box;
        this.solid = other.solid;
        this.planar = other.planar;
        this.hasUvs = other.hasUvs;
        this.hasAlpha = other.hasAlpha;
    }

    /** A mesh that shares this one's memory, but for an attribute, of which each corner has three values here. */
    @SuppressWarnings("EnumOrdinal")
    public PackedMesh with(Attribute attribute, float[] values) {
        float[] packets = new float[Math.ceilDiv(triangles, PACKET) * PACKET_FLOATS];
        for (int i = 0; i < values.length; i++) {
            packets[address(i / 9) + i % 9 * PACKET] = values[i];
        }
        MemorySegment[] changed = attributes.clone();
        changed[attribute.ordinal()] = Arena.ofAuto().allocateFrom(JAVA_FLOAT_UNALIGNED, packets);
        return new PackedMesh(this, changed);
    }

    /** The same memory with other positions in it, to which the tangents no longer belong. */
    @SuppressWarnings("EnumOrdinal")
    PackedMesh moved(MeshletBounds bounds, boolean closed) {
        MemorySegment[] kept = attributes.clone();
        kept[Attribute.TANGENT.ordinal()] = MemorySegment.NULL;
        kept[Attribute.BITANGENT.ordinal()] = MemorySegment.NULL;
        return new PackedMesh(corners, kept, numbers, bounds, closed, hasUvs, hasAlpha);
    }

    /** Where a triangle's first x lies in a run of packets. */
    public static int address(int triangle) {
        return (triangle >> 4) * PACKET_FLOATS + (triangle & 15);
    }

    public int primitives() {
        return triangles / MeshSource.trianglesEach(corners);
    }

    /** The caller's number for a packed triangle: unless set, the place of that triangle, line or point in the builder. */
    public int sourceIndex(int triangle) {
        return numbers.getAtIndex(JAVA_INT, triangle);
    }

    public int meshletCount() {
        return Math.ceilDiv(triangles, MESHLET);
    }

    public int trianglesIn(int meshlet) {
        return Math.min(MESHLET, triangles - meshlet * MESHLET);
    }

    public MemorySegment memory() {
        return attributes[0];
    }

    public boolean has(Attribute attribute) {
        return memoryOf(attribute).byteSize() > 0;
    }

    @SuppressWarnings("EnumOrdinal") // The array is filled in the enum's order.
    private MemorySegment memoryOf(Attribute attribute) {
        return attributes[attribute.ordinal()];
    }

    /** Copies packets into scratch. An attribute that the mesh lacks reads as zeros. */
    public void read(Attribute attribute, int packet, int packets, float[] out, int at) {
        if (has(attribute)) {
            long from = (long) packet * PACKET_FLOATS * Float.BYTES;
            MemorySegment.copy(memoryOf(attribute), JAVA_FLOAT_UNALIGNED, from, out, at, packets * PACKET_FLOATS);
        } else {
            Arrays.fill(out, at, at + packets * PACKET_FLOATS, 0);
        }
    }

    public Vec3 corner(int triangle, int corner) {
        return new Vec3(
                value(Attribute.POSITION, triangle, corner, 0),
                value(Attribute.POSITION, triangle, corner, 1),
                value(Attribute.POSITION, triangle, corner, 2));
    }

    /** One component of an attribute, at a point with the given weights of a triangle's second and third corner. */
    public float valueAt(Attribute attribute, int component, int triangle, float b1, float b2) {
        if (!has(attribute)) {
            return 0;
        }
        float first = value(attribute, triangle, 0, component);
        return first
                + b1 * (value(attribute, triangle, 1, component) - first)
                + b2 * (value(attribute, triangle, 2, component) - first);
    }

    /** One component of an attribute that the mesh has, at a triangle's corner. */
    public float value(Attribute attribute, int triangle, int corner, int component) {
        long at = (long) (triangle >> 4) * PACKET_FLOATS
                + (triangle & 15)
                + (long) corner * CORNER
                + (long) component * PACKET;
        return memoryOf(attribute).getAtIndex(JAVA_FLOAT_UNALIGNED, at);
    }

    void write(Attribute attribute, int firstTriangle, float[] packets, int floats) {
        long to = 9L * firstTriangle * Float.BYTES;
        MemorySegment.copy(packets, 0, memoryOf(attribute), JAVA_FLOAT_UNALIGNED, to, floats);
    }

    public float[] unpack(Attribute attribute, int width) {
        return unpack(attribute, width, 0, primitives());
    }

    /** The values at the corners of a run of triangles, lines or points. */
    public float[] unpack(Attribute attribute, int width, int first, int count) {
        int step = MeshSource.trianglesEach(corners);
        float[] out = new float[corners * width * count];
        float[] packet = new float[PACKET_FLOATS];
        for (int t = first * step, at = 0; at < out.length; t += step) {
            if (at == 0 || t % PACKET == 0) {
                read(attribute, t / PACKET, 1, packet, 0);
            }
            for (int k = 0; k < corners * width; k++) {
                out[at++] = packet[k / width * CORNER + k % width * PACKET + t % PACKET];
            }
        }
        return out;
    }

    /** The greatest value of a plane's equation on any vertex, or {@code best} if that is greater. The packet is scratch. */
    public double support(double[] plane, double best, float[] packet) {
        double greatest = best;
        for (int meshlet = 0; meshlet < meshletCount(); meshlet++) {
            int at = meshlet * MESHLET_FLOATS;
            double bound = plane[3];
            for (int axis = 0; axis < 3; axis++) {
                bound += plane[axis] * meshlets[at + axis] + Math.abs(plane[axis]) * meshlets[at + 3 + axis];
            }
            for (int t = 0; bound > greatest && t < trianglesIn(meshlet); t++) {
                if (t % PACKET == 0) {
                    read(Attribute.POSITION, (meshlet * MESHLET + t) / PACKET, 1, packet, 0);
                }
                for (int i = t % PACKET; i < PACKET_FLOATS; i += CORNER) {
                    greatest = Math.max(
                            greatest, Affine.apply(plane, 0, packet[i], packet[i + PACKET], packet[i + 2 * PACKET]));
                }
            }
        }
        return greatest;
    }

    /** The same as {@link #read}, for n triangles from anywhere. */
    public void gather(Attribute attribute, int[] chosen, int n, float[] out, int at) {
        if (!has(attribute)) {
            read(attribute, 0, Math.ceilDiv(n, PACKET), out, at);
            return;
        }
        MemorySegment memory = memoryOf(attribute);
        for (int i = 0; i < n; i++) {
            long from = (long) (chosen[i] >> 4) * PACKET_FLOATS + (chosen[i] & 15);
            int to = at + address(i);
            for (int row = 0; row < PACKET_FLOATS; row += PACKET) {
                out[to + row] = memory.getAtIndex(JAVA_FLOAT_UNALIGNED, from + row);
            }
        }
    }
}
