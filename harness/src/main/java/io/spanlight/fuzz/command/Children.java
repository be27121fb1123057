package io.spanlight.fuzz.command;

import io.spanlight.jvm.ChildJvm;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Runs {@code fuzz} in JVMs of its own, since a JVM's vector width is fixed when it starts. */
final class Children {
    /** It finds the Vector API as this JVM did, and so without a warning where this one had none. */
    private static final String MAIN = "io.spanlight.launch.Boot";

    private Children() {}

    /**
     * Runs the same cases at each width.
     *
     * @param limits for the first width; the others run as many cases as it did, or their digests would tell nothing
     */
    static WidthsReport atWidths(List<Integer> widths, List<String> arguments, List<String> limits)
            throws IOException, InterruptedException {
        List<FuzzReport> reports = new ArrayList<>();
        for (int bits : widths) {
            List<String> all = new ArrayList<>(arguments);
            all.addAll(
                    reports.isEmpty() || limits.isEmpty()
                            ? limits
                            : List.of("--cases=" + reports.getFirst().cases()));
            FuzzReport report = fuzz(ChildJvm.options(List.of(ChildJvm.vectorWidthOption(bits))), all);
            if (report.vectorBits() != bits) {
                throw new IOException("cannot run at " + bits + " bits: " + report.reason());
            }
            reports.add(report);
        }
        return WidthsReport.of(reports);
    }

    /** Runs the command with these arguments, passes its progress through, and returns its report. */
    static FuzzReport fuzz(List<String> jvmOptions, List<String> arguments) throws IOException, InterruptedException {
        List<String> command =
                Stream.concat(Stream.of("fuzz", "--json"), arguments.stream()).toList();
        ChildJvm child = ChildJvm.run(
                ChildJvm.command(jvmOptions, MAIN, command).redirectError(ProcessBuilder.Redirect.INHERIT));
        return FuzzReport.parse(child.output())
                .orElseThrow(() -> new IOException("the JVM with " + jvmOptions.getLast() + " ended with status "
                        + child.status() + " and no report"));
    }
}
