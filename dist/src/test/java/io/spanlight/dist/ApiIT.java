package io.spanlight.dist;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

/** Holds the jars to the API recorded in each module's api.txt. */
class ApiIT {
    /** Each passes on those before it. */
    static final List<String> LIBRARIES = List.of("kernel", "io", "harness");

    private static final Pattern PACKAGE_OF_TYPE = Pattern.compile("(?<![\\w.$])((?:[a-z]\\w*\\.)+)[A-Z]");

    @ParameterizedTest
    @FieldSource("LIBRARIES")
    void exportsExactlyWhatIsRecorded(String module) throws Exception {
        Path file = Built.ROOT.resolve(module + "/api.txt");
        List<String> exported = ExportedApi.of(Built.jar(module));
        ApiChanges changes = new ApiChanges(Files.readAllLines(file), exported);

        assertThat(changes.breaking())
                .as("changes since %s was recorded that break users' code", file)
                .isEmpty();
        if (Boolean.getBoolean("api.record")) {
            Files.writeString(file, String.join("\n", exported) + "\n");
        } else {
            assertThat(changes.added())
                    .as("newly exported; to keep it for good, run mvn verify -Dapi.record")
                    .isEmpty();
        }
    }

    /** Whichever module holds a member now, a program that requires the harness alone must still reach it. */
    @Test
    void theHarnessPassesOnAllThatItsFirstReleaseExported() throws Exception {
        List<String> reachable = new ArrayList<>(ExportedApi.of(Built.jar("harness")));
        for (String module : LIBRARIES) {
            if (reachable.contains("requires transitive io.spanlight." + module)) {
                reachable.addAll(ExportedApi.of(Built.jar(module)));
            }
        }
        List<String> released = Files.readAllLines(Built.RELEASED.resolve("harness-api.txt"));
        assertThat(released).contains("public final class io.spanlight.model.ModelReader");
        assertThat(new ApiChanges(released, reachable).breaking()).isEmpty();
    }

    @ParameterizedTest
    @FieldSource("LIBRARIES")
    void signaturesNameOnlyStandardAndExportedTypes(String module) throws Exception {
        Set<String> open = new HashSet<>();
        for (String readable : LIBRARIES.subList(0, LIBRARIES.indexOf(module) + 1)) {
            open.addAll(ExportedApi.packages(Built.jar(readable)));
        }

        assertThat(ExportedApi.of(Built.jar(module)))
                .isNotEmpty()
                .filteredOn(line -> PACKAGE_OF_TYPE
                        .matcher(line)
                        .results()
                        .map(match -> match.group(1).replaceAll("\\.$", ""))
                        .anyMatch(name -> !name.startsWith("java.") && !open.contains(name)))
                .isEmpty();
    }

    @ParameterizedTest
    @FieldSource("LIBRARIES")
    void comesWithSourcesAndJavadoc(String module) throws IOException {
        try (ZipFile sources = new ZipFile(Built.jar(module, "-sources").toFile());
                ZipFile javadoc = new ZipFile(Built.jar(module, "-javadoc").toFile())) {
            assertThat(sources.getEntry("module-info.java")).isNotNull();
            for (String name : ExportedApi.packages(Built.jar(module))) {
                String page = "io.spanlight." + module + "/" + name.replace('.', '/') + "/package-summary.html";
                assertThat(javadoc.getEntry(page)).as(page).isNotNull();
            }
        }
    }
}
