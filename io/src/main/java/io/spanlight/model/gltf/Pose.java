package io.spanlight.model.gltf;

import io.spanlight.Vec3;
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
import org.jspecify.annotations.Nullable;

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
                Tuples moved = tuples(count, "its morph targets");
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

    /** Positions, or else normals, moved by the skin's joints into the scene's space. */
    Values skin(Values base, int count, Json attributes, @Nullable Json skin, boolean positions) throws InputException {
        if (skin == null) {
            return base;
        }
        List<Transform> joints = joints(skin);
        List<Accessor> sets = new ArrayList<>();
        for (int set = 0; set < 4 && attributes.get("JOINTS_" + set).exists(); set++) {
            sets.add(accessors.get(attributes.get("JOINTS_" + set), 4, count));
            sets.add(accessors.get(attributes.get("WEIGHTS_" + set), 4, count));
        }
        Tuples moved = tuples(count, "its skins");
        for (int i = 0; i < count; i++) {
            Vec3 rest = new Vec3(base.get(i, 0), base.get(i, 1), base.get(i, 2));
            Vec3 sum = Vec3.ZERO;
            double total = 0;
            for (int k = 0; k < 2 * sets.size(); k++) {
                double joint = sets.get(k / 4 * 2).get(i, k % 4);
                double weight = sets.get(k / 4 * 2 + 1).fraction(i, k % 4);
                if (weight > 0) {
                    if (!(joint >= 0 && joint < joints.size())) {
                        throw attributes.error("vertex " + i + " has a joint that " + skin.path() + " lacks");
                    }
                    Transform transform = joints.get((int) joint);
                    Vec3 from = positions ? Vec3.ZERO : transform.apply(Vec3.ZERO);
                    sum = sum.plus(transform.apply(rest).minus(from).times(weight));
                    total += weight;
                }
            }
            Vec3 posed = total > 0 ? sum.times(1 / total) : rest;
            moved.add(new double[] {posed.x(), posed.y(), posed.z()}, 0);
        }
        return moved;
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

    private Tuples tuples(int count, String what) throws InputException {
        // A list takes at least one block, however few its tuples.
        load.memory().reserve((count + 1024L) * BYTES_PER_TUPLE, what);
        return new Tuples(3);
    }
}
