package io.spanlight.model.gltf;

import io.spanlight.input.InputException;
import io.spanlight.input.json.Json;
import io.spanlight.model.geometry.Channel;
import io.spanlight.model.geometry.Faces;
import io.spanlight.model.geometry.Strokes;
import io.spanlight.model.geometry.Values;
import io.spanlight.model.geometry.Vertices;
import io.spanlight.model.load.Load;
import io.spanlight.render.Instance;
import io.spanlight.render.Topology;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns glTF primitives into meshes. */
final class Primitives {
    private static final int POINTS = 0;
    private static final int LINES = 1;
    private static final int LINE_LOOP = 2;
    private static final int TRIANGLES = 4;
    private static final int STRIP = 5;
    private static final int FAN = 6;

    private final Load load;
    private final Accessors accessors;
    private final Pose pose;

    Primitives(Load load, Accessors accessors, Pose pose) {
        this.load = load;
        this.accessors = accessors;
        this.pose = pose;
    }

    /** How many triangles a primitive has. A point or a line costs as much as two. */
    int triangleCount(Json primitive) throws InputException {
        Json position = primitive.get("attributes").get("POSITION");
        int mode = primitive.get("mode").whole(TRIANGLES);
        if (mode > FAN) {
            throw primitive.get("mode").expected("a mode from 0 to 6");
        } else if (!position.exists()) {
            return 0;
        }
        int corners = accessors.cornerCount(primitive);
        if (mode < TRIANGLES) {
            return (int) Math.min(2L * strokeCount(mode, corners), Integer.MAX_VALUE);
        }
        return triangleMode(primitive) == TRIANGLES ? corners / 3 : Math.max(0, corners - 2);
    }

    private static int strokeCount(int mode, int corners) {
        return switch (mode) {
            case POINTS -> corners;
            case LINES -> corners / 2;
            case LINE_LOOP -> corners < 2 ? 0 : corners;
            default -> Math.max(0, corners - 1);
        };
    }

    /** Builds a primitive, with the UV sets that its material samples; null if it draws nothing. */
    @Nullable
    Instance build(Json primitive, Materials.Look look, List<Json> weights, @Nullable Json skinJson)
            throws InputException {
        Json attributes = primitive.get("attributes");
        Accessor indices = accessors.open(primitive);
        Accessor positions = accessors.leading(attributes.get("POSITION"), 3);
        int count = positions.count;
        Values morphed = pose.morph(positions, count, primitive, "POSITION", weights);
        Skin skin = skinJson == null ? null : pose.skin(count, attributes, skinJson);
        Vertices vertices = new Vertices(skin == null ? morphed : skin.positions(morphed), count);
        if (attributes.get("NORMAL").exists()) {
            Values normals =
                    pose.morph(accessors.get(attributes.get("NORMAL"), 3, count), count, primitive, "NORMAL", weights);
            vertices.perPosition(Channel.NORMAL, skin == null ? normals : skin.normals(normals));
            if (attributes.get("TANGENT").exists()) {
                Values tangents = accessors.get(attributes.get("TANGENT"), 4, count);
                vertices.perPosition(Channel.TANGENT, skin == null ? tangents : skin.tangents(tangents));
            }
        }
        List<Integer> uvSets = look.uvSets();
        for (int i = 0; i < uvSets.size(); i++) {
            Json set = attributes.get("TEXCOORD_" + uvSets.get(i));
            if (set.exists()) {
                Accessor uvs = accessors.get(set, 2, count);
                // glTF counts rows from the top.
                vertices.perPosition(
                        i == 0 ? Channel.UV : Channel.SECOND_UV, (v, c) -> c == 0 ? uvs.get(v, 0) : 1 - uvs.get(v, 1));
            }
        }
        if (attributes.get("COLOR_0").exists()) {
            Accessor colors = accessors.get(attributes.get("COLOR_0"), 3, count);
            vertices.perPosition(
                    Channel.COLOR, (v, c) -> c < colors.width ? Math.clamp(colors.fraction(v, c), 0, 1) : 1);
        }
        if (primitive.get("mode").whole(TRIANGLES) < TRIANGLES) {
            return load.build(strokes(primitive, indices, vertices, count), look.surface());
        }
        Instance built = load.build(faces(primitive, indices, count, skin), vertices, primitive.place());
        return built == null ? null : built.withSurface(look.surface());
    }

    private static Strokes strokes(Json primitive, @Nullable Accessor indices, Vertices vertices, int vertexCount)
            throws InputException {
        int mode = primitive.get("mode").whole(TRIANGLES);
        int[] listed = new int[indices == null ? vertexCount : indices.count];
        for (int i = 0; i < listed.length; i++) {
            listed[i] = vertex(primitive, indices, i, vertexCount);
        }
        Topology topology = mode == POINTS ? Topology.POINTS : Topology.LINES;
        int corners = topology.corners() * strokeCount(mode, listed.length);
        return new Strokes(topology, vertices, corners, i -> listed[mode <= LINES ? i : (i + 1) / 2 % listed.length]);
    }

    private static int vertex(Json primitive, @Nullable Accessor indices, int corner, int vertexCount)
            throws InputException {
        double index = indices == null ? corner : indices.get(corner, 0);
        if (!(index >= 0 && index < vertexCount && index == (int) index)) {
            throw primitive
                    .get("indices")
                    .error("there is no vertex " + (long) index + "; the primitive has " + vertexCount + ", from 0");
        }
        return (int) index;
    }

    private int triangleMode(Json primitive) throws InputException {
        return accessors.hasDracoFaces(primitive)
                ? TRIANGLES
                : primitive.get("mode").whole(TRIANGLES);
    }

    private Faces faces(Json primitive, @Nullable Accessor indices, int vertexCount, @Nullable Skin skin)
            throws InputException {
        int mode = triangleMode(primitive);
        int[] triangle = new int[3];
        Faces faces = new Faces();
        int triangles = triangleCount(primitive);
        for (int t = 0; t < triangles; t++) {
            for (int k = 0; k < 3; k++) {
                triangle[k] = vertex(primitive, indices, corner(mode, t, k), vertexCount);
            }
            boolean mirrored = skin != null && skin.mirrors(triangle);
            faces.corner(triangle[0]);
            faces.corner(triangle[mirrored ? 2 : 1]);
            faces.corner(triangle[mirrored ? 1 : 2]);
            faces.close();
        }
        return faces;
    }

    private static int corner(int mode, int triangle, int k) {
        return switch (mode) {
            case STRIP -> triangle + (k > 0 && triangle % 2 == 1 ? 3 - k : k);
            case FAN -> k == 0 ? 0 : triangle + k;
            default -> 3 * triangle + k;
        };
    }
}
