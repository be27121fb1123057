package io.spanlight.bench.start;

import io.spanlight.timing.Samples;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;
import java.util.function.Predicate;

/** How a job that is called without a pause got on. Times are seconds from the first call. */
record Timeline(List<Slice> slices) {
    /** The time of what did not happen. It sorts last, so a median over rounds still holds. */
    static final double NEVER = Double.POSITIVE_INFINITY;

    /** Short calls are counted together, so that the recording gives the JIT compiler no work. */
    private static final double SHORTEST_SLICE = 0.01;

    private static final double FINAL_SECONDS = 1;
    private static final double FULL_SPEED = 0.75;

    /** Whole calls, and whether the backend was SIMD after the last. */
    record Slice(double start, double end, int calls, boolean simd) {
        double speed() {
            return calls / (end - start);
        }
    }

    /** Says after each slice whether to stop. */
    interface Finish {
        boolean reached(double seconds, double simdSeconds);
    }

    static Timeline record(Runnable job, BooleanSupplier isSimd, Finish finish, LongSupplier nanos) {
        List<Slice> slices = new ArrayList<>();
        double simdSeconds = NEVER;
        double now = 0;
        long first = nanos.getAsLong();
        do {
            double start = now;
            int calls = 0;
            do {
                job.run();
                calls++;
                now = (nanos.getAsLong() - first) / 1e9;
            } while (now - start < SHORTEST_SLICE);
            boolean simd = isSimd.getAsBoolean();
            slices.add(new Slice(start, now, calls, simd));
            simdSeconds = Math.min(simdSeconds, simd ? now : NEVER);
        } while (!finish.reached(now, simdSeconds));
        return new Timeline(slices);
    }

    /** The calls finished by that time, and the one in progress pro rata. */
    double callsWithin(double seconds) {
        return slices.stream()
                .mapToDouble(slice -> slice.speed() * (Math.clamp(seconds, slice.start(), slice.end()) - slice.start()))
                .sum();
    }

    double simdSeconds() {
        return first(Slice::simd);
    }

    /** Calls a second: the median of the last second's slices. */
    double finalSpeed() {
        Samples speeds = new Samples();
        double from = slices.getLast().end() - FINAL_SECONDS;
        slices.stream().filter(slice -> slice.end() > from).forEach(slice -> speeds.add(slice.speed()));
        return speeds.median();
    }

    /** When the job first ran on SIMD within a quarter of its final speed. */
    double fullSpeedSeconds() {
        double enough = FULL_SPEED * finalSpeed();
        return first(slice -> slice.simd() && slice.speed() >= enough);
    }

    private double first(Predicate<Slice> condition) {
        return slices.stream()
                .filter(condition)
                .mapToDouble(Slice::end)
                .findFirst()
                .orElse(NEVER);
    }
}
