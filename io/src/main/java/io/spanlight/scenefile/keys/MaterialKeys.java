package io.spanlight.scenefile.keys;

import io.spanlight.Material;
import io.spanlight.Rgb;
import io.spanlight.input.InputException;
import io.spanlight.input.json.Json;
import io.spanlight.render.Surface;
import io.spanlight.render.Texture;

/** Reads an object's {@code material}. */
final class MaterialKeys {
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
        return read.surface.withMaterial(read.colors);
    }

    private Texture colorMap(Json value) throws InputException {
        return MapKeys.read(value, true, assets);
    }
}
