package io.spanlight.model.gltf;

import io.spanlight.Vec3;
import io.spanlight.input.InputException;
import io.spanlight.input.json.Json;
import io.spanlight.input.json.JsonReader;
import io.spanlight.model.load.PartTable;
import io.spanlight.render.Transform;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The nodes of the scene to draw, and where each of them is. */
final class NodeTree {
    private final Json root;
    private final Map<Json, Json> parents = new HashMap<>();
    private final Map<Json, Transform> world = new HashMap<>();
    private final Map<Json, Integer> levels = new HashMap<>();
    private final Map<Json, Long> totals = new HashMap<>();
    private final Map<Json, PartTable.Name> names = new HashMap<>();
    private final Set<Json> path = new HashSet<>();
    private final Set<Json> tops = new LinkedHashSet<>();
    private final Set<Json> hidden = new HashSet<>();
    private final List<Json> shared = new ArrayList<>();

    /** Counts something in a node that has a mesh. */
    interface MeshCount {
        long of(Json node) throws InputException;
    }

    NodeTree(Json root) throws InputException {
        this.root = root;
        for (Json node : root.get("nodes").list()) {
            for (Json child : node.get("children").list()) {
                if (parents.put(child.in("nodes"), node) != null) {
                    shared.add(child);
                }
            }
        }
        findTops();
    }

    /** Sums a count over the scene without unfolding it, and refuses cycles and deep nesting. */
    long total(MeshCount count) throws InputException {
        totals.clear();
        long total = 0;
        for (Json top : tops) {
            total = saturated(total + total(top, count));
        }
        return total;
    }

    /** The scene's nodes, in the file's order of the tree. */
    List<Json> nodes() throws InputException {
        if (!shared.isEmpty()) {
            Json child = shared.getFirst();
            throw child.error(child.in("nodes").path() + " is a child twice, but glTF nodes must form trees");
        }
        List<Json> nodes = new ArrayList<>();
        Set<Json> seen = new HashSet<>();
        for (Json top : tops) {
            collect(top, nodes, seen);
        }
        return nodes;
    }

    /** Whether one of the {@link #nodes} shows its mesh and its light. */
    boolean isVisible(Json node) {
        return !hidden.contains(node);
    }

    /** What a node is called, or else its mesh, within the names of the nodes above it. */
    PartTable.Name name(Json node) throws InputException {
        PartTable.Name name = names.get(node);
        if (name == null) {
            String text = nameOf(node);
            text = text.isEmpty() && node.has("mesh") ? nameOf(node.get("mesh").in("meshes")) : text;
            Json parent = parents.get(node);
            name = new PartTable.Name(text.isEmpty() ? node.path() : text, parent == null ? null : name(parent));
            names.put(node, name);
        }
        return name;
    }

    private static String nameOf(Json owner) throws InputException {
        return owner.get("name").isText() ? owner.get("name").text() : "";
    }

    /** From a node's space to the scene's. */
    Transform world(Json node) throws InputException {
        return world(node, 1);
    }

    /** The default scene or else the first. A file without scenes shows all its trees. */
    private void findTops() throws InputException {
        List<Json> scenes = root.get("scenes").list();
        if (scenes.isEmpty()) {
            for (Json node : root.get("nodes").list()) {
                // Finds a cycle, which no top leads to.
                world(node);
                if (!parents.containsKey(node)) {
                    tops.add(node);
                }
            }
            return;
        }
        Json scene = root.get("scene").exists() ? root.get("scene").in("scenes") : scenes.getFirst();
        for (Json index : scene.get("nodes").list()) {
            tops.add(index.in("nodes"));
        }
    }

    private long total(Json node, MeshCount count) throws InputException {
        Long known = totals.get(node);
        if (known != null) {
            return known;
        } else if (!path.add(node)) {
            throw cycle(node);
        }
        checkDepth(node, path.size());
        long total = node.has("mesh") ? saturated(count.of(node)) : 0;
        for (Json child : node.get("children").list()) {
            total = saturated(total + total(child.in("nodes"), count));
        }
        path.remove(node);
        totals.put(node, total);
        return total;
    }

    private void collect(Json node, List<Json> nodes, Set<Json> seen) throws InputException {
        // Some exporters list every node in the scene, and not only the tops.
        if (!seen.add(node)) {
            return;
        }
        // From the top down this costs one step, and it checks the depth.
        world(node);
        nodes.add(node);
        Json visible = node.get("extensions").get("KHR_node_visibility").get("visible");
        if ((visible.exists() && !visible.flag()) || hidden.contains(parents.get(node))) {
            hidden.add(node);
        }
        for (Json child : node.get("children").list()) {
            collect(child.in("nodes"), nodes, seen);
        }
    }

    private Transform world(Json node, int depth) throws InputException {
        Transform transform = world.get(node);
        if (transform == null) {
            if (!path.add(node)) {
                throw cycle(node);
            }
            checkDepth(node, depth);
            Json parent = parents.get(node);
            Transform above = parent == null ? Transform.IDENTITY : world(parent, depth + 1);
            int level = parent == null ? 1 : levels.getOrDefault(parent, 0) + 1;
            checkDepth(node, level);
            levels.put(node, level);
            try {
                transform = local(node).then(above);
            } catch (IllegalArgumentException e) {
                throw node.error("its transform is too large to compute");
            }
            path.remove(node);
            world.put(node, transform);
        }
        return transform;
    }

    private static Transform local(Json node) throws InputException {
        if (node.get("matrix").exists()) {
            return ofColumns(node.get("matrix").numbers(new double[16]));
        }
        return compose(
                node.get("translation").numbers(0, 0, 0),
                node.get("rotation").numbers(0, 0, 0, 1),
                node.get("scale").numbers(1, 1, 1));
    }

    /** From a translation, a quaternion and a scale. */
    static Transform compose(double[] t, double[] q, double[] s) {
        double x = q[0];
        double y = q[1];
        double z = q[2];
        double w = q[3];
        // Dividing by the norm here spares a rounded quaternion from scaling the node.
        double norm = x * x + y * y + z * z + w * w;
        double k = norm > 1e-30 ? 2 / norm : 0;
        return Transform.ofRows(
                s[0] * (1 - k * (y * y + z * z)),
                s[1] * k * (x * y - z * w),
                s[2] * k * (x * z + y * w),
                t[0],
                s[0] * k * (x * y + z * w),
                s[1] * (1 - k * (x * x + z * z)),
                s[2] * k * (y * z - x * w),
                t[1],
                s[0] * k * (x * z - y * w),
                s[1] * k * (y * z + x * w),
                s[2] * (1 - k * (x * x + y * y)),
                t[2]);
    }

    /** From a 4 by 4 matrix as glTF stores it. */
    static Transform ofColumns(double[] m) {
        return Transform.ofRows(m[0], m[4], m[8], m[12], m[1], m[5], m[9], m[13], m[2], m[6], m[10], m[14]);
    }

    /** Where an axis goes, or for 3 the origin. */
    static Vec3 column(Transform transform, int column) {
        return new Vec3(transform.get(0, column), transform.get(1, column), transform.get(2, column));
    }

    private static void checkDepth(Json node, int depth) throws InputException {
        if (depth > JsonReader.MAX_NESTING) {
            throw node.error("over the limit of " + JsonReader.MAX_NESTING + " for nesting in a node tree");
        }
    }

    private static InputException cycle(Json node) {
        return node.error("a cycle: the node is its own ancestor");
    }

    private static long saturated(long count) {
        return Math.min(count, 1L << 40);
    }
}
