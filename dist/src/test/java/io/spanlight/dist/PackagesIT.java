package io.spanlight.dist;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Packages depend one way. */
class PackagesIT {
    private static final Pattern EDGE = Pattern.compile("(?m)^\\s+(io\\.spanlight\\S*)\\s+->\\s+(\\S+)");
    private static final Map<String, Set<String>> USES = new TreeMap<>();

    @BeforeAll
    static void askJdeps() {
        StringWriter report = new StringWriter();
        PrintWriter writer = new PrintWriter(report);
        for (String module : List.of("kernel", "io", "harness", "bench")) {
            // Given the folder of a module's packages, jdeps does not insist on finding what the module requires.
            String classes = Built.ROOT.resolve(module + "/target/classes/io").toString();
            int status = ToolProvider.findFirst("jdeps").orElseThrow().run(writer, writer, "-verbose:package", classes);
            assertThat(status).as("%s", report).isZero();
        }
        EDGE.matcher(report.toString())
                .results()
                .forEach(edge -> USES.computeIfAbsent(edge.group(1), _ -> new TreeSet<>())
                        .add(edge.group(2)));
    }

    @Test
    void noPackageDependsOnItselfThroughOthers() {
        List<String> edgesInCycles = new ArrayList<>();
        USES.forEach((from, used) -> used.stream()
                .filter(to -> reachable(to).contains(from))
                .forEach(to -> edgesInCycles.add(from + " -> " + to)));
        assertThat(edgesInCycles).isEmpty();
    }

    @Test
    void theSpanShaderStandsWithoutTheRenderer() {
        assertThat(reachable("io.spanlight.shade")).contains("io.spanlight").doesNotContain("io.spanlight.render");
    }

    @Test
    void theKernelUsesTheJdkAlone() {
        Set<String> used = reachable("io.spanlight.render");
        used.addAll(reachable("io.spanlight.shade"));
        assertThat(used)
                .contains("jdk.incubator.vector")
                .allMatch(name -> name.matches("(io\\.spanlight|java|jdk|com\\.sun|org\\.jspecify)(\\..*)?"))
                .noneMatch(name -> name.startsWith("java.awt"));
    }

    private static Set<String> reachable(String start) {
        Set<String> seen = new TreeSet<>();
        Deque<String> open = new ArrayDeque<>(List.of(start));
        while (!open.isEmpty()) {
            USES.getOrDefault(open.pop(), Set.of()).stream().filter(seen::add).forEach(open::push);
        }
        return seen;
    }
}
