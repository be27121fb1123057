package io.spanlight.scenefile;

import io.spanlight.Limits;
import io.spanlight.Vec3;
import io.spanlight.input.InputException;
import io.spanlight.render.Instance;
import io.spanlight.render.Mesh;
import io.spanlight.render.Shapes;
import io.spanlight.render.Surface;
import io.spanlight.render.Transform;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Reads {@code objects}. */
final class ObjectKeys {
    static final List<String> KEYS =
            List.of("model", "shape", "scale", "rotate", "translate", "crease", "castsShadow", "id", "material");

    private static final double CREASE = 30;
    /** Every id up to here is exact as a float, which is how OpenEXR files hold it. */
    private static final int MAX_ID = 1 << 24;

    private enum Shape {
        SPHERE,
        BOX,
        PLANE,
        TORUS
    }

    private static final Map<Shape, Mesh> SHAPES = new ConcurrentHashMap<>();

    private final Assets assets;

    private ObjectKeys(Assets assets) {
        this.assets = assets;
    }

    static List<Instance> read(JsonValue list, Assets assets) throws InputException {
        List<JsonValue> objects = list.elements();
        if (objects.isEmpty()) {
            throw list.error("the list is empty, so there is nothing to draw");
        }
        // Counted before any is placed: a few objects of many parts each could fill the heap first.
        ObjectKeys reader = new ObjectKeys(assets);
        List<List<Instance>> parts = new ArrayList<>();
        long triangles = 0;
        for (JsonValue object : objects) {
            parts.add(object.blame(() -> reader.parts(object)));
            for (Instance part : parts.getLast()) {
                triangles += part.mesh().triangleCount();
            }
            if (triangles > Limits.MAX_TRIANGLES) {
                throw object.error("the scene passes the limit of 200,000,000 triangles, instances counted");
            }
        }
        List<Instance> instances = new ArrayList<>();
        for (int i = 0; i < objects.size(); i++) {
            int index = i;
            instances.addAll(objects.get(i).blame(() -> reader.place(objects.get(index), index, parts.get(index))));
        }
        return instances;
    }

    /** Scales, then turns about X, Y and Z, then shifts. */
    static Transform placement(Vec3 scale, Vec3 rotate, Vec3 translate) {
        return Transform.scale(scale.x(), scale.y(), scale.z())
                .then(Transform.rotateX(rotate.x()))
                .then(Transform.rotateY(rotate.y()))
                .then(Transform.rotateZ(rotate.z()))
                .then(Transform.translate(translate.x(), translate.y(), translate.z()));
    }

    private List<Instance> parts(JsonValue json) throws InputException {
        json.checkKeys(KEYS);
        if (json.has("model") == json.has("shape")) {
            throw json.error("an object needs either \"model\" or \"shape\"" + (json.has("model") ? ", not both" : ""));
        }
        double crease = json.number("crease", CREASE);
        if (crease < 0 || crease > 180) {
            throw json.require("crease").expected("an angle from 0 to 180");
        }
        if (json.has("model")) {
            return assets.model(json.require("model"), crease).parts();
        }
        Shape shape = json.require("shape").choice(Shape.values());
        return List.of(Instance.of(SHAPES.computeIfAbsent(shape, ObjectKeys::mesh)));
    }

    private static Mesh mesh(Shape shape) {
        return switch (shape) {
            case SPHERE -> Shapes.sphere();
            case BOX -> Shapes.box();
            case PLANE -> Shapes.plane();
            case TORUS -> Shapes.torus();
        };
    }

    private List<Instance> place(JsonValue json, int index, List<Instance> parts) throws InputException {
        JsonValue scale = json.find("scale");
        Transform placement = placement(
                scale == null || scale.is(JsonValue.Kind.NUMBER)
                        ? new Vec3(1, 1, 1).times(json.number("scale", 1))
                        : scale.vector(),
                json.vector("rotate", Vec3.ZERO),
                json.vector("translate", Vec3.ZERO));
        boolean castsShadow =
                !json.has("castsShadow") || json.require("castsShadow").flag();
        int id = json.has("id") ? json.require("id").integer(0, MAX_ID) : index + 1;

        IdentityHashMap<Surface, Surface> surfaces = new IdentityHashMap<>(2);
        List<Instance> placed = new ArrayList<>(parts.size());
        for (Instance part : parts) {
            Surface surface = surfaces.get(part.surface());
            if (surface == null) {
                surface = part.surface();
                if (json.has("material")) {
                    surface = MaterialKeys.read(json.require("material"), surface, assets);
                    String suffix = surfaces.isEmpty() ? "" : " (" + (surfaces.size() + 1) + ")";
                    assets.materials.put("objects[" + index + "].material" + suffix, surface);
                }
                surfaces.put(part.surface(), surface);
            }
            placed.add(part.withSurface(surface)
                    .withTransform(part.transform().then(placement))
                    .withCastsShadow(castsShadow)
                    .withId(id));
        }
        return placed;
    }
}
