package io.spanlight.fuzz.check;

import io.spanlight.fuzz.cases.FuzzCase;
import io.spanlight.fuzz.cases.Replay;
import io.spanlight.fuzz.cases.Shrinker;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A case, and what is wrong with it. */
public record Failure(FuzzCase fuzzCase, Violation violation) {
    /** The origin of a case from a file. */
    public static final String REPLAYED = "the replay";

    /** Names a generated case in messages. */
    public static String origin(long seed, long index) {
        return "case " + index + " of seed " + seed;
    }

    /** The smallest case found that fails the same check. */
    public Failure shrink(Function<FuzzCase, @Nullable Violation> checks) {
        // Kept as it is seen, since a fault that comes and goes might not show a second time.
        var smallest = new AtomicReference<>(this);
        Shrinker.shrink(fuzzCase, candidate -> {
            Violation seen = checks.apply(candidate);
            if (seen == null || seen.check() != violation.check()) {
                return false;
            }
            smallest.set(new Failure(candidate, seen));
            return true;
        });
        return smallest.getPlain();
    }

    public Replay toReplay(String origin) {
        return Replay.of(
                fuzzCase, violation.check().label() + ": " + violation.getMessage() + " (from " + origin + ")");
    }
}
