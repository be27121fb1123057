package io.spanlight.fuzz.command;

import io.spanlight.SimdSupport;
import io.spanlight.fuzz.cases.FuzzCase;
import io.spanlight.fuzz.cases.SpanCase;
import io.spanlight.fuzz.check.Findings;
import io.spanlight.fuzz.check.Tolerance;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The findings of a run so far. */
final class Tally {
    private static final long ODD_MIXER = 0x9E3779B97F4A7C15L;

    private final SimdSupport simd = SimdSupport.current();
    private final long start = System.nanoTime();
    private final List<FuzzReport.Failed> failed = new ArrayList<>();
    private long spans;
    private long scenes;
    private long compiledSpans;
    private long compiledScenes;
    private long illConditioned;
    private long digest;
    private double worstError;
    private String worstAt = "";

    /** Counts a case's first run. */
    void add(FuzzCase fuzzCase, Findings findings, String origin) {
        if (fuzzCase instanceof SpanCase) {
            spans++;
        } else {
            scenes++;
        }
        illConditioned += findings.illConditioned();
        digest = (digest + findings.digest()) * ODD_MIXER;
        if (findings.worstError() > worstError) {
            // JSON has no infinity, which is the error of a NaN.
            worstError = Math.min(findings.worstError(), Float.MAX_VALUE);
            worstAt = origin + ": " + findings.worstPlace();
        }
        addRerun(fuzzCase, findings);
    }

    /** Counts a further run of a case that has not yet met compiled code. */
    void addRerun(FuzzCase fuzzCase, Findings findings) {
        if (simd.isAvailable() && findings.compiled()) {
            if (fuzzCase instanceof SpanCase) {
                compiledSpans++;
            } else {
                compiledScenes++;
            }
        }
    }

    void add(FuzzReport.Failed failure) {
        failed.add(failure);
    }

    long cases() {
        return spans + scenes;
    }

    int failures() {
        return failed.size();
    }

    double seconds() {
        return (System.nanoTime() - start) / 1e9;
    }

    FuzzReport report(@Nullable Long seed) {
        return new FuzzReport(
                seed,
                cases(),
                failures(),
                spans,
                scenes,
                Math.round(seconds() * 100) / 100.0,
                simd.isAvailable() ? "simd" : "scalar",
                simd.vectorBits(),
                simd.reason(),
                compiledSpans,
                compiledScenes,
                Tolerance.LIMIT,
                worstError,
                worstAt,
                illConditioned,
                HexFormat.of().toHexDigits(digest),
                List.copyOf(failed));
    }
}
