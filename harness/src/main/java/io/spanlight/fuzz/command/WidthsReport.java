package io.spanlight.fuzz.command;

import java.io.PrintWriter;
import java.util.List;

/**
 * The end of a run at several vector widths. Its components are the fields of the JSON.
 *
 * @param failures those at each width, and one more if the widths' bits differ
 * @param sameBits false if two widths that ran the same cases have different digests
 */
record WidthsReport(long cases, int failures, boolean sameBits, List<Report> widths) implements Summary {
    static WidthsReport of(List<Report> widths) {
        boolean sameBits = widths.stream()
                .allMatch(a -> widths.stream()
                        .allMatch(b -> a.cases() != b.cases() || a.digest().equals(b.digest())));
        return new WidthsReport(
                widths.stream().mapToLong(Report::cases).sum(),
                widths.stream().mapToInt(Report::failures).sum() + (sameBits ? 0 : 1),
                sameBits,
                widths);
    }

    @Override
    public void print(PrintWriter out) {
        for (Report width : widths) {
            width.print(out);
            out.println();
        }
        if (!sameBits) {
            out.println("FAILED: the digests differ between widths");
        }
        Report.row(out, "all widths", "cases: " + cases + ", failures: " + failures);
    }
}
