package io.spanlight.scenefile.keys;

import io.spanlight.Limits;
import io.spanlight.Vec3;
import io.spanlight.input.InputException;
import io.spanlight.input.internal.Text;
import io.spanlight.input.json.Json;
import io.spanlight.model.Model;
import io.spanlight.model.studio.Pen;
import io.spanlight.model.studio.Placement;
import io.spanlight.reflectance.Reflectance;
import io.spanlight.render.Instance;
import io.spanlight.render.Mesh;
import io.spanlight.render.Scene;
import io.spanlight.render.Shapes;
import io.spanlight.render.Surface;
import io.spanlight.render.Transform;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Reads {@code objects}. */
final class ObjectKeys {
    /** Every id up to here is exact as a float, which is how OpenEXR files hold it. */
    private static final int MAX_ID = 1 << 24;

    static final KeyTable<ObjectKeys> TABLE = new KeyTable<ObjectKeys>()
            .optional("model", (o, v) -> o.model = v)
            .optional("shape", (o, v) -> o.shape = Keys.choice(v, Shape.values()))
            .optional("scale", (o, v) -> o.scale = v.isList() ? Keys.vector(v) : new Vec3(1, 1, 1).times(v.number()))
            .optional("rotate", (o, v) -> o.rotate = Keys.vector(v))
            .optional("translate", (o, v) -> o.translate = Keys.vector(v))
            .optional("crease", ObjectKeys::crease)
            .optional("edges", (o, v) -> o.pen = o.pen.withEdges(v.flag()))
            .optional("pointSize", (o, v) -> o.pen = o.pen.withPointSize(v.number()))
            .optional("lineWidth", (o, v) -> o.pen = o.pen.withLineWidth(v.number()))
            .optional("castsShadow", (o, v) -> o.castsShadow = v.flag())
            .optional("lightMapUvs", (o, v) -> o.lightUvs = v)
            .optional("id", (o, v) -> o.id = v.wholeBetween(0, MAX_ID))
            .optional("hide", (o, v) -> o.hide = v.list())
            .optional("partIds", (o, v) -> o.firstPartId = v.wholeBetween(1, MAX_ID))
            .optional("material", (o, v) -> {
                o.material = v;
                o.reflectance = v.has("reflectance") ? Keys.reflectance(v.get("reflectance")) : o.reflectance;
            });

    private enum Shape {
        SPHERE,
        BOX,
        PLANE,
        TORUS
    }

    private static final Map<Shape, Mesh> SHAPES = new ConcurrentHashMap<>();

    private final Json json;
    private final int index;
    private final Assets assets;
    private @Nullable Json model;
    private @Nullable Shape shape;
    private Vec3 scale = new Vec3(1, 1, 1);
    private Vec3 rotate = Vec3.ZERO;
    private Vec3 translate = Vec3.ZERO;
    /** NaN unless it is set, so that a model's smoothing groups hold. */
    private double crease = Double.NaN;

    private Reflectance reflectance;
    private Pen pen = Pen.DEFAULT;
    private boolean castsShadow = true;
    private int id;
    private List<Json> hide = List.of();

    /** 0 if all parts have the object's id. */
    private int firstPartId;

    private @Nullable Model shown;
    private @Nullable Json material;
    private @Nullable Json lightUvs;

    private ObjectKeys(Json json, int index, Reflectance reflectance, Assets assets) {
        this.reflectance = reflectance;
        this.json = json;
        this.index = index;
        this.assets = assets;
        this.id = index + 1;
    }

    static List<Instance> read(Json list, Scene settings, Assets assets) throws InputException {
        if (list.list().isEmpty()) {
            throw list.error("the list is empty, so there is nothing to draw");
        }
        List<ObjectKeys> objects = new ArrayList<>();
        for (Json json : list.list()) {
            objects.add(TABLE.read(json, new ObjectKeys(json, objects.size(), settings.reflectance(), assets)));
            objects.getLast().findGeometry();
        }
        count(objects, assets);
        List<Instance> instances = new ArrayList<>();
        for (ObjectKeys object : objects) {
            instances.addAll(Keys.blame(object.json, () -> object.place(settings)));
            assets.instanceEnds.add(instances.size());
        }
        return instances;
    }

