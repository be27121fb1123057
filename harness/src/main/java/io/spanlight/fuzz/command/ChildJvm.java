package io.spanlight.fuzz.command;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Runs {@code fuzz} in a JVM of its own, since a JVM's vector width is fixed when it starts. */
final class ChildJvm {
    /** Agents hold ports, and a start-up cache fits only the options that it was made with. */
    private static final List<String> NOT_INHERITED =
            List.of("-agentlib:", "-Dcom.sun.management.", "-XX:AOT", "-XX:SharedArchiveFile");

    private ChildJvm() {}

    /** This JVM's options with another vector width. */
    static List<String> optionsFor(int bits) {
        List<String> options =
                new ArrayList<>(ManagementFactory.getRuntimeMXBean().getInputArguments());
        options.removeIf(option -> NOT_INHERITED.stream().anyMatch(option::startsWith));
        options.add("--add-modules=jdk.incubator.vector");
        options.add("-XX:MaxVectorSize=" + bits / Byte.SIZE);
        return options;
    }

    /** Runs the command with these arguments, passes its progress through, and returns its report. */
    static Report fuzz(List<String> jvmOptions, List<String> arguments) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(jvmOptions);
        String module = ChildJvm.class.getModule().getName();
        String main = "io.spanlight.cli.Main";
        command.addAll(
                module == null
                        ? List.of("-cp", System.getProperty("java.class.path"), main)
                        : List.of("-m", module + "/" + main));
        command.addAll(List.of("fuzz", "--json"));
        command.addAll(arguments);
        Process child = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        Runtime.getRuntime().addShutdownHook(new Thread(child::destroy));
        try (InputStream out = child.getInputStream()) {
            String output = new String(out.readAllBytes(), UTF_8);
            int status = child.waitFor();
            return Report.parse(output)
                    .orElseThrow(() -> new IOException("the JVM with " + jvmOptions.getLast() + " ended with status "
                            + status + " and no report"));
        } finally {
            child.destroy();
        }
    }
}
