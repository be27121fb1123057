package io.spanlight.render;

import io.spanlight.Vec3;
import io.spanlight.internal.mesh.Attribute;
import io.spanlight.internal.mesh.Edges;
import io.spanlight.internal.mesh.MeshPacker;
import io.spanlight.internal.mesh.MeshSource;
import io.spanlight.internal.mesh.PackedMesh;
import io.spanlight.internal.value.Check;
import java.lang.foreign.Arena;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * Triangles, lines or points, stored off the heap in the layout that the vector stages read.
 *
 * <p>A mesh never changes, and any number of instances, scenes and threads may share it. Building one copies each
 * triangle's corners, at 72 bytes a triangle, and 36 more for each of UVs, second UVs and colours, and 72 for tangents.
 * A point or a line counts as two triangles, there and towards {@link io.spanlight.Limits#MAX_TRIANGLES}.
 *
 * <p>Positions are floats. Keep them near the mesh's own origin, and place it far away with a {@link Transform}, which
 * loses no precision.
 */
public final class Mesh {
    final PackedMesh packed;
    private final Topology topology;

    private Mesh(PackedMesh packed, Topology topology) {
        this.packed = packed;
        this.topology = topology;
    }

    /** {@return a builder with no triangles yet} */
    public static Builder builder() {
        return new Builder();
    }

    /** {@return whether it holds triangles, lines or points} */
    public Topology topology() {
        return topology;
    }

    /** {@return the number of triangles, lines or points} */
    public int primitiveCount() {
        return packed.primitives();
    }

    /** {@return the number of triangles, which is 0 for lines and points} */
    public int triangleCount() {
        return topology == Topology.TRIANGLES ? packed.triangles : 0;
    }

    /**
     * {@return a builder of the wireframe: one line for each edge of the triangles, however many share it} Its mesh is
     * empty if there are no triangles.
     */
    public Builder edges() {
        float[] corners = topology == Topology.TRIANGLES ? cornerPositions() : new float[0];
        return builder().topology(Topology.LINES).positions(corners).indices(Edges.of(corners));
    }

    /** {@return the box around the vertices in use} */
    public Bounds bounds() {
        float[] box = packed.box;
        return new Bounds(new Vec3(box[0], box[1], box[2]), new Vec3(box[3], box[4], box[5]));
    }

    /** {@return whether the mesh was given UVs} */
    public boolean hasUvs() {
        return packed.hasUvs;
    }

    /** {@return whether the mesh was given vertex colours} */
    public boolean hasColors() {
        return packed.has(Attribute.COLOR);
    }

    /**
     * {@return a copy of the positions: x, y, z for each corner of each triangle, line or point, which come in an
     * order of the mesh's own that may change between releases}
     */
    public float[] cornerPositions() {
        return packed.unpack(Attribute.POSITION, 3);
    }

    /**
     * {@return a part of {@link #cornerPositions()}, so that a large mesh can be read in little memory}
     *
     * @param first the first triangle, line or point, from 0
     * @param count how many
     */
    public float[] cornerPositions(int first, int count) {
        Objects.checkFromIndexSize(first, count, primitiveCount());
        return packed.unpack(Attribute.POSITION, 3, first, count);
    }

    /** {@return a copy of the unit normals, or zeros, laid out as {@link #cornerPositions}} */
    public float[] cornerNormals() {
        return packed.unpack(Attribute.NORMAL, 3);
    }

    /** {@return a copy of the UVs, or zeros: u, v for each corner, in the order of {@link #cornerPositions}} */
    public float[] cornerUvs() {
        return packed.unpack(Attribute.UV, 2);
    }

    /** Collects a mesh's arrays, which it reads when it builds and not before or after. For one thread at a time. */
    public static final class Builder {
        private final MeshSource source = new MeshSource();

        private Topology topology = Topology.TRIANGLES;

        private Builder() {}

        /**
         * Sets what the vertices are joined into.
         *
         * @param topology triangles by default
         * @return this builder
         */
        public Builder topology(Topology topology) {
            this.topology = Objects.requireNonNull(topology, "topology");
            source.corners = topology.corners();
            return this;
        }

        /**
         * Sets where the vertices are.
         *
         * @param xyz three numbers for each vertex
         * @return this builder
         */
        public Builder positions(float... xyz) {
            source.positions = Objects.requireNonNull(xyz, "positions");
            return this;
        }

        /**
         * Joins the vertices into triangles, lines or points.
         *
         * @param vertices three for each triangle, counter-clockwise from the front, two for each line, or one for each
         *     point; without them the vertices are taken in order
         * @return this builder
         */
        public Builder indices(int... vertices) {
            source.indices = Objects.requireNonNull(vertices, "indices");
            return this;
        }

        /**
         * Sets the vertices' normals.
         *
         * @param xyz a normal of any length for each vertex; for triangles, zero or missing ones are computed, see
         *     {@link #crease}
         * @return this builder
         */
        public Builder normals(float... xyz) {
            source.normals = Objects.requireNonNull(xyz, "normals");
            return this;
        }

        /**
         * Sets where the vertices lie on a texture.
         *
         * @param uv two numbers for each vertex; (0, 0) is a texture's bottom left
         * @return this builder
         */
        public Builder uvs(float... uv) {
            source.uvs = Objects.requireNonNull(uv, "uvs");
            return this;
        }

        /**
         * Sets a second place on a texture for each vertex.
         *
         * @param uv a second UV set, which light maps use
         * @return this builder
         */
        public Builder secondUvs(float... uv) {
            source.secondUvs = Objects.requireNonNull(uv, "secondUvs");
            return this;
        }

        /**
         * Sets the vertices' colours.
         *
         * @param rgba a linear colour and an alpha for each vertex, which multiply the diffuse colour and the opacity
         * @return this builder
         */
        public Builder colors(float... rgba) {
            source.colors = Objects.requireNonNull(rgba, "colors");
            return this;
        }

        /**
         * Sets the frame that a normal map is read in.
         *
         * @param xyzw for each vertex the direction of growing u, and the sign that turns normal × tangent into that of
         *     growing v; without them normal maps use each triangle's UVs
         * @return this builder
         */
        public Builder tangents(float... xyzw) {
            source.tangents = Objects.requireNonNull(xyzw, "tangents");
            return this;
        }

        /**
         * Sets how missing normals are computed. A corner's normal is the area-weighted average of the faces that meet
         * at its position and lie within this angle of its own face.
         *
         * @param degrees from 0 for facets to 180 for no creases; 30 by default
         * @return this builder
         */
        public Builder crease(double degrees) {
            source.crease = Check.between("crease", degrees, 0, 180);
            return this;
        }

        /**
         * {@return the mesh, whose memory the garbage collector frees} That memory counts towards
         * {@code -XX:MaxDirectMemorySize}, which is the heap's limit unless set.
         *
         * @throws IllegalArgumentException if an array has the wrong length, a number is not finite, a colour is
         *     negative or an index names no vertex
         */
        public Mesh build() {
            return build(Arena.ofAuto());
        }

        /**
         * {@return the mesh, valid until the arena closes}
         *
         * @param arena its owner; a confined arena suits only a renderer with one thread
         */
        public Mesh build(Arena arena) {
            return buildParts(arena, source.primitives()).getFirst();
        }

        /**
         * {@return one mesh for each run of triangles, with computed normals that stay smooth across their borders}
         *
         * @param arena their owner
         * @param triangleCounts the length of each run; together they are all the triangles, lines or points
         */
        public List<Mesh> buildParts(Arena arena, int... triangleCounts) {
            List<Mesh> parts = new ArrayList<>();
            for (PackedMesh part : MeshPacker.pack(source, triangleCounts, arena)) {
                parts.add(new Mesh(part, topology));
            }
            return List.copyOf(parts);
        }
    }
}
