package io.spanlight.model.gltf;

import io.spanlight.Material;
import io.spanlight.Rgb;
import io.spanlight.input.InputException;
import io.spanlight.input.json.Json;
import io.spanlight.model.load.Load;
import io.spanlight.model.load.Surfaces;
import io.spanlight.render.Surface;
import io.spanlight.render.Texture;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Turns glTF materials into surfaces. */
final class Materials {
    private final Load load;
    private final Textures textures;
    private final Map<Json, Look> looks = new HashMap<>();

    /** A surface, and the numbers of the UV sets that its maps call the first and the second. */
    record Look(Surface surface, List<Integer> uvSets) {}

    Materials(Load load, Textures textures) {
        this.load = load;
        this.textures = textures;
    }

    Look of(Json primitive) throws InputException {
        if (!primitive.get("material").exists()) {
            // A scene may still give it a map.
            return new Look(
                    Surfaces.plain(primitive.get("attributes").get("COLOR_0").exists()), List.of(0, 1));
        }
        Json json = primitive.get("material").in("materials");
        Look look = looks.get(json);
        if (look == null) {
            List<Integer> uvSets = new ArrayList<>();
            Surface surface = covered(shaded(new Workflow(json), uvSets), json)
                    .withTwoSided(json.get("doubleSided").flag());
            for (int set = 0; uvSets.size() < 2; set++) {
                if (!uvSets.contains(set)) {
                    uvSets.add(set);
                }
            }
            look = new Look(surface, uvSets);
            looks.put(json, look);
            load.inventory().addSurface(json.label(), surface);
        }
        return look;
    }

    /** The maps that matter most come first, since a mesh has room for two UV sets. */
    private Surface shaded(Workflow workflow, List<Integer> uvSets) throws InputException {
        Material material = Material.DEFAULT.withDiffuse(workflow.baseColor());
        Surface surface = Surface.of(material).withDiffuseMap(textures.colors(workflow.baseTexture(), uvSets));
        if (workflow.extension("unlit").exists()) {
            return surface.withUnlit(true);
        }
        Json json = workflow.material();
        Texture glow = textures.colors(json.get("emissiveTexture"), uvSets);
        // Without its map, the factor would make the whole surface glow.
        if (glow != null || !json.get("emissiveTexture").exists()) {
            surface = surface.withMaterial(material.withEmissive(emissive(workflow)))
                    .withEmissiveMap(glow);
        }
        Json bumps = json.get("normalTexture");
        surface = surface.withNormalMap(textures.numbers(bumps, uvSets))
                .withNormalScale(bumps.get("scale").number(1));
        return load.isPbr()
                ? PbrMapping.apply(surface, workflow, textures, uvSets)
                : new PhongMapping(workflow, textures, uvSets).apply(surface);
    }

    private static Surface covered(Surface surface, Json json) throws InputException {
        double alpha = new Workflow(json).alpha();
        return switch (json.get("alphaMode").text("OPAQUE")) {
            case "OPAQUE" -> surface;
            case "BLEND" -> surface.withOpacity(surface.opacity() * alpha).withBlend(true);
            case "MASK" -> {
                double cutoff = json.get("alphaCutoff").number(0.5);
                // No alpha reaches a cutoff above 1.
                yield surface.withOpacity(cutoff > 1 ? 0 : alpha).withAlphaCutoff(Math.clamp(cutoff, 0, 1));
            }
            default -> throw json.get("alphaMode").expected("OPAQUE, MASK or BLEND");
        };
    }

    private static Rgb emissive(Workflow workflow) throws InputException {
        double[] factor = workflow.material().get("emissiveFactor").numbers(0, 0, 0);
        double strength =
                workflow.extension("emissive_strength").get("emissiveStrength").number(1);
        return Surfaces.color(strength * factor[0], strength * factor[1], strength * factor[2]);
    }
}
