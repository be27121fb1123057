package io.spanlight.fuzz;

import io.spanlight.Backend;
import io.spanlight.Light;
import io.spanlight.Material;
import io.spanlight.SimdSupport;
import io.spanlight.reflectance.Reflectance;
import io.spanlight.shade.SpanShader;
import io.spanlight.timing.Samples;
import io.spanlight.timing.Settling;
import io.spanlight.timing.Turns;
import io.spanlight.timing.Workload;
import java.lang.foreign.Arena;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Objects;

/**
 * What a reflectance costs on the standard workload of {@code spanlight bench kernel}: spans of 4,096 fragments under
 * four point lights, on the calling thread. Immutable.
 *
 * {@snippet :
 * System.out.println(SpanTiming.measure(myReflectance));
 * }
 */
public final class SpanTiming {
    private static final Duration SETTLING_LIMIT = Duration.ofSeconds(15);
    private static final Duration TURN = Duration.ofMillis(20);
    private static final int ROUNDS = 15;

    private final String name;
    private final List<Double> nanos;
    private final boolean settled;

    private SpanTiming(String name, List<Samples> millis, boolean settled) {
        this.name = name;
        this.settled = settled;
        nanos = millis.stream()
                .map(runs -> runs.median() * 1e6 / Workload.FRAGMENTS)
                .toList();
    }

    /**
     * {@return the times of a reflectance with its parameters' defaults, on the workload's shiny material}
     *
     * @param reflectance what to time, which takes some seconds
     */
    public static SpanTiming measure(Reflectance reflectance) {
        return measure(Workload.MATERIAL.withReflectance(Objects.requireNonNull(reflectance, "reflectance")));
    }

    /**
     * Waits for the JIT compiler, and then lets the backends and the built-in Phong take turns.
     *
     * @param material what to time, with the values that switch its reflectance's optional terms on or off
     * @return the medians
     */
    public static SpanTiming measure(Material material) {
        Reflectance reflectance = material.reflectance().orElse(Reflectance.PHONG);
        SpanShader simd = Workload.shader(Backend.SIMD, Light.Type.POINT, Workload.LIGHTS);
        simd.warmUp(reflectance).join();
        try (Arena arena = Arena.ofConfined()) {
            Workload workload = new Workload(arena, Workload.FRAGMENTS);
            List<Runnable> jobs = List.of(
                    workload.job(simd, material, Workload.FRAGMENTS),
                    workload.job(simd.withBackend(Backend.SCALAR), material, Workload.FRAGMENTS),
                    workload.job(simd.withBackend(Backend.REFERENCE), material, Workload.FRAGMENTS),
                    workload.job(simd, Workload.MATERIAL, Workload.FRAGMENTS));
            boolean settled = Settling.system().run(jobs, SETTLING_LIMIT);
            return new SpanTiming(reflectance.name(), Turns.time(jobs, ROUNDS, TURN, System::nanoTime), settled);
        }
    }

    /**
     * {@return the nanoseconds for each fragment}
     *
     * @param backend any; {@link Backend#AUTO} is {@link Backend#SIMD} once it is warm
     */
    public double nanosPerFragment(Backend backend) {
        return switch (backend) {
            case SIMD, AUTO -> nanos.get(0);
            case SCALAR -> nanos.get(1);
            case REFERENCE -> nanos.get(2);
        };
    }

    /** {@return the time on {@link Backend#SIMD} as a multiple of the built-in Phong's} */
    public double timesPhong() {
        return nanos.getFirst() / nanos.getLast();
    }

    /** {@return whether the times had stopped falling when they were taken, as they may not on a busy machine} */
    public boolean settled() {
        return settled;
    }

    /** {@return a summary for people} */
    @Override
    public String toString() {
        SimdSupport simd = SimdSupport.current();
        return String.format(
                Locale.ROOT,
                "%s, in ns for each fragment: simd %.1f (%.2f times phong), scalar %.1f, reference %.1f%s%s",
                name,
                nanosPerFragment(Backend.SIMD),
                timesPhong(),
                nanosPerFragment(Backend.SCALAR),
                nanosPerFragment(Backend.REFERENCE),
                settled ? "" : "; the times had not settled",
                simd.isAvailable() ? "" : "; simd ran as scalar: " + simd.reason());
    }
}
