package io.spanlight.fuzz;

import io.spanlight.fuzz.cases.FuzzCase;
import io.spanlight.fuzz.cases.Replay;
import io.spanlight.fuzz.cases.SpanCase;
import io.spanlight.fuzz.check.Failure;
import io.spanlight.fuzz.check.Findings;
import io.spanlight.fuzz.check.SpanChecks;
import io.spanlight.fuzz.check.Subject;
import io.spanlight.fuzz.check.Violation;
import io.spanlight.fuzz.generate.Generator;
import io.spanlight.input.InputException;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Runs the span checks of {@code spanlight fuzz} against a shader of your own: the tolerance, the
 * guard values, splitting, NaN in one lane, adding lights and turning. The shader need not have the
 * bits of Spanlight's backends.
 *
 * {@snippet :
 * FuzzResult result = SpanFuzzer.of(myShader).withSeed(7).run();
 * assertTrue(result.passed(), result.toString());
 * }
 *
 * <p>Instances are immutable. A run uses the calling thread alone, and writes no file.
 */
public final class SpanFuzzer {
    private final Subject subject;
    private final long seed;
    private final int cases;

    private SpanFuzzer(Subject subject, long seed, int cases) {
        this.subject = subject;
        this.seed = seed;
        this.cases = cases;
    }

    /**
     * {@return a fuzzer that runs 1,000 cases of seed 0}
     *
     * @param shader the shader to check
     */
    public static SpanFuzzer of(ShaderUnderTest shader) {
        Objects.requireNonNull(shader, "shader");
        var subject = new Subject(
                "the shader",
                (lighting, eye) -> (material, fragments, out, offset, length) ->
                        shader.shade(lighting, eye, material, fragments, out, offset, length));
        return new SpanFuzzer(subject, 0, 1000);
    }

    /**
     * {@return this fuzzer with other cases}
     *
     * @param seed any number; a later release may draw other cases from it
     */
    public SpanFuzzer withSeed(long seed) {
        return new SpanFuzzer(subject, seed, cases);
    }

    /**
     * {@return this fuzzer with another number of cases}
     *
     * @param cases at least 1
     */
    public SpanFuzzer withCases(int cases) {
        if (cases < 1) {
            throw new IllegalArgumentException("cases must be at least 1, not " + cases);
        }
        return new SpanFuzzer(subject, seed, cases);
    }

    /** {@return the result of running the cases up to the first that fails, which is then shrunk} */
    public FuzzResult run() {
        FuzzResult result = FuzzResult.NOTHING;
        for (int index = 0; index < cases && result.failure().isEmpty(); index++) {
            SpanCase span = Generator.span(seed, index);
            Findings findings = check(span);
            Violation violation = findings.violation();
            if (violation == null) {
                result = result.plus(findings, null);
            } else if (!unsupported(violation)) {
                Failure shrunk = new Failure(span, violation).shrink(this::supportedCheck);
                result = result.plus(findings, new FuzzFailure(shrunk, Failure.origin(seed, index)));
            }
        }
        return result;
    }

    /**
     * {@return the result of running the one case of a replay file}
     *
     * @param file holds the text of {@link FuzzFailure#replay()}
     * @throws InputException if the file cannot be read, or is not the replay of a span
     */
    public FuzzResult replay(Path file) throws InputException {
        if (!(Replay.read(file).fuzzCase() instanceof SpanCase span)) {
            throw new InputException(file.toString(), "holds a scene, and a shader can only be given a span");
        }
        Findings findings = check(span);
        Violation violation = findings.violation();
        return FuzzResult.NOTHING.plus(
                findings, violation == null ? null : new FuzzFailure(new Failure(span, violation), "a replay"));
    }

    private Findings check(FuzzCase span) {
        return SpanChecks.of(subject, (SpanCase) span);
    }

    private @Nullable Violation supportedCheck(FuzzCase span) {
        Violation violation = check(span).violation();
        return violation == null || unsupported(violation) ? null : violation;
    }

    private static boolean unsupported(Violation violation) {
        return violation.getCause() instanceof UnsupportedOperationException;
    }
}
