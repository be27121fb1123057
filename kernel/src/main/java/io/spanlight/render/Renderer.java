package io.spanlight.render;

import io.spanlight.Backend;
import io.spanlight.Limits;
import io.spanlight.Vec3;
import io.spanlight.internal.mesh.PackedMesh;
import io.spanlight.internal.pipeline.FrameJob;
import io.spanlight.internal.pipeline.FramePipeline;
import io.spanlight.internal.trace.Trace;
import io.spanlight.internal.value.Check;
import io.spanlight.internal.warmup.WarmUp;
import io.spanlight.internal.work.Workers;
import java.lang.ref.Cleaner;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Draws scenes. A picture has the same bits on every backend but the reference, with any number of threads.
 *
 * {@snippet :
 * try (Renderer renderer = Renderer.create()) {
 *     int[] pixels = renderer.render(Scene.of(Instance.of(Shapes.torus()))).argb();
 * }
 * }
 *
 * <p>A renderer owns its worker threads, which are daemons and sleep between frames, and its scratch memory. It draws
 * one frame at a time: calls from several threads are safe and take turns, so give each busy thread its own.
 */
public final class Renderer implements AutoCloseable {
    private static final Cleaner CLEANER = Cleaner.create();

    private final ReentrantLock lock = new ReentrantLock();
    private final Backend backend;
    private final Workers workers;
    private final Cleaner.Cleanable stopWorkers;
    private @Nullable FramePipeline pipeline;
    private boolean closed;

    private Renderer(Backend backend, int threads) {
        this.backend = backend;
        this.workers = new Workers(threads);
        this.stopWorkers = CLEANER.register(this, workers);
    }

    /** {@return a renderer on the {@link Backend#AUTO} backend, with a thread for each processor} */
    public static Renderer create() {
        return builder().build();
    }

    /** {@return a builder that starts with the settings of {@link #create}} */
    public static Builder builder() {
        return new Builder();
    }

    /**
     * {@return a new frame with the scene's picture}
     *
     * @param scene what to draw
     */
    public Frame render(Scene scene) {
        return render(scene, Frame.of(scene.width(), scene.height()));
    }

    /**
     * Draws into a frame that the caller keeps, which spares the heap. After an exception the frame's pixels are
     * undefined, and the renderer can be used again.
     *
     * @param scene what to draw
     * @param frame of the scene's size, or a region within it
     * @return that frame
     * @throws IllegalArgumentException if the frame does not fit the scene, or the scene has no camera and is too large to
     *     frame
     * @throws IllegalStateException if this renderer or a mesh's arena is closed
     * @throws WrongThreadException if a mesh's arena is confined, and a thread that draws may not read it
     * @throws java.util.concurrent.CancellationException if the thread is interrupted, which it then stays
     */
    public Frame render(Scene scene, Frame frame) {
        return render(scene, frame, backend, null);
    }

    /**
     * The same as {@link #render(Scene, Frame)}, for a picture that takes long.
     *
     * @param scene what to draw
     * @param frame of the scene's size, or a region within it
     * @param progress is told the share that is done, often and on this thread, and at last 1; what it throws ends the
     *     drawing
     * @return that frame
     */
    public Frame render(Scene scene, Frame frame, DoubleConsumer progress) {
        render(scene, frame, backend, Objects.requireNonNull(progress, "progress"));
        progress.accept(1);
        return frame;
    }

    /**
     * {@return what {@link #warmUp(Scene, Frame)} gives for a new frame}
     *
     * @param scene like those that will be drawn
     */
    public CompletableFuture<Backend> warmUp(Scene scene) {
        return warmUp(scene, Frame.of(scene.width(), scene.height()));
    }

    /**
     * Draws a scene once to see which vector code it needs, and starts to compile that on a daemon thread. A service
     * calls {@code warmUp(scene).join()} before it takes traffic. The compiled code serves every renderer in the JVM.
     * Throws what {@link #render(Scene, Frame)} does.
     *
     * @param scene like those that will be drawn
     * @param frame with the channels that will be asked for; it gets the picture
     * @return completes, on a daemon thread, with the backend that then draws, which is {@link Backend#SCALAR} if vectors cannot be had
     */
    public CompletableFuture<Backend> warmUp(Scene scene, Frame frame) {
        render(scene, frame, backend == Backend.SIMD ? Backend.AUTO : backend, null);
        return WarmUp.complete(backend);
    }

    private Frame render(Scene scene, Frame frame, Backend on, @Nullable DoubleConsumer progress) {
        checkFits(scene, frame);
        FramePipeline current = acquire();
        try {
            current.job.progress.listen(progress);
            describe(scene, scene.tracing(), current.job);
            frame.backend = current.draw(on, frame.target);
            return frame;
        } catch (OutOfMemoryError error) {
            throw dropScratch(error);
        } finally {
            release();
        }
    }

    /**
     * {@return the red, green and blue that a white Lambert surface would return at each of some points, under {@link
     * Tracing#PATHS} with the scene's samples, bounces and seed} This is what a light map holds. Throws what {@link
     * #render(Scene, Frame)} does.
     *
     * @param scene whose size and tracing do not matter
     * @param positions x, y and z of each point, which may lie on a surface; a float would miss one that is far from zero
     * @param normals the way that each faces, at any length
     */
    public float[] diffuseLight(Scene scene, double[] positions, float[] normals) {
        if (positions.length % 3 != 0 || normals.length != positions.length) {
            throw new IllegalArgumentException("each point needs three coordinates and a normal, but there are "
                    + positions.length + " and " + normals.length + " numbers");
        }
        Vec3 camera = scene.camera().position();
        double[] origin = {camera.x(), camera.y(), camera.z()};
        float[] relative = new float[positions.length];
        for (int i = 0; i < relative.length; i++) {
            relative[i] = (float) (Check.finite("a position", positions[i]) - origin[i % 3]);
            Check.finite("a normal", normals[i]);
        }
        FramePipeline current = acquire();
        try {
            describe(scene, Tracing.PATHS, current.job);
            return current.diffuseLight(backend, relative, normals);
        } catch (OutOfMemoryError error) {
            throw dropScratch(error);
        } finally {
            release();
        }
    }

