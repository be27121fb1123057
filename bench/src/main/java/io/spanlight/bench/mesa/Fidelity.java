package io.spanlight.bench.mesa;

import io.spanlight.Light;
import io.spanlight.bench.scenes.Tiles;
import io.spanlight.reflectance.Parameter;
import io.spanlight.reflectance.Reflectance;
import io.spanlight.render.Camera;
import io.spanlight.render.Instance;
import io.spanlight.render.Scene;
import io.spanlight.render.Shading;
import io.spanlight.render.Surface;
import io.spanlight.render.ToneMapping;
import io.spanlight.render.Tracing;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Finds what the OpenGL side would leave out of a scene, since its time would then be for less work. */
final class Fidelity {
    /** LLVM takes seconds to compile this many as straight-line code. */
    private static final int MOST_LIGHTS = 256;

    private static final Set<Parameter> DRAWN = Set.of(Parameter.METALLIC, Parameter.ROUGHNESS, Parameter.IOR);

    private final Set<String> missing = new LinkedHashSet<>();

    private Fidelity() {}

    /** The names of what the scene has and {@link GlScene} cannot draw. */
    static List<String> missing(Scene scene) {
        Fidelity check = new Fidelity();
        Camera camera = scene.camera();
        check.lacks("antialiasing", scene.antialias() > 1);
        check.lacks("rays", scene.tracing() != Tracing.NONE || scene.occlusion() > 0);
        check.lacks("an environment", scene.environment().isPresent());
        check.lacks("tone mapping", scene.toneMapping() != ToneMapping.NONE || scene.exposure() != 1);
        check.lacks("outlines", scene.outline() > 0);
        check.lacks("flat shading", scene.shading() == Shading.FLAT);
        check.lacks("a transparent background", scene.hasTransparentBackground());
        check.lacks("a view along the up vector", Matrices.right(camera).length() < 1e-9);
        check.lacks(
                "more than " + MOST_LIGHTS + " lights",
                scene.lighting().lights().size() > MOST_LIGHTS);
        for (Light light : scene.lighting().lights()) {
            check.lacks("shadows", light.shadow());
            check.lacks(
                    "area lights",
                    switch (light.type()) {
                        case AREA -> true;
                        case DIRECTIONAL, POINT, SPOT -> false;
                    });
        }
        scene.instances().forEach(instance -> check.instance(instance, scene));
        return List.copyOf(check.missing);
    }

    private void instance(Instance instance, Scene scene) {
        Surface surface = instance.surface();
        Shading shading = scene.shading();
        Reflectance reflectance = Glsl.reflectance(scene, surface);
        lacks(reflectance.name(), !List.of(Reflectance.PHONG, Reflectance.PBR).contains(reflectance));
        lacks("Gouraud shading of pbr", reflectance.equals(Reflectance.PBR) && shading == Shading.GOURAUD);
        for (Parameter parameter : surface.material().parameters()) {
            lacks(parameter.name(), !DRAWN.contains(parameter));
        }
        lacks(
                "textures from files",
                reflectance.parameters().stream()
                        .anyMatch(read -> surface.map(read).isPresent()));
        lacks("vertex colours", instance.mesh().hasColors());
        lacks("unlit surfaces", surface.unlit());
        lacks("shadows", surface.isShadowCatcher());
        lacks(
                "transparency",
                surface.blend()
                        || surface.opacity() < 1
                        || surface.alphaCutoff().isPresent());
        // A texture does not give its pixels back, so only the benchmark's own can be uploaded.
        lacks(
                "textures from files",
                surface.diffuseMap().filter(map -> !map.equals(Tiles.TEXTURE)).isPresent());
        lacks(
                "textures from files",
                Stream.of(surface.specularMap(), surface.emissiveMap(), surface.normalMap(), surface.lightMap())
                        .anyMatch(Optional::isPresent));
        lacks(
                "Gouraud shading of two-sided or textured surfaces",
                shading == Shading.GOURAUD
                        && (surface.twoSided() || surface.diffuseMap().isPresent()));
    }

    private void lacks(String feature, boolean used) {
        if (used) {
            missing.add(feature);
        }
    }
}
