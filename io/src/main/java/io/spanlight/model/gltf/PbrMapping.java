package io.spanlight.model.gltf;

import static io.spanlight.render.Texture.Channel.ALPHA;
import static io.spanlight.render.Texture.Channel.BLUE;
import static io.spanlight.render.Texture.Channel.GREEN;
import static io.spanlight.render.Texture.Channel.RED;

import io.spanlight.Rgb;
import io.spanlight.input.InputException;
import io.spanlight.input.json.Json;
import io.spanlight.reflectance.Parameter;
import io.spanlight.render.Surface;
import io.spanlight.render.Texture;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gives a surface the parameters of {@code pbr} that a glTF material and its extensions have, with their maps. */
final class PbrMapping {
    private final Textures textures;
    private final List<Integer> uvSets;
    private Surface surface;

    private PbrMapping(Surface surface, Textures textures, List<Integer> uvSets) {
        this.surface = surface;
        this.textures = textures;
        this.uvSets = uvSets;
    }

    static Surface apply(Surface colored, Workflow workflow, Textures textures, List<Integer> uvSets)
            throws InputException {
        PbrMapping mapping = new PbrMapping(colored, textures, uvSets);
        if (workflow.specularGlossiness().exists()) {
            mapping.specularGlossiness(workflow.specularGlossiness());
        } else {
            mapping.metallicRoughness(workflow);
        }
        mapping.occlusion(workflow.material().get("occlusionTexture"));
        mapping.layers(workflow.extension("clearcoat"), workflow.extension("sheen"));
        mapping.film(workflow.extension("iridescence"));
        mapping.glass(workflow);
        return mapping.surface;
    }

    private void metallicRoughness(Workflow workflow) throws InputException {
        Json pbr = workflow.metallicRoughness();
        Json packed = pbr.get("metallicRoughnessTexture");
        share(Parameter.METALLIC, pbr.get("metallicFactor"), 1, packed, BLUE);
        share(Parameter.ROUGHNESS, pbr.get("roughnessFactor"), 1, packed, GREEN);
        set(Parameter.IOR, workflow.ior(), null);
        Json specular = workflow.extension("specular");
        share(Parameter.SPECULAR_STRENGTH, specular, "specular", 1, ALPHA);
        color(Parameter.SPECULAR_TINT, specular.get("specularColorFactor"), 1, specular.get("specularColorTexture"));
    }

    /** A non-metal whose reflection head-on is the specular colour itself: nothing is lost in this. */
    private void specularGlossiness(Json json) throws InputException {
        Json packed = json.get("specularGlossinessTexture");
        set(Parameter.IOR, Workflow.HIGHEST_IOR, null);
        color(Parameter.SPECULAR_TINT, json.get("specularFactor"), 1, packed);
        double gloss = Workflow.share(json.get("glossinessFactor"), 1);
        Texture roughness =
                textures.derived(packed, uvSets, gloss, false, argb -> red(1 - gloss * (argb >>> 24) / 255));
        set(Parameter.ROUGHNESS, roughness == null ? 1 - gloss : 1, roughness);
    }

    private void occlusion(Json info) throws InputException {
        Texture map = textures.numbers(info, uvSets);
        if (map != null) {
            set(Parameter.OCCLUSION, 1, map);
            set(Parameter.OCCLUSION_STRENGTH, Workflow.share(info.get("strength"), 1), null);
        }
    }

    private void layers(Json coat, Json sheen) throws InputException {
        share(Parameter.CLEARCOAT, coat, "clearcoat", 0, RED);
        share(Parameter.CLEARCOAT_ROUGHNESS, coat, "clearcoatRoughness", 0, GREEN);
        color(Parameter.SHEEN, sheen.get("sheenColorFactor"), 0, sheen.get("sheenColorTexture"));
        share(Parameter.SHEEN_ROUGHNESS, sheen, "sheenRoughness", 0, ALPHA);
    }

    private void film(Json json) throws InputException {
        share(Parameter.IRIDESCENCE, json, "iridescence", 0, RED);
        set(Parameter.IRIDESCENCE_IOR, within(Parameter.IRIDESCENCE_IOR, json.get("iridescenceIor"), 1.3), null);
        Parameter thickness = Parameter.IRIDESCENCE_THICKNESS;
        double from = within(thickness, json.get("iridescenceThicknessMinimum"), 100);
        double to = within(thickness, json.get("iridescenceThicknessMaximum"), 400);
        double most = Math.max(1, Math.max(from, to));
        // Its green runs from the one to the other, where a map of ours multiplies.
        Texture map = textures.derived(
                json.get("iridescenceThicknessTexture"),
                uvSets,
                List.of(from, to),
                false,
                argb -> red((from + (to - from) * (argb >> 8 & 255) / 255) / most));
        set(thickness, map == null ? to : most, map);
    }

    private static double within(Parameter parameter, Json value, double absent) throws InputException {
        return Math.clamp(value.number(absent), parameter.least(), parameter.most());
    }

    private static int red(double share) {
        return 0xFF000000 | (int) Math.round(255 * share) << 16;
    }

    private void glass(Workflow workflow) throws InputException {
        share(Parameter.TRANSMISSION, workflow.extension("transmission"), "transmission", 0, RED);
        if (workflow.thickness() > 0) {
            Texture map = textures.numbers(workflow.extension("volume").get("thicknessTexture"), uvSets);
            set(Parameter.THICKNESS, workflow.thickness(), map == null ? null : map.withChannel(GREEN));
            set(Parameter.ABSORB, workflow.absorption(), null);
        }
    }

    private void share(Parameter parameter, Json owner, String stem, double absent, Texture.Channel channel)
            throws InputException {
        share(parameter, owner.get(stem + "Factor"), absent, owner.get(stem + "Texture"), channel);
    }

    private void share(Parameter parameter, Json factor, double absent, Json info, Texture.Channel channel)
            throws InputException {
        double value = Workflow.share(factor, absent);
        Texture map = value == 0 ? null : textures.numbers(info, uvSets);
        set(parameter, value, map == null ? null : map.withChannel(channel));
    }

    private void color(Parameter parameter, Json factor, double absent, Json info) throws InputException {
        Rgb value = Workflow.color(factor, absent);
        set(parameter, value, value.isBlack() ? null : textures.colors(info, uvSets));
    }

    private void set(Parameter parameter, double value, @Nullable Texture map) {
        set(parameter, Rgb.gray(value), map);
    }

    /** Defaults are left unset, so that a material lists only what its file says. */
    private void set(Parameter parameter, Rgb value, @Nullable Texture map) {
        Rgb usual = surface.material().get(parameter);
        if (map != null || value.r() != usual.r() || value.g() != usual.g() || value.b() != usual.b()) {
            surface = surface.withMaterial(
                    parameter.isColor()
                            ? surface.material().with(parameter, value)
                            : surface.material().with(parameter, value.r()));
            surface = map == null ? surface : surface.withMap(parameter, map);
        }
    }
}
