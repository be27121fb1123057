package io.spanlight.scenefile.keys;

import io.spanlight.Material;
import io.spanlight.Rgb;
import io.spanlight.input.InputException;
import io.spanlight.input.internal.Text;
import io.spanlight.input.json.Json;
import io.spanlight.reflectance.Parameter;
import io.spanlight.render.Surface;
import io.spanlight.render.Texture;
import java.util.List;

/** Reads an object's {@code material}. */
final class MaterialKeys {
    /** Each is a key under its own name, and but for those of the inside has a map. */
    static final List<Parameter> PARAMETERS = List.of(
            Parameter.METALLIC,
            Parameter.ROUGHNESS,
            Parameter.IOR,
            Parameter.OCCLUSION,
            Parameter.OCCLUSION_STRENGTH,
            Parameter.SPECULAR_STRENGTH,
            Parameter.SPECULAR_TINT,
            Parameter.CLEARCOAT,
            Parameter.CLEARCOAT_ROUGHNESS,
            Parameter.SHEEN,
            Parameter.SHEEN_ROUGHNESS,
            Parameter.IRIDESCENCE,
            Parameter.IRIDESCENCE_IOR,
            Parameter.IRIDESCENCE_THICKNESS,
            Parameter.TRANSMISSION,
            Parameter.THICKNESS,
            Parameter.BANDS,
            Parameter.COOL,
            Parameter.WARM,
            Parameter.REFLECT,
            Parameter.TRANSMIT,
            Parameter.ABSORB,
            Parameter.SCATTER);

    private static final List<Parameter> OF_THE_INSIDE = List.of(Parameter.ABSORB, Parameter.SCATTER);

    /** A map makes the colour that it multiplies white, unless a row further down sets that colour. */
    static final KeyTable<MaterialKeys> TABLE = new KeyTable<MaterialKeys>()
            .optional("shadowCatcher", (m, v) -> m.surface = v.flag() ? Surface.SHADOW_CATCHER : m.surface)
            .optional("diffuseMap", (m, v) -> {
                m.surface = m.surface.withDiffuseMap(m.colorMap(v));
                m.colors = m.colors.withDiffuse(Rgb.WHITE);
            })
            .optional("specularMap", (m, v) -> {
                m.surface = m.surface.withSpecularMap(m.colorMap(v));
                m.colors = m.colors.withSpecular(Rgb.WHITE);
            })
            .optional("emissiveMap", (m, v) -> {
                m.surface = m.surface.withEmissiveMap(m.colorMap(v));
                m.colors = m.colors.withEmissive(Rgb.WHITE);
            })
            .optional("normalMap", (m, v) -> m.surface = m.surface.withNormalMap(MapKeys.read(v, false, m.assets)))
            .optional("lightMap", (m, v) -> m.surface = m.surface.withLightMap(m.colorMap(v)))
            .optional("alphaMap", (m, v) -> m.surface = m.surface.withAlphaMap(MapKeys.readAlpha(v, m.assets)))
            .optional("reflectance", (m, v) -> m.colors = m.colors.withReflectance(Keys.reflectance(v)))
            .optional("diffuse", (m, v) -> m.colors = m.colors.withDiffuse(Keys.color(v)))
            .optional("ambient", (m, v) -> m.colors = m.colors.withAmbient(Keys.color(v)))
            .optional("specular", (m, v) -> m.colors = m.colors.withSpecular(Keys.color(v)))
            .optional("emissive", (m, v) -> m.colors = m.colors.withEmissive(Keys.color(v)))
            .optional("shininess", (m, v) -> m.colors = m.colors.withShininess(v.number()))
            .optional("twoSided", (m, v) -> m.surface = m.surface.withTwoSided(v.flag()))
            .optional("unlit", (m, v) -> m.surface = m.surface.withUnlit(v.flag()))
            .optional("opacity", (m, v) -> m.surface = m.surface.withOpacity(v.number()))
            .optional("alphaCutoff", (m, v) -> m.surface = m.surface.withAlphaCutoff(v.number()))
            .optional("blend", (m, v) -> m.surface = m.surface.withBlend(v.flag()));

    static {
        for (Parameter parameter : PARAMETERS) {
            if (!OF_THE_INSIDE.contains(parameter)) {
                TABLE.optional(parameter.name() + "Map", (m, v) -> m.map(parameter, v));
            }
            // The scene has a key of that name, which means something else.
            if (!parameter.equals(Parameter.OCCLUSION)) {
                TABLE.optional(parameter.name(), (m, v) -> m.set(parameter, v));
            }
        }
    }

    private final Assets assets;
    private Surface surface;
    private Material colors;

    private MaterialKeys(Surface own, Assets assets) {
        this.assets = assets;
        this.surface = own;
        this.colors = own.material();
    }

    /** Changes {@code own} where the file says so. */
    static Surface read(Json json, Surface own, Assets assets) throws InputException {
        MaterialKeys read = TABLE.read(json, new MaterialKeys(own, assets));
        Rgb mirror = read.colors.get(Parameter.REFLECT);
        Rgb glass = read.colors.get(Parameter.TRANSMIT);
        double taken = Math.max(mirror.r() + glass.r(), Math.max(mirror.g() + glass.g(), mirror.b() + glass.b()));
        // Maps may share the surface out between them.
        if (taken > 1 + 1e-6 && !json.has("reflectMap") && !json.has("transmitMap")) {
            throw json.error("\"reflect\" and \"transmit\" add up to " + Text.plain(Math.rint(taken * 1e6) / 1e6)
                    + ", but may share no more than 1");
        }
        Surface surface = read.surface.withMaterial(read.colors);
        // An alpha map would do nothing on an opaque surface.
        return json.has("alphaMap")
                        && !json.has("blend")
                        && surface.alphaCutoff().isEmpty()
                ? surface.withBlend(true)
                : surface;
    }

    private void set(Parameter parameter, Json value) throws InputException {
        colors = parameter.isColor()
                ? colors.with(parameter, Keys.color(value))
                : colors.with(parameter, value.number());
    }

    private void map(Parameter parameter, Json value) throws InputException {
        // These suit both a grey image and one that is packed as glTF's are.
        Texture.Channel usual = parameter.equals(Parameter.METALLIC)
                ? Texture.Channel.BLUE
                : parameter.equals(Parameter.ROUGHNESS) ? Texture.Channel.GREEN : Texture.Channel.RED;
        surface = surface.withMap(
                parameter, parameter.isColor() ? colorMap(value) : MapKeys.readNumbers(value, usual, assets));
        // A film of one nanometre, or an index of 1, would show nothing.
        colors = colors.with(parameter, Math.max(parameter.defaultValue(0), 1));
    }

    private Texture colorMap(Json value) throws InputException {
        return MapKeys.read(value, true, assets);
    }
}
