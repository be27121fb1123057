package io.spanlight.fuzz.check;

import static java.util.Objects.requireNonNullElse;

import io.spanlight.Material;
import io.spanlight.Vec3;
import io.spanlight.fuzz.cases.FragmentSpec;
import io.spanlight.fuzz.cases.LightSpec;
import io.spanlight.fuzz.cases.SpanCase;
import io.spanlight.fuzz.cases.Triple;
import io.spanlight.reflectance.Reflectance;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The colours that a span's fragments may have: the sum over its lights in interval arithmetic. It works from the
 * case's own numbers and shares no arithmetic with the kernel's backends, so it checks {@code reference} too.
 */
public final class Tolerance {
    /** How far a colour may lie outside its interval, times max(1, colour). */
    public static final double LIMIT = 2e-5;

    /** How far each cosine may move. */
    static final double COSINE_SLACK = 1e-6;

    /** Cubes of lengths beyond these leave the range of a float. */
    private static final double SHORTEST = 1e-12;

    private static final double LONGEST = 1e12;

    private static final double BRIGHTEST = 1e30;

    private final SpanCase span;
    private final Material material;
    private final Response.Source reflectance;
    private final boolean anyNormal;
    private final List<Emitter> emitters;
    private final Interval[][] promised;
    private @Nullable Violation misdefined;

    /** With {@code anyNormal}, a normal must work at every length, as the kernel promises. */
    Tolerance(SpanCase span, Material material, boolean anyNormal) {
        this.material = material;
        Reflectance defined = material.reflectance().orElse(Reflectance.PHONG);
        reflectance = defined.equals(Reflectance.PHONG)
                ? new PhongBounds(span)
                : new DefinitionBounds(span, material, defined);
        this.anyNormal = anyNormal;
        this.span = span;
        emitters = span.lighting().lights().stream().flatMap(Emitter::of).toList();
        promised = new Interval[span.length()][];
        for (int i = 0; i < promised.length; i++) {
            promised[i] = bounds(i, false);
        }
    }

    /** Throws unless the reflectance's intervals hold the values of its {@link Textbook} formula. */
    void checkDefinition() throws Violation {
        if (misdefined != null) {
            throw misdefined;
        }
    }

    /** The promised interval for one channel of a fragment. */
    Interval promised(int fragment, int channel) {
        return promised[fragment][channel];
    }

    /** The interval with room for the ill-conditioned inputs that docs/correctness.md names. */
    Interval widened(int fragment, int channel) {
        return bounds(fragment, true)[channel];
    }

    /** Whether floats can hold the powers of the fragment's lengths, and its colour at all. */
    boolean representable(int index) {
        FragmentSpec fragment = span.fragments().get(index);
        Vec3 position = fragment.position().toVec3();
        boolean lengths = (anyNormal || inRange(fragment.normal().toVec3()))
                && inRange(span.eyeFrom(position))
                && emitters.stream().allMatch(emitter -> inRange(emitter.offsetFrom(position)));
        return lengths && bounded(index);
    }

    boolean bounded(int index) {
        Interval[] color = promised[index];
        return color[0].high() + color[1].high() + color[2].high() < BRIGHTEST;
    }

    private static boolean inRange(Vec3 v) {
        return v.length() == 0 || (v.length() >= SHORTEST && v.length() <= LONGEST);
    }

    private Interval[] bounds(int index, boolean widen) {
        FragmentSpec fragment = span.fragments().get(index);
        Interval[] color = {Interval.ZERO, Interval.ZERO, Interval.ZERO};
        if (!span.finite(index)) {
            return color;
        }
        Vec3 position = fragment.position().toVec3();
        Vec3 n = unit(fragment.normal().toVec3());
        Vec3 v = unit(span.eyeFrom(position));
        Response response = reflectance.at(index, n, v, widen);
        Arrays.setAll(color, c -> Interval.exactly(span.emissive(fragment).get(c)));
        add(color, Interval.exactly(1), response.ambient(), 0, span.lighting().ambient());
        for (Emitter emitter : emitters) {
            Vec3 offset = emitter.offsetFrom(position);
            if (offset.length() == 0) {
                continue;
            }
            LightSpec light = emitter.light();
            Vec3 l = unit(offset);
            Interval a = emitter.strength(l, offset.length(), widen).times(emitter.share());
            add(color, a, response.ambient(), 0, requireNonNullElse(light.ambient(), Triple.ZERO));
            Interval facing = n.length() == 0
                    ? Interval.ZERO
                    : Interval.around(n.dot(l), COSINE_SLACK).step(0);
            Interval lit = (response.backLit() ? a : a.times(facing)).times(light.visibilityAt(index));
            if (lit.high() != 0) {
                List<Interval> terms = response.terms().apply(l);
                add(color, lit, terms, 0, light.color());
                add(color, lit, terms, 3, requireNonNullElse(light.specular(), light.color()));
                if (lit.low() > 0) {
                    compare(index, terms, new Textbook(span, material, fragment, n, v, l).terms());
                }
            }
        }
        return color;
    }

    private void compare(int fragment, List<Interval> terms, double[] textbook) {
        for (int i = 0; i < textbook.length && misdefined == null; i++) {
            if (terms.get(i).high() < BRIGHTEST && terms.get(i).error(textbook[i]) > LIMIT) {
                misdefined = new Violation(
                        Check.DEFINITION,
                        "fragment %d, %s: the definition puts %.7g to %.7g on %s, and the formula %.7g",
                        fragment,
                        Colors.CHANNELS.get(i % 3),
                        terms.get(i).low(),
                        terms.get(i).high(),
                        i < 3 ? "Ld" : "Ls",
                        textbook[i]);
            }
        }
    }

    private static void add(Interval[] color, Interval factor, List<Interval> surface, int first, Triple light) {
        for (int c = 0; c < 3; c++) {
            color[c] = color[c].plus(factor.times(surface.get(first + c)).times(light.get(c)));
        }
    }

    static Vec3 unit(Vec3 v) {
        return v.length() == 0 ? v : v.normalized();
    }
}
