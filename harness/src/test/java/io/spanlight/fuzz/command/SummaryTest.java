package io.spanlight.fuzz.command;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class SummaryTest {
    private static final FuzzReport.Failed FAILED =
            new FuzzReport.Failed("case 1", "bits", "differs", "span", "\u001b[2Jé.json", "a.png");

    private static FuzzReport report(String digest, FuzzReport.Failed... failed) {
        return new FuzzReport(
                Long.MIN_VALUE,
                10,
                failed.length,
                9,
                1,
                0.5,
                "simd",
                128,
                "why",
                8,
                1,
                2e-5,
                1e-7,
                "there",
                3,
                digest,
                List.of(failed));
    }

    @Test
    void widthsWhoseDigestsDifferAreAFailure() {
        WidthsReport differing = WidthsReport.of(List.of(report("a"), report("a"), report("b")));
        assertThat(differing.sameBits()).isFalse();
        assertThat(differing.failures()).isOne();
        assertThat(WidthsReport.of(List.of(report("a"), report("a"))).failures())
                .isZero();
    }

    @Test
    void aReportIsFoundAmongTheLinesOfAJvm() throws IOException {
        FuzzReport report = report("a", FAILED);
        assertThat(FuzzReport.parse("[gc] before\n" + report.toJson() + "\n[gc] after\n"))
                .contains(report);
        assertThat(FuzzReport.parse("# A fatal error\n")).isEmpty();
    }

    @Test
    void aFileNameStaysText() {
        var out = new StringWriter();
        report("a", FAILED).print(new PrintWriter(out));
        assertThat(out.toString()).contains("é.json").doesNotContain("\u001b");
    }

    @Test
    void theJsonKeepsItsFieldsAndTheManualNamesThem() throws IOException {
        JsonNode json = Summary.JSON.readTree(
                WidthsReport.of(List.of(report("a", FAILED))).toJson());
        assertFields(json, "seed cases failures sameBits vectorWidths");
        assertThat(json.get("seed")).isEqualTo(json.at("/vectorWidths/0/seed"));
        assertFields(
                json.at("/vectorWidths/0"),
                "seed cases failures spans scenes seconds backend vectorBits reason compiledSpans compiledScenes"
                        + " tolerance worstError worstAt illConditioned digest failed");
        assertFields(json.at("/vectorWidths/0/failed/0"), "origin check message summary replay picture");
    }

    private static void assertFields(JsonNode object, String names) throws IOException {
        String manual = Files.readString(Path.of("../docs/correctness.md"));
        assertThat(object.fieldNames())
                .toIterable()
                .containsExactlyInAnyOrder(names.split(" ", -1))
                .allSatisfy(name -> assertThat(manual).containsPattern("`" + name + "(\\[\\])?`"));
    }
}
