package io.spanlight.fuzz.check;

import io.spanlight.Backend;
import io.spanlight.Lighting;
import io.spanlight.Material;
import io.spanlight.Vec3;
import io.spanlight.fuzz.cases.ReflectanceSpec;
import io.spanlight.fuzz.cases.SpanCase;
import io.spanlight.fuzz.cases.Triple;
import io.spanlight.reflectance.Reflectance;
import io.spanlight.shade.SpanShader;
import java.util.Arrays;
import java.util.function.BooleanSupplier;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** What must hold for one span. Colours are arrays of red, green and blue for each fragment. */
public final class SpanChecks {
    private static final Subject REFERENCE = Subject.of(Backend.REFERENCE);
    private static final Subject SCALAR = Subject.of(Backend.SCALAR);
    private static final Subject SIMD = Subject.of(Backend.SIMD);

    private final SpanCase span;
    private final Material material;
    private final Tolerance tolerance;
    private final Findings findings = new Findings();

    private SpanChecks(SpanCase span, Reflectance given, boolean anyNormal) {
        this.material = span.material().toMaterial(given);
        this.span = span;
        this.tolerance = new Tolerance(span, material, anyNormal);
    }

    /** Checks the kernel's backends, each alone and against each other, with the reflectance that a user gave. */
    public static Findings ofBackends(SpanCase span, Reflectance given) {
        var checks = new SpanChecks(span, given, true);
        try {
            checks.compareBackends();
        } catch (Violation violation) {
            checks.findings.fail(violation);
        }
        return checks.findings;
    }

    /** Checks one shader, which need not have the bits of any other. */
    public static Findings of(Subject subject, SpanCase span) {
        var checks = new SpanChecks(span, Reflectance.PHONG, false);
        try {
            float[] colors = checks.shade(subject, span);
            checks.withinTolerance(subject, colors);
            checks.splits(subject, colors);
            checks.obeysLaws(subject, colors);
        } catch (Violation violation) {
            checks.findings.fail(violation);
        }
        return checks.findings;
    }

    static void warmUp(SpanCase span, BooleanSupplier timeLeft) throws Violation {
        Material material = span.material().toMaterial(Reflectance.PHONG);
        try (var memory = new GuardedSpan(span, material)) {
            Runnable shade = memory.call(SIMD, 0, span.length());
            Checker.await(
                    SpanShader.of(Lighting.of(), Vec3.ZERO)
                            .warmUp(material.reflectance().orElse(Reflectance.PHONG)),
                    timeLeft);
            boolean cold = true;
            while (cold && timeLeft.getAsBoolean()) {
                cold = Allocation.during(SIMD.name(), shade) > 0;
            }
        }
    }

    private void compareBackends() throws Violation {
        tolerance.checkDefinition();
        withinTolerance(REFERENCE, shade(REFERENCE, span));
        float[] scalar = shade(SCALAR, span);
        float[] simd;
        try (var memory = new GuardedSpan(span, material)) {
            findings.noteCompiled(memory.shade(SIMD, 0, span.length()) == 0 && span.length() > 0);
            simd = memory.colors();
        }
        findings.noteDigest(Arrays.hashCode(simd));
        same(Check.BITS, "simd", simd, "scalar", scalar, _ -> true);
        withinTolerance(SIMD, simd);
        splits(SCALAR, scalar);
        splits(SIMD, simd);
        // The backends agree by now, so the rest can avoid vector code while it is still slow.
        obeysLaws(findings.compiled() ? SIMD : SCALAR, simd);
    }

    private void obeysLaws(Subject subject, float[] colors) throws Violation {
        isolatesPoison(subject, colors);
        addsLights(subject, colors);
        // A user's formula may well tell one axis from another.
        ReflectanceSpec.Kind kind = span.material().kind();
        if (kind != ReflectanceSpec.Kind.FORMULA && kind != ReflectanceSpec.Kind.GIVEN) {
            ignoresTurning(subject, colors);
        }
    }

