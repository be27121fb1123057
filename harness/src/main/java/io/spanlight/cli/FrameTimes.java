package io.spanlight.cli;

import com.sun.management.ThreadMXBean;
import io.spanlight.Backend;
import io.spanlight.Lighting;
import io.spanlight.SimdSupport;
import io.spanlight.Vec3;
import io.spanlight.render.Frame;
import io.spanlight.render.Renderer;
import io.spanlight.render.Scene;
import io.spanlight.shade.SpanShader;
import io.spanlight.timing.WarmUp;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/**
 * What warm frames cost.
 *
 * @param settled whether the times stopped falling before the warm-up's limit
 */
record FrameTimes(int frames, double medianMs, double minMs, double maxMs, long allocatedBytes, boolean settled) {
    /** After this much drawing without a pause, the next frame has {@code auto} start on the vector code. */
    private static final long STEADY_WORK_NANOS = 500_000_000;

    private static final long LONGEST_PAUSE_NANOS = 5_000_000_000L;
    private static final long POLL_NANOS = 50_000_000;

    /** Warms up, then draws {@code frames} frames. {@code requested} is the backend that the renderer was given. */
    static FrameTimes measure(
            Renderer renderer, Backend requested, Scene scene, Frame frame, int frames, Duration warmUpLimit) {
        // Whatever the measuring allocates or loads, it does here.
        ThreadMXBean threads = ManagementFactory.getPlatformMXBean(ThreadMXBean.class);
        long[] nanos = new long[frames];
        threads.getTotalThreadAllocatedBytes();

        boolean settled = warmUp(renderer, requested, scene, frame, warmUpLimit);

        long before = threads.getTotalThreadAllocatedBytes();
        for (int i = 0; i < frames; i++) {
            long start = System.nanoTime();
            renderer.render(scene, frame);
            nanos[i] = System.nanoTime() - start;
        }
        long allocated = threads.getTotalThreadAllocatedBytes() - before;

        Arrays.sort(nanos);
        return new FrameTimes(
                frames,
                (nanos[(frames - 1) / 2] + nanos[frames / 2]) / 2e6,
                nanos[0] / 1e6,
                nanos[frames - 1] / 1e6,
                Math.ceilDiv(allocated, frames),
                settled);
    }

    /** Draws at least once, and on until the fastest backend has settled or the limit is near; true if it settled. */
    static boolean warmUp(Renderer renderer, Backend requested, Scene scene, Frame frame, Duration limit) {
        boolean handsOver = requested == Backend.AUTO && SimdSupport.current().isAvailable();
        BooleanSupplier fastest = () -> !handsOver || frame.backend() == Backend.SIMD;
        long start = System.nanoTime();
        Runnable draw = () -> {
            boolean startsRace = System.nanoTime() - start > STEADY_WORK_NANOS;
            renderer.render(scene, frame);
            if (startsRace && !fastest.getAsBoolean()) {
                // Until then the vector code is being compiled, and more frames would only take its cores.
                awaitHandover(start + limit.toNanos());
            }
        };
        return WarmUp.system().run(List.of(draw), fastest, limit);
    }

    /** A span shader changes over with the renderer's first race, and asking it costs no frame. */
    private static void awaitHandover(long deadline) {
        SpanShader witness = SpanShader.of(Lighting.of(), Vec3.ZERO);
        long end = Math.min(deadline, System.nanoTime() + LONGEST_PAUSE_NANOS);
        do {
            LockSupport.parkNanos(POLL_NANOS);
        } while (witness.backend() != Backend.SIMD && System.nanoTime() < end);
    }
}
