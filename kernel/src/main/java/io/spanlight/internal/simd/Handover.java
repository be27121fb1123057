package io.spanlight.internal.simd;

import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/**
 * A scalar implementation, its vector twin, and the moment at which the second replaces the first.
 *
 * <p>Vector code is a hundred times slower than scalar code until C2 has compiled it. So real work stays scalar while
 * a daemon thread runs a drill, a small made-up job that takes every branch of every stage, and races the twins on it.
 */
public abstract class Handover<T> {
    private static final long GIVE_UP_NANOS = TimeUnit.SECONDS.toNanos(60);
    private static final long SETTLE_FOR_FASTER_NANOS = TimeUnit.SECONDS.toNanos(8);

    /** Less than one boxed vector per stage call; compiled stages allocate nothing at all. */
    private static final long STRAY_BYTES = 64;

    private final T scalar;
    private final AtomicBoolean requested = new AtomicBoolean();
    private volatile @Nullable T vector;
    private volatile T fastest;

    protected Handover(T scalar) {
        this.scalar = scalar;
        this.fastest = scalar;
    }

    /** Called only where the incubator module is usable. */
    protected abstract T newVector();

    /** A job of well under a millisecond that allocates nothing itself. */
    protected abstract Runnable drill(T stages);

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

    /** Starts the race, once. */
    public final void warmUp() {
        if (!requested.get() && !requested.getAndSet(true) && VectorProbe.BITS > 0) {
            Background.THREAD.execute(this::race);
        }
    }

    private void race() {
        T candidate = vector();
        Runnable slow = drill(scalar);
        Runnable fast = drill(candidate);
        long start = System.nanoTime();
        for (long elapsed = 0; elapsed < GIVE_UP_NANOS; elapsed = System.nanoTime() - start) {
            long before = Jvm.allocatedBytes();
            fast.run();
            boolean compiled = Jvm.allocatedBytes() - before < STRAY_BYTES;
            if ((compiled || elapsed > SETTLE_FOR_FASTER_NANOS) && wins(fast, slow)) {
                fastest = candidate;
                return;
            }
        }
    }

    private static boolean wins(Runnable challenger, Runnable holder) {
        long challengerBest = Long.MAX_VALUE;
        long holderBest = Long.MAX_VALUE;
        for (int round = 0; round < 8; round++) {
            holderBest = Math.min(holderBest, time(holder));
            challengerBest = Math.min(challengerBest, time(challenger));
        }
        return challengerBest < holderBest;
    }

    private static long time(Runnable job) {
        long start = System.nanoTime();
        job.run();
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
                Thread.ofPlatform().daemon().name("spanlight-warm-up").factory());
    }
}
