package io.spanlight.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.contentOf;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** For tests that need JVM options of their own, or a JVM in which nothing has run yet. */
public final class ChildJvm {
    public static final String VECTORS = "--add-modules=jdk.incubator.vector";

    private ChildJvm() {}

    /** Runs a class's main method and returns the lines that it printed. Fails with its errors if it fails. */
    public static List<String> run(Class<?> main, String... options) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(options));
        command.addFirst(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
        Path errors = Files.createTempFile("child-jvm", ".txt");
        try {
            Process process =
                    new ProcessBuilder(command).redirectError(errors.toFile()).start();
            String out = new String(process.getInputStream().readAllBytes(), UTF_8);
            assertThat(process.waitFor()).as("%s", contentOf(errors.toFile())).isZero();
            return out.lines().toList();
        } finally {
            Files.delete(errors);
        }
    }
}
