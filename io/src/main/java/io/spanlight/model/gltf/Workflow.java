package io.spanlight.model.gltf;

import io.spanlight.Rgb;
import io.spanlight.input.InputException;
import io.spanlight.input.json.Json;
import io.spanlight.model.load.Surfaces;

/** The numbers of a glTF material, with their defaults, that both {@code pbr} and Phong's colours are made from. */
record Workflow(Json material) {
    /** Stands for an infinite index, at which a surface mirrors just its specular colour. */
    static final double HIGHEST_IOR = 10_000;

    /** An attenuation colour of 0 would be an infinite coefficient. */
    private static final double DARKEST = 1e-6;

    /** One of those whose names start with {@code KHR_materials_}. */
    Json extension(String name) throws InputException {
        return material.get("extensions").get("KHR_materials_" + name);
    }

    /** Where it exists, it comes before {@link #metallicRoughness}, which is then a fallback. */
    Json specularGlossiness() throws InputException {
        return extension("pbrSpecularGlossiness");
    }

    Json metallicRoughness() throws InputException {
        return material.get("pbrMetallicRoughness");
    }

    private Json base(String part) throws InputException {
        return specularGlossiness().exists()
                ? specularGlossiness().get("diffuse" + part)
                : metallicRoughness().get("baseColor" + part);
    }

    Rgb baseColor() throws InputException {
        double[] rgba = base("Factor").numbers(1, 1, 1, 1);
        return Surfaces.color(rgba[0], rgba[1], rgba[2]);
    }

    double alpha() throws InputException {
        return Math.clamp(base("Factor").numbers(1, 1, 1, 1)[3], 0, 1);
    }

    Json baseTexture() throws InputException {
        return base("Texture");
    }

    double ior() throws InputException {
        double ior = extension("ior").get("ior").number(1.5);
        return ior == 0 ? HIGHEST_IOR : Math.clamp(ior, 1, HIGHEST_IOR);
    }

    /** In the mesh's units; 0 for a thin wall. */
    double thickness() throws InputException {
        return Math.clamp(extension("volume").get("thicknessFactor").number(0), 0, Float.MAX_VALUE);
    }

    /** The coefficients at which white light has turned to the attenuation colour after the attenuation distance. */
    Rgb absorption() throws InputException {
        Json volume = extension("volume");
        double distance = volume.get("attenuationDistance").number(0);
        double[] rgb = volume.get("attenuationColor").numbers(1, 1, 1);
        for (int c = 0; c < 3; c++) {
            rgb[c] = distance > 0 && rgb[c] < 1 ? -StrictMath.log(Math.max(rgb[c], DARKEST)) / distance : 0;
        }
        return Surfaces.color(rgb[0], rgb[1], rgb[2]);
    }

    static double share(Json factor, double absent) throws InputException {
        return Math.clamp(factor.number(absent), 0, 1);
    }

    static Rgb color(Json factor, double absent) throws InputException {
        double[] rgb = factor.numbers(absent, absent, absent);
        return Surfaces.color(rgb[0], rgb[1], rgb[2]);
    }
}
