package io.spanlight.view;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/** Notices changed files by polling, which also works on network drives and with editors that save by renaming. */
final class FileWatch {
    private final Map<Path, String> stamps = new HashMap<>();
    private boolean unreported;

    /** A file watched already keeps its stamp, so that a change made while it was being read is not lost. */
    synchronized void watch(Collection<Path> files) {
        stamps.keySet().retainAll(Set.copyOf(files));
        files.forEach(file -> stamps.computeIfAbsent(file, FileWatch::stamp));
    }

    /** True once after a change, at the first poll that finds the files at rest: a writer may be halfway through. */
    synchronized boolean poll() {
        Map<Path, String> before = Map.copyOf(stamps);
        stamps.replaceAll((file, _) -> stamp(file));
        boolean atRest = stamps.equals(before);
        boolean report = unreported && atRest;
        unreported = !atRest;
        return report;
    }

    private static String stamp(Path file) {
        try {
            BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
            return attributes.lastModifiedTime() + " " + attributes.size() + " " + attributes.fileKey();
        } catch (IOException _) {
            return "missing";
        }
    }
}
