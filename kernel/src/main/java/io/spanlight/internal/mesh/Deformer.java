package io.spanlight.internal.mesh;

import static io.spanlight.internal.mesh.PackedMesh.CORNER;
import static io.spanlight.internal.mesh.PackedMesh.MESHLET;
import static io.spanlight.internal.mesh.PackedMesh.PACKET;

import java.lang.foreign.Arena;
import java.util.Arrays;

/** Writes new positions and normals into a mesh's packets. It keeps what a build spends its time on: the order and the welds. */
public final class Deformer {
    /** How many groups at one position a corner is compared with, so that the hub of a fan does not cost its size squared. */
    private static final int SEARCH_DEPTH = 16;

    public final PackedMesh built;
    public final int vertexCount;

    /** For each slot of each packet, as in {@link Meshlet}: its vertex, and the group of corners that share its normal. */
    private final int[] vertices;

    private final int[] groups;

    /** Each meshlet's vertices without repeats, which are a quarter of its corners, and where its run of them starts. */
    private final int[] distinct;

    private final int[] starts;

    /** Pairs of vertices that were at one position. While they stay together, a closed mesh stays closed. */
    private final int[] welds;

    private final boolean closed;
    private final double[] sums;
    private final float[] groupNormals;
    private final float[] unitNormals;
    private final float[] packets = new float[Meshlet.FLOATS];
    private final MeshletBounds bounds;

    public Deformer(MeshSource source, Arena arena) {
        source.validate();
        int[] order = SpatialOrder.of(source, 0, source.primitives());
        bounds = new MeshletBounds(order.length);
        built = new MeshPacker(source).pack(order, bounds, arena);
        closed = bounds.closed();
        vertexCount = source.positions.length / 3;
        vertices = new int[3 * PACKET * Math.ceilDiv(order.length, PACKET)];
        Meshlet meshlet = new Meshlet();
        for (int first = 0; first < order.length; first += MESHLET) {
            meshlet.load(source, order, first);
            System.arraycopy(meshlet.vertices, 0, vertices, 3 * first, meshlet.slots);
        }
        starts = new int[built.meshletCount() + 1];
        distinct = listDistinct();
        int[] twins = PositionRings.firstAtSamePosition(source.positions);
        welds = closed ? welds(twins) : new int[0];
        groups = new int[source.corners == 3 ? vertices.length : 0];
        groupNormals = new float[3 * group(twins, source.crease)];
        sums = new double[groupNormals.length];
        unitNormals = new float[3 * vertexCount];
    }

    private int[] listDistinct() {
        int[] list = new int[vertices.length];
        int[] listedUpTo = new int[vertexCount];
        int count = 0;
        for (int slot = 0; slot < vertices.length; slot++) {
            int next = slot / (3 * MESHLET) + 1;
            if (listedUpTo[vertices[slot]] != next) {
                listedUpTo[vertices[slot]] = next;
                list[count++] = vertices[slot];
            }
            starts[next] = count;
        }
        return Arrays.copyOf(list, count);
    }

    private static int[] welds(int[] twins) {
        int[] pairs = new int[2 * twins.length];
        int count = 0;
        for (int vertex = 0; vertex < twins.length; vertex++) {
            if (twins[vertex] != vertex) {
                pairs[count++] = vertex;
                pairs[count++] = twins[vertex];
            }
        }
        return Arrays.copyOf(pairs, count);
    }

    /** Joins the corners at each position whose normals are within the crease angle. Returns the number of groups. */
    private int group(int[] twins, double crease) {
        double leastCosine = crease == 0 ? 2 : StrictMath.cos(Math.toRadians(crease)) - 1e-6;
        int[] latest = new int[vertexCount];
        int[] earlier = new int[groups.length];
        float[] normals = new float[3 * groups.length];
        Arrays.fill(latest, -1);
        int count = 0;
        for (int slot = 0; slot < groups.length; slot++) {
            if (slot % (3 * PACKET) == 0) {
                built.read(Attribute.NORMAL, slot / (3 * PACKET), 1, packets, 0);
            }
            for (int axis = 0; axis < 3; axis++) {
                normals[3 * count + axis] = packets[Meshlet.address(slot % (3 * PACKET)) + axis * PACKET];
            }
            int position = twins[vertices[slot]];
            int group = latest[position];
            for (int depth = 1; group >= 0 && dot(normals, 3 * group, 3 * count) < leastCosine; depth++) {
                group = depth < SEARCH_DEPTH ? earlier[group] : -1;
            }
            if (group < 0) {
                group = count++;
                earlier[group] = latest[position];
                latest[position] = group;
            }
            groups[slot] = group;
        }
        return count;
    }

