package io.spanlight.fuzz.command;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.io.PrintWriter;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The end of a run at several vector widths. Its components are the fields of the JSON.
 *
 * @param seed null for a replay
 * @param failures those at each width, and one more if the widths' bits differ
 * @param sameBits whether all widths have the same digest
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
record WidthsReport(@Nullable Long seed, long cases, int failures, boolean sameBits, List<FuzzReport> vectorWidths)
        implements Summary {
    static WidthsReport of(List<FuzzReport> widths) {
        boolean sameBits = widths.stream().map(FuzzReport::digest).distinct().count() == 1;
        return new WidthsReport(
                widths.getFirst().seed(),
                widths.stream().mapToLong(FuzzReport::cases).sum(),
                widths.stream().mapToInt(FuzzReport::failures).sum() + (sameBits ? 0 : 1),
                sameBits,
                widths);
    }

    @Override
    public void print(PrintWriter out) {
        for (FuzzReport width : vectorWidths) {
            width.print(out);
            out.println();
        }
        FuzzReport.row(
                out,
                "all widths",
                "cases: " + cases + ", digests: " + (sameBits ? "the same" : "DIFFERENT") + ", failures: " + failures);
    }
}
