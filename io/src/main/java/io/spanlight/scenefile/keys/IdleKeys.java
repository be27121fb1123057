package io.spanlight.scenefile.keys;

import io.spanlight.input.InputException;
import io.spanlight.input.internal.Text;
import io.spanlight.input.json.Json;
import io.spanlight.render.Instance;
import io.spanlight.render.Shading;
import io.spanlight.render.Surface;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Warns of the keys of an object that cannot do what they say. */
final class IdleKeys {
    /** Beside {@code shadowCatcher}; the diffuse map's alpha thins the shadow. */
    private static final Set<String> OF_A_CATCHER = Set.of("shadowCatcher", "opacity", "twoSided", "diffuseMap");

    private static final Set<String> OF_A_LIT_SURFACE = Set.of(
            "ambient", "specular", "emissive", "shininess", "specularMap", "emissiveMap", "normalMap", "lightMap");

    private IdleKeys() {}

    /** A key of the material is idle only if it is so on each of the object's {@code parts}. */
    static void warn(Json object, List<Instance> parts, Shading shading, Assets assets) throws InputException {
        if (object.has("shape") && object.has("crease")) {
            assets.warn(object.require("crease").error("has no effect on a shape, whose normals are exact"));
        }
        if (!object.has("material")) {
            return;
        }
        for (Json member : object.require("material").members()) {
            String why = whyIdle(member.key(), parts.getFirst(), shading);
            if (why != null && parts.stream().allMatch(part -> whyIdle(member.key(), part, shading) != null)) {
                assets.warn(member.error(why));
            }
        }
    }

    private static @Nullable String whyIdle(String key, Instance part, Shading shading) {
        Surface surface = part.surface();
        if (surface.isShadowCatcher() && !OF_A_CATCHER.contains(key)) {
            return "has no effect on a shadow catcher";
        } else if (surface.unlit() && OF_A_LIT_SURFACE.contains(key)) {
            return "has no effect on the colour of an unlit surface";
        } else if (key.equals("normalMap") && shading != Shading.PHONG) {
            return "has no effect under " + Text.nameOf(shading) + " shading; it needs phong";
        } else if (key.endsWith("Map") && !part.mesh().hasUvs()) {
            return "cannot show its image, since the model has no UVs";
        } else if (key.equals("shininess") && surface.material().specular().isBlack()) {
            return "has no effect while \"specular\" is 0";
        }
        return null;
    }
}
