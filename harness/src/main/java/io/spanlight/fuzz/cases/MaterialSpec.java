package io.spanlight.fuzz.cases;

import io.spanlight.Material;
import org.jspecify.annotations.Nullable;

/** The constants of a material. Without an ambient colour, the diffuse one serves as both. */
public record MaterialSpec(
        Triple diffuse, @Omissible @Nullable Triple ambient, Triple specular, Triple emissive, float shininess) {

    public Material toMaterial() {
        Material material = Material.DEFAULT
                .withDiffuse(diffuse.toRgb())
                .withSpecular(specular.toRgb())
                .withEmissive(emissive.toRgb())
                .withShininess(shininess);
        return ambient == null ? material : material.withAmbient(ambient.toRgb());
    }
}
