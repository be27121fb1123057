package io.spanlight.model.gltf;

import io.spanlight.Limits;
import io.spanlight.Material;
import io.spanlight.Rgb;

/** The Phong material whose highlight has the height and width of glTF's GGX lobe. */
final class MetallicRoughness {
    /** What a non-metal reflects head-on. */
    private static final double DIELECTRIC = 0.04;

    private MetallicRoughness() {}

    /** All values are from 0 to 1. */
    static Material toPhong(Rgb base, double metallic, double roughness) {
        double alpha = Math.max(roughness * roughness, 1e-3);
        // The Blinn exponent is 2 / alpha^2 - 2, and R.V falls off over twice the angle of N.H.
        double shininess = Math.clamp((2 / (alpha * alpha) - 2) / 4, 1, Limits.MAX_EXPONENT);
        double peak = 1 / (4 * alpha * alpha);
        // A metal has no diffuse term, but with no surroundings to mirror it would be black.
        double kept = 1 - metallic / 2;
        return Material.DEFAULT
                .withDiffuse(new Rgb(kept * base.r(), kept * base.g(), kept * base.b()))
                .withSpecular(new Rgb(
                        specular(base.r(), metallic, peak),
                        specular(base.g(), metallic, peak),
                        specular(base.b(), metallic, peak)))
                .withShininess(shininess);
    }

    /** Each part is capped before they are mixed, so that a smooth metal's highlight keeps its hue. */
    private static double specular(double base, double metallic, double peak) {
        return (1 - metallic) * Math.min(DIELECTRIC * peak, 1) + metallic * base * Math.min(peak, 1);
    }
}