    private static float dot(float[] v, int a, int b) {
        return v[a] * v[b] + v[a + 1] * v[b + 1] + v[a + 2] * v[b + 2];
    }

    /** Returns a new object for the same memory, so that nothing derived from the last one can be taken for current. */
    public PackedMesh update(float[] positions, float[] normals) {
        if (positions.length == 0 && vertexCount > 0) {
            throw new IllegalArgumentException("positions are missing for " + vertexCount + " vertices");
        } else if (normals.length > 0 && !built.has(Attribute.NORMAL) && built.triangles > 0) {
            throw new IllegalArgumentException("these points or lines were built without normals");
        }
        MeshSource.validate("positions", positions, 3, vertexCount);
        MeshSource.validate("normals", normals, 3, vertexCount);
        boolean computed = (!normalize(normals, unitNormals) || normals.length == 0) && groups.length > 0;
        if (computed) {
            Arrays.fill(sums, 0);
        }
        boolean stillClosed = closed && isWelded(positions);
        bounds.reset();
        for (int meshlet = 0; meshlet < built.meshletCount(); meshlet++) {
            int triangles = built.trianglesIn(meshlet);
            write(Attribute.POSITION, positions, vertices, meshlet * MESHLET);
            bounds.add(positions, distinct, starts[meshlet], starts[meshlet + 1]);
            if (stillClosed) {
                bounds.measureVolume(packets, triangles);
            }
            if (computed || meshlet == 0) {
                bounds.measureFaces(packets, triangles);
            }
            // Cones cost more than they would save in one frame. The first shows whether the mesh is flat.
            if (meshlet == 0) {
                bounds.measureCone(triangles);
            }
            if (computed) {
                addFaces(meshlet * MESHLET, triangles);
            }
        }
        for (int at = 0; computed && at < sums.length; at += 3) {
            MeshSource.putUnit(groupNormals, at, 1, sums[at], sums[at + 1], sums[at + 2]);
        }
        for (int first = 0; first < built.triangles && (computed || normals.length > 0); first += MESHLET) {
            if (normals.length == 0) {
                write(Attribute.NORMAL, groupNormals, groups, first);
            } else {
                write(Attribute.NORMAL, unitNormals, vertices, first);
                if (computed) {
                    fillZeros(first);
                }
            }
        }
        return built.moved(bounds, stillClosed);
    }

    /** Returns false if any is zero. */
    private static boolean normalize(float[] from, float[] to) {
        boolean all = true;
        for (int at = 0; at < from.length; at += 3) {
            all &= MeshSource.putUnit(to, at, 1, from[at], from[at + 1], from[at + 2]) != 0;
        }
        return all;
    }

    private int slots(int first) {
        return Math.min(3 * MESHLET, vertices.length - 3 * first);
    }

    private void write(Attribute attribute, float[] values, int[] index, int first) {
        Meshlet.gather(values, 3, index, 3 * first, slots(first), packets);
        built.write(attribute, first, packets, 3 * slots(first));
    }

    private void addFaces(int first, int triangles) {
        double[] faces = bounds.faces;
        for (int t = 0; t < triangles; t++) {
            int slot = 3 * first + (t >> 4) * CORNER + (t & 15);
            for (int corner = 0; corner < 3; corner++) {
                int to = 3 * groups[slot + corner * PACKET];
                sums[to] += faces[3 * t];
                sums[to + 1] += faces[3 * t + 1];
                sums[to + 2] += faces[3 * t + 2];
            }
        }
    }

    private void fillZeros(int first) {
        for (int slot = 0; slot < slots(first); slot++) {
            int own = 3 * vertices[3 * first + slot];
            for (int axis = 0; axis < 3 && dot(unitNormals, own, own) == 0; axis++) {
                packets[Meshlet.address(slot) + axis * PACKET] = groupNormals[3 * groups[3 * first + slot] + axis];
            }
        }
        built.write(Attribute.NORMAL, first, packets, 3 * slots(first));
    }

    private boolean isWelded(float[] positions) {
        for (int i = 0; i < welds.length; i += 2) {
            if (!PositionRings.samePosition(positions, 3 * welds[i], 3 * welds[i + 1])) {
                return false;
            }
        }
        return true;
    }
}
