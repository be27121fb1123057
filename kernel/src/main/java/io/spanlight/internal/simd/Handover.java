package io.spanlight.internal.simd;

import org.jspecify.annotations.Nullable;

/** A scalar implementation, its vector twin, and which of the two is faster at the moment. */
public abstract class Handover<T> {
    private final T scalar;
    private volatile @Nullable T vector;
    private volatile T fastest;

    protected Handover(T scalar) {
        this.scalar = scalar;
        this.fastest = scalar;
    }

    /** Called only where the incubator module is usable. */
    protected abstract T newVector();

    public final T scalar() {
        return scalar;
    }

    /** The vector twin, warm or not, or the scalar one where this JVM cannot run it. */
    public final T vector() {
        T known = vector;
        if (known == null) {
            known = VectorProbe.BITS > 0 ? newVector() : scalar;
            vector = known;
        }
        return known;
    }

    public final T fastest() {
        return fastest;
    }

    /** For the winner of a {@link Race}. */
    public final void handOver() {
        fastest = vector();
    }
}
