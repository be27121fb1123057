package io.spanlight.internal.lighting;

import io.spanlight.Backend;
import io.spanlight.internal.simd.Handover;

/** What each backend means for a pair of twins. */
public final class Twins {
    private Twins() {}

    public static <T> T pick(Handover<T> twins, Backend backend) {
        if (backend == Backend.AUTO) {
            return twins.fastest();
        }
        return backend == Backend.SIMD ? twins.vector() : twins.scalar();
    }
}
