package io.spanlight.dist;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NoticesIT {
    /** With their versions, so that an upgrade makes someone look at the licence again. */
    @Test
    void theArchiveNamesExactlyTheJarsOfOthersThatItHolds(@TempDir Path folder) throws Exception {
        Path home = Archive.unpack(folder).home();
        List<String> named = Pattern.compile("(?m)^\\| `(.+?\\.jar)` \\|")
                .matcher(Files.readString(home.resolve("THIRD-PARTY.md")))
                .results()
                .map(row -> row.group(1))
                .toList();

        assertThat(Stream.of(home.resolve("lib").toFile().list()).filter(jar -> !jar.startsWith("spanlight-")))
                .as("the jars in lib, against dist/src/assembly/THIRD-PARTY.md")
                .isNotEmpty()
                .containsExactlyInAnyOrderElementsOf(named);
    }
}
