package io.spanlight.fuzz.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import io.spanlight.SimdSupport;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FuzzCommandTest {
    private static final List<String> SHORT = List.of("--cases=12", "--warm-up=0");

    @Test
    void aSeedGivesTheSameRunAgainAndAnotherSeedAnother() throws IOException {
        JsonNode first = json(Run.of(SHORT, "--seed=1", "--json"));
        assertThat(first.get("cases").asInt()).isEqualTo(12);
        assertThat(first.get("scenes").asInt()).isEqualTo(1);
        assertThat(first.get("failures").isInt()).isTrue();
        assertThat(first.get("failures").asInt()).isZero();
        assertThat(json(Run.of(SHORT, "--seed=1", "--json")).get("digest")).isEqualTo(first.get("digest"));
        assertThat(json(Run.of(SHORT, "--seed=2", "--json")).get("digest")).isNotEqualTo(first.get("digest"));
    }

    @Test
    void theReportNamesTheSeedAndTheWorstErrorAndLeavesNoFile(@TempDir Path folder) {
        Run run = Run.of(SHORT, "--seed=3", "--output=" + folder.resolve("failures"));
        assertThat(run.status()).isZero();
        assertThat(run.err()).contains("seed 3");
        assertThat(run.out())
                .containsPattern("worst error .* at case \\d+ of seed 3: \\w+, fragment \\d+")
                .contains("vector code");
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void aTimeLimitEndsARunThatHasNoOther() throws IOException {
        assertThat(json(Run.of("--seconds=0.01", "--seed=4", "--json"))
                        .get("cases")
                        .asInt())
                .isPositive();
    }

    @ParameterizedTest
    @ValueSource(strings = {"span-version-1.json", "scene-version-1.json"})
    void aReplayFileOfVersion1StillRuns(String name) throws Exception {
        JsonNode report = json(Run.of("--replay=" + sample(name), "--warm-up=0", "--json"));
        assertThat(report.get("cases").asInt()).isEqualTo(1);
        assertThat(report.get("failures").asInt()).isZero();
    }

    @Test
    void aReplayGoesOnUntilItHasMetCompiledCode() throws Exception {
        assumeTrue(SimdSupport.current().isAvailable());
        JsonNode report = json(Run.of("--replay=" + sample("span-version-1.json"), "--warm-up=120", "--json"));
        assertThat(report.get("compiledSpans").asInt()).isEqualTo(1);
    }

    @Test
    void aMissingReplayFileIsBadInput() {
        Run run = Run.of("--replay=absent.json");
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.err().lines()).containsExactly("spanlight: absent.json: no such file");
    }

    @ParameterizedTest
    @CsvSource({
        "--cases=0, --cases",
        "--seconds=-1, --seconds",
        "--seconds=NaN, --seconds",
        "--warm-up=-1, --warm-up",
        "--seed=x, --seed",
        "--widths=100, --widths",
        "--replay=a.json --seed=1, --replay",
        "--replay=a.json --seconds=1, --replay"
    })
    void wrongUsageNamesTheOption(String arguments, String option) {
        Run run = Run.of(arguments.split(" ", -1));
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err().lines()).singleElement().asString().contains(option);
        assertThat(run.out()).isEmpty();
    }

    private static Path sample(String name) throws URISyntaxException {
        return Path.of(
                FuzzCommandTest.class.getResource("/io/spanlight/fuzz/" + name).toURI());
    }

    private static JsonNode json(Run run) throws IOException {
        assertThat(run.status()).as(run.out() + run.err()).isZero();
        return Summary.JSON.readTree(run.out());
    }
}
