package io.spanlight.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.spanlight.SimdSupport;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.CompletionException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MainTest extends CommandFixture {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
        rendr                                           | did you mean
        render a.obj                                    | --output
        render a.obj -o a.png --sise 1x1                | did you mean --size
        render a.obj -o a.png --size 100                | WIDTHxHEIGHT
        render a.obj -o a.png --size 16385x1            | limit of 16384
        render a.obj -o a.png --threads 0               | from 1 to
        render a.obj -o a.png --antialias 3             | 1, 2 or 4
        render a.obj -o a.png --backend gpu             | AUTO, SIMD, SCALAR, REFERENCE
        render a.obj -o a.png --background -1           | from 0 to
        render a.obj -o a.png --zoom 0                  | from 0.01 to 1000
        render a.obj -o a.png --azimuth NaN             | a number
        render a.obj -o a.png --elevation 91            | from -90 to 90
        render a.obj -o a.png --repeat 2 --turntable 2  | does not go with
        render a.obj -o -                               | and not -
        render a.obj -o a.png --turn-seconds 2          | is for a GIF
        render a.obj -o a.png --channel-format npy      | needs --channels
        render a.obj -o a.bmp                           | -o needs a .png
        render a.obj -o a.gif                           | --turntable
        render a.obj b.obj -o a.png                     | need a folder
        view a.obj --zoom 0                             | from 0.01 to 1000
        info a.obj b.obj                                | b.obj
        """)
    void wrongUsageIsOneLineAndStatusTwo(String line, String cause) {
        run(line).assertFailed(2, cause);
    }

    @Test
    void helpListsTheCommandsAndSoDoesNoCommandAtAll() {
        assertThat(succeed("--help").out()).contains("demo", "render", "info", "bench");
        assertThat(run("").status()).isEqualTo(2);
        assertThat(run("").err()).contains("demo", "render");
    }

    @ParameterizedTest
    @CsvSource({
        "help, --help",
        "help help, --help",
        "help -h, --help",
        "help render, render --help",
        "help fuzz, fuzz -h"
    })
    void helpIsACommandToo(String command, String option) {
        assertThat(succeed(command).out())
                .contains("Usage")
                .isEqualTo(succeed(option).out());
    }

    @Test
    void theManualNamesEveryOption() throws IOException {
        String manual = Files.readString(Path.of("../docs/commands.md"));
        for (String command : new String[] {"demo", "render", "info"}) {
            assertThat(Main.commandLine()
                            .getSubcommands()
                            .get(command)
                            .getCommandSpec()
                            .options())
                    .allSatisfy(option -> assertThat(manual).contains(option.longestName()));
        }
    }

    @Test
    void infoDescribesTheJvm() throws IOException {
        JsonNode json = succeed("info --json").json();
        assertThat(json.get("backend").asText()).isEqualTo(SimdSupport.current().isAvailable() ? "simd" : "scalar");
        assertThat(json.get("vectorBits").asInt())
                .isEqualTo(SimdSupport.current().vectorBits());
        assertThat(succeed("info").out())
                .contains("reason: " + json.get("reason").asText());
    }

    @Test
    void infoDescribesAFile() throws IOException {
        write("m.mtl", "newmtl red\nKd 1 0 0");
        write("m.obj", "mtllib m.mtl\nusemtl red\n" + TRIANGLE.replace("v 1", "v 0.1"));
        JsonNode json = succeed("info ~/m.obj --json").json();
        assertThat(json.get("triangles").asInt()).isEqualTo(1);
        assertThat(json.get("bounds")).hasToString("{\"min\":[0,0,0],\"max\":[0.1,1,0]}");
        assertThat(json.at("/materials/0/name").asText()).isEqualTo("red");

        write("s.json", "{'objects': [{'model': 'm.obj'}, {'shape': 'box', 'translate': [5, 0, 0]}]}");
        assertThat(succeed("info ~/s.json").out())
                .contains("triangles: 13", "max [6, 1, 1]", "m.obj: red, diffuse [1, 0, 0]");
    }

    @Test
    void theDemoDrawsAndTimes() throws Exception {
        Outcome outcome = fork("-XX:TieredStopAtLevel=1", "demo -o ~/demo.png --size 64x36");
        assertThat(outcome.out()).containsPattern("scalar +\\d+\\.\\d ms");
        assertThat(outcome.err()).contains("SIMD is not available");
        assertThat(Arrays.stream(pixels(image("demo.png"))).distinct().count()).isGreaterThan(500);
    }

    @Test
    void eachKindOfMemoryGetsItsOwnAdvice() {
        assertThat(Failures.describe(new CompletionException(new OutOfMemoryError("Java heap space"))))
                .contains("-Xmx");
        assertThat(Failures.describe(new OutOfMemoryError("Cannot reserve 9 bytes of direct buffer memory")))
                .contains("MaxDirectMemorySize");
        assertThat(Failures.describe(new OutOfMemoryError("Unable to allocate 9 bytes")))
                .contains("the system");
    }
}
