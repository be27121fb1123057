package io.spanlight.fuzz.cases;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.spanlight.fuzz.generate.Generator;
import io.spanlight.input.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReplayTest {
    @Test
    void everyCaseComesBackWithTheSameBits() throws IOException {
        for (int index = 0; index < 100; index++) {
            Replay replay = Replay.of(Generator.any(9, index), "\"quoted\"\n");
            assertThat(Replay.parse("case", replay.toJson())).isEqualTo(replay);
        }
    }

    @Test
    void version1KeepsItsMeaning() throws IOException {
        SpanCase span = (SpanCase) Replay.parse("case", sample("span")).fuzzCase();
        assertThat(span.layout()).isEqualTo(new SpanCase.Layout(3, 1, true, 1));
        assertThat(span.fragments().get(1).normal()).isEqualTo(new Triple(Float.NaN, Float.NEGATIVE_INFINITY, -0f));
        assertThat(span.lighting().toLighting().lights())
                .extracting(light -> light.type().name())
                .containsExactly("DIRECTIONAL", "POINT", "SPOT", "AREA");

        SceneCase scene = (SceneCase) Replay.parse("case", sample("scene")).fuzzCase();
        assertThat(scene.toScene().hasTransparentBackground()).isFalse();
        assertThat(scene.toScene().triangleCount()).isEqualTo(13);
    }

    @ParameterizedTest
    @ValueSource(strings = {"span", "scene", "reflectances"})
    void whatIsWrittenIsSpeltAsVersion1InAnyLocale(String kind) throws IOException {
        Locale usual = Locale.getDefault();
        Locale.setDefault(Locale.forLanguageTag("tr"));
        try {
            assertThat(words(Replay.parse("case", sample(kind)).toJson())).isEqualTo(words(sample(kind)));
        } finally {
            Locale.setDefault(usual);
        }
    }

    private static Set<String> words(String json) {
        return Pattern.compile("\"[^\"]*\"")
                .matcher(json)
                .results()
                .map(MatchResult::group)
                .collect(Collectors.toSet());
    }

    @Test
    void anEditorsEncodingChangesNothing(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(
                folder.resolve("case.json"), "// a note\r\n" + sample("span").replace("\n", "\r\n"), UTF_16);
        assertThat(Replay.read(file)).isEqualTo(Replay.parse("case", sample("span")));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        "version": 1     | "version": 2, "new": 0 | f: version: this Spanlight reads version 1, not 2
        "version": 1     | "version": "1"         | f: version: this Spanlight reads version 1, not "1"
        "version": 1     | "size": 1              | f: not a replay file, which has a "version" and a "case"
        "kind": "span"   | "kind": "other"        | f: case: "kind" must be "span" or "scene"
        "range"          | "rang"                 | f: case.lighting.lights[1].rang: unknown key
        "eye": [0, 0, 5],| ''                     | f: case.eye: missing
        "eye": [0, 0, 5] | "eye": [0, 5]          | f: case.eye.z: missing
        "offset": 3      | "offset": 3.5          | f: case.layout.offset: not a value that this key can have
        "offset": 3      | "offset": -3           | f: case.layout: offset, skew and split must be from 0 to 1048576
        "blinn"          | "gloss"                | f: case.lighting.highlight: not a value that this key can have
        "shininess": 20  | "shininess": -1        | f: case: shininess must be from 0 to 10000, but is -1
        "version": 1     | "version" 1            | f: line 2: not valid JSON, or cut short
        """)
    void aBadFileGetsOneClearLine(String good, String bad, String message) throws IOException {
        String text = sample("span").replace(good, bad);
        assertThatThrownBy(() -> Replay.parse("f", text))
                .isInstanceOf(InputException.class)
                .hasMessage(message);
    }

    @Test
    void aFileCutAnywhereIsRefused() throws IOException {
        String text = sample("span").strip();
        for (int length = 0; length < text.length(); length += 7) {
            String cut = text.substring(0, length);
            assertThatThrownBy(() -> Replay.parse("f", cut)).isInstanceOf(InputException.class);
        }
    }

    private static String sample(String kind) throws IOException {
        try (InputStream in = ReplayTest.class.getResourceAsStream("/io/spanlight/fuzz/" + kind + "-version-1.json")) {
            return new String(in.readAllBytes(), UTF_8);
        }
    }
}
