package io.spanlight.cli;

import io.spanlight.input.internal.FileNames;
import io.spanlight.output.AtomicFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;

/**
 * Writes a run's outputs, and never over one of its inputs. Thread-safe.
 *
 * <p>A picture that exists already may be the texture of a model that is still to be read, so its replacement waits
 * under a temporary name until {@link #finish}.
 */
final class OutputFiles implements Outputs {
    private record Waiting(Job job, Path file, AtomicFile replacement) {}

    private final Set<Path> inputs = new HashSet<>();
    private final Set<Job> unread = Collections.newSetFromMap(new IdentityHashMap<>());
    private final List<Waiting> waiting = new ArrayList<>();
    private final boolean streams;

    /** Without {@code streams} it refuses pipes and devices, which may carry replies or block for ever. */
    OutputFiles(List<Job> jobs, boolean streams) {
        this.streams = streams;
        for (Job job : jobs) {
            inputs.add(real(job.input()));
            // An STL file refers to no other.
            if (!FileNames.hasExtension(job.input(), ".stl")) {
                unread.add(job);
            }
        }
    }

    /** Records the files that a job has read. */
    @Override
    public synchronized void protect(Job job, List<Path> realPaths) {
        inputs.addAll(realPaths);
        unread.remove(job);
    }

    /** Whether a name leads to a pipe, a device or standard output. */
    static boolean isStream(Path file) throws IOException {
        return (Files.exists(file) && !Files.isRegularFile(file) && !Files.isDirectory(file))
                || StandardOutput.is(file);
    }

    /** Refuses a file that is known to be an input. */
    synchronized void check(Path file) throws IOException {
        if (!streams && isStream(file) && !real(file).equals(Path.of("/dev/null"))) {
            throw new IOException(
                    file + ": a request writes to files only, not to standard output, a pipe or a device");
        }
        if (Files.isRegularFile(file) && inputs.contains(real(file))) {
            throw new IOException(file + ": is an input, so it is not overwritten; choose another output");
        }
    }

    @Override
    public void write(Job job, Path file, AtomicFile.Content content) throws IOException {
        check(file);
        if (StandardOutput.is(file)) {
            StandardOutput.write(file, content);
        } else if (mustWait(file)) {
            Waiting entry = new Waiting(job, file, AtomicFile.stage(file, content));
            synchronized (this) {
                waiting.add(entry);
            }
        } else {
            AtomicFile.write(file, content);
        }
    }

    /** Puts the waiting replacements in place, once every job has ended. */
    synchronized void finish(Report report) {
        for (Waiting entry : waiting) {
            try (AtomicFile replacement = entry.replacement) {
                check(entry.file);
                replacement.commit();
            } catch (IOException e) {
                report.failed(entry.job.input(), e);
            }
        }
    }

    private synchronized boolean mustWait(Path file) {
        return !unread.isEmpty() && Files.isRegularFile(file);
    }

    private static Path real(Path file) {
        try {
            return file.toRealPath();
        } catch (IOException missing) {
            return file;
        }
    }
}
