package io.spanlight.fuzz.check;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** What the checks learned from one case. */
public final class Findings {
    private @Nullable Violation violation;
    private double worstError;
    private String worstPlace = "";
    private final BitSet illConditioned = new BitSet();
    private boolean compiled;
    private long digest;

    /** The first check that failed, or null. */
    public @Nullable Violation violation() {
        return violation;
    }

    /** The largest distance from the formula that ill-conditioning does not explain, over max(1, colour). */
    public double worstError() {
        return worstError;
    }

    public String worstPlace() {
        return worstPlace;
    }

    /** Fragments that missed the tolerance for one of the documented reasons. */
    public int illConditioned() {
        return illConditioned.cardinality();
    }

    /** Whether vector code did this case's work without allocating, as only C2's output does. */
    public boolean compiled() {
        return compiled;
    }

    /** A hash of the bits that the case gave. */
    public long digest() {
        return digest;
    }

    void noteDigest(long digest) {
        this.digest = digest;
    }

    void fail(Violation violation) {
        this.violation = violation;
    }

    void noteError(double error, String place) {
        if (error > worstError) {
            worstError = error;
            worstPlace = place;
        }
    }

    void noteIllConditioned(int fragment) {
        illConditioned.set(fragment);
    }

    void noteCompiled(boolean compiled) {
        this.compiled = compiled;
    }
}
