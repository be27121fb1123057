package io.spanlight.fuzz.command;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.core.JsonProcessingException;
import io.spanlight.input.message.Printable;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The end of a run in one JVM. Its components are the fields of {@code fuzz --json}.
 *
 * @param seed null for a replay
 * @param compiledSpans spans that compiled vector code has shaded
 * @param digest a checksum of every colour and pixel, to compare between machines
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
record FuzzReport(
        @Nullable Long seed,
        long cases,
        int failures,
        long spans,
        long scenes,
        double seconds,
        String backend,
        int vectorBits,
        String reason,
        long compiledSpans,
        long compiledScenes,
        double tolerance,
        double worstError,
        String worstAt,
        long illConditioned,
        String digest,
        List<Failed> failed)
        implements Summary {

    /** One failure, and the files that were saved for it. */
    @JsonInclude(JsonInclude.Include.NON_NULL)
    record Failed(
            String origin,
            String check,
            String message,
            String summary,
            @Nullable String replay,
            @Nullable String picture) {}

    /** The report among the lines that a child JVM printed, some of which may be the JVM's own. */
    static Optional<FuzzReport> parse(String output) throws JsonProcessingException {
        Matcher start = Pattern.compile("(?m)^\\{$").matcher(output);
        return start.find()
                ? Optional.of(JSON.readValue(output.substring(start.start()), FuzzReport.class))
                : Optional.empty();
    }

    @Override
    public void print(PrintWriter out) {
        for (Failed failure : failed) {
            out.println("FAILED " + failure.check + ": " + failure.origin);
            row(out, "  what", failure.message);
            row(out, "  case", failure.summary);
            if (failure.replay != null) {
                row(out, "  replay", failure.replay);
            }
            if (failure.picture != null) {
                row(out, "  picture", failure.picture);
            }
        }
        row(
                out,
                "cases",
                String.format(Locale.ROOT, "%,d in %.1f s (spans: %,d, scenes: %,d)", cases, seconds, spans, scenes)
                        + (seed == null ? "" : ", seed " + seed));
        row(out, "vector code", vectorCode());
        row(
                out,
                "worst error",
                String.format(Locale.ROOT, "%.1e of %.0e allowed", worstError, tolerance)
                        + (worstAt.isEmpty() ? "" : ", at " + worstAt));
        row(out, "ill-conditioned", String.format(Locale.ROOT, "%,d fragments", illConditioned));
        row(out, "digest", digest);
        row(out, "failures", Integer.toString(failures));
    }

    private String vectorCode() {
        if (!backend.equals("simd")) {
            return "none ran, so only scalar and reference were compared: " + reason;
        }
        return String.format(
                Locale.ROOT,
                "%d bits; C2-compiled in %,d of %,d spans and %,d of %,d scenes; any others were interpreted, or empty",
                vectorBits,
                compiledSpans,
                spans,
                compiledScenes,
                scenes);
    }

    static void row(PrintWriter out, String label, String value) {
        out.println(String.format(Locale.ROOT, "%-16s %s", label, Printable.of(value)));
    }
}