    private void withinTolerance(Subject subject, float[] colors) throws Violation {
        for (int i = 0; i < colors.length; i++) {
            int fragment = i / 3;
            if (!tolerance.bounded(fragment)) {
                findings.noteIllConditioned(fragment);
            }
            Interval promised = tolerance.promised(fragment, i % 3);
            double error = span.finite(fragment) ? promised.error(colors[i]) : 0;
            if (error <= findings.worstError()) {
                continue;
            }
            double unexplained =
                    meaningful(fragment) ? tolerance.widened(fragment, i % 3).error(colors[i]) : 0;
            findings.noteError(unexplained, subject.name() + ", " + place(i));
            if (unexplained > Tolerance.LIMIT) {
                throw new Violation(
                        Check.TOLERANCE,
                        "%s: %s wrote %s, and the formula gives %.7g to %.7g",
                        place(i),
                        subject.name(),
                        GuardedSpan.describe(colors[i]),
                        promised.low(),
                        promised.high());
            }
            if (error > Tolerance.LIMIT) {
                findings.noteIllConditioned(fragment);
            }
        }
    }

    private void splits(Subject subject, float[] whole) throws Violation {
        int cut = span.layout().split() % (span.length() + 1);
        try (var memory = new GuardedSpan(span, material)) {
            // The second part goes first, so that it is there to be spoiled by a write past the first.
            memory.shade(subject, cut, span.length());
            memory.shade(subject, 0, cut);
            same(Check.SPLIT, subject.name() + " split at " + cut, memory.colors(), "whole", whole, _ -> true);
        }
    }

    private void isolatesPoison(Subject subject, float[] colors) throws Violation {
        if (!IntStream.range(0, span.length()).allMatch(span::finite)) {
            float[] healed = shade(subject, span.healed());
            same(
                    Check.ISOLATION,
                    subject.name() + " beside a NaN or infinity",
                    colors,
                    "without it",
                    healed,
                    span::finite);
        }
    }

    private void addsLights(Subject subject, float[] both) throws Violation {
        int count = span.lighting().lights().size();
        if (count < 2) {
            return;
        }
        float[] first = shade(subject, span.withLighting(span.lighting().slice(0, count / 2)));
        float[] second = shade(subject, span.withLighting(span.lighting().slice(count / 2, count)));
        float[] neither = shade(subject, span.withLighting(span.lighting().slice(0, 0)));
        for (int i = 0; i < both.length; i++) {
            if (!Colors.addUp(first[i], second[i], neither[i], both[i]) && meaningful(i / 3)) {
                throw new Violation(
                        Check.SUM,
                        "%s: %s gives %s with all lights, and %s with the lights apart",
                        place(i),
                        subject.name(),
                        both[i],
                        first[i] + second[i] - neither[i]);
            }
        }
    }

    private void ignoresTurning(Subject subject, float[] colors) throws Violation {
        // A third of a turn about a diagonal: it moves every axis, and floats hold the result exactly.
        float[] turned = shade(subject, span.turned(v -> new Triple(-v.y(), v.z(), -v.x())));
        for (int i = 0; i < colors.length; i++) {
            double rounding = 2 * Tolerance.LIMIT * Math.max(1, Math.max(colors[i], turned[i]));
            double excess = Math.abs(colors[i] - turned[i]) - rounding;
            if (!(excess <= 0)
                    && meaningful(i / 3)
                    && !(excess <= tolerance.widened(i / 3, i % 3).width())) {
                throw new Violation(
                        Check.TURN,
                        "%s: %s gives %s, and %s with everything turned",
                        place(i),
                        subject.name(),
                        colors[i],
                        turned[i]);
            }
        }
    }

    private boolean meaningful(int fragment) {
        return span.finite(fragment) && tolerance.representable(fragment);
    }

    private static void same(
            Check check, String name, float[] colors, String otherName, float[] other, IntPredicate fragments)
            throws Violation {
        for (int i = 0; i < colors.length; i++) {
            if (!Colors.sameBits(colors[i], other[i]) && fragments.test(i / 3)) {
                throw new Violation(
                        check,
                        "%s: %s wrote %s; %s, %s",
                        place(i),
                        name,
                        GuardedSpan.describe(colors[i]),
                        otherName,
                        GuardedSpan.describe(other[i]));
            }
        }
    }

    private float[] shade(Subject subject, SpanCase span) throws Violation {
        try (var memory = new GuardedSpan(span, material)) {
            memory.shade(subject, 0, span.length());
            return memory.colors();
        }
    }

    private static String place(int value) {
        return "fragment " + value / 3 + ", " + Colors.CHANNELS.get(value % 3);
    }
}
