package io.spanlight.dist;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** What a finished process left behind. */
record Run(int status, String out, String err) {
    private static final List<String> SETTINGS =
            List.of("JAVA_OPTS", "JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "SPANLIGHT_CACHE", "DISPLAY");

    static Run in(Path folder, Object... command) throws IOException, InterruptedException {
        return in(folder, Map.of(), command);
    }

    static Run in(Path folder, Map<String, String> environment, Object... command)
            throws IOException, InterruptedException {
        Path out = Files.createTempFile("spanlight", ".out");
        Path err = Files.createTempFile("spanlight", ".err");
        ProcessBuilder builder = new ProcessBuilder(
                        Arrays.stream(command).map(Object::toString).toList())
                .directory(folder.toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile());
        builder.environment().keySet().removeAll(SETTINGS);
        builder.environment().put("JAVA_HOME", Built.JDK.toString());
        builder.environment().putAll(environment);
        Process process = builder.start();
        try {
            assertThat(process.waitFor(5, TimeUnit.MINUTES))
                    .as("%s ends", builder.command())
                    .isTrue();
            return new Run(process.exitValue(), Files.readString(out), Files.readString(err));
        } finally {
            process.destroyForcibly();
            Files.delete(out);
            Files.delete(err);
        }
    }

    Run succeeded() {
        assertThat(status).as("exit status of %s", this).isZero();
        return this;
    }

    Run quiet() {
        assertThat(succeeded().err).isEmpty();
        return this;
    }
}
