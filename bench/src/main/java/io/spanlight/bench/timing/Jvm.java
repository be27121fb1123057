package io.spanlight.bench.timing;

import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** How to start a JVM that behaves like this one. */
public final class Jvm {
    private static final List<String> NEEDED = List.of(
            "--add-modules=jdk.incubator.vector",
            "--enable-native-access=ALL-UNNAMED",
            "--sun-misc-unsafe-memory-access=allow");

    /** Agents hold ports, and a start-up cache fits only the options that it was made with. */
    private static final List<String> NOT_INHERITED =
            List.of("-agentlib:", "-Dcom.sun.management.", "-XX:AOT", "-XX:SharedArchiveFile");

    private Jvm() {}

    /** This JVM's flags, and after them {@code more}. */
    public static List<String> flags(String... more) {
        Stream<String> inherited = ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
                .filter(flag -> NOT_INHERITED.stream().noneMatch(flag::startsWith));
        return Stream.concat(inherited, Stream.concat(NEEDED.stream(), Stream.of(more)))
                .toList();
    }

    /** The first line of a failed JVM's output that is more than a start-up notice. */
    public static Optional<String> complaint(String output) {
        return output.lines()
                .filter(line -> !line.matches("\\s*|(WARNING|NOTE|Picked up).*"))
                .findFirst();
    }
}
