package io.spanlight.fuzz.cases;

import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One fragment of a span. A colour that it leaves out is the material's. */
public record FragmentSpec(
        Triple position,
        Triple normal,
        @Omissible @Nullable Triple diffuse,
        @Omissible @Nullable Triple ambient,
        @Omissible @Nullable Triple specular,
        @Omissible @Nullable Triple emissive) {

    boolean finite() {
        return Stream.of(position, normal, diffuse, ambient, specular, emissive)
                .allMatch(value -> value == null || value.finite());
    }

    FragmentSpec healed() {
        return new FragmentSpec(
                heal(position),
                heal(normal),
                diffuse == null ? null : heal(diffuse),
                ambient == null ? null : heal(ambient),
                specular == null ? null : heal(specular),
                emissive == null ? null : heal(emissive));
    }

    FragmentSpec turned(UnaryOperator<Triple> turn) {
        return new FragmentSpec(turn.apply(position), turn.apply(normal), diffuse, ambient, specular, emissive);
    }

    private static Triple heal(Triple value) {
        return value.finite() ? value : Triple.ONE;
    }
}
