package io.spanlight.cli;

import com.sun.management.ThreadMXBean;
import io.spanlight.render.Frame;
import io.spanlight.render.Renderer;
import io.spanlight.render.Scene;
import io.spanlight.timing.Settling;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;

/**
 * What warm frames cost.
 *
 * @param settled whether the times stopped falling within the limit
 */
record FrameTimes(int frames, double medianMs, double minMs, double maxMs, long allocatedBytes, boolean settled) {
    /** Warms up, lets the times settle, then draws {@code frames} frames. */
    static FrameTimes measure(Renderer renderer, Scene scene, Frame frame, int frames, Duration settlingLimit) {
        // Whatever the measuring allocates or loads, it does here.
        ThreadMXBean threads = ManagementFactory.getPlatformMXBean(ThreadMXBean.class);
        long[] nanos = new long[frames];
        threads.getTotalThreadAllocatedBytes();

        renderer.warmUp(scene, frame).join();
        Runnable draw = () -> renderer.render(scene, frame);
        boolean settled = Settling.system().run(List.of(draw), settlingLimit);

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
}
