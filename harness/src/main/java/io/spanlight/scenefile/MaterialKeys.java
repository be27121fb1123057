package io.spanlight.scenefile;

import io.spanlight.Material;
import io.spanlight.Rgb;
import io.spanlight.input.InputException;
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
    static Surface read(JsonValue json, Surface own, Assets assets) throws InputException {
        json.checkKeys(KEYS);
        Material colors = own.material();
        colors = json.has("diffuseMap") ? colors.withDiffuse(Rgb.WHITE) : colors;
        colors = json.has("specularMap") ? colors.withSpecular(Rgb.WHITE) : colors;
        colors = json.has("emissiveMap") ? colors.withEmissive(Rgb.WHITE) : colors;
        boolean catcher =
                json.has("shadowCatcher") && json.require("shadowCatcher").flag();
        Surface start = (catcher ? Surface.SHADOW_CATCHER : own).withMaterial(json.fold(colors, MaterialKeys::set));
        return json.fold(start, (surface, member) -> set(surface, member, assets));
    }

    private static Material set(Material material, JsonValue member) throws InputException {
        return switch (member.key()) {
            case "diffuse" -> material.withDiffuse(member.color());
            case "ambient" -> material.withAmbient(member.color());
            case "specular" -> material.withSpecular(member.color());
            case "emissive" -> material.withEmissive(member.color());
            case "shininess" -> material.withShininess(member.number());
            default -> material;
        };
    }

    private static Surface set(Surface surface, JsonValue member, Assets assets) throws InputException {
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

    private static Texture map(JsonValue json, boolean usuallySrgb, Assets assets) throws InputException {
        if (!json.is(JsonValue.Kind.OBJECT)) {
            return assets.texture(json, usuallySrgb);
        }
        json.checkKeys(MAP_KEYS);
        boolean srgb = json.has("encoding")
                ? json.require("encoding").choice(List.of("srgb", "linear")).equals("srgb")
                : usuallySrgb;
        Texture texture = json.fold(assets.texture(json.require("file"), srgb), MaterialKeys::set);
        double[] scale = json.has("scale") ? pair(json.require("scale"), true) : new double[] {1, 1};
        double[] shift = json.has("translate") ? pair(json.require("translate"), false) : new double[2];
        Transform uv = Transform.scale(scale[0], scale[1], 1).then(Transform.rotateZ(json.number("rotate", 0)));
        return texture.withUvTransform(uv.get(0, 0), uv.get(0, 1), shift[0], uv.get(1, 0), uv.get(1, 1), shift[1]);
    }

    private static Texture set(Texture texture, JsonValue member) throws InputException {
        return switch (member.key()) {
            case "wrap" -> {
                List<JsonValue> ways = member.is(JsonValue.Kind.ARRAY)
                        ? member.elements(2, "one way to wrap, or one for U and one for V")
                        : List.of(member);
                yield texture.withWrap(
                        ways.getFirst().choice(Texture.Wrap.values()),
                        ways.getLast().choice(Texture.Wrap.values()));
            }
            case "filter" ->
                texture.withNearest(
                        member.choice(List.of("trilinear", "nearest")).equals("nearest"));
            case "uvSet" -> texture.withUvSet(member.integer());
            default -> texture;
        };
    }

    private static double[] pair(JsonValue json, boolean orOneNumber) throws InputException {
        List<JsonValue> uv = orOneNumber && json.is(JsonValue.Kind.NUMBER) ? List.of(json) : json.elements(2, "[u, v]");
        return new double[] {uv.getFirst().number(), uv.getLast().number()};
    }
}
