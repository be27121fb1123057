package io.spanlight.internal.simd;

import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Warms vector code up, away from real work.
 *
 * <p>It is a hundred times slower than scalar code until C2 has compiled it, which C2 does only once it has run for a
 * while. So a daemon thread runs a drill, a small made-up job, on the vector twin until it beats the scalar one.
 */
public abstract class Race {
    private static final long GIVE_UP_NANOS = TimeUnit.SECONDS.toNanos(60);

    /** Until then only a clear win counts, since a narrow one means that some stages are still not compiled. */
    private static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(8);

    private static final double CLEAR_WIN = 0.6;
    private static final int CONFIRMATIONS = 3;

    private static final AtomicInteger PENDING = new AtomicInteger();

    /** Whether any race is running or waiting its turn. */
    public static boolean inProgress() {
        return PENDING.get() > 0;
    }

    /** Runs the drill once. */
    protected abstract void drill(boolean onVectors);

    protected abstract void vectorsWon();

    /** Returns at once. Races take turns on one thread. */
    public final void start() {
        if (VectorProbe.BITS > 0) {
            PENDING.incrementAndGet();
            Background.THREAD.execute(this::run);
        }
    }

    private void run() {
        try {
            race();
        } finally {
            PENDING.decrementAndGet();
        }
    }

    private void race() {
        long scalar = Long.MAX_VALUE;
        long start = System.nanoTime();
        for (long elapsed = 0; elapsed < GIVE_UP_NANOS; elapsed = System.nanoTime() - start) {
            double margin = elapsed < PATIENCE_NANOS ? CLEAR_WIN : 1;
            long vector = time(true);
            // Scalar code runs only to confirm a win. Any more would have the compiler work on it.
            for (int round = 0; round < CONFIRMATIONS && vector < scalar * margin; round++) {
                scalar = Math.min(scalar, time(false));
            }
            if (vector < scalar * margin) {
                vectorsWon();
                return;
            }
        }
    }

    private long time(boolean onVectors) {
        long start = System.nanoTime();
        drill(onVectors);
        return System.nanoTime() - start;
    }

    private static final class Background {
        /** No core thread: the one daemon ends as soon as no race is waiting. */
        static final Executor THREAD = new ThreadPoolExecutor(
                0,
                1,
                1,
                TimeUnit.MILLISECONDS,
                new LinkedBlockingQueue<>(),
                Thread.ofPlatform()
                        .daemon()
                        .inheritInheritableThreadLocals(false)
                        .name("spanlight-warm-up")
                        .factory());
    }
}
