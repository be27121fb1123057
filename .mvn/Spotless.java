import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Runs Spotless in a second Maven, on the JDK that runs this file. Spotless parses with Maven's own JDK and knows no
 * toolchains, and that JDK may be too old to read the sources.
 */
final class Spotless {
    private static final String JVM_OPTIONS =
            "--enable-native-access=ALL-UNNAMED --sun-misc-unsafe-memory-access=allow ";

    private Spotless() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        Path maven = Path.of(System.getProperty("maven"), "bin", File.separatorChar == '/' ? "mvn" : "mvn.cmd");
        List<String> command = new ArrayList<>(List.of(maven.toString(), "--batch-mode", "--quiet", "--non-recursive"));
        command.add("-Dmaven.repo.local=" + System.getProperty("repository"));
        for (String option : List.of("settings", "global-settings")) {
            // Maven names its default files even where they do not exist, but refuses to be given such a name.
            String file = System.getProperty(option);
            if (Files.isRegularFile(Path.of(file))) {
                command.addAll(List.of("--" + option, file));
            }
        }
        if (Boolean.getBoolean("offline")) {
            command.add("--offline");
        }
        command.add("com.diffplug.spotless:spotless-maven-plugin:" + (Boolean.getBoolean("apply") ? "apply" : "check"));

        ProcessBuilder child = new ProcessBuilder(command).inheritIO();
        child.environment().put("JAVA_HOME", System.getProperty("java.home"));
        child.environment().merge("MAVEN_OPTS", JVM_OPTIONS, (theirs, ours) -> ours + theirs);
        int status = child.start().waitFor();
        if (status != 0) {
            System.err.println("Spotless failed. To format the sources on any JDK: mvn -N verify -Dformat");
        }
        System.exit(status);
    }
}
