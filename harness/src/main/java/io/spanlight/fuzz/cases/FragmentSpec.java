package io.spanlight.fuzz.cases;

import io.spanlight.Material;
import io.spanlight.Rgb;
import io.spanlight.reflectance.Parameter;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One fragment of a span. A colour or a parameter that it leaves out is the material's. */
public record FragmentSpec(
        Triple position,
        Triple normal,
        @Omissible @Nullable Triple diffuse,
        @Omissible @Nullable Triple ambient,
        @Omissible @Nullable Triple specular,
        @Omissible @Nullable Triple emissive,
        @Omissible @Nullable Map<String, Triple> parameters) {
    /** One channel of a parameter's value here. A number has only the first. */
    public double parameter(Parameter parameter, int channel, Material material) {
        Triple own = parameters == null ? null : parameters.get(parameter.name());
        Rgb constant = material.get(parameter);
        return own != null ? own.get(channel) : new double[] {constant.r(), constant.g(), constant.b()}[channel];
    }

    boolean finite() {
        return Stream.of(position, normal, diffuse, ambient, specular, emissive)
                        .allMatch(value -> value == null || value.finite())
                && (parameters == null || parameters.values().stream().allMatch(Triple::finite));
    }

    FragmentSpec healed() {
        Map<String, Triple> values = new TreeMap<>(parameters == null ? Map.of() : parameters);
        values.replaceAll((_, value) -> heal(value));
        return new FragmentSpec(
                heal(position),
                heal(normal),
                diffuse == null ? null : heal(diffuse),
                ambient == null ? null : heal(ambient),
                specular == null ? null : heal(specular),
                emissive == null ? null : heal(emissive),
                values);
    }

    FragmentSpec turned(UnaryOperator<Triple> turn) {
        return new FragmentSpec(
                turn.apply(position), turn.apply(normal), diffuse, ambient, specular, emissive, parameters);
    }

    private static Triple heal(Triple value) {
        return value.finite() ? value : Triple.ONE;
    }
}
