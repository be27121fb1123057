package io.spanlight.cli;

import io.spanlight.input.message.Messages;
import io.spanlight.output.JsonWriter;
import io.spanlight.progress.ProgressBar;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import picocli.CommandLine.ExitCode;

/** What a run of {@code render} says: progress and warnings as it goes, results and failures at the end. Thread-safe. */
public final class Report {

    private final PrintWriter out;
    private final PrintWriter err;
    private final Map<Integer, RenderResult> results = new TreeMap<>();
    private final Map<Path, String> failures = new TreeMap<>();
    private final List<String> skipped = new ArrayList<>();
    private ProgressBar bar;

    public Report(PrintWriter out, PrintWriter err) {
        this.out = out;
        this.err = err;
        this.bar = new ProgressBar(err, 0, false);
    }

    /** One that only collects. */
    public static Report silent() {
        PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
        return new Report(nowhere, nowhere);
    }

    synchronized void start(long pictures) {
        bar = new ProgressBar(err, pictures, ProgressBar.onTerminal());
    }

    synchronized void advance(double pictures) {
        bar.advance(pictures);
    }

    synchronized void warn(String warning) {
        bar.above(() -> Messages.warn(err, warning));
    }

    /** Warns of a file that gets no result. */
    synchronized void skipped(String warning) {
        skipped.add(warning);
        warn(warning);
    }

    /** Records the result of the job at {@code index}, which fixes its place in the list. */
    synchronized void done(int index, RenderResult result) {
        results.put(index, result);
    }

    synchronized void failed(Path input, Throwable failure) {
        failures.putIfAbsent(input, Failures.describe(input, failure));
    }

    /**
     * Prints the results and the failures, and returns the exit status.
     *
     * @param batch whether the output is a folder; the JSON's shape must not depend on how many files a wildcard matched
     */
    synchronized int finish(boolean json, boolean batch) {
        bar.close();
        List<RenderResult> good = good();
        if (!json) {
            good.forEach(result -> out.println(result.line()));
        } else if (batch) {
            out.println(JsonWriter.write(batchJson(good)));
        } else {
            good.forEach(result -> out.println(JsonWriter.write(result.json())));
        }
        out.flush();
        if (!failures.isEmpty() && good.size() + failures.size() > 1) {
            Messages.error(err, good.size() + " rendered, " + failures.size() + " failed:");
        }
        failures.values().forEach(message -> Messages.error(err, message));
        return failures.isEmpty() ? ExitCode.OK : ExitCode.SOFTWARE;
    }

    /** What {@link #finish} prints as JSON, or the error of a lone input. */
    synchronized Map<String, ?> reply(boolean batch) {
        if (batch) {
            return batchJson(good());
        }
        return failures.isEmpty()
                ? good().getFirst().json()
                : Map.of("error", failures.values().iterator().next());
    }

    /** Why each input failed, so far. */
    public synchronized Map<Path, String> failures() {
        return new TreeMap<>(failures);
    }

    private List<RenderResult> good() {
        List<RenderResult> good = new ArrayList<>();
        for (RenderResult result : results.values()) {
            if (!failures.containsKey(result.input())) {
                good.add(result);
            }
        }
        return good;
    }

    private Map<String, Object> batchJson(List<RenderResult> good) {
        List<Object> failed = new ArrayList<>();
        failures.forEach((input, error) -> failed.add(new TreeMap<>(Map.of("input", input, "error", error))));
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("results", good.stream().map(RenderResult::json).toList());
        json.put("failures", failed.size());
        json.put("failed", failed);
        json.put("warnings", skipped);
        return json;
    }
}
