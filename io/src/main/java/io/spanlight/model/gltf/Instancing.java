package io.spanlight.model.gltf;

import io.spanlight.input.InputException;
import io.spanlight.input.json.Json;
import io.spanlight.render.Transform;
import java.util.ArrayList;
import java.util.List;

/** The copies of a node's mesh under EXT_mesh_gpu_instancing. Any other node has one. */
final class Instancing {
    private final Accessors accessors;

    Instancing(Accessors accessors) {
        this.accessors = accessors;
    }

    int count(Json node) throws InputException {
        Json attributes = attributes(node);
        // All attributes have the same count.
        return attributes.exists() && !attributes.members().isEmpty()
                ? accessors.count(attributes.members().getFirst(), 1)
                : 1;
    }

    /** From each copy's space to the scene's, given the node's own transform. */
    List<Transform> places(Json node, Transform world) throws InputException {
        Json attributes = attributes(node);
        if (!attributes.exists()) {
            return List.of(world);
        }
        int count = count(node);
        List<Transform> places = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            Transform local = NodeTree.compose(
                    element(attributes.get("TRANSLATION"), i, count, 0, 0, 0),
                    element(attributes.get("ROTATION"), i, count, 0, 0, 0, 1),
                    element(attributes.get("SCALE"), i, count, 1, 1, 1));
            places.add(local.then(world));
        }
        return places;
    }

    private double[] element(Json index, int i, int count, double... values) throws InputException {
        if (index.exists()) {
            Accessor accessor = accessors.get(index, values.length, count);
            for (int c = 0; c < values.length; c++) {
                values[c] = accessor.get(i, c);
            }
        }
        return values;
    }

    private static Json attributes(Json node) throws InputException {
        return node.get("extensions").get("EXT_mesh_gpu_instancing").get("attributes");
    }
}
