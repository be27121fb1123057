package io.spanlight.cli;

import io.spanlight.output.AtomicFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** Takes the files that jobs make. */
public interface Outputs {
    /** Hears of the files that a job has read, before it writes any. */
    default void protect(Job job, List<Path> realPaths) {}

    void write(Job job, Path file, AtomicFile.Content content) throws IOException;
}
