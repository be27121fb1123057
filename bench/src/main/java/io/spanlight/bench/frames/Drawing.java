package io.spanlight.bench.frames;

import com.sun.management.ThreadMXBean;
import io.spanlight.Backend;
import io.spanlight.render.Frame;
import io.spanlight.render.Renderer;
import io.spanlight.render.Scene;
import io.spanlight.timing.Samples;
import java.lang.management.ManagementFactory;
import java.util.LinkedHashMap;
import java.util.Map;

/** A scene, with a renderer and a frame of its own. Each run draws it from the start. */
final class Drawing implements Runnable, AutoCloseable {
    static final int ALL_THREADS = Runtime.getRuntime().availableProcessors();

    private final Scene scene;
    private final Renderer renderer;
    private final Frame frame;

    Drawing(Scene scene) {
        this(scene, Backend.SIMD, ALL_THREADS);
    }

    Drawing(Scene scene, Backend backend, int threads, Frame.Channel... channels) {
        this.scene = scene;
        frame = Frame.of(scene.width(), scene.height(), channels);
        renderer = Renderer.builder().backend(backend).threads(threads).build();
    }

    void warmUp() {
        renderer.warmUp(scene, frame).join();
    }

    @Override
    public void run() {
        renderer.render(scene, frame);
    }

    /** The last frame drawn. */
    int[] argb() {
        return frame.argb();
    }

    /** The heap that a frame allocates on all threads: the median of some frames. */
    long allocatedBytes(int frames) {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        Samples bytes = new Samples();
        for (int i = 0; i < frames; i++) {
            long before = threads.getTotalThreadAllocatedBytes();
            run();
            bytes.add((double) (threads.getTotalThreadAllocatedBytes() - before));
        }
        return Math.round(bytes.median());
    }

    /** Each stage's median milliseconds on one thread, in pipeline order. The timers cost a little themselves. */
    static Map<String, Double> stageMillis(Scene scene, int frames) {
        Map<String, Samples> stages = new LinkedHashMap<>();
        try (Drawing timed = new Drawing(scene, Backend.SIMD, 1, Frame.Channel.TIMING)) {
            for (int i = 0; i < frames; i++) {
                timed.run();
                timed.frame
                        .stageNanos()
                        .forEach((stage, nanos) -> stages.computeIfAbsent(stage, _ -> new Samples())
                                .add(nanos / 1e6));
            }
        }
        Map<String, Double> medians = new LinkedHashMap<>();
        stages.forEach((stage, millis) -> medians.put(stage, millis.median()));
        return medians;
    }

    @Override
    public void close() {
        renderer.close();
    }
}
