package io.spanlight.fuzz.cases;

import io.spanlight.Material;
import io.spanlight.Rgb;
import io.spanlight.reflectance.Parameter;
import io.spanlight.reflectance.Reflectance;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The constants of a material. Without an ambient colour, the diffuse one serves as both.
 *
 * @param parameters by name; a number is the first of the three, and each is clamped to its parameter's range
 */
public record MaterialSpec(
        Triple diffuse,
        @Omissible @Nullable Triple ambient,
        Triple specular,
        Triple emissive,
        float shininess,
        @Omissible @Nullable ReflectanceSpec reflectance,
        @Omissible @Nullable Map<String, Triple> parameters) {
    /** What a renderer reads with any reflectance, and takes a map for. */
    public static final List<Parameter> OPTICS =
            List.of(Parameter.REFLECT, Parameter.TRANSMIT, Parameter.IOR, Parameter.THICKNESS);

    /** The same, without a map. */
    public static final List<Parameter> INSIDE = List.of(Parameter.ABSORB, Parameter.SCATTER);

    public ReflectanceSpec.Kind kind() {
        return reflectance == null ? ReflectanceSpec.Kind.PHONG : reflectance.kind();
    }

    /** With {@code outer} for the scene's reflectance, or the given one. */
    public Material toMaterial(Reflectance outer) {
        Material material = Material.DEFAULT
                .withDiffuse(diffuse.toRgb())
                .withSpecular(specular.toRgb())
                .withEmissive(emissive.toRgb())
                .withShininess(shininess)
                .withReflectance(reflectance == null ? null : reflectance.toReflectance(outer));
        for (Parameter parameter : readBy(material.reflectance().orElse(outer))) {
            Triple value = parameters == null ? null : parameters.get(parameter.name());
            if (value != null) {
                Rgb color =
                        new Rgb(clamp(value.x(), parameter), clamp(value.y(), parameter), clamp(value.z(), parameter));
                material = parameter.isColor() ? material.with(parameter, color) : material.with(parameter, color.r());
            }
        }
        return ambient == null ? material : material.withAmbient(ambient.toRgb());
    }

    /** The parameters that can change a picture drawn with a reflectance. */
    static List<Parameter> readBy(Reflectance reflectance) {
        return Stream.of(reflectance.parameters(), OPTICS, INSIDE)
                .flatMap(List::stream)
                .distinct()
                .toList();
    }

    private static double clamp(float value, Parameter parameter) {
        return Math.clamp(value, parameter.least(), parameter.most());
    }
}
