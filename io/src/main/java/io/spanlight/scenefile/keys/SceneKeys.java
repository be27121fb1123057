package io.spanlight.scenefile.keys;

import io.spanlight.Highlight;
import io.spanlight.Light;
import io.spanlight.Lighting;
import io.spanlight.Limits;
import io.spanlight.Vec3;
import io.spanlight.input.InputException;
import io.spanlight.input.json.Json;
import io.spanlight.model.load.Extent;
import io.spanlight.render.Bounds;
import io.spanlight.render.Camera;
import io.spanlight.render.Encoding;
import io.spanlight.render.Scene;
import io.spanlight.render.Shading;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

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

    static Scene read(Json json, @Nullable Shading override, Assets assets) throws InputException {
        // First, since a later version may have keys that this one does not know.
        Json version = json.get("version");
        if (version.number(VERSION) != VERSION) {
            throw version.expected(VERSION + ", the only version that this release reads");
        }
        Keys.check(json, KEYS);
        // Models come last, so that a slip elsewhere is reported without a wait.
        Scene own = Keys.fold(json, Scene.of(), (scene, member) -> set(scene, member, assets));
        Scene settings = override == null ? own : own.withShading(override);
        Json objects = json.require("objects");
        Scene scene =
                Keys.blame(objects, () -> settings.withInstances(ObjectKeys.read(objects, settings.shading(), assets)));
        Json camera = json.get("camera");
        if (camera.exists()) {
            Extent.checkDrawable(Bounds.of(scene.instances()), assets.name());
        } else {
            Extent.checkFramable(Bounds.of(scene.instances()), assets.name());
        }
        Scene seen = camera.exists() ? scene.withCamera(Keys.blame(camera, () -> camera(camera, scene))) : scene;
        if (!json.has("ambient") && !json.has("highlight")) {
            return seen;
        }
        return seen.withLighting(Keys.fold(json, seen.lighting(), SceneKeys::set));
    }

    private static Scene set(Scene scene, Json member, Assets assets) throws InputException {
        return switch (member.key()) {
            case "$schema" -> {
                member.text();
                yield scene;
            }
            case "size" -> {
                List<Json> sides = member.list(2, "[width, height]");
                yield scene.withSize(
                        sides.get(0).wholeBetween(1, Limits.MAX_SIDE),
                        sides.get(1).wholeBetween(1, Limits.MAX_SIDE));
            }
            case "background" ->
                member.isText() && member.text().strip().equalsIgnoreCase("transparent")
                        ? scene.withTransparentBackground()
                        : scene.withBackground(Keys.color(member));
            case "encoding" -> scene.withEncoding(Keys.choice(member, Encoding.values()));
            case "shading" -> scene.withShading(Keys.choice(member, Shading.values()));
            case "antialias" -> scene.withAntialias(member.oneOf(1, 2, 4));
            case "lights" -> {
                if (member.list().size() > Limits.MAX_LIGHTS) {
                    throw member.expected("no more lights than the limit of 4,096");
                }
                List<Light> lights = new ArrayList<>();
                for (Json light : member.list()) {
                    lights.add(LightKeys.read(light, assets));
                }
                yield scene.withLighting(Lighting.of(lights));
            }
            default -> scene;
        };
    }

    private static Lighting set(Lighting lighting, Json member) throws InputException {
        return switch (member.key()) {
            case "ambient" -> lighting.withAmbient(Keys.color(member));
            case "highlight" -> lighting.withHighlight(Keys.choice(member, Highlight.values()));
            default -> lighting;
        };
    }

    private static Camera camera(Json json, Scene scene) throws InputException {
        Keys.check(json, CAMERA_KEYS);
        if (json.has("fovY") && json.has("height")) {
            throw json.error("give \"fovY\" for perspective or \"height\" for an orthographic view, not both");
        }
        Vec3 position = Keys.vector(json.require("position"));
        Vec3 target = json.has("target")
                ? Keys.vector(json.require("target"))
                : Bounds.of(scene.instances()).center();
        Camera camera = json.has("height")
                ? Camera.orthographic(position, target, json.require("height").number())
                : Camera.perspective(position, target, json.get("fovY").number(FOV_Y));
        if (json.has("near") || json.has("far")) {
            camera = camera.withClip(
                    json.get("near").number(camera.near()), json.get("far").number(camera.far()));
        }
        return camera.withUp(Keys.vector(json.get("up"), camera.up()));
    }
}