    /** Takes this thread's turn. {@link #release} follows. */
    private FramePipeline acquire() {
        try {
            lock.lockInterruptibly();
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw Workers.cancellation();
        }
        try {
            if (closed) {
                throw new IllegalStateException("the renderer is closed");
            }
            if (pipeline == null) {
                pipeline = new FramePipeline(workers);
            }
            return pipeline;
        } catch (RuntimeException | Error failure) {
            lock.unlock();
            throw failure;
        }
    }

    /** Scratch arrays grow in sets, and a set may be half grown. */
    private OutOfMemoryError dropScratch(OutOfMemoryError error) {
        pipeline = null;
        return error;
    }

    private void release() {
        try {
            if (pipeline != null) {
                pipeline.release();
            }
        } finally {
            lock.unlock();
            java.lang.ref.Reference.reachabilityFence(this);
        }
    }

    private static void checkFits(Scene scene, Frame frame) {
        if (frame.whole && (frame.width() != scene.width() || frame.height() != scene.height())) {
            throw new IllegalArgumentException("a frame of " + frame.width() + " by " + frame.height()
                    + " does not fit a picture of " + scene.width() + " by " + scene.height()
                    + ": give both one size, or use Frame.ofRegion for a part");
        }
        if (frame.x() + frame.width() > scene.width() || frame.y() + frame.height() > scene.height()) {
            throw new IllegalArgumentException(
                    "a region of " + frame.width() + " by " + frame.height() + " at (" + frame.x() + ", " + frame.y()
                            + ") does not fit a picture of " + scene.width() + " by " + scene.height());
        }
    }

    private void describe(Scene scene, Tracing tracing, FrameJob job) {
        Camera camera = scene.camera();
        job.begin(camera.position(), scene.lighting());
        job.view.size(scene.width(), scene.height(), scene.antialias());
        camera.aim(job.view);
        job.perFragment = scene.shading() == Shading.PHONG;
        job.outline = scene.outline();
        job.flat = scene.shading() == Shading.FLAT;
        job.reflectance = scene.reflectance();
        job.traces = tracing != Tracing.NONE;
        job.paths = tracing == Tracing.PATHS;
        job.occlusion = job.paths ? 0 : (float) Math.min(scene.occlusion(), Trace.FAR);
        job.trace.bounces = scene.bounces();
        job.trace.samples = scene.samples();
        job.trace.seed = scene.seed();
        describeSurroundings(scene, job);
        List<Instance> instances = scene.instances();
        for (int i = 0; i < instances.size(); i++) {
            Instance instance = instances.get(i);
            PackedMesh mesh = instance.mesh().packed;
            workers.checkReadable("a mesh", mesh.memory());
            job.add(
                    mesh,
                    instance.transform().rows,
                    instance.surface().state,
                    instance.castsShadow(),
                    instance.id().orElse(i + 1));
        }
    }

    private static void describeSurroundings(Scene scene, FrameJob job) {
        Environment environment = scene.environmentOrDark();
        job.sky.set(environment.panorama, environment.color, environment.intensity(), environment.orientation.rows);
        job.backdrop.showsSky = scene.hasEnvironmentBackground() && job.sky.shines();
        job.backdrop.set(
                scene.background(),
                scene.hasTransparentBackground(),
                scene.encoding() == Encoding.SRGB,
                scene.exposure(),
                scene.toneMapping() == ToneMapping.NEUTRAL);
    }

    /**
     * Waits for any frame in progress, then ends the threads and drops the scratch memory. Closing again does nothing.
     */
    @Override
    public void close() {
        lock.lock();
        try {
            closed = true;
            pipeline = null;
            stopWorkers.clean();
            workers.join();
        } finally {
            lock.unlock();
        }
    }

    /** Collects a renderer's settings. For one thread at a time. */
    public static final class Builder {
        private Backend backend = Backend.AUTO;
        private int threads = Math.min(Runtime.getRuntime().availableProcessors(), Limits.MAX_THREADS);

        private Builder() {}

        /**
         * Chooses the backend, in place of {@link Backend#AUTO}.
         *
         * @param backend the code that draws; {@link Backend#REFERENCE} replaces the lighting, and the rest is scalar
         * @return this builder
         */
        public Builder backend(Backend backend) {
            this.backend = Objects.requireNonNull(backend, "backend");
            return this;
        }

        /**
         * Chooses the number of threads, in place of one for each processor.
         *
         * @param threads how many draw a frame, the caller included, from 1 to 1,024
         * @return this builder
         */
        public Builder threads(int threads) {
            this.threads = Check.between("threads", threads, 1, Limits.MAX_THREADS);
            return this;
        }

        /** {@return a renderer, which the caller closes} */
        public Renderer build() {
            return new Renderer(backend, threads);
        }
    }

    @Override
    public String toString() {
        return "Renderer{backend=" + backend + ", threads=" + workers.count() + "}";
    }
}
