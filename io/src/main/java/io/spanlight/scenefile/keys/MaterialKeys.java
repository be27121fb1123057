package io.spanlight.scenefile.keys;

import io.spanlight.Material;
import io.spanlight.Rgb;
import io.spanlight.input.InputException;
import io.spanlight.input.json.Json;
import io.spanlight.render.Surface;
import io.spanlight.render.Texture;
import io.spanlight.render.Transform;
import java.util.List;

/** Reads an object's {@code material}, and the maps in it. */
final class MaterialKeys {
    static final List<String> KEYS = List.of(
            "diffuse",
            "ambient",
            "specular",
            "emissive",
            "shininess",
            "twoSided",
            "unlit",
            "opacity",
            "alphaCutoff",
            "blend",
            "shadowCatcher",
            "diffuseMap",
            "specularMap",
            "emissiveMap",
            "normalMap",
            "lightMap");
    static final List<String> MAP_KEYS =
            List.of("file", "encoding", "wrap", "filter", "uvSet", "scale", "rotate", "translate");

    private MaterialKeys() {}

    /** Changes {@code own} where the file says so. */
    static Surface read(Json json, Surface own, Assets assets) throws InputException {
        Keys.check(json, KEYS);
        Material colors = own.material();
        colors = json.has("diffuseMap") ? colors.withDiffuse(Rgb.WHITE) : colors;
        colors = json.has("specularMap") ? colors.withSpecular(Rgb.WHITE) : colors;
        colors = json.has("emissiveMap") ? colors.withEmissive(Rgb.WHITE) : colors;
        boolean catcher = json.get("shadowCatcher").flag();
        Surface start =
                (catcher ? Surface.SHADOW_CATCHER : own).withMaterial(Keys.fold(json, colors, MaterialKeys::set));
        return Keys.fold(json, start, (surface, member) -> set(surface, member, assets));
    }

    private static Material set(Material material, Json member) throws InputException {
        return switch (member.key()) {
            case "diffuse" -> material.withDiffuse(Keys.color(member));
            case "ambient" -> material.withAmbient(Keys.color(member));
            case "specular" -> material.withSpecular(Keys.color(member));
            case "emissive" -> material.withEmissive(Keys.color(member));
            case "shininess" -> material.withShininess(member.number());
            default -> material;
        };
    }

    private static Surface set(Surface surface, Json member, Assets assets) throws InputException {
        return switch (member.key()) {
            case "twoSided" -> surface.withTwoSided(member.flag());
            case "unlit" -> surface.withUnlit(member.flag());
            case "opacity" -> surface.withOpacity(member.number());
            case "alphaCutoff" -> surface.withAlphaCutoff(member.number());
            case "blend" -> surface.withBlend(member.flag());
            case "diffuseMap" -> surface.withDiffuseMap(map(member, true, assets));
            case "specularMap" -> surface.withSpecularMap(map(member, true, assets));
            case "emissiveMap" -> surface.withEmissiveMap(map(member, true, assets));
            case "normalMap" -> surface.withNormalMap(map(member, false, assets));
            case "lightMap" -> surface.withLightMap(map(member, true, assets));
            default -> surface;
        };
    }

    private static Texture map(Json json, boolean usuallySrgb, Assets assets) throws InputException {
        if (!json.isObject()) {
            return assets.texture(json, usuallySrgb);
        }
        Keys.check(json, MAP_KEYS);
        boolean srgb = json.has("encoding")
                ? Keys.choice(json.require("encoding"), List.of("srgb", "linear"))
                        .equals("srgb")
                : usuallySrgb;
        Texture texture = Keys.fold(json, assets.texture(json.require("file"), srgb), MaterialKeys::set);
        double[] scale = json.has("scale") ? pair(json.require("scale"), true) : new double[] {1, 1};
        double[] shift = json.has("translate") ? pair(json.require("translate"), false) : new double[2];
        Transform uv = Transform.scale(scale[0], scale[1], 1)
                .then(Transform.rotateZ(json.get("rotate").number(0)));
        return texture.withUvTransform(uv.get(0, 0), uv.get(0, 1), shift[0], uv.get(1, 0), uv.get(1, 1), shift[1]);
    }

    private static Texture set(Texture texture, Json member) throws InputException {
        return switch (member.key()) {
            case "wrap" -> {
                List<Json> ways = member.isList()
                        ? member.list(2, "one way to wrap, or one for U and one for V")
                        : List.of(member);
                yield texture.withWrap(
                        Keys.choice(ways.getFirst(), Texture.Wrap.values()),
                        Keys.choice(ways.getLast(), Texture.Wrap.values()));
            }
            case "filter" -> texture.withFilter(Keys.choice(member, Texture.Filter.values()));
            case "uvSet" -> texture.withUvSet(member.oneOf(0, 1));
            default -> texture;
        };
    }

    private static double[] pair(Json json, boolean orOneNumber) throws InputException {
        List<Json> uv = orOneNumber && json.isNumber() ? List.of(json) : json.list(2, "[u, v]");
        return new double[] {uv.getFirst().number(), uv.getLast().number()};
    }
}
