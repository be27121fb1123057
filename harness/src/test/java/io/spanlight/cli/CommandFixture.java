package io.spanlight.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.io.TempDir;

/** Runs commands. In a command line, a word that starts with {@code ~/} is a file in the test's folder. */
abstract class CommandFixture {
    static final String TRIANGLE = "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n";
    static final String BALL = "{'size': [40, 30], 'objects': [{'shape': 'sphere', 'material': {'specular': 1}}]}";

    record Outcome(int status, String out, String err) {
        JsonNode json() throws IOException {
            return new ObjectMapper().readTree(out);
        }

        void assertFailed(int expected, String cause) {
            assertThat(err).startsWith("spanlight: ").contains(cause).hasLineCount(1);
            assertThat(out).isEmpty();
            assertThat(status).isEqualTo(expected);
        }
    }

    @TempDir
    Path folder;

    Outcome run(String line) {
        String[] args = words(line).toArray(String[]::new);
        var out = new StringWriter();
        var err = new StringWriter();
        int status =
                Main.run(Main.commandLine(args).setOut(new PrintWriter(out)).setErr(new PrintWriter(err)), args);
        return new Outcome(status, out.toString(), err.toString());
    }

    Outcome succeed(String line) {
        Outcome outcome = run(line);
        assertThat(outcome.status).as(outcome.err).isZero();
        return outcome;
    }

    /** Runs in a JVM of its own, which has no incubator module. */
    Outcome fork(String jvmOption, String line) throws IOException, InterruptedException {
        Path out = folder.resolve("out.txt");
        Path err = folder.resolve("err.txt");
        ProcessBuilder process =
                process(jvmOption, line).redirectOutput(out.toFile()).redirectError(err.toFile());

        return new Outcome(process.start().waitFor(), Files.readString(out), Files.readString(err));
    }

    ProcessBuilder process(String jvmOption, String line) {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        List<String> command = new ArrayList<>(List.of(java, jvmOption, "-cp", System.getProperty("java.class.path")));
        command.add(Main.class.getName());
        command.addAll(words(line));
        ProcessBuilder process = new ProcessBuilder(command);
        process.environment().remove("JAVA_TOOL_OPTIONS");
        return process;
    }

    /** Writes a file, with " for each '. */
    Path write(String name, String text) throws IOException {
        Files.createDirectories(folder.resolve(name).getParent());
        return Files.writeString(folder.resolve(name), text.replace('\'', '"'));
    }

    BufferedImage image(String name) throws IOException {
        return ImageIO.read(folder.resolve(name).toFile());
    }

    static int[] pixels(BufferedImage image) {
        return image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth());
    }

    List<String> filesIn(String name) throws IOException {
        Path top = folder.resolve(name);
        try (Stream<Path> files = Files.walk(top)) {
            return files.filter(Files::isRegularFile)
                    .map(file -> top.relativize(file).toString().replace('\\', '/'))
                    .toList();
        }
    }

    private List<String> words(String line) {
        return Arrays.stream(line.split(" "))
                .filter(word -> !word.isEmpty())
                .map(word -> word.startsWith("~/") ? folder + word.substring(1) : word)
                .toList();
    }
}
