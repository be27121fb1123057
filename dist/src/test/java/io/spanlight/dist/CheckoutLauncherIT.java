package io.spanlight.dist;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.Collections;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** When ./spanlight builds. A script stands in for Maven, and another for the program that it would have built. */
@DisabledOnOs(OS.WINDOWS)
class CheckoutLauncherIT {
    private static final String MAVEN = """
        #!/bin/sh
        echo "noise from Maven"
        [ ! -e broken ] || exit 1
        for argument; do
            case $argument in -Dlauncher.work=*) out=${argument#*=}/spanlight-bench ;; esac
        done
        mkdir -p "$out/lib" && touch "$out/bench.jar" "$out/lib/kernel.jar"
        """;

    @TempDir
    Path folder;

    private Path checkout;
    private Path source;

    @BeforeEach
    void makeCheckout() throws IOException {
        checkout = folder.resolve("my checkout");
        for (String script : new String[] {"spanlight", "dist/src/main/bin/find-java.sh"}) {
            write(checkout.resolve(script), Files.readString(Built.ROOT.resolve(script)));
        }
        write(checkout.resolve("dist/src/main/bin/spanlight"), "printf '[%s]' \"$@\"");
        write(folder.resolve("tools/mvn"), MAVEN);
        source = write(checkout.resolve("kernel/src/main/java/Light.java"), "");
        Files.createSymbolicLink(folder.resolve("link"), folder.relativize(checkout.resolve("spanlight")));
    }

    @Test
    void buildsOnceAndKeepsStandardOutputForTheProgram() throws Exception {
        assertThat(launch()).isEqualTo(new Run(0, "[a b][][*]", "spanlight: building\nnoise from Maven\n"));
        assertThat(launch()).isEqualTo(new Run(0, "[a b][][*]", ""));
    }

    @Test
    void buildsAgainAfterAnEditOrADeletion() throws Exception {
        launch();
        ageBuildAndSources();
        launch().quiet();
        Files.writeString(source, "edited");
        assertThat(launch().succeeded().err()).contains("building");

        ageBuildAndSources();
        Files.delete(source);
        assertThat(launch().succeeded().err()).contains("building");
    }

    @Test
    void neverRunsAnOldBuildWhenTheNewOneFails() throws Exception {
        launch();
        ageBuildAndSources();
        Files.writeString(source, "edited");
        write(checkout.resolve("broken"), "");

        Run failed = launch();
        assertThat(failed.status()).isEqualTo(1);
        assertThat(failed.out()).isEmpty();
        assertThat(failed.err()).endsWith("spanlight: the build failed\n");

        Files.delete(checkout.resolve("broken"));
        assertThat(launch().succeeded().err()).contains("building");
    }

    @Test
    void severalMayStartAtOnce() throws Exception {
        try (ExecutorService threads = Executors.newCachedThreadPool()) {
            for (Future<Run> run : threads.invokeAll(Collections.<Callable<Run>>nCopies(4, this::launch))) {
                assertThat(run.get().succeeded().out()).isEqualTo("[a b][][*]");
            }
        }
    }

    private Run launch() throws IOException, InterruptedException {
        String path = folder.resolve("tools") + File.pathSeparator + System.getenv("PATH");
        return Run.in(folder, Map.of("PATH", path), "./link", "a b", "", "*");
    }

    /** Puts the past beyond the reach of a coarse file clock. */
    private void ageBuildAndSources() throws IOException {
        FileTime past = FileTime.from(Instant.now().minusSeconds(60));
        try (Stream<Path> files = Files.walk(checkout)) {
            for (Path file : files.toList()) {
                Files.setLastModifiedTime(file, past);
            }
        }
    }

    private static Path write(Path file, String text) throws IOException {
        Files.createDirectories(file.getParent());
        assertThat(Files.writeString(file, text).toFile().setExecutable(true)).isTrue();
        return file;
    }
}
