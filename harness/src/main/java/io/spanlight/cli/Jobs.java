package io.spanlight.cli;

import io.spanlight.input.InputException;
import io.spanlight.input.internal.FileAccess;
import io.spanlight.input.internal.FileNames;
import io.spanlight.input.internal.Source;
import io.spanlight.model.format.ForeignFormats;
import io.spanlight.model.format.Format;
import io.spanlight.scenefile.keys.SceneAttempt;
import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Finds the files of a batch, and gives each an output of its own. */
public final class Jobs {
    /** An input, and its name below the folder in which it was found. */
    private record Found(Path file, Path name) {}

    private final FileAccess access;
    private final Report report;
    private final List<Found> found = new ArrayList<>();

    private Jobs(FileAccess access, Report report) {
        this.access = access;
        this.report = report;
    }

    /** Plans a batch into {@code folder}. An input that cannot be searched goes to {@code report}. */
    public static List<Job> plan(List<Path> inputs, Path folder, String extension, FileAccess access, Report report) {
        Jobs jobs = new Jobs(access, report);
        for (Path input : inputs) {
            jobs.add(input);
        }
        return jobs.name(folder, extension);
    }

    private void add(Path input) {
        if (!Files.isDirectory(input) || !access.allows(input)) {
            found.add(new Found(input, input.getNameCount() == 0 ? Path.of("root") : input.getFileName()));
            return;
        }
        int before = found.size();
        search(input, input.getFileSystem().getPath(""));
        if (found.size() == before) {
            report.failed(
                    input, new InputException(input.toString(), "no model or scene file in this folder can be read"));
        }
    }

    private void search(Path folder, Path name) {
        List<Path> entries = new ArrayList<>();
        try (DirectoryStream<Path> listing = Files.newDirectoryStream(folder)) {
            listing.forEach(entries::add);
        } catch (IOException e) {
            report.failed(folder, Source.failure(folder.toString(), e));
        } catch (DirectoryIteratorException e) {
            report.failed(folder, Source.failure(folder.toString(), Objects.requireNonNull(e.getCause())));
        }
        entries.sort(null);
        for (Path entry : entries) {
            Path last = entry.getFileName();
            // Hidden files include the "._part.stl" that macOS leaves beside each file.
            if (last.toString().startsWith(".")) {
                continue;
            }
            if (Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS)) {
                search(entry, name.resolve(last));
            } else if (isInput(entry) && canBeNamed(entry, name.resolve(last))) {
                found.add(new Found(entry, name.resolve(last)));
            }
        }
    }

    /** Under an ASCII locale the JDK lists other names, but cannot make a picture's name from them. */
    private boolean canBeNamed(Path file, Path name) {
        try {
            return name.getFileSystem().getPath(name.toString()).getNameCount() > 0;
        } catch (InvalidPathException e) {
            report.failed(
                    file, new InputException(file.toString(), "its name needs a UTF-8 locale, such as LC_ALL=C.UTF-8"));
            return false;
        }
    }

    /** Folders often hold models in other formats, and JSON of other kinds, which should not fail the batch. */
    private boolean isInput(Path file) {
        String refusal = ForeignFormats.refusal(file.toString());
        if (refusal != null) {
            report.skipped(file + ": skipped, since " + refusal);
            return false;
        }
        Format named = Format.ofName(file.toString());
        if (named != Format.SCENE) {
            return named != null;
        }
        try {
            if (SceneAttempt.isOne(access.open(file).readAll(), file.toString())) {
                return true;
            }
            report.skipped(file + ": skipped, since it is not a scene file: it has no key \"objects\"");
        } catch (InputException e) {
            report.failed(file, e);
        }
        return false;
    }

    /** {@code a.stl} gives {@code a.png}; beside {@code a.obj} it gives {@code a.stl.png}, then {@code a.stl-2.png}. */
    private List<Job> name(Path folder, String extension) {
        Map<String, Integer> wanted = new HashMap<>();
        for (Found input : found) {
            wanted.merge(key(FileNames.withEnding(input.name, extension)), 1, Integer::sum);
        }
        Set<String> taken = new HashSet<>(wanted.keySet());
        Map<String, Integer> copies = new HashMap<>();
        List<Job> jobs = new ArrayList<>();
        for (Found input : found) {
            Path name = FileNames.withEnding(input.name, extension);
            if (wanted.getOrDefault(key(name), 0) > 1) {
                do {
                    int copy = copies.merge(key(input.name), 1, Integer::sum);
                    name = input.name.resolveSibling(
                            input.name.getFileName() + (copy > 1 ? "-" + copy : "") + extension);
                } while (!taken.add(key(name)));
            }
            jobs.add(new Job(input.file, folder.resolve(name)));
        }
        return jobs;
    }

    /** Equal for names that Windows or macOS would take for one file. */
    private static String key(Path name) {
        return Normalizer.normalize(name.toString(), Normalizer.Form.NFC).toLowerCase(Locale.ROOT);
    }
}
