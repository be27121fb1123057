package io.spanlight.fuzz;

import io.spanlight.fuzz.check.Findings;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a run of a {@link SpanFuzzer} found. Immutable. */
public final class FuzzResult {
    static final FuzzResult NOTHING = new FuzzResult(0, 0, null);

    private final int cases;
    private final double worstError;
    private final @Nullable FuzzFailure failure;

    private FuzzResult(int cases, double worstError, @Nullable FuzzFailure failure) {
        this.cases = cases;
        this.worstError = worstError;
        this.failure = failure;
    }

    FuzzResult plus(Findings findings, @Nullable FuzzFailure failure) {
        return new FuzzResult(cases + 1, Math.max(worstError, findings.worstError()), failure);
    }

    /** {@return whether at least one case ran, and none failed} */
    public boolean passed() {
        return cases > 0 && failure == null;
    }

    /** {@return the number of cases that ran, without those that the shader skipped} */
    public int cases() {
        return cases;
    }

    /** {@return the largest distance of a colour from the formula, divided by max(1, colour)} */
    public double worstError() {
        return worstError;
    }

    /** {@return the failure that ended the run, if one did} */
    public Optional<FuzzFailure> failure() {
        return Optional.ofNullable(failure);
    }

    @Override
    public String toString() {
        return failure == null
                ? String.format(Locale.ROOT, "%d cases, no failure, worst error %.2g", cases, worstError)
                : failure + "\n" + failure.replay();
    }
}
