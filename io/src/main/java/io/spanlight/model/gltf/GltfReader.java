package io.spanlight.model.gltf;

import io.spanlight.Vec3;
import io.spanlight.input.InputException;
import io.spanlight.input.internal.Text;
import io.spanlight.input.json.Json;
import io.spanlight.model.geometry.Runs;
import io.spanlight.model.load.Load;
import io.spanlight.render.Instance;
import io.spanlight.render.Transform;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads the default scene of a glTF 2.0 or GLB file into one instance for each primitive of each node. */
public final class GltfReader {
    /** Rough costs, by which a small file that unfolds to a huge model is refused before it does. */
    private static final int BYTES_PER_TRIANGLE = 96;

    private static final int BYTES_PER_MESH = 2048;
    private static final int BYTES_PER_INSTANCE = 256;

    private final Load load;
    private final NodeTree tree;
    private final Instancing instancing;
    private final Primitives primitives;
    private final Materials materials;
    private final Map<Json, Long> triangleCounts = new HashMap<>();
    private final Map<Shape, List<Piece>> shapes = new HashMap<>();

    /** What decides a node's vertices. Nodes that agree in it share their meshes. */
    private record Shape(
            Json mesh, @Nullable Json weights, @Nullable Json skin) {
        // A record's own methods would take a new JVM 10 ms to link.
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Shape that
                    && mesh.equals(that.mesh)
                    && Objects.equals(weights, that.weights)
                    && Objects.equals(skin, that.skin);
        }

        @Override
        public int hashCode() {
            return Objects.hash(mesh, weights, skin);
        }
    }

    /** A built primitive; a skinned one is in the scene's space already. */
    private record Piece(Instance instance, boolean skinned) {}

    private GltfReader(Load load, Container container, Arena scratch) throws InputException {
        this.load = load;
        Buffers buffers = new Buffers(load, container.binary(), scratch);
        Accessors accessors = new Accessors(load, buffers);
        tree = new NodeTree(container.root());
        instancing = new Instancing(accessors);
        primitives = new Primitives(load, accessors, new Pose(load, accessors, tree));
        materials = new Materials(load, new Textures(load, buffers));
    }

    /** Reads the load's source. */
    public static void read(Load load) throws IOException {
        try (Arena scratch = Arena.ofConfined()) {
            Container container = Container.read(load, scratch);
            checkVersion(container.root().get("asset"));
            Extensions.check(container.root(), load);
            GltfReader reader = new GltfReader(load, container, scratch);
            reader.readScene();
            Rig.read(container.root(), reader.tree, load);
        } catch (InternalError e) {
            // How the JVM reports a mapped file that has shrunk, as when an editor saves over it.
            throw load.error("", "the file was cut short while it was read");
        }
    }

    private static void checkVersion(Json asset) throws InputException {
        String version = asset.get("version").text("");
        if (version.isEmpty()) {
            throw asset.get("version").error("missing, so this is not a glTF 2.0 file");
        } else if (!version.equals("2") && !version.startsWith("2.")) {
            throw asset.error("glTF version " + Text.quote(version) + ", and only version 2 is read");
        } else if (!asset.get("minVersion").text("2.0").equals("2.0")) {
            throw asset.get("minVersion").error("the file needs more than glTF 2.0");
        }
    }

    private void readScene() throws InputException {
        load.checkTriangles(tree.total(this::triangleCountWithCopies));
        List<Json> nodes = new ArrayList<>();
        for (Json node : tree.nodes()) {
            if (node.has("mesh") && tree.isVisible(node)) {
                nodes.add(node);
            }
        }
        Set<Shape> distinct = new HashSet<>();
        long bytes = 0;
        for (Json node : nodes) {
            Shape shape = shape(node);
            long pieces = shape.mesh.get("primitives").list().size();
            load.memory().reserve(Math.max(pieces, 1) * instancing.count(node) * BYTES_PER_INSTANCE, "its instances");
            if (distinct.add(shape)) {
                bytes += pieces * BYTES_PER_MESH + triangleCount(shape.mesh) * BYTES_PER_TRIANGLE;
            }
        }
        load.memory().reserve(bytes, "its meshes and their instances");
        for (Json node : nodes) {
            try {
                place(node);
            } catch (IllegalArgumentException e) {
                // A product of finite numbers that has overflowed.
                throw node.error(String.valueOf(e.getMessage()));
            }
        }
    }

    private void place(Json node) throws InputException {
        List<Transform> places = instancing.places(node, tree.world(node));
        Runs own = load.parts().whole(tree.name(node));
        for (Piece piece : pieces(shape(node))) {
            Instance part = piece.instance;
            if (piece.skinned) {
                load.addInstance(part, own);
                continue;
            }
            for (Transform place : places) {
                if (!leavesNoArea(place)) {
                    load.addInstance(part.withTransform(part.transform().then(place)), own);
                }
            }
        }
    }

    /** A scale of zero is how animations hide a node, and its place must not widen the model's bounds. */
    private static boolean leavesNoArea(Transform transform) {
        Vec3 x = NodeTree.column(transform, 0);
        Vec3 y = NodeTree.column(transform, 1);
        Vec3 z = NodeTree.column(transform, 2);
        return x.cross(y).length() + y.cross(z).length() + z.cross(x).length() == 0;
    }

    private static Shape shape(Json node) throws InputException {
        Json weights = node.get("weights");
        Json skin = node.get("skin");
        return new Shape(
                node.get("mesh").in("meshes"),
                weights.exists() ? weights : null,
                skin.exists() ? skin.in("skins") : null);
    }

    private long triangleCountWithCopies(Json node) throws InputException {
        // Either factor alone is over the limit long before the product overflows.
        return Math.min(triangleCount(node.get("mesh").in("meshes")), Integer.MAX_VALUE) * instancing.count(node);
    }

    private long triangleCount(Json mesh) throws InputException {
        Long known = triangleCounts.get(mesh);
        if (known != null) {
            return known;
        }
        long count = 0;
        for (Json primitive : mesh.get("primitives").list()) {
            count += primitives.triangleCount(primitive);
        }
        triangleCounts.put(mesh, count);
        return count;
    }

    private List<Piece> pieces(Shape shape) throws InputException {
        List<Piece> pieces = shapes.get(shape);
        if (pieces != null) {
            return pieces;
        }
        pieces = new ArrayList<>();
        List<Json> weights = (shape.weights != null ? shape.weights : shape.mesh.get("weights")).list();
        for (Json primitive : shape.mesh.get("primitives").list()) {
            if (primitives.triangleCount(primitive) == 0) {
                continue;
            }
            Materials.Look look = materials.of(primitive);
            Json skin = primitive.get("attributes").get("JOINTS_0").exists() ? shape.skin : null;
            Instance built = primitives.build(primitive, look, weights, skin);
            if (built != null) {
                pieces.add(new Piece(built, skin != null));
            }
        }
        shapes.put(shape, pieces);
        return pieces;
    }
}
