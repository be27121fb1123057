package io.spanlight.input.internal;

import io.spanlight.input.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The one door to the file system for readers. It lets through regular files only, keeps them
 * inside a root folder if there is one, and remembers what it let through. For one thread.
 */
public final class FileAccess {
    /** Why a name in something that was not read from a file leads nowhere. */
    public static final String NO_FOLDER =
            "not opened, since what names it was not read from a file and there is no root folder";

    private final @Nullable Path root;
    private final Set<Path> opened = new LinkedHashSet<>();

    /** Confines access to {@code root}, links resolved, or allows any folder if it is null. */
    public FileAccess(@Nullable Path root) throws InputException {
        if (root != null && !Files.isDirectory(root)) {
            throw new InputException(root.toString(), "the root is not a folder");
        }
        this.root = root == null ? null : resolveLinks(root);
    }

    /** Checks a file and returns its bytes to read. */
    public Source open(Path file) throws InputException {
        String name = file.toString();
        // First, so that a refusal does not tell which files exist outside the root.
        if (!allows(file)) {
            throw outside(name);
        }
        try {
            BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
            if (!attributes.isRegularFile()) {
                throw new InputException(
                        name,
                        attributes.isDirectory() ? "a folder, not a file" : "a device or a pipe, not a regular file");
            }
            Path real = file.toRealPath();
            if (root != null && !real.startsWith(root)) {
                throw outside(name);
            }
            opened.add(real);
            return new Source(file, real, attributes.size());
        } catch (IOException e) {
            throw Source.failure(name, e);
        }
    }

    /** Whether a path, which need not exist, lies inside the root. */
    public boolean allows(Path path) {
        return root == null || resolveLinks(path).startsWith(root);
    }

    /** The real paths of the files let through so far. */
    public List<Path> opened() {
        return List.copyOf(opened);
    }

    /**
     * The file that has just the name written in another file, if there is one. On Unix a name may hold a backslash or a
     * tab, or look like a URL.
     */
    public @Nullable Path asWritten(Path folder, String reference) {
        // On Windows, merely to look for a share would open a connection.
        if (!folder.getFileSystem().getSeparator().equals("/") || reference.startsWith("//")) {
            return null;
        }
        try {
            Path file = folder.resolve(reference);
            return Files.isRegularFile(file) && allows(file) ? file : null;
        } catch (InvalidPathException e) {
            return null;
        }
    }

    /**
     * Turns a path written in a file into one relative to that file's {@code folder}. Unless a file has that very name,
     * backslashes separate folders, and a URL or a network share is refused, with the reference as the error's file.
     */
    public Path resolve(Path folder, String reference) throws InputException {
        Path exact = asWritten(folder, reference);
        if (exact != null) {
            return exact;
        }
        String path = reference.replace('\\', '/');
        if (isUrl(path)) {
            throw new InputException(Text.quote(reference), "a URL, and only local files are opened");
        }
        try {
            return folder.resolve(path);
        } catch (InvalidPathException e) {
            throw new InputException(Text.quote(reference), "not a valid file name on this system");
        }
    }

    private static boolean isUrl(String path) {
        // A scheme of one letter is a Windows drive.
        return path.startsWith("//")
                || path.indexOf("://") > 1
                || path.toLowerCase(Locale.ROOT).startsWith("file:");
    }

    private InputException outside(String name) {
        return new InputException(name, "outside the root folder " + root);
    }

    /** Resolves the links in as much of a path as exists. */
    private static Path resolveLinks(Path path) {
        Path absolute = path.toAbsolutePath();
        try {
            return absolute.toRealPath();
        } catch (IOException missing) {
            Path known = absolute.getRoot() == null ? absolute : absolute.getRoot();
            for (int i = 0; i < absolute.getNameCount(); i++) {
                try {
                    known = known.resolve(absolute.getName(i)).toRealPath();
                } catch (IOException e) {
                    return known.resolve(absolute.subpath(i, absolute.getNameCount()))
                            .normalize();
                }
            }
            return known;
        }
    }
}
