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
            Surface surface = covered(shaded(json, uvSets), json)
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

    private Surface shaded(Json json, List<Integer> uvSets) throws InputException {
        Json pbr = json.get("pbrMetallicRoughness");
        double[] factor = baseColor(json);
        Rgb base = Surfaces.color(factor[0], factor[1], factor[2]);
        Texture baseMap = textures.colors(pbr.get("baseColorTexture"), uvSets);
        if (json.get("extensions").get("KHR_materials_unlit").exists()) {
            Surface unlit = Surface.of(Material.DEFAULT.withDiffuse(base)).withUnlit(true);
            return baseMap == null ? unlit : unlit.withDiffuseMap(baseMap);
        }
        Textures.Means means = textures.means(pbr.get("metallicRoughnessTexture"));
        double metallic = fraction(pbr.get("metallicFactor")) * means.metallic();
        double roughness = fraction(pbr.get("roughnessFactor")) * means.roughness();
        Texture glow = textures.colors(json.get("emissiveTexture"), uvSets);
        Material material = MetallicRoughness.toPhong(base, metallic, roughness);
        // Without its map, the factor would make the whole surface glow.
        boolean glows = glow != null || !json.get("emissiveTexture").exists();
        Surface surface = Surface.of(glows ? material.withEmissive(emissive(json)) : material);
        if (baseMap != null) {
            surface = surface.withDiffuseMap(baseMap);
            surface = metallic > 0.5 ? surface.withSpecularMap(baseMap) : surface;
        }
        surface = glow == null ? surface : surface.withEmissiveMap(glow);
        Json bumps = json.get("normalTexture");
        Texture normals = textures.normals(bumps, uvSets);
        return normals == null
                ? surface
                : surface.withNormalMap(normals)
                        .withNormalScale(bumps.get("scale").number(1));
    }

    private static Surface covered(Surface surface, Json json) throws InputException {
        double alpha = Math.clamp(baseColor(json)[3], 0, 1);
        return switch (json.get("alphaMode").text("OPAQUE")) {
            case "OPAQUE" -> surface;
            case "BLEND" -> surface.withOpacity(alpha).withBlend(true);
            case "MASK" -> {
                double cutoff = json.get("alphaCutoff").number(0.5);
                // No alpha reaches a cutoff above 1.
                yield surface.withOpacity(cutoff > 1 ? 0 : alpha).withAlphaCutoff(Math.clamp(cutoff, 0, 1));
            }
            default -> throw json.get("alphaMode").expected("OPAQUE, MASK or BLEND");
        };
    }

    private static double[] baseColor(Json json) throws InputException {
        return json.get("pbrMetallicRoughness").get("baseColorFactor").numbers(1, 1, 1, 1);
    }

    private static Rgb emissive(Json json) throws InputException {
        double[] factor = json.get("emissiveFactor").numbers(0, 0, 0);
        double strength = json.get("extensions")
                .get("KHR_materials_emissive_strength")
                .get("emissiveStrength")
                .number(1);
        return Surfaces.color(strength * factor[0], strength * factor[1], strength * factor[2]);
    }

    private static double fraction(Json factor) throws InputException {
        return Math.clamp(factor.number(1), 0, 1);
    }
}
