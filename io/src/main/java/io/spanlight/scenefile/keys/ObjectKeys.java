package io.spanlight.scenefile.keys;

import io.spanlight.Limits;
import io.spanlight.Vec3;
import io.spanlight.input.InputException;
import io.spanlight.input.json.Json;
import io.spanlight.model.Model;
import io.spanlight.model.studio.Placement;
import io.spanlight.render.Instance;
import io.spanlight.render.Mesh;
import io.spanlight.render.Shading;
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

    /** None is set, so a model's smoothing groups hold. */
    private static final double CREASE = Double.NaN;

    /** Every id up to here is exact as a float, which is how OpenEXR files hold it. */
    private static final int MAX_ID = 1 << 24;

    private enum Shape {
        SPHERE,
        BOX,
        PLANE,
        TORUS
    }

    private static final Map<Shape, Mesh> SHAPES = new ConcurrentHashMap<>();

    private final Shading shading;
    private final Assets assets;

    private ObjectKeys(Shading shading, Assets assets) {
        this.shading = shading;
        this.assets = assets;
    }

    static List<Instance> read(Json list, Shading shading, Assets assets) throws InputException {
        List<Json> objects = list.list();
        if (objects.isEmpty()) {
            throw list.error("the list is empty, so there is nothing to draw");
        }
        ObjectKeys reader = new ObjectKeys(shading, assets);
        for (Json object : objects) {
            reader.check(object);
        }
        reader.count(objects);
        List<Instance> instances = new ArrayList<>();
        for (int i = 0; i < objects.size(); i++) {
            int index = i;
            instances.addAll(Keys.blame(objects.get(i), () -> reader.place(objects.get(index), index)));
        }
        return instances;
    }

    private void check(Json json) throws InputException {
        Keys.check(json, KEYS);
        if (json.has("model") == json.has("shape")) {
            throw json.error("an object needs either \"model\" or \"shape\"" + (json.has("model") ? ", not both" : ""));
        }
        double crease = crease(json);
        if (json.has("model")) {
            assets.want(json.require("model"), crease);
        }
    }

    /** Reads the models, and checks what the objects add up to before any is placed. */
    private void count(List<Json> objects) throws InputException {
        long triangles = 0;
        long instances = 0;
        for (Json object : objects) {
            Model model = object.has("model") ? model(object) : null;
            triangles += model == null ? shape(object).triangleCount() : model.triangleCount();
            instances += model == null ? 1 : model.instances().size();
            if (triangles > Limits.MAX_TRIANGLES) {
                throw object.error("the scene passes the limit of 200,000,000 triangles, instances counted");
            }
        }
        assets.reserveInstances(instances);
    }

    private static double crease(Json json) throws InputException {
        double crease = json.get("crease").number(CREASE);
        if (crease < 0 || crease > 180) {
            throw json.require("crease").expected("an angle from 0 to 180");
        }
        return crease;
    }

    private Model model(Json json) throws InputException {
        return assets.model(json.require("model"), crease(json));
    }

    private static Mesh shape(Json json) throws InputException {
        return SHAPES.computeIfAbsent(Keys.choice(json.require("shape"), Shape.values()), ObjectKeys::mesh);
    }

    private static Mesh mesh(Shape shape) {
        return switch (shape) {
            case SPHERE -> Shapes.sphere();
            case BOX -> Shapes.box();
            case PLANE -> Shapes.plane();
            case TORUS -> Shapes.torus();
        };
    }

    private List<Instance> place(Json json, int index) throws InputException {
        List<Instance> own = json.has("model") ? model(json).instances() : List.of(Instance.of(shape(json)));
        Json scale = json.get("scale");
        Transform placement = new Placement(
                        scale.isList() ? Keys.vector(scale) : new Vec3(1, 1, 1).times(scale.number(1)),
                        Keys.vector(json.get("rotate"), Vec3.ZERO),
                        Keys.vector(json.get("translate"), Vec3.ZERO))
                .transform();
        boolean castsShadow =
                !json.has("castsShadow") || json.require("castsShadow").flag();
        int id = json.has("id") ? json.require("id").wholeBetween(0, MAX_ID) : index + 1;

        IdentityHashMap<Surface, Surface> surfaces = new IdentityHashMap<>(2);
        List<Instance> placed = new ArrayList<>(own.size());
        for (Instance instance : own) {
            Surface surface = surfaces.get(instance.surface());
            if (surface == null) {
                surface = instance.surface();
                if (json.has("material")) {
                    surface = MaterialKeys.read(json.require("material"), surface, assets);
                    assets.inventory.addSurface("objects[" + index + "].material", surface);
                }
                surfaces.put(instance.surface(), surface);
            }
            placed.add(instance.withSurface(surface)
                    .withTransform(instance.transform().then(placement))
                    .withCastsShadow(castsShadow)
                    .withId(id));
        }
        IdleKeys.warn(json, placed, shading, assets);
        return placed;
    }
}
