package io.spanlight.internal.stage;

import java.util.Collections;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.BinaryOperator;
import java.util.function.Function;

/** A random expression, both in the stage language and in plain Java. Any part of it may be uniform. */
final class RandomProgram {
    record Recording(Stage stage, Real x, Real uniform, Int i, Int count) {}

    record Values(float x, float uniform, int i, int count) {}

    record Expression<S, J>(Function<Recording, S> staged, Function<Values, J> plain) {
        <T, K> Expression<T, K> map(Function<S, T> inStage, Function<J, K> inJava) {
            return new Expression<>(staged.andThen(inStage), plain.andThen(inJava));
        }

        <T, K> Expression<T, K> zip(Expression<S, J> other, BiFunction<S, S, T> inStage, BiFunction<J, J, K> inJava) {
            return new Expression<>(
                    r -> inStage.apply(staged.apply(r), other.staged.apply(r)),
                    v -> inJava.apply(plain.apply(v), other.plain.apply(v)));
        }
    }

    static final float[] AWKWARD = {0, -0f, 1, -1, 0.5f, 3, 1e-40f, 3e38f, Float.POSITIVE_INFINITY, Float.NaN};

    private final Random random;

    RandomProgram(long seed) {
        random = new Random(seed);
    }

    Expression<Real, Float> real(int depth) {
        float constant = AWKWARD[random.nextInt(AWKWARD.length - 1)];
        int d = depth - 1;
        return switch (random.nextInt(depth == 0 ? 4 : 20)) {
            case 0, 1 -> new Expression<>(Recording::x, Values::x);
            case 2 -> new Expression<>(Recording::uniform, Values::uniform);
            case 3 -> new Expression<>(r -> r.stage.real(constant), _ -> constant);
            case 4, 5 -> real(d).zip(real(d), Real::add, (a, b) -> a + b);
            case 6 -> real(d).zip(real(d), Real::sub, (a, b) -> a - b);
            case 7 -> real(d).zip(real(d), Real::mul, (a, b) -> a * b);
            case 8 -> real(d).zip(real(d), Real::div, (a, b) -> a / b);
            case 9 -> real(d).map(Real::neg, a -> -a);
            case 10 -> real(d).map(Real::abs, Math::abs);
            case 11 -> real(d).map(Real::sqrt, a -> (float) Math.sqrt(a));
            case 12 -> real(d).map(Real::saturate, a -> a > 0 ? Math.min(a, 1) : 0);
            case 13 -> integer(d).map(Int::toReal, a -> (float) a);
            case 14 -> integer(d).map(a -> a.and(0xBFFFFFFF).asReal(), a -> Float.intBitsToFloat(a & 0xBFFFFFFF));
            case 15 -> fma(real(d), real(d), real(d));
            case 16 -> select(bool(d), real(d), real(d));
            case 17, 18 -> conditional(bool(d), bool(d), real(d), real(d), Real::add, Float::sum);
            default -> loop(bool(d), real(d), Real::mul, (a, b) -> a * b);
        };
    }

    Expression<Int, Integer> integer(int depth) {
        int constant = random.nextInt() >> random.nextInt(32);
        int d = depth - 1;
        return switch (random.nextInt(depth == 0 ? 4 : 23)) {
            case 0, 1 -> new Expression<>(Recording::i, Values::i);
            case 2 -> new Expression<>(Recording::count, Values::count);
            case 3 -> new Expression<>(r -> r.stage.integer(constant), _ -> constant);
            case 4 -> integer(d).zip(integer(d), Int::add, (a, b) -> a + b);
            case 5 -> integer(d).zip(integer(d), Int::sub, (a, b) -> a - b);
            case 6 -> integer(d).zip(integer(d), Int::mul, (a, b) -> a * b);
            case 7 -> integer(d).zip(integer(d), Int::and, (a, b) -> a & b);
            case 8 -> integer(d).zip(integer(d), Int::or, (a, b) -> a | b);
            case 9 -> integer(d).zip(integer(d), Int::min, Math::min);
            case 10 -> integer(d).zip(integer(d), Int::max, Math::max);
            case 11 -> integer(d).zip(integer(d), Int::shl, (a, b) -> a << b);
            case 12 -> integer(d).zip(integer(d), Int::shr, (a, b) -> a >> b);
            case 13 -> integer(d).zip(integer(d), Int::ushr, (a, b) -> a >>> b);
            case 14 -> integer(d).map(Int::not, a -> ~a);
            case 15 -> integer(d).map(Int::neg, a -> -a);
            case 16 -> integer(d).map(Int::abs, Math::abs);
            // A NaN's bits are not defined, so these go through a clamp.
            case 17 -> real(d).map(a -> a.saturate().bits(), a -> Float.floatToIntBits(a > 0 ? Math.min(a, 1) : 0));
            case 18 ->
                integer(d).map(a -> a.shr(12).toReal().mul(0.25).round(), a -> (int) Math.rint((a >> 12) * 0.25));
            case 19 -> select(bool(d), integer(d), integer(d));
            case 20, 21 -> conditional(bool(d), bool(d), integer(d), integer(d), Int::sub, (a, b) -> a - b);
            default -> loop(bool(d), integer(d), Int::add, Integer::sum);
        };
    }

