package io.spanlight.fuzz.generate;

import io.spanlight.Vec3;
import io.spanlight.fuzz.cases.Triple;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Random values for the generators. It uses StrictMath, so a seed means the same on any CPU. */
final class Dice {
    private final SplittableRandom random;

    Dice(long seed, long index) {
        // Mixing first keeps neighbouring seeds from sharing cases.
        random = new SplittableRandom(new SplittableRandom(seed).nextLong() + index);
    }

    boolean oneIn(int n) {
        return random.nextInt(n) == 0;
    }

    /** Both ends included. */
    int between(int low, int high) {
        return random.nextInt(low, high + 1);
    }

    int bits() {
        return random.nextInt();
    }

    float uniform(double low, double high) {
        return (float) random.nextDouble(low, high);
    }

    /** As likely in each decade from 10^low to 10^high. */
    float decades(double low, double high) {
        return (float) StrictMath.pow(10, random.nextDouble(low, high));
    }

    /** Zero, or a small number of either sign: a step to one side of an edge. */
    double hair() {
        return oneIn(4) ? 0 : decades(-8, -3) * pick(-1, 1);
    }

    @SafeVarargs
    final <T> T pick(T... choices) {
        return choices[random.nextInt(choices.length)];
    }

    <T> T pickFrom(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    /** A value once in {@code n} calls, and otherwise null. */
    <T> @Nullable T maybe(int n, Supplier<T> value) {
        return oneIn(n) ? value.get() : null;
    }

    <T> List<T> list(int size, Supplier<T> element) {
        return Stream.generate(element).limit(size).toList();
    }

    /** A point in the cube from -reach to reach. */
    Vec3 point(double reach) {
        return new Vec3(uniform(-1, 1) * reach, uniform(-1, 1) * reach, uniform(-1, 1) * reach);
    }

    /** A unit vector, often along an axis, where terms vanish exactly. */
    Vec3 direction() {
        if (oneIn(5)) {
            return Triple.ZERO.with(between(0, 2), pick(-1, 1)).toVec3();
        }
        Vec3 v = point(1);
        return v.length() < 0.1 ? direction() : v.normalized();
    }

    /** A unit vector at right angles to the unit vector {@code axis}. */
    Vec3 across(Vec3 axis) {
        Vec3 v = axis.cross(direction());
        return v.length() < 0.1 ? across(axis) : v.normalized();
    }

    /** A unit vector {@code angle} radians from the unit vector {@code axis}. */
    Vec3 around(Vec3 axis, double angle) {
        return axis.times(StrictMath.cos(angle)).plus(across(axis).times(StrictMath.sin(angle)));
    }

    /** Mostly from 0 to 1, with the zeros that let a kernel skip work. */
    Triple color() {
        Triple color = new Triple(uniform(0, 1), uniform(0, 1), uniform(0, 1));
        return switch (between(0, 15)) {
            case 0 -> Triple.ZERO;
            case 1 -> Triple.ONE;
            case 2 -> Triple.ZERO.with(between(0, 2), color.x());
            case 3 -> color.with(between(0, 2), pick(0f, Float.MIN_VALUE, 1e-40f, 1e-20f));
            default -> color;
        };
    }

    /** A shininess or a spot's exponent. */
    float exponent() {
        return switch (between(0, 3)) {
            case 0 -> pick(0f, 0.01f, 1f, 2f, 10_000f, Float.MIN_VALUE);
            case 1 -> decades(-2, 4);
            default -> uniform(1, 128);
        };
    }
}
