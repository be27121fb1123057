package io.spanlight.scenefile.keys;

import io.spanlight.Light;
import io.spanlight.Rgb;
import io.spanlight.Vec3;
import io.spanlight.input.internal.Text;
import io.spanlight.model.studio.Pen;
import io.spanlight.model.studio.Placement;
import io.spanlight.model.studio.Shot;
import io.spanlight.output.JsonWriter;
import io.spanlight.render.Camera;
import io.spanlight.render.Environment;
import io.spanlight.render.Intrinsics;
import io.spanlight.render.Scene;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Writes a {@link Shot} as a scene file. */
public final class SceneWriter {
    private SceneWriter() {}

    /** Takes its settings from {@code picture}, the scene as it was drawn, whose environment may be a file. */
    public static String write(Shot shot, String modelPath, @Nullable String environmentPath, Scene picture) {
        Scene staged = shot.scene();
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("version", SceneKeys.VERSION);
        json.put("size", List.of(picture.width(), picture.height()));
        json.put("background", background(picture));
        json.put("shading", Text.nameOf(picture.shading()));
        json.put("antialias", picture.antialias());
        picture.environment().ifPresent(light -> json.put("environment", environment(light, environmentPath)));
        Map<String, Object> defaults = settings(Scene.of());
        settings(picture).forEach((key, value) -> {
            if (!value.equals(defaults.get(key))) {
                json.put(key, value);
            }
        });
        json.put("camera", camera(staged.camera(), picture, shot.settings.camera != null));
        json.put("ambient", color(staged.lighting().ambient()));
        json.put(
                "lights",
                staged.lighting().lights().stream().map(SceneWriter::light).toList());
        List<Object> objects = new ArrayList<>(List.of(model(shot, modelPath)));
        if (shot.settings.groundShadow) {
            objects.add(ground(shot.ground()));
        }
        json.put("objects", objects);
        return JsonWriter.write(json) + "\n";
    }

    private static Object background(Scene scene) {
        if (scene.hasEnvironmentBackground()) {
            return "environment";
        }
        return scene.hasTransparentBackground() ? "transparent" : color(scene.background());
    }

    private static Object environment(Environment environment, @Nullable String path) {
        if (environment.color().isPresent()) {
            return color(environment.color().get());
        }
        String file = path == null ? "studio" : path.equalsIgnoreCase("studio") ? "./" + path : path;
        return new TreeMap<>(Map.of(
                "file",
                file,
                "intensity",
                environment.intensity(),
                "rotate",
                environment.rotation(),
                "up",
                vector(environment.up())));
    }

    private static Map<String, Object> settings(Scene scene) {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("reflectance", scene.reflectance().name());
        json.put("toneMapping", Text.nameOf(scene.toneMapping()));
        json.put("exposure", scene.exposure());
        json.put("outline", scene.outline());
        json.put("tracing", Text.nameOf(scene.tracing()));
        json.put("bounces", scene.bounces());
        json.put("samples", scene.samples());
        json.put("seed", scene.seed());
        json.put("occlusion", scene.occlusion());
        return json;
    }

    private static Map<String, Object> camera(Camera camera, Scene picture, boolean clipped) {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("position", vector(camera.position()));
        json.put("target", vector(camera.target()));
        json.put("up", vector(camera.up()));
        Intrinsics k = camera.intrinsics(picture.width(), picture.height());
        if (camera.isOrthographic()) {
            json.put("height", camera.height());
        } else if (k.fx() == k.fy() && 2 * k.cx() == k.width() - 1 && 2 * k.cy() == k.height() - 1) {
            json.put("fovY", camera.fovY());
        } else {
            json.put("intrinsics", new TreeMap<>(Map.of("fx", k.fx(), "fy", k.fy(), "cx", k.cx(), "cy", k.cy())));
        }
        if (clipped) {
            json.put("near", camera.near());
        }
        if (Double.isFinite(camera.far())) {
            json.put("far", camera.far());
        }
        return json;
    }

    static Map<String, Object> light(Light light) {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("type", Text.nameOf(light.type()));
        List<Map.Entry<String, Object>> geometry = switch (light.type()) {
            case DIRECTIONAL -> List.of(Map.entry("direction", vector(Shot.tidyDirection(light.direction()))));
            case AREA ->
                List.of(
                        Map.entry("position", vector(light.position())),
                        Map.entry("edges", List.of(vector(light.edgeU()), vector(light.edgeV()))),
                        Map.entry("samples", light.samples()));
            case POINT -> List.of(Map.entry("position", vector(light.position())));
            case SPOT ->
                List.of(
                        Map.entry("position", vector(light.position())),
                        Map.entry("direction", vector(light.direction())),
                        Map.entry("cutoff", light.cutoff()),
                        Map.entry("exponent", light.exponent()));
        };
        geometry.forEach(entry -> json.put(entry.getKey(), entry.getValue()));
        json.put("color", color(light.color()));
        if (!light.specular().equals(light.color())) {
            json.put("specular", color(light.specular()));
        }
        light.power().ifPresent(power -> json.put("power", power));
        if (Double.isFinite(light.range())) {
            json.put("range", light.range());
        }
        if (light.shadow()) {
            json.put("shadow", true);
        }
        return json;
    }

    private static Map<String, Object> model(Shot shot, String path) {
        Map<String, Object> material = new LinkedHashMap<>();
        if (shot.settings.color != null) {
            material.put("diffuse", color(shot.settings.color));
        }
        if (shot.twoSided) {
            material.put("twoSided", true);
        }
        if (shot.settings.unlit) {
            material.put("unlit", true);
        }
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("model", path);
        if (!shot.settings.hidden.isEmpty()) {
            json.put("hide", shot.settings.hidden);
        }
        if (shot.settings.partIds) {
            json.put("partIds", 1);
        }
        Pen pen = shot.settings.pen;
        if (pen.edges()) {
            json.put("edges", true);
        }
        if (pen.pointSize() > 0) {
            json.put("pointSize", pen.pointSize());
        }
        if (pen.lineWidth() > 0) {
            json.put("lineWidth", pen.lineWidth());
        }
        json.put("material", material);
        return json;
    }

    private static Map<String, Object> ground(Placement ground) {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("shape", "plane");
        json.put("scale", ground.scale().x());
        json.put("rotate", vector(ground.rotate()));
        json.put("translate", vector(ground.translate()));
        json.put("id", 0);
        json.put("material", Map.of("shadowCatcher", true));
        return json;
    }

    private static List<Double> vector(Vec3 vector) {
        return List.of(vector.x(), vector.y(), vector.z());
    }

    static Object color(Rgb color) {
        return color.equals(Rgb.gray(color.r())) ? color.r() : List.of(color.r(), color.g(), color.b());
    }
}
