package io.spanlight.scenefile.keys;

import io.spanlight.input.InputException;
import io.spanlight.input.internal.Text;
import io.spanlight.input.json.Json;
import io.spanlight.reflectance.Parameter;
import io.spanlight.reflectance.Reflectance;
import io.spanlight.render.Instance;
import io.spanlight.render.Scene;
import io.spanlight.render.Shading;
import io.spanlight.render.Surface;
import io.spanlight.render.Tracing;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Warns of the keys of a scene or an object that cannot do what they say. */
final class IdleKeys {
    private static final String NEEDS_PATHS = "has no effect unless \"tracing\" is \"paths\"";

    /** Beside {@code shadowCatcher}; the diffuse map's alpha thins the shadow. */
    private static final Set<String> OF_A_CATCHER = Set.of("shadowCatcher", "opacity", "twoSided", "diffuseMap");

    private static final Set<String> OF_A_LIT_SURFACE = Set.of(
            "ambient", "specular", "emissive", "shininess", "specularMap", "emissiveMap", "normalMap", "lightMap");

    private static final Set<String> OF_PHONG_HIGHLIGHTS = Set.of("specular", "specularMap", "shininess");

    private static final Set<String> OF_GLASS = Set.of("ior", "thickness", "absorb", "scatter");

    private IdleKeys() {}

    /** A key is idle only if it is so both in the file's {@code own} settings and in those {@code drawn}. */
    static void warnOfScene(Json json, Scene own, Scene drawn, Assets assets) throws InputException {
        for (Json member : json.members()) {
            String why = whyIdle(member.key(), drawn);
            if (why != null && whyIdle(member.key(), own) != null) {
                assets.warn(member.error(why));
            }
        }
    }

    private static @Nullable String whyIdle(String key, Scene scene) {
        boolean paths = scene.tracing() == Tracing.PATHS;
        return switch (key) {
            case "samples", "seed" -> paths || scene.occlusion() > 0 ? null : NEEDS_PATHS;
            case "bounces" -> scene.tracing() == Tracing.NONE ? "has no effect without \"tracing\"" : null;
            case "occlusion" -> paths ? "has no effect on paths, which darken corners by themselves" : null;
            case "background" ->
                scene.hasEnvironmentBackground() && scene.environment().isEmpty()
                        ? "is black, since the scene has no \"environment\""
                        : null;
            default -> null;
        };
    }

    /** A key of the material is idle only if it is so on each of the object's {@code parts}. */
    static void warn(Json object, List<Instance> parts, Scene scene, Assets assets) throws InputException {
        if (object.has("shape") && object.has("crease")) {
            assets.warn(object.require("crease").error("has no effect on a shape, whose normals are exact"));
        }
        if (!object.has("material")) {
            return;
        }
        for (Json member : object.require("material").members()) {
            boolean baked = member.key().equals("lightMap") && object.has("lightMapUvs");
            String why = baked ? null : whyIdle(member.key(), parts.getFirst(), scene);
            if (why != null && parts.stream().allMatch(part -> whyIdle(member.key(), part, scene) != null)) {
                assets.warn(member.error(why));
            }
        }
    }

    private static @Nullable String whyIdle(String key, Instance part, Scene scene) {
        Surface surface = part.surface();
        Shading shading = scene.shading();
        Reflectance reflectance = surface.material().reflectance().orElse(scene.reflectance());
        if (surface.isShadowCatcher() && !OF_A_CATCHER.contains(key)) {
            return "has no effect on a shadow catcher";
        } else if (surface.unlit() && OF_A_LIT_SURFACE.contains(key)) {
            return "has no effect on the colour of an unlit surface";
        } else if (key.equals("normalMap") && shading != Shading.PHONG) {
            return "has no effect under " + Text.nameOf(shading) + " shading; it needs phong";
        } else if (key.endsWith("Map") && !part.mesh().hasUvs()) {
            return "cannot show its image, since the model has no UVs";
        } else if (reflectance.equals(Reflectance.PBR) && OF_PHONG_HIGHLIGHTS.contains(key)) {
            return "has no effect under pbr, which has \"roughness\" and \"specularStrength\"";
        } else if (key.equals("shininess") && surface.material().specular().isBlack()) {
            return "has no effect while \"specular\" is 0";
        }
        for (Parameter parameter : MaterialKeys.PARAMETERS) {
            if (key.equals(parameter.name()) || key.equals(parameter.name() + "Map")) {
                return whyIdle(parameter, surface, reflectance);
            }
        }
        return null;
    }

    private static @Nullable String whyIdle(Parameter parameter, Surface surface, Reflectance reflectance) {
        if (surface.unlit()) {
            return "has no effect on the colour of an unlit surface";
        } else if (parameter.equals(Parameter.REFLECT) || parameter.equals(Parameter.TRANSMIT)) {
            return null;
        } else if (reflectance.parameters().contains(parameter)) {
            return null;
        } else if (OF_GLASS.contains(parameter.name())) {
            boolean glass = !surface.material().get(Parameter.TRANSMIT).isBlack()
                    || !surface.material().get(Parameter.TRANSMISSION).isBlack();
            return glass ? null : "has no effect while \"transmit\" is 0";
        }
        for (BuiltIn other : BuiltIn.values()) {
            if (other.reflectance().parameters().contains(parameter)) {
                return "has no effect under " + reflectance + "; it needs \"reflectance\": \"" + other.reflectance()
                        + "\"";
            }
        }
        return null;
    }
}
