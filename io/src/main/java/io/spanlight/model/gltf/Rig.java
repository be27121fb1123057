package io.spanlight.model.gltf;

import io.spanlight.Light;
import io.spanlight.Limits;
import io.spanlight.Vec3;
import io.spanlight.input.InputException;
import io.spanlight.input.json.Json;
import io.spanlight.model.load.Inventory;
import io.spanlight.model.load.Load;
import io.spanlight.model.load.Surfaces;
import io.spanlight.render.Camera;
import io.spanlight.render.Transform;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Reads the scene's cameras, and its lights under KHR_lights_punctual. A faulty one is left out with a warning. */
final class Rig {
    private final Load load;
    private final Json root;

    /** By the camera's number in the file, which several nodes may share. */
    private final Map<Integer, List<Placed>> cameras = new TreeMap<>();

    private record Placed(Camera camera, List<String> names) {}

    private Rig(Load load, Json root) {
        this.load = load;
        this.root = root;
    }

    /** Adds them to the load's inventory. */
    static void read(Json root, NodeTree tree, Load load) throws InputException {
        Rig rig = new Rig(load, root);
        for (Json node : tree.nodes()) {
            try {
                rig.add(node, tree.world(node), tree.isVisible(node));
            } catch (InputException e) {
                load.warn(node.error("camera or light left out: " + e.problem()));
            } catch (IllegalArgumentException e) {
                load.warn(node.error("camera or light left out: " + e.getMessage()));
            }
        }
        for (List<Placed> sharing : rig.cameras.values()) {
            for (Placed placed : sharing) {
                load.inventory().addCamera(placed.camera, placed.names);
            }
        }
        if (!load.inventory().lights().isEmpty()) {
            load.warn(load.error("", Inventory.LIGHTS_ON_REQUEST));
        }
    }

    private void add(Json node, Transform world, boolean visible) throws InputException {
        if (node.has("camera")) {
            Json json = node.get("camera").in("cameras");
            List<String> names =
                    List.of(node.get("name").text(""), json.get("name").text(""));
            Placed placed = new Placed(camera(json, world), names);
            cameras.computeIfAbsent(node.get("camera").whole(), _ -> new ArrayList<>())
                    .add(placed);
        }
        Json index = punctual(node).get("light");
        if (index.exists() && visible) {
            List<Json> lights = punctual(root).get("lights").list();
            if (index.whole() >= lights.size()) {
                throw index.error("there is no light " + index.whole());
            } else if (load.inventory().lights().size() == Limits.MAX_LIGHTS) {
                throw index.error("over the limit of 4,096 lights");
            }
            load.inventory().addLight(light(lights.get(index.whole()), world));
        }
    }

    private static Camera camera(Json json, Transform world) throws InputException {
        Vec3 position = NodeTree.column(world, 3);
        Vec3 target = position.plus(forward(world));
        boolean parallel = json.get("type").text("").equals("orthographic");
        Json lens = json.require(parallel ? "orthographic" : "perspective");
        Camera camera = parallel
                ? Camera.orthographic(
                        position, target, 2 * Math.abs(lens.require("ymag").number()))
                : Camera.perspective(
                        position, target, Math.toDegrees(lens.require("yfov").number()));
        double near = lens.get("znear").number(0);
        return camera.withUp(NodeTree.column(world, 1).normalized())
                .withClip(near > 0 ? near : camera.near(), lens.get("zfar").number(camera.far()));
    }

    /** A directional light's lux are its power. The others have candelas, and a sphere has 4π steradians. */
    private static Light light(Json json, Transform world) throws InputException {
        Vec3 position = NodeTree.column(world, 3);
        double intensity = json.get("intensity").number(1);
        Light light = switch (json.get("type").text()) {
            case "directional" -> Light.directional(forward(world));
            case "point" -> Light.point(position);
            case "spot" -> spot(json.get("spot"), position, forward(world));
            default -> throw json.get("type").expected("directional, point or spot");
        };
        double[] color = json.get("color").numbers(1, 1, 1);
        light = light.withColor(Surfaces.color(color[0], color[1], color[2]));
        if (light.type() == Light.Type.DIRECTIONAL) {
            return light.withPower(intensity);
        }
        double range = json.get("range").number(0);
        return light.withPower(4 * Math.PI * intensity).withRange(range > 0 ? range : Double.POSITIVE_INFINITY);
    }

    /** glTF's spot fades as a square between two cones. Bisection finds the power of the cosine with the same flux. */
    private static Light spot(Json cones, Vec3 position, Vec3 direction) throws InputException {
        double angle = Math.clamp(cones.get("outerConeAngle").number(Math.PI / 4), 0, Math.PI / 2);
        double outer = StrictMath.cos(angle);
        double inner = StrictMath.cos(Math.clamp(cones.get("innerConeAngle").number(0), 0, angle));
        double flux = 1 - inner + (inner - outer) / 3;
        double low = 0;
        double high = Limits.MAX_EXPONENT;
        while (high - low > 1e-4) {
            double middle = (low + high) / 2;
            if ((1 - StrictMath.pow(outer, middle + 1)) / (middle + 1) > flux) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return Light.spot(position, direction, Math.toDegrees(angle)).withExponent(Math.rint(low * 1e3) / 1e3);
    }

    private static Vec3 forward(Transform world) {
        return NodeTree.column(world, 2).normalized().times(-1);
    }

    private static Json punctual(Json owner) throws InputException {
        return owner.get("extensions").get("KHR_lights_punctual");
    }
}
