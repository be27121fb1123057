package io.spanlight.fuzz.check;

import io.spanlight.fuzz.cases.FuzzCase;
import io.spanlight.fuzz.cases.SceneCase;
import io.spanlight.fuzz.cases.SpanCase;
import io.spanlight.reflectance.Reflectance;
import java.util.concurrent.Future;
import java.util.concurrent.locks.LockSupport;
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
            case SpanCase span -> SpanChecks.ofBackends(span, Reflectance.PHONG);
            case SceneCase scene -> SceneChecks.of(scene, painters);
        };
    }

    /** Warms a case's vector code up until it is compiled or time is up, then checks it. */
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

    static void await(Future<?> warmUp, BooleanSupplier timeLeft) {
        while (!warmUp.isDone() && timeLeft.getAsBoolean()) {
            LockSupport.parkNanos(1_000_000);
        }
    }

    @Override
    public void close() {
        painters.close();
    }
}
