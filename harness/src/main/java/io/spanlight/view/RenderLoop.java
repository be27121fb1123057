package io.spanlight.view;

import io.spanlight.Backend;
import io.spanlight.image.Images;
import io.spanlight.render.Frame;
import io.spanlight.render.Renderer;
import io.spanlight.render.Scene;
import java.awt.image.BufferedImage;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/**
 * Draws the latest request on a thread of its own, and skips those that it was too slow for. It draws each one over
 * again for a moment, so that the frame time shown is a median of warm frames, and then sleeps.
 */
final class RenderLoop implements AutoCloseable {
    private static final long REPEAT_NANOS = TimeUnit.SECONDS.toNanos(2);
    private static final long REPORT_NANOS = TimeUnit.MILLISECONDS.toNanos(250);
    private static final int TIMED_FRAMES = 15;

    /** {@code warmingUp} says that SIMD is wanted and will take over once it is compiled. */
    record Picture(BufferedImage image, Backend backend, double millis, boolean warmingUp) {}

    private record Request(Scene scene, Backend backend) {}

    private final BlockingQueue<Request> requests = new LinkedBlockingQueue<>();
    private final int threads;
    private final Consumer<Picture> onPicture;
    private final Consumer<Throwable> onFailure;
    private final Thread thread =
            Thread.ofPlatform().daemon().name("spanlight-view").unstarted(this::run);

    /** The listeners are called on the loop's thread. */
    RenderLoop(int threads, Consumer<Picture> onPicture, Consumer<Throwable> onFailure) {
        this.threads = threads;
        this.onPicture = onPicture;
        this.onFailure = onFailure;
        thread.start();
    }

    void request(Scene scene, Backend backend) {
        requests.clear();
        // Cold vector code would freeze the window for seconds; AUTO gets to the same place without that.
        requests.add(new Request(scene, backend == Backend.SIMD ? Backend.AUTO : backend));
    }

    private void run() {
        try {
            Request request = requests.take();
            while (true) {
                Backend backend = request.backend;
                try (Renderer renderer =
                        Renderer.builder().backend(backend).threads(threads).build()) {
                    for (; request.backend == backend; request = requests.take()) {
                        try {
                            draw(renderer, request);
                        } catch (IllegalArgumentException | IllegalStateException | OutOfMemoryError e) {
                            onFailure.accept(e);
                        }
                    }
                }
            }
        } catch (InterruptedException | CancellationException _) {
            // Closed.
        }
    }

    private void draw(Renderer renderer, Request request) {
        Frame frame = Frame.of(request.scene.width(), request.scene.height());
        Future<Backend> warmUp = null;
        Deque<Long> times = new ArrayDeque<>();
        long start = System.nanoTime();
        long reportAt = start;
        long stopAt = start + REPEAT_NANOS;
        long now;
        do {
            long before = System.nanoTime();
            if (warmUp == null) {
                warmUp = renderer.warmUp(request.scene, frame);
            } else {
                renderer.render(request.scene, frame);
            }
            now = System.nanoTime();
            if (times.size() == TIMED_FRAMES) {
                times.removeFirst();
            }
            times.addLast(now - before);
            boolean warmingUp = !warmUp.isDone();
            if (warmingUp) {
                stopAt = now + REPEAT_NANOS;
            }
            if (now - reportAt >= 0 || now - stopAt >= 0) {
                long median = times.stream().sorted().toList().get(times.size() / 2);
                onPicture.accept(new Picture(Images.toBufferedImage(frame), frame.backend(), median / 1e6, warmingUp));
                reportAt = now + REPORT_NANOS;
            }
        } while (now - stopAt < 0 && requests.isEmpty());
    }

    @Override
    public void close() {
        thread.interrupt();
    }
}