    private void crease(Json value) throws InputException {
        crease = value.number();
        if (crease < 0 || crease > 180) {
            throw value.expected("an angle from 0 to 180");
        }
    }

    private void findGeometry() throws InputException {
        if ((model == null) == (shape == null)) {
            throw json.error("an object needs either \"model\" or \"shape\"" + (model == null ? "" : ", not both"));
        } else if (model != null) {
            assets.want(model, reading());
        } else if (!hide.isEmpty() || firstPartId > 0) {
            throw json.get(hide.isEmpty() ? "partIds" : "hide").error("only a model has parts");
        }
    }

    private Assets.Reading reading() {
        return new Assets.Reading(crease, reflectance.equals(Reflectance.PBR));
    }

    /** Reads the models, and checks what the objects add up to before any is placed. */
    private static void count(List<ObjectKeys> objects, Assets assets) throws InputException {
        long triangles = 0;
        long instances = 0;
        for (ObjectKeys object : objects) {
            triangles += object.triangleCount();
            instances += object.parts().size();
            if (triangles > Limits.MAX_TRIANGLES) {
                throw object.json.error("the scene passes the limit of 200,000,000 triangles, instances counted");
            }
        }
        assets.reserveInstances(instances);
    }

    private long triangleCount() throws InputException {
        return model == null ? mesh().triangleCount() : shown(model).triangleCount();
    }

    private List<Instance> parts() throws InputException {
        return model == null ? List.of(Instance.of(mesh())) : shown(model).instances();
    }

    /** The model without its hidden parts. */
    private Model shown(Json path) throws InputException {
        if (shown == null) {
            Model whole = assets.model(path, reading());
            List<String> names = new ArrayList<>();
            for (Json entry : hide) {
                String name = entry.text();
                if (whole.parts().stream().noneMatch(part -> part.isNamed(name))) {
                    throw entry.error("the model has no part " + Text.quote(name));
                }
                names.add(name);
            }
            if (firstPartId > 0 && firstPartId - 1 + whole.parts().size() > MAX_ID) {
                throw json.get("partIds").error("the last part's id would pass the limit of 16,777,216");
            }
            Model left = names.isEmpty()
                    ? whole
                    : Keys.blame(
                            json.get("hide"),
                            () -> whole.withParts(part -> names.stream().noneMatch(part::isNamed)));
            shown = firstPartId > 0 ? left.withPartIds() : left;
        }
        return shown;
    }

    private Mesh mesh() {
        return SHAPES.computeIfAbsent(Objects.requireNonNull(shape), named -> switch (named) {
            case SPHERE -> Shapes.sphere();
            case BOX -> Shapes.box();
            case PLANE -> Shapes.plane();
            case TORUS -> Shapes.torus();
        });
    }

    private List<Instance> place(Scene settings) throws InputException {
        Transform placement = new Placement(scale, rotate, translate).transform();
        IdentityHashMap<Surface, Surface> surfaces = new IdentityHashMap<>(2);
        List<Instance> placed = new ArrayList<>();
        LightUvKeys uvs = lightUvs == null ? null : LightUvKeys.read(lightUvs, triangleCount(), assets);
        for (Instance instance : parts()) {
            Surface surface = surfaces.get(instance.surface());
            if (surface == null) {
                surface = instance.surface();
                if (material != null) {
                    surface = MaterialKeys.read(material, surface, assets);
                    assets.inventory.addSurface("objects[" + index + "].material", surface);
                }
                surfaces.put(instance.surface(), surface);
            }
            placed.add((uvs == null ? instance : Instance.of(uvs.apply(instance.mesh())))
                    .withSurface(surface)
                    .withTransform(instance.transform().then(placement))
                    .withCastsShadow(castsShadow)
                    .withId(firstPartId > 0 ? firstPartId - 1 + instance.id().orElseThrow() : id));
        }
        IdleKeys.warn(json, placed, settings, assets);
        return pen.apply(placed, assets.wireframes);
    }
}
