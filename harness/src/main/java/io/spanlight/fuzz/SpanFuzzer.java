package io.spanlight.fuzz;

import io.spanlight.Lighting;
import io.spanlight.Vec3;
import io.spanlight.fuzz.cases.FuzzCase;
import io.spanlight.fuzz.cases.ReflectanceSpec.Kind;
import io.spanlight.fuzz.cases.Replay;
import io.spanlight.fuzz.cases.SpanCase;
import io.spanlight.fuzz.check.Failure;
import io.spanlight.fuzz.check.Findings;
import io.spanlight.fuzz.check.SpanChecks;
import io.spanlight.fuzz.check.Subject;
import io.spanlight.fuzz.check.Violation;
import io.spanlight.fuzz.generate.Generator;
import io.spanlight.input.InputException;
import io.spanlight.reflectance.Reflectance;
import io.spanlight.shade.SpanShader;
import java.nio.file.Path;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Runs the span checks of {@code spanlight fuzz} against a shader of your own: the tolerance, the
 * guard values, splitting, NaN in one lane, adding lights and turning. The shader need not have the
 * bits of Spanlight's backends. Or runs them on all backends with a reflectance of your own.
 *
 * {@snippet :
 * FuzzResult result = SpanFuzzer.of(myShader).withSeed(7).run();
 * assertTrue(result.passed(), result.toString());
 * }
 *
 * <p>Instances are immutable. A run uses the calling thread alone, and writes no file.
 */
public final class SpanFuzzer {
    /** Null for Spanlight's own backends. */
    private final @Nullable Subject subject;

    private final Reflectance reflectance;
    private final long seed;
    private final long cases;

    private SpanFuzzer(@Nullable Subject subject, Reflectance reflectance, long seed, long cases) {
        this.reflectance = reflectance;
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
                span -> (material, fragments, out, offset, length) ->
                        shader.shade(new FuzzSpan(span, material, fragments, out, offset, length)));
        return new SpanFuzzer(subject, Reflectance.PHONG, 0, 1000);
    }

    /**
     * {@return a fuzzer that runs 1,000 cases of seed 0, with constants and planes for the reflectance's parameters}
     * {@code simd} must have the bits of {@code scalar}, and both and {@code reference} must lie within what rounding
     * can make of the definition. A run waits for the vector code to be compiled, and does not turn its cases.
     *
     * @param reflectance the reflectance to check
     */
    public static SpanFuzzer of(Reflectance reflectance) {
        return new SpanFuzzer(null, Objects.requireNonNull(reflectance, "reflectance"), 0, 1000);
    }

    /**
     * {@return this fuzzer with other cases}
     *
     * @param seed any number; a later release may draw other cases from it
     */
    public SpanFuzzer withSeed(long seed) {
        return new SpanFuzzer(subject, reflectance, seed, cases);
    }

    /**
     * {@return this fuzzer with another number of cases}
     *
     * @param cases at least 1; those that the shader skips count too
     */
    public SpanFuzzer withCases(long cases) {
        if (cases < 1) {
            throw new IllegalArgumentException("cases must be at least 1, not " + cases);
        }
        return new SpanFuzzer(subject, reflectance, seed, cases);
    }

    /** {@return the result of running the cases up to the first that fails, which is then shrunk} */
    public FuzzResult run() {
        warmUp();
        FuzzResult result = FuzzResult.NOTHING;
        for (long index = 0; index < cases && result.failure().isEmpty(); index++) {
            result = add(
                    result,
                    subject == null ? Generator.span(seed, index, reflectance) : Generator.span(seed, index),
                    Failure.origin(seed, index),
                    failure -> failure.shrink(this::supportedCheck));
        }
        return result;
    }

    /**
     * {@return the result of running the one case of a replay file, as it is}
     *
     * @param file holds the text of {@link FuzzFailure#replayJson()}
     * @throws InputException if the file cannot be read, or is not the replay of a span for this kind of fuzzer
     */
    public FuzzResult replay(Path file) throws InputException {
        if (!(Replay.read(file).fuzzCase() instanceof SpanCase span)) {
            throw new InputException(file.toString(), "holds a scene, and a shader can only be given a span");
        }
        if (span.material().kind() != (subject == null ? Kind.GIVEN : Kind.PHONG)) {
            throw new InputException(file.toString(), "holds a span for another reflectance");
        }
        warmUp();
        return add(FuzzResult.NOTHING, span, Failure.REPLAYED, UnaryOperator.identity());
    }

    /** It is C2's code that a user will run, and the interpreter would take minutes. */
    private void warmUp() {
        if (subject == null) {
            SpanShader.of(Lighting.of(), Vec3.ZERO).warmUp(reflectance).join();
        }
    }

    private FuzzResult add(FuzzResult before, SpanCase span, String origin, UnaryOperator<Failure> shrink) {
        Findings findings = check(span);
        Violation violation = findings.violation();
        if (violation == null) {
            return before.plus(findings, null);
        }
        return unsupported(violation)
                ? before.plusSkipped()
                : before.plus(findings, new FuzzFailure(shrink.apply(new Failure(span, violation)), origin));
    }

    private Findings check(FuzzCase span) {
        return subject == null
                ? SpanChecks.ofBackends((SpanCase) span, reflectance)
                : SpanChecks.of(subject, (SpanCase) span);
    }

    private @Nullable Violation supportedCheck(FuzzCase span) {
        Violation violation = check(span).violation();
        return violation == null || unsupported(violation) ? null : violation;
    }

    private boolean unsupported(Violation violation) {
        return subject != null && violation.getCause() instanceof UnsupportedOperationException;
    }
}
