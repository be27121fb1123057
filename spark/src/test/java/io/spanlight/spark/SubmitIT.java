package io.spanlight.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.jar.JarFile;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.launcher.JavaModuleOptions;
import org.junit.jupiter.api.Test;

/** Submits the packaged jar to a JVM that has only Spark, as the script {@code spark-submit} does. */
class SubmitIT extends Fixture {
    private static final Path JAR = Path.of("target/spanlight-spark.jar").toAbsolutePath();

    @Test
    void theJarRunsOnSparksOwnJackson() throws Exception {
        try (JarFile jar = new JarFile(JAR.toFile())) {
            assertThat(jar.stream()).noneMatch(entry -> entry.getName().matches("(com/fasterxml|org/apache)/.*"));
        }
        String sparkAlone = Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                .filter(entry -> entry.endsWith(".jar"))
                .filter(entry -> !entry.matches(".*(spanlight-[^/\\\\]*|picocli.*|twelvemonkeys.*|drako.*)"))
                .collect(Collectors.joining(File.pathSeparator));
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(List.of(JavaModuleOptions.defaultModuleOptionArray()));
        command.addAll(List.of("-XX:TieredStopAtLevel=1", "-cp", sparkAlone, "org.apache.spark.deploy.SparkSubmit"));
        command.addAll(words("--master local[2] --conf spark.ui.enabled=false"));
        command.addAll(List.of(JAR.toString(), "in", "-o", "out", "--size", "32x24"));
        Path log = folder.resolve("log");
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        builder.environment().putAll(Map.of("SPARK_LOCAL_IP", "127.0.0.1", "SPARK_LOCAL_HOSTNAME", "127.0.0.1"));

        Process process = builder.start();
        try {
            Map<String, String> expected = renderLocally("in", "--size 32x24");
            expected.put("_failures.jsonl", "");
            assertThat(process.waitFor(5, TimeUnit.MINUTES)).isTrue();
            assertThat(process.exitValue()).as(Files.readString(log)).isZero();
            assertThat(filesIn(folder.resolve("out"))).isEqualTo(expected);
        } finally {
            process.destroyForcibly();
        }
    }
}
