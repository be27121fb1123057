package io.spanlight.jvm;

import io.spanlight.SimdSupport;
import java.io.IOException;
import java.io.InputStream;
import java.lang.management.ManagementFactory;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A JVM on the same Java and classes as this one, which has run to its end. */
public record ChildJvm(int status, String output) {
    /** Agents hold ports, and a start-up cache fits only the options that it was made with. */
    private static final List<String> NOT_INHERITED =
            List.of("-agentlib:", "-Dcom.sun.management.", "-XX:AOT", "-XX:SharedArchiveFile");

    /** This JVM's options, and after them {@code more}. */
    public static List<String> options(List<String> more) {
        Stream<String> inherited = ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
                .filter(option -> NOT_INHERITED.stream().noneMatch(option::startsWith));
        return Stream.concat(inherited, more.stream()).toList();
    }

    /** The vector widths that a child can be given, in bits, from the narrowest to this JVM's own. */
    public static List<Integer> vectorWidths() {
        int widest = SimdSupport.current().vectorBits();
        return IntStream.iterate(128, bits -> bits <= widest, bits -> 2 * bits)
                .boxed()
                .toList();
    }

    public static String vectorWidthOption(int bits) {
        return "-XX:MaxVectorSize=" + bits / Byte.SIZE;
    }

    public static ProcessBuilder command(List<String> options, String mainClass, List<String> arguments) {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(options);
        String module = ChildJvm.class.getModule().getName();
        command.addAll(
                module == null
                        ? List.of("-cp", System.getProperty("java.class.path"), mainClass)
                        : List.of("-m", module + "/" + mainClass));
        command.addAll(arguments);
        return new ProcessBuilder(command);
    }

    /** Runs a command and keeps its standard output. The child does not outlive this JVM. */
    public static ChildJvm run(ProcessBuilder command) throws IOException, InterruptedException {
        Process child = command.start();
        Runtime.getRuntime().addShutdownHook(new Thread(child::destroy));
        try (InputStream out = child.getInputStream()) {
            String output = new String(out.readAllBytes(), Charset.defaultCharset());
            return new ChildJvm(child.waitFor(), output);
        } finally {
            child.destroy();
        }
    }

    /** The first line of a failed JVM's output that is more than a start-up notice. */
    public static String complaint(String output, String otherwise) {
        return output.lines()
                .filter(line -> !line.matches("\\s*|(WARNING|NOTE|Picked up).*"))
                .findFirst()
                .orElse(otherwise);
    }
}
