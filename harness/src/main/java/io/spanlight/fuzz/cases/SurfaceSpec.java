package io.spanlight.fuzz.cases;

import io.spanlight.reflectance.Parameter;
import io.spanlight.reflectance.Reflectance;
import io.spanlight.render.Surface;
import io.spanlight.render.Texture;
import java.util.Map;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** A material with its maps and its kind of transparency. */
public record SurfaceSpec(
        MaterialSpec material,
        @Omissible @Nullable TextureSpec diffuseMap,
        @Omissible @Nullable TextureSpec specularMap,
        @Omissible @Nullable TextureSpec emissiveMap,
        @Omissible @Nullable TextureSpec normalMap,
        @Omissible @Nullable TextureSpec lightMap,
        @Omissible boolean twoSided,
        @Omissible boolean unlit,
        @Omissible @Nullable Float opacity,
        @Omissible @Nullable Float alphaCutoff,
        @Omissible boolean shadowCatcher,
        @Omissible @Nullable Float widthInPixels,
        @Omissible @Nullable Float widthInUnits,
        @Omissible @Nullable Map<String, TextureSpec> parameterMaps) {

    Surface toSurface(Reflectance ofScene) {
        Surface surface = (shadowCatcher ? Surface.SHADOW_CATCHER : Surface.DEFAULT)
                .withMaterial(material.toMaterial(ofScene))
                .withTwoSided(twoSided)
                .withUnlit(unlit);
        surface = mapped(surface, diffuseMap, Surface::withDiffuseMap);
        surface = mapped(surface, specularMap, Surface::withSpecularMap);
        surface = mapped(surface, emissiveMap, Surface::withEmissiveMap);
        surface = mapped(surface, normalMap, Surface::withNormalMap);
        surface = mapped(surface, lightMap, Surface::withLightMap);
        for (Parameter parameter :
                MaterialSpec.readBy(surface.material().reflectance().orElse(ofScene))) {
            TextureSpec map = parameterMaps == null ? null : parameterMaps.get(parameter.name());
            surface = map == null ? surface : surface.withMap(parameter, map.toTexture());
        }
        surface = widthInPixels == null ? surface : surface.withWidthInPixels(widthInPixels);
        surface = widthInUnits == null ? surface : surface.withWidthInUnits(widthInUnits);
        if (opacity != null) {
            surface = surface.withOpacity(opacity).withBlend(true);
        }
        return alphaCutoff == null ? surface : surface.withAlphaCutoff(alphaCutoff);
    }

    private static Surface mapped(
            Surface surface, @Nullable TextureSpec map, BiFunction<Surface, Texture, Surface> with) {
        return map == null ? surface : with.apply(surface, map.toTexture());
    }
}
