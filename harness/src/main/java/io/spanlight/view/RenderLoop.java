package io.spanlight.view;

import io.spanlight.Backend;
import io.spanlight.image.Images;
import io.spanlight.render.Frame;
import io.spanlight.render.Renderer;
import io.spanlight.render.Scene;
import io.spanlight.render.Tracing;
import java.awt.image.BufferedImage;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Draws the latest request on a thread of its own, and skips those that it was too slow for. While frames are slow a
 * small preview comes first. Paths are then refined, and any other picture is drawn over again for a moment, so that the
 * frame time shown is a median of warm frames. Then it sleeps.
 */
final class RenderLoop implements AutoCloseable {
    private static final long REPEAT_NANOS = TimeUnit.SECONDS.toNanos(2);
    private static final long REPORT_NANOS = TimeUnit.MILLISECONDS.toNanos(250);
    private static final int TIMED_FRAMES = 15;

    /** After a preview, so that a drag does not flicker between two sizes. */
    private static final long REST_MILLIS = 120;

    /** {@code warmingUp} says that SIMD is wanted and will take over once it is compiled. */
    record Picture(BufferedImage image, Scene scene, Backend backend, double millis, boolean warmingUp) {}

    private record Request(Scene scene, Backend backend) {}

    private final Pace pace = new Pace();
    private final int threads;
    private final Consumer<Picture> onPicture;
    private final Consumer<Throwable> onFailure;
    private final Thread thread =
            Thread.ofPlatform().daemon().name("spanlight-view").unstarted(this::run);

    // Guarded by this.
    private @Nullable Request waiting;
    private boolean closed;

    /** When a new request may cut in. A request's first picture gets time to finish, or a drag would show nothing. */
    private long graceEnds = System.nanoTime();

    /** The listeners are called on the loop's thread. */
    RenderLoop(int threads, Consumer<Picture> onPicture, Consumer<Throwable> onFailure) {
        this.threads = threads;
        this.onPicture = onPicture;
        this.onFailure = onFailure;
        thread.start();
    }

    synchronized void request(Scene scene, Backend backend) {
        // Cold vector code would freeze the window for seconds; AUTO gets to the same place without that.
        waiting = new Request(scene, backend == Backend.SIMD ? Backend.AUTO : backend);
        notifyAll();
        if (System.nanoTime() - graceEnds >= 0) {
            thread.interrupt();
        }
    }

    /** Returns null once closed. */
    private synchronized @Nullable Request take() {
        while (waiting == null && !closed) {
            try {
                wait();
            } catch (InterruptedException _) {
                // A request has come, or the end.
            }
        }
        Thread.interrupted();
        graceEnds = System.nanoTime() + (pace.isSlow() ? TimeUnit.DAYS.toNanos(1) : REPORT_NANOS);
        Request request = closed ? null : waiting;
        waiting = null;
        return request;
    }

    /** From here on any request cuts in. */
    private synchronized void giveWay() {
        graceEnds = System.nanoTime();
        if (waiting != null || closed) {
            throw new CancellationException();
        }
    }

    private void run() {
        Request request = take();
        while (request != null) {
            Backend backend = request.backend;
            try (Renderer renderer =
                    Renderer.builder().backend(backend).threads(threads).build()) {
                for (; request != null && request.backend == backend; request = take()) {
                    try {
                        draw(renderer, request.scene);
                    } catch (InterruptedException | CancellationException _) {
                        // A request has come, or the end.
                    } catch (IllegalArgumentException | IllegalStateException | OutOfMemoryError e) {
                        onFailure.accept(e);
                    }
                }
            }
        }
    }

    private void draw(Renderer renderer, Scene scene) throws InterruptedException {
        if (pace.isSlow()) {
            Scene preview = pace.preview(scene);
            long start = System.nanoTime();
            Frame small = renderer.render(preview);
            pace.timePreview(millisSince(start));
            show(small, preview, millisSince(start), false);
            Thread.sleep(REST_MILLIS);
        }
        Frame frame = Frame.of(scene.width(), scene.height());
        boolean first = true;
        for (Scene step : Pace.refinements(scene)) {
            long start = System.nanoTime();
            boolean finished = false;
            try {
                renderer.render(step, frame);
                finished = true;
            } finally {
                if (first) {
                    pace.timeFull(millisSince(start), finished);
                }
            }
            first = false;
            show(frame, step, millisSince(start), false);
        }
        if (scene.tracing() != Tracing.PATHS) {
            repeat(renderer, scene, frame);
        }
    }

    private void repeat(Renderer renderer, Scene scene, Frame frame) {
        Future<Backend> warmUp = renderer.warmUp(scene, frame);
        Deque<Double> times = new ArrayDeque<>();
        long now = System.nanoTime();
        long reportAt = now;
        long stopAt = now + REPEAT_NANOS;
        while (now - stopAt < 0) {
            long start = System.nanoTime();
            renderer.render(scene, frame);
            if (times.size() == TIMED_FRAMES) {
                times.removeFirst();
            }
            times.addLast(millisSince(start));
            now = System.nanoTime();
            boolean warmingUp = !warmUp.isDone();
            if (warmingUp) {
                stopAt = now + REPEAT_NANOS;
            }
            if (now - reportAt >= 0 || now - stopAt >= 0) {
                double median = times.stream().sorted().toList().get(times.size() / 2);
                pace.timeFull(median, true);
                show(frame, scene, median, warmingUp);
                reportAt = now + REPORT_NANOS;
            }
        }
    }

    private void show(Frame frame, Scene scene, double millis, boolean warmingUp) {
        onPicture.accept(new Picture(Images.toBufferedImage(frame), scene, frame.backend(), millis, warmingUp));
        giveWay();
    }

    private static double millisSince(long start) {
        return (System.nanoTime() - start) / 1e6;
    }

    @Override
    public synchronized void close() {
        closed = true;
        thread.interrupt();
    }
}
