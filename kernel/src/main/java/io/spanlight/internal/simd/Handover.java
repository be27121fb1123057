package io.spanlight.internal.simd;

import org.jspecify.annotations.Nullable;

/** A scalar implementation, its vector twin, and which of the two is faster at the moment. */
public abstract class Handover<T> {
    private final @Nullable Class<T> family;
    private final T scalar;
    private volatile @Nullable T vector;
    private volatile T fastest;

    /** For twins whose stages are so short that they have to be inlined. */
    protected Handover(T scalar) {
        this(null, scalar);
    }

    /** Puts both twins behind an {@link InliningBarrier} of the family's interface, if that is given. */
    protected Handover(@Nullable Class<T> family, T scalar) {
        this.family = family;
        this.scalar = behindBarrier(family, scalar);
        this.fastest = this.scalar;
    }

    private static <T> T behindBarrier(@Nullable Class<T> family, T twin) {
        return family == null ? twin : InliningBarrier.around(family, twin);
    }

    /** Called only where the incubator module is usable. */
    protected abstract T newVector();

    public final T scalar() {
        return scalar;
    }

    /** The vector twin, warm or not, or the scalar one where this JVM cannot run it. */
    public final T vector() {
        T known = vector;
        return known == null ? makeVector() : known;
    }

    /** Once only: each barrier is a class of its own, which would have to be compiled again. */
    private synchronized T makeVector() {
        if (vector == null) {
            vector = VectorProbe.BITS > 0 ? behindBarrier(family, newVector()) : scalar;
        }
        return vector;
    }

    public final boolean isVector(T twin) {
        return !twin.equals(scalar);
    }

    public final T fastest() {
        return fastest;
    }

    /** For the winner of a {@link Race}. */
    public final void handOver() {
        fastest = vector();
    }
}
