package io.spanlight.bench.report;

import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;

/** Builds the peers that are written in C. */
public record CCompiler(String command) {
    /** The one named in {@code CC}, or else {@code cc}. */
    public static CCompiler usual() {
        String named = System.getenv("CC");
        return new CCompiler(named == null || named.isBlank() ? "cc" : named);
    }

    /**
     * Builds a shared library for this CPU. It is deleted at exit.
     *
     * @param needs what the source needs, for the message if it fails
     */
    public Path compile(URL source, Path folder, String name, List<String> options, String needs)
            throws PeerUnavailableException, IOException, InterruptedException {
        Path copy = folder.resolve(name + ".c");
        try (InputStream in = source.openStream()) {
            Files.copy(in, copy, StandardCopyOption.REPLACE_EXISTING);
        }
        Path library = folder.resolve(System.mapLibraryName(name));
        copy.toFile().deleteOnExit();
        library.toFile().deleteOnExit();
        List<String> line = new ArrayList<>(List.of(
                command, "-O3", "-march=native", "-shared", "-fPIC", copy.toString(), "-o", library.toString()));
        line.addAll(options);
        Process process;
        try {
            process = new ProcessBuilder(line).redirectErrorStream(true).start();
        } catch (IOException missing) {
            throw new PeerUnavailableException(
                    "cannot run " + command + ". Install a C compiler (apt install gcc) or name one in CC.", missing);
        }
        String said = new String(process.getInputStream().readAllBytes(), Charset.defaultCharset());
        if (process.waitFor() != 0) {
            throw new PeerUnavailableException("it needs " + needs + ", and " + command + " failed: "
                    + said.lines().findFirst().orElse("status " + process.exitValue()));
        }
        return library;
    }
}
