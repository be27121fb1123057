package io.spanlight.testing;

import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;

/** Waits for the JIT or for other threads. The limit only ends a test that would otherwise hang. */
public final class Eventually {
    private Eventually() {}

    public static boolean holds(BooleanSupplier condition) {
        long start = System.nanoTime();
        while (!condition.getAsBoolean()) {
            if (System.nanoTime() - start > TimeUnit.MINUTES.toNanos(2)) {
                return false;
            }
            Thread.onSpinWait();
        }
        return true;
    }
}
