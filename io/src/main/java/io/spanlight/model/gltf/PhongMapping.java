package io.spanlight.model.gltf;

import io.spanlight.Limits;
import io.spanlight.Material;
import io.spanlight.Rgb;
import io.spanlight.input.InputException;
import io.spanlight.input.json.Json;
import io.spanlight.reflectance.Parameter;
import io.spanlight.render.Surface;
import io.spanlight.render.Texture.Channel;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntUnaryOperator;

/** Gives a surface the Phong colours whose highlight has the height and width of a glTF material's GGX lobe. */
final class PhongMapping {
    /** What a non-metal reflects head-on. */
    private static final double DIELECTRIC = 0.04;

    /** Less metal than this is noise in a map. */
    private static final double TRACE = 0.01;

    /** With no surroundings to mirror, glass that let everything through would not show. */
    private static final double CLEAREST = 0.85;

    private final Workflow workflow;
    private final Textures textures;
    private final List<Integer> uvSets;

    PhongMapping(Workflow workflow, Textures textures, List<Integer> uvSets) {
        this.workflow = workflow;
        this.textures = textures;
        this.uvSets = uvSets;
    }

    /** Takes a surface with the base colour and its map. */
    Surface apply(Surface colored) throws InputException {
        return workflow.specularGlossiness().exists() ? specularGlossiness(colored) : metallicRoughness(colored);
    }

    private Surface specularGlossiness(Surface colored) throws InputException {
        Json json = workflow.specularGlossiness();
        Json packed = json.get("specularGlossinessTexture");
        double roughness = 1 - Workflow.share(json.get("glossinessFactor"), 1) * textures.mean(packed, Channel.ALPHA);
        Rgb specular = each(Workflow.color(json.get("specularFactor"), 1), f0 -> Math.min(f0 * peak(roughness), 1));
        return colored.withMaterial(colored.material().withSpecular(specular).withShininess(shininess(roughness)))
                .withSpecularMap(textures.colors(packed, uvSets));
    }

    private Surface metallicRoughness(Surface colored) throws InputException {
        Json pbr = workflow.metallicRoughness();
        Json packed = pbr.get("metallicRoughnessTexture");
        double metallic = Workflow.share(pbr.get("metallicFactor"), 1) * textures.mean(packed, Channel.BLUE);
        double roughness = Workflow.share(pbr.get("roughnessFactor"), 1) * textures.mean(packed, Channel.GREEN);
        // Each part is capped before they are mixed, so that a smooth metal's highlight keeps its hue.
        double white = (1 - metallic) * Math.min(DIELECTRIC * peak(roughness), 1);
        Rgb tinted = workflow.baseColor().times(metallic * Math.min(peak(roughness), 1));
        Material material = colored.material()
                // A metal has no diffuse term, but with no surroundings to mirror it would be black.
                .withDiffuse(workflow.baseColor().times(1 - metallic / 2))
                .withSpecular(each(tinted, channel -> white + channel))
                .withShininess(shininess(roughness));
        // Vertex colours tint all of a highlight or none of it, so the greater part decides.
        boolean mostlyMetal = tinted.r() + tinted.g() + tinted.b() > 3 * white;
        Surface surface = colored.withMaterial(mostlyMetal ? material.with(Parameter.METALLIC, metallic) : material);
        if (metallic > 1 - TRACE) {
            surface = surface.withSpecularMap(colored.diffuseMap().orElse(null));
        } else if (metallic > TRACE && colored.diffuseMap().isPresent()) {
            surface = surface.withSpecularMap(textures.derived(
                    workflow.baseTexture(), uvSets, List.of(white, tinted), true, paled(white, tinted)));
        }
        return glass(surface, 1 - metallic);
    }

    /** Turns a base colour's texel into the share of the highlight that it leaves, since it tints only the metal's part. */
    private static IntUnaryOperator paled(double white, Rgb tinted) {
        int[] table = new int[256];
        for (int level = 0; level < table.length; level++) {
            double base = Rgb.fromSrgb(level).b();
            table[level] =
                    each(tinted, part -> (white + part * base) / (white + part)).toSrgb();
        }
        return argb -> 0xFF000000
                | (table[argb >> 16 & 255] & 0xFF0000)
                | (table[argb >> 8 & 255] & 0xFF00)
                | (table[argb & 255] & 0xFF);
    }

    /** A solid becomes glass. A thin wall, which must not refract, is blended. */
    private Surface glass(Surface surface, double dielectric) throws InputException {
        Json json = workflow.extension("transmission");
        double factor = Workflow.share(json.get("transmissionFactor"), 0);
        double share = factor == 0
                ? 0
                : CLEAREST * dielectric * factor * textures.mean(json.get("transmissionTexture"), Channel.RED);
        if (share == 0 || workflow.thickness() == 0) {
            return surface.withOpacity(1 - share);
        }
        Material material = surface.material()
                .with(Parameter.TRANSMIT, each(workflow.baseColor(), base -> share * Math.min(base, 1)))
                .with(Parameter.IOR, workflow.ior())
                .with(Parameter.THICKNESS, workflow.thickness())
                .with(Parameter.ABSORB, workflow.absorption());
        return surface.withMaterial(material);
    }

    /** The Blinn exponent is 2 / α² − 2, and R·V falls off over twice the angle of N·H. */
    private static double shininess(double roughness) {
        return Math.clamp((8 * peak(roughness) - 2) / 4, 1, Limits.MAX_EXPONENT);
    }

    /** 1 / 4α²: the lobe's height, seen head-on, against what white paper returns. */
    private static double peak(double roughness) {
        double alpha = Math.max(roughness * roughness, 1e-3);
        return 1 / (4 * alpha * alpha);
    }

    private static Rgb each(Rgb color, DoubleUnaryOperator change) {
        return new Rgb(
                change.applyAsDouble(color.r()), change.applyAsDouble(color.g()), change.applyAsDouble(color.b()));
    }
}
