package io.spanlight.dist;

import java.io.File;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Collectors;

/** Where the build has left its products. */
final class Built {
    static final String VERSION = System.getProperty("spanlight.version");
    static final Path ROOT = Path.of("").toAbsolutePath().getParent();
    static final Path JDK = Path.of(System.getProperty("java.home"));
    static final Path JAVA = JDK.resolve("bin/java");
    static final Path ARCHIVE = ROOT.resolve("target/spanlight-" + VERSION + ".tar.gz");

    /** What users of release 1.0.0 have. Never edited. */
    static final Path RELEASED = ROOT.resolve("dist/src/test/resources/release-1.0.0");

    private Built() {}

    static Path jar(String module) {
        return jar(module, "");
    }

    static Path jar(String module, String suffix) {
        return ROOT.resolve(module + "/target/spanlight-" + module + "-" + VERSION + suffix + ".jar");
    }

    static String path(Path... entries) {
        return Arrays.stream(entries).map(Path::toString).collect(Collectors.joining(File.pathSeparator));
    }
}
