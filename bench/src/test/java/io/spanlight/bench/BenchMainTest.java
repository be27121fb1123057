package io.spanlight.bench;

import static org.assertj.core.api.Assertions.assertThat;

import io.spanlight.cli.Main;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

/** Mistakes are refused in one line, before any time is spent measuring. */
class BenchMainTest {
    @TempDir
    Path folder;

    private static String refusal(int status, String... args) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        CommandLine line =
                new CommandLine(new BenchMain()).setOut(new PrintWriter(out)).setErr(new PrintWriter(err));
        assertThat(Main.run(line, args)).isEqualTo(status);
        assertThat(out.toString()).isEmpty();
        assertThat(err.toString()).hasLineCount(1);
        return err.toString();
    }

    @Test
    void wrongUsage() {
        assertThat(refusal(2, "kernal")).contains("kernal");
        assertThat(refusal(2, "kernel", "--growth")).contains("--growth");
    }

    @Test
    void aChartNeverReplacesAScene() throws Exception {
        Path scene = Files.writeString(folder.resolve("scene.json"), "{}");

        assertThat(refusal(2, "frames", "--chart", scene.toString())).contains(".svg");
        assertThat(scene).hasContent("{}");
    }

    @Test
    void aChartInAMissingFolder() {
        String chart = folder.resolve("no/chart.svg").toString();

        assertThat(refusal(1, "kernel", "--chart", chart)).contains(chart, "folder does not exist");
        assertThat(refusal(1, "--chart", chart, "kernel")).contains(chart, "folder does not exist");
    }

    @Test
    void aMisspeltSceneGetsTheListOfNames() {
        assertThat(refusal(1, "frames", "spheres", "lamp")).contains("lamp:", "knot, crowd, spheres, lamps, textured");
        assertThat(refusal(1, "start", "spheres", "lamp")).contains("lamp:", "knot, crowd, spheres, lamps, textured");
    }

    @Test
    void aBadSceneFileIsNamed() throws Exception {
        Path scene = Files.writeString(folder.resolve("scene.json"), "{\"objects\": [{\"shape\": \"blob\"}]}");

        assertThat(refusal(1, "frames", scene.toString())).contains("scene.json", "blob");
    }
}
