package io.spanlight.view;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FileWatchTest {
    private final FileWatch watch = new FileWatch();

    @TempDir
    Path folder;

    private List<Boolean> threePolls() {
        return List.of(watch.poll(), watch.poll(), watch.poll());
    }

    @Test
    void reportsOnceWhenTheWriterHasFinished() throws IOException {
        Path file = Files.writeString(folder.resolve("a.obj"), "v");
        watch.watch(List.of(file));
        assertThat(threePolls()).containsOnly(false);

        Files.writeString(file, "v 1");
        assertThat(watch.poll()).isFalse();
        Files.writeString(file, "v 1 2 3");
        assertThat(threePolls()).containsExactly(false, true, false);
    }

    @Test
    void noticesAFileThatGoesAndComesBack() throws IOException {
        Path file = Files.writeString(folder.resolve("a.obj"), "v");
        watch.watch(List.of(file));
        Files.delete(file);
        assertThat(threePolls()).containsExactly(false, true, false);
        Files.writeString(file, "v");
        assertThat(threePolls()).containsExactly(false, true, false);
    }

    @Test
    void aChangeDuringAReloadIsNotLost() throws IOException {
        Path file = Files.writeString(folder.resolve("a.obj"), "v");
        watch.watch(List.of(file));
        Files.writeString(file, "v 1");
        watch.watch(List.of(file, folder.resolve("a.mtl")));
        assertThat(threePolls()).containsExactly(false, true, false);
    }
}
