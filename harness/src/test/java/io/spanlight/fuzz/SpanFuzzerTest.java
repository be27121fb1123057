package io.spanlight.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import io.spanlight.Backend;
import io.spanlight.Lighting;
import io.spanlight.fuzz.TextbookShader.Fault;
import io.spanlight.fuzz.cases.Replay;
import io.spanlight.fuzz.cases.SpanCase;
import io.spanlight.shade.Planes;
import io.spanlight.shade.SpanShader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SpanFuzzerTest {
    @Test
    void aCorrectShaderPassesAndSkipsWhatItLacks() {
        FuzzResult result =
                SpanFuzzer.of(new TextbookShader(Fault.NONE)).withCases(300).run();
        assertThat(result.passed()).as(result.toString()).isTrue();
        assertThat(result.cases()).isBetween(50L, 299L);
        assertThat(result.cases() + result.skipped()).isEqualTo(300);
        assertThat(result.worstError()).isLessThan(1e-6);
    }

    @ParameterizedTest
    @CsvSource({
        "DROPPED_TAIL, tolerance, 1, 0",
        "WRONG_COEFFICIENT, tolerance, 1, 1",
        "MISSING_GATE, tolerance, 1, 1",
        "SWAPPED_CHANNEL, tolerance, 1, 1",
        "ALWAYS_PERSPECTIVE, tolerance, 1, 1",
        "WRITE_PAST_THE_END, guards, 1, 0",
        "READ_PAST_THE_END, exception, 0, 0",
        "WRITE_TO_INPUT, guards, 1, 0",
        "NAN_SPREADS, isolation, 2, 0",
        "TAIL_ROUNDS_DIFFERENTLY, split, 8, 0"
    })
    void aFaultIsFoundShrunkAndRepeated(
            Fault fault, String check, int mostFragments, int mostLights, @TempDir Path folder) throws IOException {
        SpanFuzzer fuzzer = SpanFuzzer.of(new TextbookShader(fault));
        FuzzResult result = fuzzer.run();

        assertThat(result.passed()).isFalse();
        FuzzFailure failure = result.failure().orElseThrow();
        assertThat(failure.check()).isEqualTo(check);
        assertThat(failure.thrown().isPresent()).isEqualTo(check.equals("exception"));
        Path file = Files.writeString(folder.resolve("case.json"), failure.replayJson());
        SpanCase shrunk = (SpanCase) Replay.read(file).fuzzCase();
        assertThat(shrunk.fragments()).hasSizeLessThanOrEqualTo(mostFragments);
        assertThat(shrunk.lighting().lights()).hasSizeLessThanOrEqualTo(mostLights);
        assertThat(fuzzer.replay(file).failure().orElseThrow().message()).isEqualTo(failure.message());
        assertThat(SpanFuzzer.of(new TextbookShader(Fault.NONE)).replay(file).passed())
                .isTrue();
    }

    @Test
    void lightsThatDoNotAddAreFoundWithinTheTolerance() {
        // Each result is 1.5·10⁻⁵ off, which passes alone, but two of them against a third do not.
        ShaderUnderTest biased = span -> {
            kernel(span.lighting(), span);
            Planes out = span.out();
            float bias = span.lighting().lights().size() == 1 ? 1.5e-5f : 0;
            for (long i = span.offset(); i < span.offset() + span.length(); i++) {
                out.set(i, out.get(i, 0) + bias, out.get(i, 1), out.get(i, 2));
            }
        };
        assertThat(SpanFuzzer.of(biased).run().failure().orElseThrow().check()).isEqualTo("sum");
    }

    @Test
    void aFaultOnOneAxisIsFoundByTurning(@TempDir Path folder) throws IOException {
        ShaderUnderTest blindAlongX = span -> {
            boolean alongX = span.lighting().lights().stream()
                    .anyMatch(light -> light.direction().x() != 0);
            kernel(alongX ? Lighting.of() : span.lighting(), span);
        };
        Path fromAbove = Files.writeString(folder.resolve("above.json"), """
            {"version": 1, "case": {"kind": "span", "eye": [0, 5, 0], "layout": {},
              "lighting": {"lights": [{"direction": [0, -1, 0], "color": [1, 1, 1]}], "ambient": [0, 0, 0],
                           "highlight": "phong"},
              "material": {"diffuse": [1, 1, 1], "specular": [0, 0, 0], "emissive": [0, 0, 0], "shininess": 1},
              "fragments": [{"position": [0, 0, 0], "normal": [0, 1, 0]}]}}
            """);
        assertThat(SpanFuzzer.of(blindAlongX)
                        .replay(fromAbove)
                        .failure()
                        .orElseThrow()
                        .check())
                .isEqualTo("turn");
    }

    @Test
    void aShaderThatSkipsEverythingHasNeitherPassedNorFailed() throws Exception {
        SpanFuzzer fuzzer = SpanFuzzer.of(_ -> {
            throw new UnsupportedOperationException();
        });
        Path sample = Path.of(getClass().getResource("span-version-1.json").toURI());

        for (FuzzResult result : List.of(fuzzer.withCases(1).run(), fuzzer.replay(sample))) {
            assertThat(result.cases()).isZero();
            assertThat(result.skipped()).isOne();
            assertThat(result.passed()).isFalse();
            assertThat(result.failure()).isEmpty();
        }
    }

    private static void kernel(Lighting lighting, FuzzSpan span) {
        SpanShader shader = span.isOrthographic()
                ? SpanShader.orthographic(lighting, span.eye())
                : SpanShader.of(lighting, span.eye());
        shader.withBackend(Backend.SCALAR)
                .shade(span.material(), span.fragments(), span.out(), span.offset(), span.length());
    }
}
