package io.spanlight.fuzz.cases;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import io.spanlight.render.DynamicMesh;
import io.spanlight.render.Mesh;
import io.spanlight.render.Shapes;
import io.spanlight.render.Topology;
import io.spanlight.render.VertexBuffer;
import java.nio.FloatBuffer;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A built-in shape or, without one, a list of triangles. Equal corners become one vertex.
 *
 * @param topology points for the triangles' corners, or lines for their edges
 * @param builtAt the triangles are built with their coordinates times these, and then moved into place
 */
public record MeshSpec(
        @Omissible @Nullable Shape shape,
        List<Triangle> triangles,
        float crease,
        @Omissible @Nullable Topology topology,
        @Omissible @Nullable Triple builtAt) {
    /** Building a sphere takes longer than drawing it, so there is one of each. */
    private static final Map<Shape, Mesh> SHAPES = new ConcurrentHashMap<>();

    public MeshSpec {
        if (shape != null && !triangles.isEmpty()) {
            throw new IllegalArgumentException("a mesh has a shape or triangles, not both");
        }
    }

    public enum Shape {
        SPHERE,
        BOX,
        PLANE,
        TORUS;

        private Mesh build() {
            return switch (this) {
                case SPHERE -> Shapes.sphere();
                case BOX -> Shapes.box();
                case PLANE -> Shapes.plane();
                case TORUS -> Shapes.torus();
            };
        }
    }

    public record Triangle(Corner a, Corner b, Corner c) {}

    @JsonFormat(shape = JsonFormat.Shape.ARRAY)
    @JsonPropertyOrder({"u", "v"})
    public record Uv(float u, float v) {}

    /** A triangle's corner. Its second texture coordinates are its x and y. */
    public record Corner(
            Triple position,
            @Omissible @Nullable Triple normal,
            @Omissible @Nullable Uv uv,
            @Omissible @Nullable Triple color,
            @Omissible @Nullable Float alpha,
            @Omissible @Nullable Triple tangent) {}

    Mesh toMesh() {
        Topology drawn = requireNonNullElse(topology, Topology.TRIANGLES);
        if (shape != null) {
            Mesh solid = SHAPES.computeIfAbsent(shape, Shape::build);
            return switch (drawn) {
                case POINTS ->
                    Mesh.builder()
                            .topology(drawn)
                            .positions(solid.cornerPositions())
                            .build();
                case LINES -> solid.edges().build();
                case TRIANGLES -> solid;
            };
        }
        List<Corner> corners = triangles.stream()
                .flatMap(t ->
                        drawn == Topology.LINES ? Stream.of(t.a, t.b, t.b, t.c, t.c, t.a) : Stream.of(t.a, t.b, t.c))
                .toList();
        List<Corner> vertices = corners.stream().distinct().toList();
        float[] positions = flatten(vertices, 3, v -> xyz(v.position));
        float[] normals = any(vertices, Corner::normal)
                ? flatten(vertices, 3, v -> xyz(requireNonNullElse(v.normal, Triple.ZERO)))
                : new float[0];
        Mesh.Builder mesh = Mesh.builder()
                .topology(drawn)
                .positions(positions)
                .normals(normals)
                .indices(corners.stream().mapToInt(vertices::indexOf).toArray())
                .crease(crease);
        if (any(vertices, Corner::uv)) {
            mesh.uvs(flatten(vertices, 2, MeshSpec::uv));
            mesh.secondUvs(flatten(vertices, 2, v -> xyz(v.position)));
        }
        if (any(vertices, Corner::color) || any(vertices, Corner::alpha)) {
            mesh.colors(flatten(vertices, 4, MeshSpec::rgba));
        }
        if (any(vertices, Corner::tangent)) {
            mesh.tangents(flatten(vertices, 4, MeshSpec::tangent));
        }
        if (builtAt == null) {
            return mesh.build();
        }
        float[] factors = xyz(builtAt);
        float[] first = new float[positions.length];
        for (int i = 0; i < first.length; i++) {
            first[i] = positions[i] * factors[i % 3];
        }
        DynamicMesh moving = mesh.positions(first).buildDynamic();
        moving.update(VertexBuffer.of(positions), VertexBuffer.of(normals));
        return moving.mesh();
    }

    private static boolean any(List<Corner> vertices, Function<Corner, @Nullable Object> attribute) {
        return vertices.stream().map(attribute).anyMatch(Objects::nonNull);
    }

    private static float[] xyz(Triple t) {
        return new float[] {t.x(), t.y(), t.z()};
    }

    private static float[] uv(Corner corner) {
        return corner.uv == null ? new float[2] : new float[] {corner.uv.u, corner.uv.v};
    }

    private static float[] rgba(Corner corner) {
        Triple rgb = requireNonNullElse(corner.color, Triple.ONE);
        return new float[] {rgb.x(), rgb.y(), rgb.z(), requireNonNullElse(corner.alpha, 1f)};
    }

    /** The sign of x doubles as the handedness. */
    private static float[] tangent(Corner corner) {
        Triple tangent = requireNonNullElse(corner.tangent, Triple.ZERO);
        return new float[] {tangent.x(), tangent.y(), tangent.z(), tangent.x() < 0 ? -1 : 1};
    }

    private static float[] flatten(List<Corner> vertices, int size, Function<Corner, float[]> attribute) {
        FloatBuffer values = FloatBuffer.allocate(size * vertices.size());
        vertices.forEach(vertex -> values.put(attribute.apply(vertex), 0, size));
        return values.array();
    }
}
