package io.spanlight.scenefile;

import io.spanlight.Highlight;
import io.spanlight.Light;
import io.spanlight.Lighting;
import io.spanlight.Limits;
import io.spanlight.Vec3;
import io.spanlight.input.InputException;
import io.spanlight.render.Bounds;
import io.spanlight.render.Camera;
import io.spanlight.render.Encoding;
import io.spanlight.render.Scene;
import io.spanlight.render.Shading;
import java.util.ArrayList;
import java.util.List;

/** Reads the top level of a scene file, and its camera. */
final class SceneKeys {
    static final int VERSION = 1;
    static final List<String> KEYS = List.of(
            "$schema",
            "version",
            "size",
            "background",
            "ambient",
            "encoding",
            "shading",
            "highlight",
            "antialias",
            "camera",
            "lights",
            "objects");
    static final List<String> CAMERA_KEYS = List.of("position", "target", "up", "near", "far", "fovY", "height");

    private static final double FOV_Y = 45;

    private SceneKeys() {}

    static Scene read(JsonValue json, Assets assets) throws InputException {
        // First, since a later version may have keys that this one does not know.
        JsonValue version = json.find("version");
        if (version != null && version.number() != VERSION) {
            throw version.expected(VERSION + ", the only version that this release reads");
        }
        json.checkKeys(KEYS);
        // Models come last, so that a slip elsewhere is reported without a wait.
        Scene settings = json.fold(Scene.of(), (scene, member) -> set(scene, member, assets));
        JsonValue objects = json.require("objects");
        Scene scene = objects.blame(() -> settings.withInstances(ObjectKeys.read(objects, assets)));
        JsonValue camera = json.find("camera");
        Scene seen = camera == null ? scene : scene.withCamera(camera.blame(() -> camera(camera, scene)));
        if (!json.has("ambient") && !json.has("highlight")) {
            return seen;
        }
        return seen.withLighting(json.fold(json.blame(seen::lighting), SceneKeys::set));
    }

    private static Scene set(Scene scene, JsonValue member, Assets assets) throws InputException {
        return switch (member.key()) {
            case "$schema" -> {
                member.text();
                yield scene;
            }
            case "size" -> {
                List<JsonValue> sides = member.elements(2, "[width, height]");
                yield scene.withSize(
                        sides.get(0).integer(1, Limits.MAX_SIDE), sides.get(1).integer(1, Limits.MAX_SIDE));
            }
            case "background" ->
                member.is(JsonValue.Kind.STRING) && member.text().strip().equalsIgnoreCase("transparent")
                        ? scene.withTransparentBackground()
                        : scene.withBackground(member.color());
            case "encoding" -> scene.withEncoding(member.choice(Encoding.values()));
            case "shading" -> scene.withShading(member.choice(Shading.values()));
            case "antialias" -> scene.withAntialias(member.integer());
            case "lights" -> {
                if (member.elements().size() > Limits.MAX_LIGHTS) {
                    throw member.expected("no more lights than the limit of 4,096");
                }
                List<Light> lights = new ArrayList<>();
                for (JsonValue light : member.elements()) {
                    lights.add(LightKeys.read(light, assets));
                }
                yield scene.withLighting(Lighting.of(lights));
            }
            default -> scene;
        };
    }

    private static Lighting set(Lighting lighting, JsonValue member) throws InputException {
        return switch (member.key()) {
            case "ambient" -> lighting.withAmbient(member.color());
            case "highlight" -> lighting.withHighlight(member.choice(Highlight.values()));
            default -> lighting;
        };
    }

    private static Camera camera(JsonValue json, Scene scene) throws InputException {
        json.checkKeys(CAMERA_KEYS);
        if (json.has("fovY") && json.has("height")) {
            throw json.error("give \"fovY\" for perspective or \"height\" for an orthographic view, not both");
        }
        Vec3 position = json.require("position").vector();
        Vec3 target = json.has("target")
                ? json.require("target").vector()
                : Bounds.of(scene.instances()).center();
        Camera camera = json.has("height")
                ? Camera.orthographic(position, target, json.require("height").number())
                : Camera.perspective(position, target, json.number("fovY", FOV_Y));
        if (json.has("near") || json.has("far")) {
            camera = camera.withClip(json.number("near", camera.near()), json.number("far", camera.far()));
        }
        return camera.withUp(json.vector("up", camera.up()));
    }
}
