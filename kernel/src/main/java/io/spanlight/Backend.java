package io.spanlight;

/** The code that does the arithmetic. All but {@link #REFERENCE} give the same bits. */
public enum Backend {
    /**
     * Starts as {@link #SCALAR}, since vector code is very slow until the JIT has compiled it. Once there is steady
     * work, a daemon thread gets each stage compiled and changes it over, the costliest first. It reports to the
     * {@link System.Logger} named {@code io.spanlight.warmup}.
     */
    AUTO,
    /**
     * The Vector API from the first call, so the first seconds are slow without a warm-up. Runs as {@link #SCALAR} where
     * {@link SimdSupport} says that this JVM cannot run it.
     */
    SIMD,
    /** The same operations in the same order as {@link #SIMD}, one fragment at a time. */
    SCALAR,
    /** The lighting formula as a plain loop in {@code double}, to check the others against. */
    REFERENCE
}