    private Expression<Bool, Boolean> bool(int depth) {
        int d = Math.max(depth - 1, 0);
        return switch (random.nextInt(depth == 0 ? 10 : 15)) {
            case 0 -> real(d).zip(real(d), Real::lt, (a, b) -> a < b);
            case 1 -> real(d).zip(real(d), Real::le, (a, b) -> a <= b);
            case 2 -> real(d).zip(real(d), Real::gt, (a, b) -> a > b);
            case 3 -> real(d).zip(real(d), Real::ge, (a, b) -> a >= b);
            case 4 -> real(d).zip(real(d), Real::eq, (a, b) -> a <= b && a >= b);
            case 5 -> integer(d).zip(integer(d), Int::lt, (a, b) -> a < b);
            case 6 -> integer(d).zip(integer(d), Int::le, (a, b) -> a <= b);
            case 7 -> integer(d).zip(integer(d), Int::gt, (a, b) -> a > b);
            case 8 -> integer(d).zip(integer(d), Int::ge, (a, b) -> a >= b);
            case 9 -> integer(d).zip(integer(d), Int::eq, Integer::equals);
            case 10, 11 -> bool(d).zip(bool(d), Bool::and, (a, b) -> a && b);
            case 12, 13 -> bool(d).zip(bool(d), Bool::or, (a, b) -> a || b);
            default -> bool(d).map(Bool::not, a -> !a);
        };
    }

    private static Expression<Real, Float> fma(
            Expression<Real, Float> a, Expression<Real, Float> b, Expression<Real, Float> c) {
        return new Expression<>(
                r -> a.staged.apply(r).fma(b.staged.apply(r), c.staged.apply(r)),
                v -> Math.fma(a.plain.apply(v), b.plain.apply(v), c.plain.apply(v)));
    }

    private static <S extends Numeric<S>, J> Expression<S, J> select(
            Expression<Bool, Boolean> test, Expression<S, J> a, Expression<S, J> b) {
        return new Expression<>(
                r -> test.staged.apply(r).select(a.staged.apply(r), b.staged.apply(r)),
                v -> (test.plain.apply(v) ? a : b).plain.apply(v));
    }

    /** v = a; if (outer) { v = v ∘ b; if (inner) v = v ∘ a; } */
    private static <S extends Numeric<S>, J> Expression<S, J> conditional(
            Expression<Bool, Boolean> outer,
            Expression<Bool, Boolean> inner,
            Expression<S, J> a,
            Expression<S, J> b,
            BinaryOperator<S> inStage,
            BinaryOperator<J> inJava) {
        return new Expression<>(
                r -> {
                    S first = a.staged.apply(r);
                    Variable<S> value = r.stage.varying(first);
                    r.stage.when(outer.staged.apply(r), () -> {
                        value.set(inStage.apply(value.get(), b.staged.apply(r)));
                        r.stage.when(inner.staged.apply(r), () -> value.set(inStage.apply(value.get(), first)));
                    });
                    return value.get();
                },
                v -> {
                    J first = a.plain.apply(v);
                    J once = inJava.apply(first, b.plain.apply(v));
                    return !outer.plain.apply(v) ? first : inner.plain.apply(v) ? inJava.apply(once, first) : once;
                });
    }

    /** v = a; if (test) for (count times) v = v ∘ a; */
    private static <S extends Numeric<S>, J> Expression<S, J> loop(
            Expression<Bool, Boolean> test, Expression<S, J> a, BinaryOperator<S> inStage, BinaryOperator<J> inJava) {
        return new Expression<>(
                r -> {
                    S first = a.staged.apply(r);
                    Variable<S> value = r.stage.varying(first);
                    r.stage.when(
                            test.staged.apply(r),
                            () -> r.stage.repeat(r.count, _ -> value.set(inStage.apply(value.get(), first))));
                    return value.get();
                },
                v -> Collections.nCopies(test.plain.apply(v) ? v.count + 1 : 1, a.plain.apply(v)).stream()
                        .reduce(inJava)
                        .orElseThrow());
    }
}
