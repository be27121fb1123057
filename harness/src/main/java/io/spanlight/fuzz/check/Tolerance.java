package io.spanlight.fuzz.check;

import static java.util.Objects.requireNonNullElse;

import io.spanlight.Highlight;
import io.spanlight.Vec3;
import io.spanlight.fuzz.cases.FragmentSpec;
import io.spanlight.fuzz.cases.LightSpec;
import io.spanlight.fuzz.cases.SpanCase;
import io.spanlight.fuzz.cases.Triple;
import java.util.List;

/**
 * The colours that a span's fragments may have: the lighting formula in interval arithmetic, where
 * each cosine may move a little. It works from the case's own numbers and shares no code with the
 * kernel's backends, so it checks {@code reference} too.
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
    private final boolean anyNormal;
    private final List<Emitter> emitters;
    private final Interval[][] promised;

    /** With {@code anyNormal}, a normal must work at every length, as the kernel promises. */
    Tolerance(SpanCase span, boolean anyNormal) {
        this.anyNormal = anyNormal;
        this.span = span;
        emitters = span.lighting().lights().stream().flatMap(Emitter::of).toList();
        promised = new Interval[span.length()][];
        for (int i = 0; i < promised.length; i++) {
            promised[i] = bounds(i, false);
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
        Interval[] color = promised[index];
        return lengths && color[0].high() + color[1].high() + color[2].high() < BRIGHTEST;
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
        Triple ambient = span.ambient(fragment);
        add(color, Interval.exactly(1), span.emissive(fragment), Triple.ONE);
        add(color, Interval.exactly(1), ambient, span.lighting().ambient());
        Vec3 position = fragment.position().toVec3();
        Vec3 n = unit(fragment.normal().toVec3());
        Vec3 v = unit(span.eyeFrom(position));
        for (Emitter emitter : emitters) {
            Vec3 offset = emitter.offsetFrom(position);
            if (offset.length() == 0) {
                continue;
            }
            LightSpec light = emitter.light();
            Vec3 l = unit(offset);
            Interval a = emitter.strength(l, offset.length(), widen);
            add(color, a.times(emitter.share()), ambient, requireNonNullElse(light.ambient(), Triple.ZERO));
            if (n.length() > 0) {
                Interval nl = Interval.around(n.dot(l), COSINE_SLACK);
                Interval lit = a.times(nl.step(0)).times(emitter.share() * light.visibilityAt(index));
                Interval highlight =
                        highlightCosine(n, l, v, widen).lobe(span.material().shininess(), widen);
                add(color, lit.times(nl.power(1)), span.diffuse(fragment), light.color());
                add(
                        color,
                        lit.times(highlight),
                        span.specular(fragment),
                        requireNonNullElse(light.specular(), light.color()));
            }
        }
        return color;
    }

    private Interval highlightCosine(Vec3 n, Vec3 l, Vec3 v, boolean widen) {
        if (span.lighting().highlight() == Highlight.PHONG) {
            return Interval.around(n.times(2 * n.dot(l)).minus(l).dot(v), COSINE_SLACK);
        }
        // Where L and V all but cancel, normalising their sum magnifies the rounding in each.
        Vec3 sum = l.plus(v);
        Interval cosine =
                Interval.around(n.dot(unit(sum)), widen ? COSINE_SLACK / Math.min(1, sum.length()) : COSINE_SLACK);
        return new Interval(cosine.low(), Math.min(cosine.high(), 1 + COSINE_SLACK));
    }

    private static void add(Interval[] color, Interval factor, Triple surface, Triple light) {
        for (int channel = 0; channel < 3; channel++) {
            color[channel] = color[channel].plus(factor.times((double) surface.get(channel) * light.get(channel)));
        }
    }

    private static Vec3 unit(Vec3 v) {
        return v.length() == 0 ? v : v.normalized();
    }
}
