package io.spanlight.fuzz;

import io.spanlight.fuzz.check.Findings;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a run of a {@link SpanFuzzer} found. Immutable. */
public final class FuzzResult {
    static final FuzzResult NOTHING = new FuzzResult(0, 0, 0, 0, null);

    private final long cases;
    private final long skipped;
    private final long illConditioned;
    private final double worstError;
    private final @Nullable FuzzFailure failure;

    private FuzzResult(
            long cases, long skipped, long illConditioned, double worstError, @Nullable FuzzFailure failure) {
        this.illConditioned = illConditioned;
        this.cases = cases;
        this.skipped = skipped;
        this.worstError = worstError;
        this.failure = failure;
    }

    FuzzResult plus(Findings findings, @Nullable FuzzFailure failure) {
        return new FuzzResult(
                cases + 1,
                skipped,
                illConditioned + findings.illConditioned(),
                Math.max(worstError, findings.worstError()),
                failure);
    }

    FuzzResult plusSkipped() {
        return new FuzzResult(cases, skipped + 1, illConditioned, worstError, failure);
    }

    /** {@return whether at least one case was checked, and none failed} */
    public boolean passed() {
        return cases > 0 && failure == null;
    }

    /** {@return the number of cases that were checked, a failing one included} */
    public long cases() {
        return cases;
    }

    /** {@return the number of further cases that the shader declined} */
    public long skipped() {
        return skipped;
    }

    /**
     * {@return the number of fragments that could not be held to the tolerance} A few have extreme lengths. Many mean
     * that a reflectance divides by what may be 0, takes the root of what may be negative, or overflows.
     */
    public long illConditioned() {
        return illConditioned;
    }

    /**
     * {@return the largest distance of a linear colour from what the formula allows, divided by max(1, colour)} A case
     * fails above 2·10⁻⁵. It is infinite for a NaN.
     */
    public double worstError() {
        return worstError;
    }

    /** {@return the failure that ended the run, if one did} */
    public Optional<FuzzFailure> failure() {
        return Optional.ofNullable(failure);
    }

    /** {@return a summary for people, with the replay file's text after a failure} */
    @Override
    public String toString() {
        return failure == null
                ? String.format(
                        Locale.ROOT,
                        "%d cases checked, %d skipped, no failure, worst error %.2g, %d fragments ill-conditioned",
                        cases,
                        skipped,
                        worstError,
                        illConditioned)
                : failure + "\n" + failure.replayJson();
    }
}
