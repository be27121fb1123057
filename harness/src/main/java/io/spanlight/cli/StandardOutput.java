package io.spanlight.cli;

import io.spanlight.output.AtomicFile;
import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** Standard output as the place for a picture, be it a pipe, a terminal or a file that the shell has opened. */
final class StandardOutput {
    private static final Path NAME = Path.of("/dev/stdout");

    private StandardOutput() {}

    static boolean is(Path file) throws IOException {
        return Files.exists(file) && Files.exists(NAME) && Files.isSameFile(file, NAME);
    }

    /** Uses the open descriptor: to open or replace its file would lose what {@code >>} or an earlier command put there. */
    static void write(Path name, AtomicFile.Content content) throws IOException {
        try {
            OutputStream out = new BufferedOutputStream(new FileOutputStream(FileDescriptor.out), 1 << 16);
            content.writeTo(out);
            out.flush();
        } catch (IOException e) {
            throw AtomicFile.failure(name, e);
        }
    }
}
