package io.spanlight.dist;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.zip.ZipFile;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the jars to the API recorded in each module's api.txt. */
class ApiIT {
    private static final Pattern PACKAGE_OF_TYPE = Pattern.compile("(?<![\\w.$])((?:[a-z]\\w*\\.)+)[A-Z]");

    @ParameterizedTest
    @ValueSource(strings = {"kernel", "io", "harness"})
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

    @ParameterizedTest
    @ValueSource(strings = {"kernel", "io", "harness"})
    void signaturesNameOnlyStandardAndExportedTypes(String module) throws Exception {
        Set<String> open = new HashSet<>(ExportedApi.packages(Built.jar("kernel")));
        open.addAll(ExportedApi.packages(Built.jar(module)));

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
    @ValueSource(strings = {"kernel", "io", "harness"})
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
