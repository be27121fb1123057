package io.spanlight.fuzz.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.spanlight.Material;
import io.spanlight.fuzz.cases.ReflectanceSpec.Kind;
import io.spanlight.fuzz.cases.SpanCase;
import io.spanlight.fuzz.generate.Generator;
import io.spanlight.reflectance.Reflectance;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Intervals that held anything would pass any kernel. */
class ReflectanceChecksTest {
    private static final Reflectance LAMBERT =
            Reflectance.define("lambert", p -> p.diffuse().mul(p.normal().dot(p.light())));

    private static final List<SpanCase> SPANS = IntStream.range(0, 400)
            .filter(index -> index % 2 == 1 && index % 10 != 9)
            .mapToObj(index -> (SpanCase) Generator.any(3, index))
            .filter(span -> span.length() < 100)
            .toList();

    private static List<SpanCase> spans(Kind kind) {
        return SPANS.stream().filter(span -> span.material().kind() == kind).toList();
    }

    @ParameterizedTest
    @EnumSource(names = {"PBR", "TOON", "GOOCH", "FORMULA"})
    void nineIntervalsInTenAreNarrow(Kind kind) {
        double share = spans(kind).stream()
                .flatMap(span -> {
                    var tolerance = new Tolerance(span, span.material().toMaterial(Reflectance.PHONG), true);
                    return IntStream.range(0, span.length()).mapToObj(i -> tolerance.promised(i, 0));
                })
                .mapToDouble(red -> red.width() <= 1e-4 * Math.max(1, red.low()) ? 1 : 0)
                .average()
                .orElseThrow();
        assertThat(share).isGreaterThan(0.9);
    }

    @ParameterizedTest
    @EnumSource(names = {"PBR", "TOON", "GOOCH", "FORMULA"})
    void aWrongDefinitionIsFound(Kind kind) {
        assertThatThrownBy(() -> {
                    for (SpanCase span : spans(kind)) {
                        Material wrong = span.material().toMaterial(LAMBERT).withReflectance(LAMBERT);
                        new Tolerance(span, wrong, true).checkDefinition();
                    }
                })
                .isInstanceOfSatisfying(
                        Violation.class, found -> assertThat(found.check()).isEqualTo(Check.DEFINITION));
    }

    @Test
    void aRootOfWhatMayBeNegativeIsIllConditioned() {
        Reflectance careless =
                Reflectance.define("careless", p -> p.diffuse().mul(p.view().x().sqrt()));
        Reflectance careful = Reflectance.define(
                "careful", p -> p.diffuse().mul(p.view().x().max(0).sqrt()));

        assertThat(unbounded(careless)).isGreaterThan(50);
        assertThat(unbounded(careful)).isZero();
    }

    private static long unbounded(Reflectance reflectance) {
        return IntStream.range(0, 20)
                .mapToObj(index -> Generator.span(0, index, reflectance))
                .mapToLong(span -> {
                    var tolerance = new Tolerance(span, span.material().toMaterial(reflectance), true);
                    return IntStream.range(0, span.length())
                            .filter(i -> !tolerance.bounded(i))
                            .count();
                })
                .sum();
    }
}
