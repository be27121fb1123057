package io.spanlight.timing;

import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongSupplier;

/**
 * Runs jobs until their times settle. The kernel's warm-up covers its vector stages, and this the plain Java around
 * them, and the scalar backends. Times are steady too while code waits for C2, so the JIT compiler must be idle.
 */
public final class Settling {
    private static final long CALM_NANOS = 600_000_000;
    private static final int CALM_ROUNDS = 3;
    private static final long TURN_NANOS = 20_000_000;
    private static final double GAIN = 0.95;
    private static final long IDLE_COMPILER_DIVISOR = 20;

    private final LongSupplier nanos;
    private final LongSupplier compilerNanos;

    /** Goes by the given clock, and the given count of the time that the JIT compiler has spent. */
    public Settling(LongSupplier nanos, LongSupplier compilerNanos) {
        this.nanos = nanos;
        this.compilerNanos = compilerNanos;
    }

    /** Goes by this JVM's clock and JIT compiler. */
    public static Settling system() {
        CompilationMXBean jit = ManagementFactory.getCompilationMXBean();
        boolean known = jit != null && jit.isCompilationTimeMonitoringSupported();
        return new Settling(System::nanoTime, known ? () -> jit.getTotalCompilationTime() * 1_000_000 : () -> 0);
    }

    /**
     * Runs the jobs in turns until none gets faster. It starts no round that would end past the
     * limit, going by the round before.
     *
     * @return false if the limit came first
     */
    public boolean run(List<? extends Runnable> jobs, Duration limit) {
        double[] best = new double[jobs.size()];
        Arrays.fill(best, Double.POSITIVE_INFINITY);
        long start = nanos.getAsLong();
        long calmSince = start;
        int calmRounds = 0;
        long compiled = compilerNanos.getAsLong();
        while (true) {
            long roundStart = nanos.getAsLong();
            boolean gained = false;
            for (int i = 0; i < best.length; i++) {
                double time = meanOfTurn(jobs.get(i));
                if (time < GAIN * best[i]) {
                    best[i] = time;
                    gained = true;
                }
            }
            long now = nanos.getAsLong();
            long calm = now - calmSince;
            long compiling = compilerNanos.getAsLong() - compiled;
            if (gained || compiling > Math.max(calm, CALM_NANOS) / IDLE_COMPILER_DIVISOR) {
                calmSince = now;
                calmRounds = 0;
                compiled += compiling;
            } else if (++calmRounds >= CALM_ROUNDS && calm >= CALM_NANOS) {
                return true;
            }
            if (now - start + (now - roundStart) > limit.toNanos()) {
                return false;
            }
        }
    }

    private double meanOfTurn(Runnable job) {
        long start = nanos.getAsLong();
        long elapsed;
        int runs = 0;
        do {
            job.run();
            runs++;
            elapsed = nanos.getAsLong() - start;
        } while (elapsed < TURN_NANOS);
        return (double) elapsed / runs;
    }
}
