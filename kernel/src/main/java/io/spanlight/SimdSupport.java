package io.spanlight;

import io.spanlight.internal.simd.VectorProbe;

/** Whether this JVM can run {@link Backend#SIMD} at speed, and why. */
public final class SimdSupport {
    private static final SimdSupport CURRENT = new SimdSupport();

    private SimdSupport() {}

    /** {@return the answer for the running JVM} */
    public static SimdSupport current() {
        return CURRENT;
    }

    /** {@return whether the vector code can be used} */
    public boolean isAvailable() {
        return VectorProbe.BITS > 0;
    }

    /** {@return the width of the vectors in use: 128, 256 or 512, or 0 where they are not available} */
    public int vectorBits() {
        return VectorProbe.BITS;
    }

    /** {@return one line for people, with the remedy where there is one} */
    public String reason() {
        return VectorProbe.REASON;
    }

    @Override
    public String toString() {
        return reason();
    }
}
