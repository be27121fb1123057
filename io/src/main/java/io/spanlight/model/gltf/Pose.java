package io.spanlight.model.gltf;

import io.spanlight.input.InputException;
import io.spanlight.input.json.Json;
import io.spanlight.model.geometry.Tuples;
import io.spanlight.model.geometry.Values;
import io.spanlight.model.load.Load;
import io.spanlight.render.Transform;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Bends a primitive by its morph weights and its skin, as they stand before any animation. */
final class Pose {
    private static final int BYTES_PER_TUPLE = 24;

    private final Load load;
    private final Accessors accessors;
    private final NodeTree tree;
    private final Map<Json, List<Transform>> skins = new HashMap<>();

    Pose(Load load, Accessors accessors, NodeTree tree) {
        this.load = load;
        this.accessors = accessors;
        this.tree = tree;
    }

    /** The primitive's POSITION or NORMAL values, with its weighted morph targets added. */
    Values morph(Values base, int count, Json primitive, String attribute, List<Json> weights) throws InputException {
        List<Json> targets = primitive.get("targets").list();
        Values result = base;
        load.memory().reserve(8L * targets.size(), "its morph targets");
        for (int t = 0; t < Math.min(targets.size(), weights.size()); t++) {
            double weight = weights.get(t).number(0);
            if (weight != 0 && targets.get(t).get(attribute).exists()) {
                Accessor moves = accessors.get(targets.get(t).get(attribute), 3, count);
                // A list takes at least one block, however few its tuples.
                load.memory().reserve((count + 1024L) * BYTES_PER_TUPLE, "its morph targets");
                Tuples moved = new Tuples(3);
                double[] tuple = new double[3];
                for (int i = 0; i < count; i++) {
                    for (int c = 0; c < 3; c++) {
                        tuple[c] = result.get(i, c) + weight * moves.get(i, c);
                    }
                    moved.add(tuple, 0);
                }
                result = moved;
            }
        }
        return result;
    }

    /** Blends the skin's joints for each vertex. One without weights stays at rest. */
    Skin skin(int count, Json attributes, Json skin) throws InputException {
        List<Transform> joints = joints(skin);
        List<Accessor> sets = new ArrayList<>();
        for (int set = 0; set < 4 && attributes.get("JOINTS_" + set).exists(); set++) {
            sets.add(accessors.get(attributes.get("JOINTS_" + set), 4, count));
            sets.add(accessors.get(attributes.get("WEIGHTS_" + set), 4, count));
        }
        load.memory().reserve((long) count * Skin.BYTES_PER_VERTEX, "its skins");
        Skin blended = new Skin(count);
        double[] weights = new double[2 * sets.size()];
        for (int i = 0; i < count; i++) {
            double total = 0;
            for (int k = 0; k < weights.length; k++) {
                weights[k] = sets.get(k / 4 * 2 + 1).fraction(i, k % 4);
                total += weights[k] > 0 ? weights[k] : 0;
            }
            if (total == 0) {
                blended.add(i, Transform.IDENTITY, 1);
            }
            for (int k = 0; k < weights.length; k++) {
                if (weights[k] > 0) {
                    double joint = sets.get(k / 4 * 2).get(i, k % 4);
                    if (!(joint >= 0 && joint < joints.size())) {
                        throw attributes.error("vertex " + i + " has a joint that " + skin.path() + " lacks");
                    }
                    blended.add(i, joints.get((int) joint), weights[k] / total);
                }
            }
        }
        return blended;
    }

    private List<Transform> joints(Json skin) throws InputException {
        List<Transform> joints = skins.get(skin);
        if (joints == null) {
            joints = new ArrayList<>();
            List<Json> nodes = skin.get("joints").list();
            Json matrices = skin.get("inverseBindMatrices");
            Accessor unbind = matrices.exists() ? accessors.get(matrices, 16, nodes.size()) : null;
            for (Json node : nodes) {
                Transform world = tree.world(node.in("nodes"));
                double[] columns = new double[16];
                for (int c = 0; unbind != null && c < columns.length; c++) {
                    columns[c] = unbind.get(joints.size(), c);
                }
                joints.add(unbind == null ? world : NodeTree.ofColumns(columns).then(world));
            }
            skins.put(skin, joints);
        }
        return joints;
    }
}
