package io.spanlight.fuzz.cases;

import io.spanlight.Highlight;
import io.spanlight.Lighting;
import java.util.List;
import java.util.function.UnaryOperator;

/** The lights of a case, with the global ambient colour and the kind of highlight. */
public record LightingSpec(List<LightSpec> lights, Triple ambient, Highlight highlight) {
    /** Lights {@code from} up to {@code to} alone. */
    public LightingSpec slice(int from, int to) {
        return new LightingSpec(lights.subList(from, to), ambient, highlight);
    }

    public LightingSpec map(UnaryOperator<LightSpec> change) {
        return new LightingSpec(lights.stream().map(change).toList(), ambient, highlight);
    }

    public Lighting toLighting() {
        return Lighting.of(lights.stream().map(LightSpec::toLight).toList())
                .withAmbient(ambient.toRgb())
                .withHighlight(highlight);
    }
}
