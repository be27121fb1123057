package io.spanlight.model.load;

import io.spanlight.input.InputException;
import io.spanlight.input.internal.FileAccess;
import io.spanlight.input.internal.FileNames;
import io.spanlight.input.internal.Source;
import io.spanlight.input.internal.Text;
import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Finds the files that a model names. The names were often right only on the author's machine, so
 * one that leads nowhere is tried in any letter case, with fewer of its folders, and in the places
 * where textures are usually kept.
 */
public final class References {
    private static final int LONGEST_PATH = 4096;
    private static final int MOST_FOLDERS = 8;
    private static final List<String> USUAL_FOLDERS =
            List.of("textures", "texture", "tex", "maps", "images", "materials", "../textures");

    private final FileAccess access;
    private final @Nullable Path modelFolder;
    private final Map<Path, Map<String, Path>> listings = new HashMap<>();

    /** Looks from {@code modelFolder}; if that is null, no file is opened at all. */
    public References(FileAccess access, @Nullable Path modelFolder) {
        this.access = access;
        this.modelFolder = modelFolder;
    }

    /** Opens what the model names. The error's problem says why the name as written is no use. */
    public Source open(String reference) throws InputException {
        return open(reference, modelFolder);
    }

    /** Opens what a file beside the model, such as its MTL, names. */
    public Source open(String reference, Source referrer) throws InputException {
        Path file = referrer.path();
        return open(reference, file == null ? modelFolder : FileNames.folderOf(file));
    }

    private Source open(String reference, @Nullable Path folder) throws InputException {
        if (folder == null || modelFolder == null) {
            throw new InputException(Text.quote(reference), FileAccess.NO_FOLDER);
        } else if (reference.length() > LONGEST_PATH) {
            throw new InputException(Text.quote(reference), "too long for a file name");
        }
        try {
            return access.open(access.resolve(folder, reference));
        } catch (InputException asWritten) {
            Path found = search(folder, reference);
            if (found == null && !folder.equals(modelFolder)) {
                found = search(modelFolder, reference);
            }
            if (found == null) {
                throw asWritten;
            }
            return access.open(found);
        }
    }

    private @Nullable Path search(Path folder, String reference) {
        List<String> names = names(reference);
        for (int first = Math.max(0, names.size() - MOST_FOLDERS); first < names.size(); first++) {
            Path found = walk(folder, names.subList(first, names.size()));
            if (found != null) {
                return found;
            }
        }
        for (int i = 0; i < USUAL_FOLDERS.size() && !names.isEmpty(); i++) {
            Path found = walk(folder, names(USUAL_FOLDERS.get(i) + "/" + names.getLast()));
            if (found != null) {
                return found;
            }
        }
        return null;
    }

    private static List<String> names(String path) {
        List<String> names = new ArrayList<>();
        for (String name : path.replace('\\', '/').split("/", -1)) {
            if (!name.isEmpty() && !name.equals(".")) {
                names.add(name);
            }
        }
        return names;
    }

    private @Nullable Path walk(Path folder, List<String> names) {
        Path path = folder;
        for (String name : names) {
            path = name.equals("..") ? path.resolve(name) : listing(path).get(fold(name));
            if (path == null) {
                return null;
            }
        }
        return access.allows(path) && Files.isRegularFile(path) ? path : null;
    }

    private Map<String, Path> listing(Path folder) {
        return listings.computeIfAbsent(folder, this::list);
    }

    private Map<String, Path> list(Path folder) {
        if (!access.allows(folder) || !Files.isDirectory(folder)) {
            return Map.of();
        }
        Map<String, Path> entries = new HashMap<>();
        try (DirectoryStream<Path> stream = Files.newDirectoryStream(folder)) {
            for (Path entry : stream) {
                // The same choice between names that differ in case, whatever order they are listed in.
                entries.merge(fold(name(entry)), entry, (a, b) -> a.compareTo(b) <= 0 ? a : b);
            }
        } catch (IOException | DirectoryIteratorException e) {
            return Map.of();
        }
        return entries;
    }

    /** Under an ASCII locale, only a path's URI still has the bytes of a UTF-8 name. */
    private static String name(Path entry) {
        String name = String.valueOf(entry.getFileName());
        String path = name.indexOf('\uFFFD') < 0 ? null : entry.toUri().getPath();
        return path == null ? name : names(path).getLast();
    }

    private static String fold(String name) {
        return Normalizer.normalize(name, Normalizer.Form.NFC).toLowerCase(Locale.ROOT);
    }
}
