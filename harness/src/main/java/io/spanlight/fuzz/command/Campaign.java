package io.spanlight.fuzz.command;

import io.spanlight.SimdSupport;
import io.spanlight.fuzz.cases.FuzzCase;
import io.spanlight.fuzz.cases.ReflectanceSpec;
import io.spanlight.fuzz.cases.SpanCase;
import io.spanlight.fuzz.check.Checker;
import io.spanlight.fuzz.check.Failure;
import io.spanlight.fuzz.check.Findings;
import io.spanlight.fuzz.check.Violation;
import io.spanlight.fuzz.generate.Generator;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleConsumer;

/**
 * One run in this JVM. A young JVM interprets vector code, which is other code than C2 makes of it,
 * so cases that met only the interpreter are warmed up and checked a second time.
 */
final class Campaign {
    /** One fault fails many cases, and shrinking each takes time. */
    private static final int MAX_FAILURES = 5;

    /** Cases beyond these are not kept for a second run. Those that are cold get theirs at once, or none. */
    private static final int MAX_RERUNS = 1000;

    /** The share of a long run that goes to those. Small scenes and short-lived formulas never get hot by themselves. */
    private static final double WARM_UP_SHARE = 0.25;

    private final Checker checker;
    private final Evidence evidence;
    private final Budget budget;
    private final Tally tally = new Tally();

    /**
     * A run ends at whichever of its limits comes first.
     *
     * @param warmUpSeconds the most to spend on second runs, within {@code seconds}
     */
    record Budget(long cases, double seconds, double warmUpSeconds) {}

    Campaign(Checker checker, Evidence evidence, Budget budget) {
        this.checker = checker;
        this.evidence = evidence;
        this.budget = budget;
    }

    /** Runs a seed's cases, and tells {@code progress} the share that is done. */
    FuzzReport run(long seed, DoubleConsumer progress) {
        List<Long> cold = new ArrayList<>();
        long index = 0;
        double warming = 0;
        do {
            FuzzCase fuzzCase = Generator.any(seed, index);
            Findings findings = checker.check(fuzzCase);
            tally.add(fuzzCase, findings, Failure.origin(seed, index));
            boolean again = passed(fuzzCase, findings, seed, index) && cold(findings);
            if (again && index < MAX_RERUNS) {
                cold.add(compilesSoon(fuzzCase) ? 0 : cold.size(), index);
            } else if (again && warming < WARM_UP_SHARE * tally.seconds() && budget.warmUpSeconds > 0) {
                double start = tally.seconds();
                passed(fuzzCase, checkWarm(fuzzCase, warmUpTime()), seed, index);
                warming += tally.seconds() - start;
            }
            index++;
            progress.accept(Math.max((double) index / budget.cases, tally.seconds() / budget.seconds));
        } while (index < budget.cases && tally.seconds() < budget.seconds && tally.failures() < MAX_FAILURES);
        rerun(seed, cold);
        return tally.report(seed);
    }

    /** Runs a saved case, cold and then compiled. */
    FuzzReport replay(Path file, FuzzCase fuzzCase) {
        Findings findings = checker.check(fuzzCase);
        tally.add(fuzzCase, findings, Failure.REPLAYED);
        if (findings.violation() == null && cold(findings)) {
            findings = checkWarm(fuzzCase, warmUpTime());
        }
        Violation violation = findings.violation();
        if (violation != null) {
            String name = String.valueOf(file.getFileName()).replaceFirst("\\.json$", "") + "-replayed";
            tally.add(evidence.describe(new Failure(fuzzCase, violation), Failure.REPLAYED, name, file.toString()));
        }
        return tally.report(null);
    }

    private void rerun(long seed, List<Long> cold) {
        BooleanSupplier timeLeft = warmUpTime();
        for (long index : cold) {
            if (timeLeft.getAsBoolean() && tally.failures() == 0) {
                FuzzCase fuzzCase = Generator.any(seed, index);
                passed(fuzzCase, checkWarm(fuzzCase, timeLeft), seed, index);
            }
        }
    }

    private Findings checkWarm(FuzzCase fuzzCase, BooleanSupplier timeLeft) {
        Findings findings = checker.checkWarm(fuzzCase, timeLeft);
        tally.addRerun(fuzzCase, findings);
        return findings;
    }

    private BooleanSupplier warmUpTime() {
        double end = Math.min(budget.seconds, tally.seconds() + budget.warmUpSeconds);
        return () -> tally.seconds() < end;
    }

    /** Shrinks and saves a case that did not pass. */
    private boolean passed(FuzzCase fuzzCase, Findings findings, long seed, long index) {
        Violation violation = findings.violation();
        if (violation != null) {
            Failure shrunk = new Failure(fuzzCase, violation)
                    .shrink(candidate -> checker.check(candidate).violation());
            String name = "seed" + seed + "-case" + index + "-"
                    + SimdSupport.current().vectorBits() + "bit";
            tally.add(evidence.save(shrunk, Failure.origin(seed, index), name));
        }
        return violation == null;
    }

    /** These go first, since one scene, or the many formulas, could take all the time there is. */
    private static boolean compilesSoon(FuzzCase fuzzCase) {
        return fuzzCase instanceof SpanCase span && span.material().kind() != ReflectanceSpec.Kind.FORMULA;
    }

    private static boolean cold(Findings findings) {
        return SimdSupport.current().isAvailable() && !findings.compiled();
    }
}
