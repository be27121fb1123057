package io.spanlight.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class AtomicFileTest {
    private static final byte[] NEW = {'n', 'e', 'w'};

    @TempDir
    Path folder;

    private Path file;

    @BeforeEach
    void writeOldFile() throws IOException {
        file = Files.writeString(folder.resolve("a.png"), "old");
    }

    private void assertOnlyFileHolds(String content) {
        assertThat(file).hasContent(content);
        assertThat(folder.toFile().list()).containsExactly("a.png");
    }

    @Test
    void replacesAFile() throws IOException {
        AtomicFile.write(file, NEW);
        assertOnlyFileHolds("new");
    }

    @Test
    void aFullDiskLeavesTheOldFile() {
        assertThatIOException()
                .isThrownBy(() -> AtomicFile.write(file, out -> {
                    out.write(new byte[100_000]);
                    throw new IOException("No space left on device");
                }))
                .withMessage(file + ": cannot write: No space left on device");
        assertOnlyFileHolds("old");
    }

    @Test
    void runningOutOfMemoryLeavesTheOldFile() {
        assertThatThrownBy(() -> AtomicFile.write(file, _ -> {
                    throw new OutOfMemoryError();
                }))
                .isInstanceOf(OutOfMemoryError.class);
        assertOnlyFileHolds("old");
    }

    @Test
    void aReplacementThatIsNotCommittedIsDropped() throws IOException {
        AtomicFile.stage(file, out -> out.write(NEW)).close();
        assertOnlyFileHolds("old");
    }

    @Test
    void namesAMissingFolder() {
        Path lost = folder.resolve("nowhere/a.png");
        assertThatIOException()
                .isThrownBy(() -> AtomicFile.write(lost, NEW))
                .withMessage(lost + ": cannot write: its folder does not exist");
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void keepsLinksAndPermissions() throws IOException {
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-r-----"));
        Path link = Files.createSymbolicLink(folder.resolve("link.png"), file);
        AtomicFile.write(link, NEW);
        assertThat(link).isSymbolicLink();
        assertThat(file).hasContent("new");
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
                .isEqualTo("rw-r-----");
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aSignalLeavesTheOldFileAndNoOther() throws Exception {
        String java = ProcessHandle.current().info().command().orElseThrow();
        Process writer = new ProcessBuilder(
                        java,
                        "-cp",
                        System.getProperty("java.class.path"),
                        StuckWriter.class.getName(),
                        file.toString())
                .start();
        assertThat(writer.getInputStream().read()).isEqualTo('!');
        assertThat(folder.toFile().list()).hasSize(2);
        writer.toHandle().destroy();
        writer.waitFor();
        assertOnlyFileHolds("old");
    }

    static final class StuckWriter {
        public static void main(String[] args) throws IOException {
            AtomicFile.write(Path.of(args[0]), out -> {
                out.write(new byte[100_000]);
                System.out.println("!");
                out.write(System.in.read());
            });
        }
    }
}
