package io.spanlight.dist;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** The release archive, unpacked outside the checkout into a folder with a space in its name. */
record Archive(Path home) {
    private static final String BENCH = "spanlight-bench|jmh|jopt|commons-math";

    static Archive unpack(Path folder) throws IOException, InterruptedException {
        Path parent = Files.createDirectory(folder.resolve("my tools"));
        Run.in(parent, "tar", "-xzf", Built.ARCHIVE).succeeded();
        return new Archive(parent.resolve("spanlight-" + Built.VERSION));
    }

    Path launcher() {
        return home.resolve("bin/spanlight");
    }

    /** A path of the jars whose names begin with a match of a pattern. */
    String jars(String pattern) throws IOException {
        try (Stream<Path> jars = Files.list(home.resolve("lib"))) {
            return Built.path(jars.filter(jar -> jar.getFileName().toString().matches("(" + pattern + ").*"))
                    .toArray(Path[]::new));
        }
    }

    /** The harness and what it needs: all but the benchmarks and theirs. */
    String harness() throws IOException {
        return jars("(?!" + BENCH + ")");
    }

    /** The readers and what they need. */
    String io() throws IOException {
        return jars("(?!" + BENCH + "|spanlight-harness|picocli|jackson-databind|jackson-annotations)");
    }
}
