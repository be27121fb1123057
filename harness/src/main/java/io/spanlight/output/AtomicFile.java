package io.spanlight.output;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;

/**
 * Replaces a file in one step. The content goes to a temporary file beside it, which is then
 * renamed, so a failure, a full disk or Ctrl-C leaves the old file whole and nothing else behind.
 */
public final class AtomicFile {
    /** Writes a file's bytes. */
    @FunctionalInterface
    public interface Content {
        /** Writes to {@code out}, which the caller closes. */
        void writeTo(OutputStream out) throws IOException;
    }

    private static final Set<Path> UNFINISHED = new HashSet<>();
    private static boolean exiting;

    static {
        try {
            Runtime.getRuntime().addShutdownHook(new Thread(AtomicFile::discardAll, "spanlight-cleanup"));
        } catch (IllegalStateException alreadyExiting) {
            // The caller is itself a shutdown hook, and the JVM waits for those to finish.
        }
    }

    private AtomicFile() {}

    /** Replaces {@code file} with {@code bytes}. */
    public static void write(Path file, byte[] bytes) throws IOException {
        write(file, out -> out.write(bytes));
    }

    /**
     * Replaces {@code file} with what {@code content} writes.
     *
     * @throws IOException with a one-line message that names the file and the cause
     */
    public static void write(Path file, Content content) throws IOException {
        try {
            if (!Files.exists(file)) {
                replace(file, content);
            } else if (Files.isRegularFile(file)) {
                replace(file.toRealPath(), content);
            } else {
                // Renaming over a device or a pipe would destroy it.
                fill(Files.newOutputStream(file, StandardOpenOption.WRITE), content);
            }
        } catch (IOException e) {
            throw new IOException(file + ": cannot write: " + cause(e), e);
        }
    }

    private static void replace(Path file, Content content) throws IOException {
        String random = Long.toHexString(ThreadLocalRandom.current().nextLong());
        Path temporary = file.resolveSibling(".spanlight-" + random + ".tmp");
        OutputStream out = create(temporary);
        try {
            fill(out, content);
            keepPermissions(file, temporary);
            Files.move(temporary, file, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            discard(temporary);
        }
    }

    private static void fill(OutputStream target, Content content) throws IOException {
        try (OutputStream out = new BufferedOutputStream(target, 1 << 16)) {
            content.writeTo(out);
        }
    }

    private static void keepPermissions(Path old, Path replacement) throws IOException {
        var view = Files.getFileAttributeView(old, PosixFileAttributeView.class);
        if (view != null && Files.exists(old)) {
            var permissions = view.readAttributes().permissions();
            // Some mounts fix all permissions, and refuse a request to set them.
            if (!permissions.equals(Files.getPosixFilePermissions(replacement))) {
                Files.setPosixFilePermissions(replacement, permissions);
            }
        }
    }

    private static synchronized OutputStream create(Path temporary) throws IOException {
        if (exiting) {
            throw new IOException("the program is stopping");
        }
        OutputStream out = Files.newOutputStream(temporary, StandardOpenOption.CREATE_NEW);
        UNFINISHED.add(temporary);
        return out;
    }

    private static synchronized void discard(Path temporary) throws IOException {
        UNFINISHED.remove(temporary);
        Files.deleteIfExists(temporary);
    }

    private static synchronized void discardAll() {
        exiting = true;
        for (Path temporary : UNFINISHED) {
            try {
                Files.deleteIfExists(temporary);
            } catch (IOException e) {
                System.err.println("spanlight: cannot remove " + temporary + ": " + cause(e));
            }
        }
    }

    /** The cause alone: the JDK's messages name the temporary file, which means nothing to users. */
    private static String cause(IOException e) {
        return switch (e) {
            case NoSuchFileException _ -> "its folder does not exist";
            case AccessDeniedException _ -> "permission denied";
            case FileSystemException f when f.getReason() != null -> f.getReason();
            default -> String.valueOf(e.getMessage());
        };
    }
}
