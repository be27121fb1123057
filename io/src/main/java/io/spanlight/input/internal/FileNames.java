package io.spanlight.input.internal;

import java.nio.file.Path;
import java.util.Locale;

/** The parts of a file's name. */
public final class FileNames {
    private FileNames() {}

    /** In lower case and with its dot; empty if there is none. */
    public static String extension(String name) {
        int dot = name.lastIndexOf('.');
        boolean inLastName = dot > Math.max(name.lastIndexOf('/'), name.lastIndexOf('\\'));
        return inLastName ? name.substring(dot).toLowerCase(Locale.ROOT) : "";
    }

    /** Whether a file has an extension, given in lower case and with its dot, in any letter case. */
    public static boolean hasExtension(Path file, String extension) {
        return extension(file.toString()).equals(extension);
    }

    /** A name as it was before gzip added to it. */
    public static String withoutGz(String name) {
        return extension(name).equals(".gz") ? name.substring(0, name.length() - 3) : name;
    }

    /** Replaces a file's extension, dot included, and any {@code .gz} after it. */
    public static Path withEnding(Path file, String ending) {
        String name = withoutGz(String.valueOf(file.getFileName()));
        int dot = name.lastIndexOf('.');
        return file.resolveSibling((dot > 0 ? name.substring(0, dot) : name) + ending);
    }

    /** The folder that holds a file; the empty path for the working folder. */
    public static Path folderOf(Path file) {
        return file.resolveSibling("");
    }
}
