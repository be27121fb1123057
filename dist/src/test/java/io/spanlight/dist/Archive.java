package io.spanlight.dist;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** The release archive, unpacked outside the checkout into a folder with a space in its name. */
record Archive(Path home) {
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

    /** The harness and what it needs. */
    String harness() throws IOException {
        return jars("spanlight-kernel|spanlight-harness|picocli|jackson|drako");
    }
}
