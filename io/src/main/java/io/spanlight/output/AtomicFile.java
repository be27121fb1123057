package io.spanlight.output;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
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
public final class AtomicFile implements Closeable {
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

    private final Path name;
    private final Path target;
    private final Path temporary;

    private AtomicFile(Path name) throws IOException {
        this.name = name;
        this.target = Files.exists(name) ? name.toRealPath() : name;
        String random = Long.toHexString(ThreadLocalRandom.current().nextLong());
        this.temporary = target.resolveSibling(".spanlight-" + random + ".tmp");
    }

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
        if (Files.isRegularFile(file) || !Files.exists(file)) {
            try (AtomicFile staged = stage(file, content)) {
                staged.commit();
            }
            return;
        }
        // Renaming over a device or a pipe would destroy it.
        try {
            fill(Files.newOutputStream(file, StandardOpenOption.WRITE), content);
        } catch (IOException e) {
            throw failure(file, e);
        }
    }

    /** Writes the replacement for a regular file, which stays as it is until {@link #commit}. */
    public static AtomicFile stage(Path file, Content content) throws IOException {
        try {
            AtomicFile staged = new AtomicFile(file);
            OutputStream out = create(staged.temporary);
            try {
                fill(out, content);
            } catch (IOException | RuntimeException | Error e) {
                staged.close();
                throw e;
            }
            return staged;
        } catch (IOException e) {
            throw failure(file, e);
        }
    }

    /** Puts the replacement in the file's place. */
    public void commit() throws IOException {
        try {
            keepPermissions(target, temporary);
            Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            throw failure(name, e);
        }
    }

    /** Drops the replacement, unless it was committed. */
    @Override
    public void close() throws IOException {
        discard(temporary);
    }

    /** Fails as writing {@code file} would if its folder is missing, before any work is spent on the content. */
    public static void requireFolder(Path file) throws IOException {
        if (!Files.isDirectory(file.resolveSibling(""))) {
            throw failure(file, new NoSuchFileException(file.toString()));
        }
    }

    /** Describes, in one line, why {@code file} could not be written. */
    public static IOException failure(Path file, IOException e) {
        return new IOException(file + ": cannot write: " + cause(e), e);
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
            case FileAlreadyExistsException _ -> "a file stands where a folder is needed";
            case AccessDeniedException _ -> "permission denied";
            case FileSystemException f when f.getReason() != null -> f.getReason();
            default -> String.valueOf(e.getMessage());
        };
    }
}
