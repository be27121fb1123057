package io.spanlight.fuzz.check;

import io.spanlight.fuzz.cases.FuzzCase;
import io.spanlight.fuzz.cases.SceneCase;
import io.spanlight.fuzz.cases.SpanCase;
import java.util.function.BooleanSupplier;

/**
 * Checks the kernel on one case after another. Its renderers live on from case to case, so that
 * anything left over from one frame would show in the next.
 */
public final class Checker implements AutoCloseable {
    private final Painters painters;

    /** Takes the painters over, and closes them. */
    public Checker(Painters painters) {
        this.painters = painters;
    }

    public Findings check(FuzzCase fuzzCase) {
        return switch (fuzzCase) {
            case SpanCase span -> SpanChecks.ofBackends(span);
            case SceneCase scene -> SceneChecks.of(scene, painters);
        };
    }

    /** Runs a case's vector code over and over until it is compiled or time is up, then checks it. */
    public Findings checkWarm(FuzzCase fuzzCase, BooleanSupplier timeLeft) {
        try {
            switch (fuzzCase) {
                case SpanCase span -> SpanChecks.warmUp(span, timeLeft);
                case SceneCase scene -> SceneChecks.warmUp(scene, painters, timeLeft);
            }
        } catch (Violation violation) {
            var findings = new Findings();
            findings.fail(violation);
            return findings;
        }
        return check(fuzzCase);
    }

    @Override
    public void close() {
        painters.close();
    }
}
