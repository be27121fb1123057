package io.spanlight.scenefile.keys;

import io.spanlight.Highlight;
import io.spanlight.Light;
import io.spanlight.Lighting;
import io.spanlight.Limits;
import io.spanlight.input.InputException;
import io.spanlight.input.json.Json;
import io.spanlight.model.load.Extent;
import io.spanlight.model.studio.Shot;
import io.spanlight.render.Bounds;
import io.spanlight.render.Encoding;
import io.spanlight.render.Scene;
import io.spanlight.render.Shading;
import io.spanlight.render.ToneMapping;
import io.spanlight.render.Tracing;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/** Reads the top level of a scene file. */
final class SceneKeys {
    static final int VERSION = 1;

    /**
     * Models come late, so that a slip above them is reported without a wait. The camera may depend on them, and the
     * default lighting on the camera.
     */
    static final KeyTable<SceneKeys> TABLE = new KeyTable<SceneKeys>()
            .optional("$schema", (_, v) -> v.text())
            .optional("version", (_, v) -> checkVersion(v))
            .optional("size", SceneKeys::size)
            .optional("background", SceneKeys::background)
            .optional("encoding", (s, v) -> s.scene = s.scene.withEncoding(Keys.choice(v, Encoding.values())))
            .optional("shading", (s, v) -> s.scene = s.scene.withShading(Keys.choice(v, Shading.values())))
            .optional("antialias", (s, v) -> s.scene = s.scene.withAntialias(v.oneOf(1, 2, 4)))
            .optional("reflectance", (s, v) -> s.scene = s.scene.withReflectance(Keys.reflectance(v)))
            .optional("toneMapping", (s, v) -> s.scene = s.scene.withToneMapping(Keys.choice(v, ToneMapping.values())))
            .optional("exposure", (s, v) -> s.scene = s.scene.withExposure(v.number()))
            .optional("outline", (s, v) -> s.scene = s.scene.withOutline(v.number()))
            .optional("tracing", (s, v) -> s.scene = s.scene.withTracing(Keys.choice(v, Tracing.values())))
            .optional("bounces", (s, v) -> s.scene = s.scene.withBounces(v.wholeBetween(0, Limits.MAX_BOUNCES)))
            .optional("samples", (s, v) -> s.scene = s.scene.withSamples(v.wholeBetween(1, Limits.MAX_SAMPLES)))
            .optional("seed", (s, v) -> s.scene = s.scene.withSeed(v.whole()))
            .optional("occlusion", (s, v) -> s.scene = s.scene.withOcclusion(v.number()))
            .optional(
                    "environment",
                    (s, v) -> s.scene =
                            s.scene.withEnvironment(Keys.isWord(v, "none") ? null : EnvironmentKeys.read(v, s.assets)))
            .optional("lights", SceneKeys::lights)
            .required("objects", SceneKeys::objects)
            .optional("camera", SceneKeys::camera)
            .optional("ambient", (s, v) -> s.relight(s.scene.lighting().withAmbient(Keys.color(v))))
            .optional(
                    "highlight",
                    (s, v) -> s.relight(s.scene.lighting().withHighlight(Keys.choice(v, Highlight.values()))));

    private final Json json;
    private final UnaryOperator<Scene> override;
    private final Assets assets;
    private Scene scene = Scene.of();

    private SceneKeys(Json json, UnaryOperator<Scene> override, Assets assets) {
        this.json = json;
        this.override = override;
        this.assets = assets;
    }

    static Scene read(Json json, UnaryOperator<Scene> override, Assets assets) throws InputException {
        // First, since a later version may have keys that this one does not know.
        checkVersion(json.get("version"));
        return TABLE.read(json, new SceneKeys(json, override, assets)).scene;
    }

    private static void checkVersion(Json value) throws InputException {
        if (value.number(VERSION) != VERSION) {
            throw value.expected(VERSION + ", the only version that this release reads");
        }
    }

    private void size(Json value) throws InputException {
        List<Json> sides = value.list(2, "[width, height]");
        scene = scene.withSize(
                sides.get(0).wholeBetween(1, Limits.MAX_SIDE), sides.get(1).wholeBetween(1, Limits.MAX_SIDE));
    }

    private void background(Json value) throws InputException {
        scene = Keys.isWord(value, "transparent")
                ? scene.withTransparentBackground()
                : Keys.isWord(value, "environment")
                        ? scene.withEnvironmentBackground()
                        : scene.withBackground(Keys.color(value));
    }

    private void lights(Json value) throws InputException {
        if (value.list().size() > Limits.MAX_LIGHTS) {
            throw value.expected("no more lights than the limit of 4,096");
        }
        List<Light> lights = new ArrayList<>();
        for (Json light : value.list()) {
            lights.add(LightKeys.read(light, assets));
        }
        relight(Lighting.of(lights));
    }

    private void objects(Json value) throws InputException {
        Scene settings = override.apply(scene);
        IdleKeys.warnOfScene(json, scene, settings, assets);
        scene = settings.withInstances(ObjectKeys.read(value, settings, assets));
        boolean stylised = scene.instances().stream()
                .anyMatch(part ->
                        Shot.isStylised(part.surface().material().reflectance().orElse(settings.reflectance())));
        if (!json.has("lights") && scene.environment().isPresent() && !stylised) {
            // The studio's lights on top of it would burn the picture out.
            relight(Lighting.of());
        }
        if (json.has("camera")) {
            Extent.checkDrawable(Bounds.of(scene.instances()), assets.name());
        } else {
            Extent.checkFramable(Bounds.of(scene.instances()), assets.name());
        }
    }

    private void camera(Json value) throws InputException {
        scene = scene.withCamera(CameraKeys.read(value, scene));
    }

    private void relight(Lighting lighting) {
        scene = scene.withLighting(lighting);
    }
}
