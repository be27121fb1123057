package io.spanlight.render;

import io.spanlight.Limits;
import io.spanlight.Vec3;
import io.spanlight.internal.mesh.Attribute;
import io.spanlight.internal.mesh.Deformer;
import io.spanlight.internal.mesh.Edges;
import io.spanlight.internal.mesh.MeshPacker;
import io.spanlight.internal.mesh.MeshSource;
import io.spanlight.internal.mesh.PackedMesh;
import io.spanlight.internal.value.Check;
import io.spanlight.internal.value.Fields;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Triangles, lines or points, stored off the heap in the layout that the vector stages read.
 *
 * <p>A mesh never changes, unless it is a {@link DynamicMesh}'s, and any number of instances, scenes and threads may share it. Building one copies each
 * triangle's corners, at 76 bytes a triangle, and 36 more for each of UVs, second UVs and colours, and 72 for tangents.
 * A point or a line counts as two triangles, there and towards {@link io.spanlight.Limits#MAX_TRIANGLES}.
 *
 * <p>Positions are floats. Keep them near the mesh's own origin, and place it far away with a {@link Transform}, which
 * loses no precision.
 */
public final class Mesh {
    /** Only a {@link DynamicMesh} replaces it. Whatever is derived from the triangles belongs on this, and so goes with it. */
    volatile PackedMesh packed;

    /** Whether one may. */
    boolean dynamic;

    private final Topology topology;

    Mesh(PackedMesh packed, Topology topology) {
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

    /**
     * {@return a mesh that shares this one's memory, and reads a baked light map through UVs of its own} Such a map
     * holds the environment's diffuse light, which is then not added again.
     *
     * @param uvs for each corner, in the order of {@link #cornerPositions()}: u, v, and how much further in u the back
     *     of a two-sided triangle lies
     * @throws IllegalStateException if the mesh is dynamic, or of lines or points
     */
    public Mesh withLightMapUvs(float[] uvs) {
        if (dynamic || topology != Topology.TRIANGLES) {
            throw new IllegalStateException("only triangles that never move can have light-map UVs");
        } else if (uvs.length != 9L * triangleCount()) {
            throw new IllegalArgumentException(
                    triangleCount() + " triangles need " + 9L * triangleCount() + " numbers, not " + uvs.length);
        }
        for (float value : uvs) {
            Check.finite("a light-map UV", value);
        }
        return new Mesh(packed.with(Attribute.LIGHT_UV, uvs), topology);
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

    /** {@return a copy of the colours, or white: red, green, blue and alpha for each corner, in the order of {@link #cornerPositions}} */
    public float[] cornerColors() {
        float[] rgb = packed.unpack(Attribute.COLOR, 3);
        float[] alphas = packed.unpack(Attribute.UV, 3);
        float[] rgba = new float[rgb.length / 3 * 4];
        Arrays.fill(rgba, 1);
        for (int corner = 0; hasColors() && corner < rgb.length / 3; corner++) {
            System.arraycopy(rgb, 3 * corner, rgba, 4 * corner, 3);
            rgba[4 * corner + 3] = packed.hasAlpha ? alphas[3 * corner + 2] : 1;
        }
        return rgba;
    }

    /** {@return the {@linkplain Builder#numbers number} of each triangle, line or point, in the order of {@link #cornerPositions}} */
    public int[] numbers() {
        int[] numbers = new int[primitiveCount()];
        Arrays.setAll(numbers, i -> packed.sourceIndex(topology == Topology.TRIANGLES ? i : 2 * i));
        return numbers;
    }

    @Override
    public String toString() {
        return "Mesh"
                + new Fields()
                        .and(topology.name().toLowerCase(Locale.ROOT), primitiveCount())
                        .and("bounds", bounds())
                        .and("uvs", hasUvs())
                        .and("colors", hasColors());
    }

    /** Collects a mesh's arrays, which it reads when it builds and not before or after. For one thread at a time. */
    public static final class Builder {
        private Topology topology = Topology.TRIANGLES;
        private VertexBuffer positions = VertexBuffer.EMPTY;
        private VertexBuffer normals = VertexBuffer.EMPTY;
        private VertexBuffer uvs = VertexBuffer.EMPTY;
        private VertexBuffer secondUvs = VertexBuffer.EMPTY;
        private VertexBuffer colors = VertexBuffer.EMPTY;
        private VertexBuffer tangents = VertexBuffer.EMPTY;
        private Supplier<int @Nullable []> indices = () -> null;
        private int[] numbers = {};
        private double crease = 30;

        private Builder() {}

        /**
         * Sets what the vertices are joined into.
         *
         * @param topology triangles by default
         * @return this builder
         */
        public Builder topology(Topology topology) {
            this.topology = Objects.requireNonNull(topology, "topology");
            return this;
        }

        /**
         * Sets where the vertices are.
         *
         * @param xyz three numbers for each vertex
         * @return this builder
         */
        public Builder positions(float... xyz) {
            return positions(VertexBuffer.of(Objects.requireNonNull(xyz, "positions")));
        }

        /**
         * {@return this builder, as from {@link #positions(float...)}}
         *
         * @param buffer the same numbers, in planes or interleaved
         */
        public Builder positions(VertexBuffer buffer) {
            positions = Objects.requireNonNull(buffer, "positions");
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
            Objects.requireNonNull(vertices, "indices");
            indices = () -> vertices;
            return this;
        }

        /**
         * As {@link #indices(int...)}, from the caller's memory.
         *
         * @param vertices all of it is 32-bit integers in native byte order
         * @return this builder
         */
        public Builder indices(MemorySegment vertices) {
            if (vertices.byteSize() % Integer.BYTES != 0) {
                throw Check.refusal("the size of indices", "be a multiple of 4 bytes", (double) vertices.byteSize());
            }
            Check.limit("triangles", vertices.byteSize() / Integer.BYTES / 3, Limits.MAX_TRIANGLES);
            indices = () -> vertices.toArray(ValueLayout.JAVA_INT_UNALIGNED);
            return this;
        }

        /**
         * Sets what {@link Frame#triangles} calls each triangle, line or point, in place of its position among them from 0.
         *
         * @param numbers one for each, not negative; several may share one, as the triangles of a polygon do
         * @return this builder
         */
        public Builder numbers(int... numbers) {
            this.numbers = Objects.requireNonNull(numbers, "numbers");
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
            return normals(VertexBuffer.of(Objects.requireNonNull(xyz, "normals")));
        }

        /**
         * {@return this builder, as from {@link #normals(float...)}}
         *
         * @param buffer the same numbers, in planes or interleaved
         */
        public Builder normals(VertexBuffer buffer) {
            normals = Objects.requireNonNull(buffer, "normals");
            return this;
        }

        /**
         * Sets where the vertices lie on a texture.
         *
         * @param uv two numbers for each vertex; (0, 0) is a texture's bottom left
         * @return this builder
         */
        public Builder uvs(float... uv) {
            return uvs(VertexBuffer.of(Objects.requireNonNull(uv, "uvs")));
        }

        /**
         * {@return this builder, as from {@link #uvs(float...)}}
         *
         * @param buffer the same numbers, in planes or interleaved
         */
        public Builder uvs(VertexBuffer buffer) {
            uvs = Objects.requireNonNull(buffer, "uvs");
            return this;
        }

        /**
         * Sets a second place on a texture for each vertex.
         *
         * @param uv a second UV set, which light maps use
         * @return this builder
         */
        public Builder secondUvs(float... uv) {
            return secondUvs(VertexBuffer.of(Objects.requireNonNull(uv, "secondUvs")));
        }

        /**
         * {@return this builder, as from {@link #secondUvs(float...)}}
         *
         * @param buffer the same numbers, in planes or interleaved
         */
        public Builder secondUvs(VertexBuffer buffer) {
            secondUvs = Objects.requireNonNull(buffer, "secondUvs");
            return this;
        }

        /**
         * Sets the vertices' colours.
         *
         * @param rgba a linear colour and an alpha for each vertex, which multiply the diffuse colour and the opacity
         * @return this builder
         */
        public Builder colors(float... rgba) {
            return colors(VertexBuffer.of(Objects.requireNonNull(rgba, "colors")));
        }

        /**
         * {@return this builder, as from {@link #colors(float...)}}
         *
         * @param buffer the same numbers, in planes or interleaved
         */
        public Builder colors(VertexBuffer buffer) {
            colors = Objects.requireNonNull(buffer, "colors");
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
            return tangents(VertexBuffer.of(Objects.requireNonNull(xyzw, "tangents")));
        }

        /**
         * {@return this builder, as from {@link #tangents(float...)}}
         *
         * @param buffer the same numbers, in planes or interleaved
         */
        public Builder tangents(VertexBuffer buffer) {
            tangents = Objects.requireNonNull(buffer, "tangents");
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
            crease = Check.between("crease", degrees, 0, 180);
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
            MeshSource source = read();
            return new Mesh(
                    MeshPacker.pack(source, new int[] {source.primitives()}, arena)
                            .getFirst(),
                    topology);
        }

        /** {@return a mesh whose vertices can move, and whose memory the garbage collector frees} */
        public DynamicMesh buildDynamic() {
            return buildDynamic(Arena.ofAuto());
        }

        /**
         * {@return a mesh whose vertices can move, valid until the arena closes}
         *
         * @param arena its owner
         */
        public DynamicMesh buildDynamic(Arena arena) {
            return new DynamicMesh(new Deformer(read(), arena), topology);
        }

        /**
         * {@return one mesh for each run of triangles, with computed normals that stay smooth across their borders}
         *
         * @param arena their owner
         * @param triangleCounts the length of each run; together they are all the triangles, lines or points
         */
        public List<Mesh> buildParts(Arena arena, int... triangleCounts) {
            List<Mesh> parts = new ArrayList<>();
            for (PackedMesh part : MeshPacker.pack(read(), triangleCounts, arena)) {
                parts.add(new Mesh(part, topology));
            }
            return List.copyOf(parts);
        }

        private MeshSource read() {
            MeshSource source = new MeshSource();
            float[] none = {};
            source.corners = topology.corners();
            source.positions = positions.read("positions", 3, none);
            source.normals = normals.read("normals", 3, none);
            source.uvs = uvs.read("uvs", 2, none);
            source.secondUvs = secondUvs.read("second uvs", 2, none);
            source.colors = colors.read("colors", 4, none);
            source.tangents = tangents.read("tangents", 4, none);
            source.indices = indices.get();
            source.numbers = numbers;
            source.crease = crease;
            return source;
        }
    }
}
