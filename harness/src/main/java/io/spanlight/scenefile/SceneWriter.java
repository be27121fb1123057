package io.spanlight.scenefile;

import io.spanlight.Light;
import io.spanlight.Rgb;
import io.spanlight.Vec3;
import io.spanlight.output.JsonWriter;
import io.spanlight.render.Camera;
import io.spanlight.render.Scene;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Writes a {@link Stage} as a scene file. */
final class SceneWriter {
    private SceneWriter() {}

    static String write(Stage stage, String modelPath, Scene picture) {
        Scene staged = stage.scene();
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("version", SceneKeys.VERSION);
        json.put("size", List.of(picture.width(), picture.height()));
        json.put("background", picture.hasTransparentBackground() ? "transparent" : color(picture.background()));
        json.put("shading", JsonValue.nameOf(picture.shading()));
        json.put("antialias", picture.antialias());
        json.put("camera", camera(staged.camera()));
        json.put("ambient", color(staged.lighting().ambient()));
        json.put(
                "lights",
                staged.lighting().lights().stream().map(SceneWriter::light).toList());
        List<Object> objects = new ArrayList<>(List.of(model(stage, modelPath)));
        if (stage.settings.groundShadow) {
            objects.add(ground(stage));
        }
        json.put("objects", objects);
        return JsonWriter.write(json) + "\n";
    }

    private static Map<String, Object> camera(Camera camera) {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("position", vector(camera.position()));
        json.put("target", vector(camera.target()));
        json.put("up", vector(camera.up()));
        json.put(
                camera.isOrthographic() ? "height" : "fovY", camera.isOrthographic() ? camera.height() : camera.fovY());
        return json;
    }

    /** A studio has directional and area lights only. */
    private static Map<String, Object> light(Light light) {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("type", JsonValue.nameOf(light.type()));
        if (light.type() == Light.Type.AREA) {
            json.put("position", vector(light.position()));
            json.put("edges", List.of(vector(light.edgeU()), vector(light.edgeV())));
            json.put("samples", light.samples());
        } else {
            json.put("direction", vector(Stage.tidyDirection(light.direction())));
        }
        json.put("color", color(light.color()));
        if (!light.specular().equals(light.color())) {
            json.put("specular", color(light.specular()));
        }
        if (light.shadow()) {
            json.put("shadow", true);
        }
        return json;
    }

    private static Map<String, Object> model(Stage stage, String path) {
        Map<String, Object> material = new LinkedHashMap<>();
        if (stage.settings.color != null) {
            material.put("diffuse", color(stage.settings.color));
        }
        if (stage.twoSided) {
            material.put("twoSided", true);
        }
        if (stage.settings.unlit) {
            material.put("unlit", true);
        }
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("model", path);
        json.put("material", material);
        return json;
    }

    private static Map<String, Object> ground(Stage stage) {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("shape", "plane");
        json.put("scale", stage.groundScale());
        json.put("rotate", vector(stage.tilt));
        json.put("translate", vector(stage.groundCentre()));
        json.put("id", 0);
        json.put("material", Map.of("shadowCatcher", true));
        return json;
    }

    private static List<Double> vector(Vec3 vector) {
        return List.of(vector.x(), vector.y(), vector.z());
    }

    private static Object color(Rgb color) {
        return color.equals(Rgb.gray(color.r())) ? color.r() : List.of(color.r(), color.g(), color.b());
    }
}
