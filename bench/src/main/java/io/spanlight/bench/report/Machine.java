package io.spanlight.bench.report;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** Where the figures were measured. */
public record Machine(String cpu, int cores, String jvm, String os) {
    public static Machine current() {
        return new Machine(
                cpuName(),
                Runtime.getRuntime().availableProcessors(),
                System.getProperty("java.vm.name") + " " + Runtime.version(),
                System.getProperty("os.name") + " " + System.getProperty("os.arch"));
    }

    public String describe() {
        return cpu + ", " + cores + (cores == 1 ? " core, " : " cores, ") + jvm + ", " + os;
    }

    private static String cpuName() {
        String fallback = Objects.requireNonNullElse(
                System.getenv("PROCESSOR_IDENTIFIER"), System.getProperty("os.arch") + " CPU");
        try {
            return cpuName(Files.readAllLines(Path.of("/proc/cpuinfo"))).orElse(fallback);
        } catch (IOException notLinux) {
            return fallback;
        }
    }

    /** Virtual machines often hide the exact name, so the family and model go with it. */
    static Optional<String> cpuName(List<String> cpuinfo) {
        String generation = field(cpuinfo, "cpu family")
                .flatMap(f -> field(cpuinfo, "model").map(m -> " (family " + f + ", model " + m + ")"))
                .orElse("");
        return field(cpuinfo, "model name").map(name -> name + generation);
    }

    private static Optional<String> field(List<String> cpuinfo, String key) {
        return cpuinfo.stream()
                .map(line -> line.split(":", 2))
                .filter(pair -> pair.length == 2 && pair[0].strip().equals(key))
                .map(pair -> pair[1].strip())
                .findFirst();
    }
}
