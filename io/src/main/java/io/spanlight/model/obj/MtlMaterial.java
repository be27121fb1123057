package io.spanlight.model.obj;

import io.spanlight.Limits;
import io.spanlight.Material;
import io.spanlight.Rgb;
import io.spanlight.input.InputException;
import io.spanlight.input.internal.Source;
import io.spanlight.input.internal.Text;
import io.spanlight.model.load.ImageCache;
import io.spanlight.model.load.ImageCache.Image;
import io.spanlight.model.load.Load;
import io.spanlight.model.load.Surfaces;
import io.spanlight.render.Surface;
import io.spanlight.render.Texture;
import org.jspecify.annotations.Nullable;

/** One material as an MTL file states it, and the surface that its exporter meant by that. */
final class MtlMaterial {
    final String name;
    private final Source file;

    @Nullable
    Rgb ambient;

    @Nullable
    Rgb diffuse;

    @Nullable
    Rgb specular;

    @Nullable
    Rgb emissive;

    double shininess = Material.DEFAULT.shininess();
    double dissolve = Double.NaN;
    double transparency = Double.NaN;
    boolean highlights = true;

    @Nullable
    MtlMap diffuseMap;

    @Nullable
    MtlMap specularMap;

    @Nullable
    MtlMap emissiveMap;

    @Nullable
    MtlMap alphaMap;

    @Nullable
    MtlMap normalMap;

    @Nullable
    MtlMap bumpMap;

    MtlMaterial(String name, Source file) {
        this.name = name;
        this.file = file;
    }

    Surface surface(Load load, ImageCache images, boolean colored) throws InputException {
        Image base = find(images, diffuseMap);
        Image mask = find(images, alphaMap);
        Texture gloss = colors(images, specularMap);
        Texture glow = colors(images, emissiveMap);
        Surface surface = Surface.of(material(base != null || colored, gloss != null, glow != null));
        double opacity = opacity();
        if (mask != null && alphaMap != null) {
            surface = withMask(surface, images, base, mask, alphaMap);
        } else if (base != null && diffuseMap != null) {
            surface = withColors(surface, diffuseMap, images.colors(base));
        }
        if (opacity == 0) {
            load.warn(new InputException(file.name(), "the material " + Text.quote(name) + " is invisible, with d 0"));
        }
        surface = opacity < 1 ? surface.withoutAlphaCutoff().withOpacity(opacity) : surface;
        surface = gloss == null ? surface : surface.withSpecularMap(gloss);
        surface = glow == null ? surface : surface.withEmissiveMap(glow);
        return withNormals(surface, images);
    }

    /** A mask that lies on the colour map texel for texel goes into its alpha, which keeps hidden colours out of mipmaps. */
    private Surface withMask(Surface surface, ImageCache images, @Nullable Image base, Image mask, MtlMap placing)
            throws InputException {
        boolean aligned = diffuseMap != null && diffuseMap.isPlacedAs(placing);
        ImageCache.Masked masked = base != null && base.isSame(mask) && placing.channel() == 'm'
                ? new ImageCache.Masked(images.colors(base), true)
                : images.masked(aligned ? base : null, mask, placing.channel());
        if (base == null || diffuseMap == null || (aligned && masked.hasColors())) {
            return withColors(surface, placing, masked.map());
        }
        return Surfaces.covered(surface, masked.map().coverage())
                .withDiffuseMap(diffuseMap.place(images.colors(base).texture()))
                .withAlphaMap(placing.place(masked.map().texture()));
    }

    private static Surface withColors(Surface surface, MtlMap placing, ImageCache.Colors map) {
        return Surfaces.covered(surface.withDiffuseMap(placing.place(map.texture())), map.coverage());
    }

    private Material material(boolean tinted, boolean glossMapped, boolean glowMapped) {
        // A black Kd under a map is a placeholder, even when the map has gone missing.
        boolean unstated = diffuse == null || (diffuseMap != null && diffuse.isBlack());
        Material material = Material.DEFAULT;
        if (tinted) {
            material = material.withDiffuse(underMap(diffuse));
        } else if (diffuse != null && !unstated) {
            material = material.withDiffuse(diffuse);
        }
        // A grey Ka is an exporter's constant, Blender's 1 or another's 0, and says nothing of the colour.
        if (ambient != null && !tinted && !isGray(ambient) && !ambient.equals(diffuse)) {
            material = material.withAmbient(ambient);
        }
        // Ns 0 would spread the highlight over everything; exporters mean "rough" by it.
        if (highlights && shininess > 0) {
            material = material.withSpecular(glossMapped ? underMap(specular) : specular == null ? Rgb.BLACK : specular)
                    .withShininess(Math.min(shininess, Limits.MAX_EXPONENT));
        }
        if (glowMapped) {
            return material.withEmissive(underMap(emissive));
        }
        return emissive == null || emissiveMap != null ? material : material.withEmissive(emissive);
    }

    private double opacity() {
        if (Double.isNaN(dissolve)) {
            // Some exporters write Tr with the sense of d, and nobody exports the invisible.
            return transparency > 0 && transparency < 1 ? 1 - transparency : 1;
        }
        boolean contradicted = dissolve <= 0 && (transparency == 0 || alphaMap != null);
        return contradicted ? 1 : Math.clamp(dissolve, 0, 1);
    }

    /** Blender and others export normal maps as bump maps. */
    private Surface withNormals(Surface surface, ImageCache images) throws InputException {
        MtlMap map = normalMap != null ? normalMap : bumpMap;
        Image image = find(images, map);
        Texture normals = image == null ? null : images.normals(image);
        return map == null || normals == null
                ? surface
                : surface.withNormalMap(map.place(normals)).withNormalScale(map.bumpScale());
    }

    private @Nullable Texture colors(ImageCache images, @Nullable MtlMap map) throws InputException {
        Image image = find(images, map);
        return map == null || image == null
                ? null
                : map.place(images.colors(image).texture());
    }

    private @Nullable Image find(ImageCache images, @Nullable MtlMap map) {
        return map == null ? null : images.find(map.file(), file, map.place);
    }

    private static Rgb underMap(@Nullable Rgb color) {
        return color == null || color.isBlack() ? Rgb.WHITE : color;
    }

    private static boolean isGray(Rgb color) {
        return color.r() == color.g() && color.g() == color.b();
    }
}
