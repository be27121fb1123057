package io.spanlight.spark;

import io.spanlight.cli.Job;
import io.spanlight.cli.Outputs;
import io.spanlight.output.AtomicFile;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.UUID;

/**
 * Writes each file in a folder of its own below OUT, and renames it when it is whole. An executor that is killed cannot
 * tidy up, so what it leaves lies where the driver finds it. Two attempts at one file write the same bytes.
 */
final class Staging implements Outputs {
    static final String NAME = "_spanlight-staging";

    private final Path folder;

    Staging(Path out) {
        this.folder = out.resolve(NAME);
    }

    void create() throws IOException {
        try {
            Files.createDirectories(folder);
        } catch (IOException e) {
            throw AtomicFile.failure(folder, e);
        }
    }

    @Override
    public void write(Job job, Path file, AtomicFile.Content content) throws IOException {
        write(file, content);
    }

    void write(Path file, AtomicFile.Content content) throws IOException {
        Path temporary = folder.resolve(UUID.randomUUID() + ".tmp");
        try {
            try (OutputStream out = new BufferedOutputStream(
                    Files.newOutputStream(temporary, StandardOpenOption.CREATE_NEW), 1 << 16)) {
                content.writeTo(out);
            }
            Path parent = file.resolveSibling("");
            if (!Files.isDirectory(parent)) {
                Files.createDirectories(parent);
            }
            Files.move(temporary, file, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            throw AtomicFile.failure(file, e);
        }
    }

    /** Removes the folder, with whatever failed attempts of this run or an earlier one left in it. */
    void remove() throws IOException {
        try (DirectoryStream<Path> leftovers = Files.newDirectoryStream(folder)) {
            for (Path leftover : leftovers) {
                Files.deleteIfExists(leftover);
            }
            Files.deleteIfExists(folder);
        } catch (IOException e) {
            throw AtomicFile.failure(folder, e);
        }
    }
}
