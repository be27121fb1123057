package io.spanlight.dist;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Which JDK the build runs its tools from. A program that names its JDK stands in for the formatter. */
@DisabledOnOs(OS.WINDOWS)
class ToolchainIT {
    @Test
    void javaHomeWinsOverAnotherJavaOnThePath(@TempDir Path checkout) throws Exception {
        Files.copy(Built.ROOT.resolve("pom.xml"), checkout.resolve("pom.xml"));
        Files.writeString(
                Files.createDirectory(checkout.resolve(".mvn")).resolve("Spotless.java"),
                "void main() { IO.println(\"ran on \" + System.getProperty(\"java.home\")); }");
        Path bin = Files.createDirectory(checkout.resolve("other-jdk"));
        Path other = Files.writeString(bin.resolve("java"), "#!/bin/sh\necho ran on another JDK\n");
        assertThat(other.toFile().setExecutable(true)).isTrue();

        Map<String, String> path = Map.of("PATH", bin + File.pathSeparator + System.getenv("PATH"));
        assertThat(Run.in(checkout, path, verifyWithThisMaven()).succeeded().out())
                .contains("ran on " + Built.JDK);
    }

    private static Object[] verifyWithThisMaven() {
        List<Object> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("maven.home"), "bin", "mvn"));
        command.addAll(List.of("--batch-mode", "--quiet", "--offline", "--non-recursive", "verify"));
        command.add("-Dmaven.repo.local=" + System.getProperty("localRepository"));
        // Offline, Maven takes only plugins that came from the repositories in its settings.
        for (String option : List.of("settings", "global-settings")) {
            Path file = Path.of(System.getProperty("maven." + option));
            if (Files.isRegularFile(file)) {
                command.addAll(List.of("--" + option, file));
            }
        }
        return command.toArray();
    }
}
