package io.spanlight.render;

import static io.spanlight.render.Fixtures.OUTPUTS;
import static io.spanlight.render.Fixtures.SPHERE;
import static io.spanlight.render.Fixtures.draw;
import static io.spanlight.render.Fixtures.mixed;
import static io.spanlight.render.Fixtures.renderer;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.spanlight.Backend;
import io.spanlight.testing.Eventually;
import io.spanlight.testing.Heap;
import java.lang.foreign.Arena;
import java.lang.management.BufferPoolMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Renderers in a long-lived, busy process. The timeout only ends a hang. */
@Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class UnderLoadTest {
    private static final long MEGABYTE = 1 << 20;

    private final Scene scene = mixed(16, 12);
    private final int[] picture = draw(scene).argb();

    @Test
    void eightThreadsDrawTenThousandFramesWithTheSameBitsAndFlatMemory() throws Exception {
        List<Renderer> renderers =
                Stream.generate(() -> renderer(Backend.SCALAR, 1)).limit(8).toList();
        try (ExecutorService threads = Executors.newFixedThreadPool(8)) {
            drawAtOnce(threads, renderers, 10);
            long heap = Heap.live();
            long offHeap = offHeap();
            drawAtOnce(threads, renderers, 1250);
            assertThat(Heap.live()).isLessThan(heap + MEGABYTE / 4);
            assertThat(offHeap()).isLessThanOrEqualTo(offHeap);
        } finally {
            renderers.forEach(Renderer::close);
        }
    }

    @Test
    void threadsThatShareOneRendererTakeTurns() throws Exception {
        try (Renderer renderer = renderer(Backend.SCALAR, 3);
                ExecutorService threads = Executors.newFixedThreadPool(4)) {
            drawAtOnce(threads, Collections.nCopies(4, renderer), 25);
        }
    }

    @Test
    void aWarmFrameAllocatesAlmostNothing() {
        Scene large = mixed(200, 150);
        Frame frame = Frame.of(200, 150, OUTPUTS);
        try (Renderer renderer = renderer(Backend.SCALAR, 1)) {
            renderer.render(large, frame);
            assertThat(Heap.allocatedBy(() -> renderer.render(large, frame))).isLessThan(16_000);
        }
    }

    @Test
    void closingFreesThreadsAndMemory() {
        Set<Thread> before = Thread.getAllStackTraces().keySet();
        long heap = Heap.live();
        Renderer renderer = renderer(Backend.SCALAR, 4);
        renderer.render(mixed(200, 200).withAntialias(4));
        List<Thread> started = Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> !before.contains(thread) && thread.getName().startsWith("spanlight"))
                .toList();
        assertThat(started).hasSize(3).allMatch(Thread::isDaemon);
        assertThat(Heap.live()).isGreaterThan(heap + MEGABYTE);

        renderer.close();

        assertThat(started).noneMatch(Thread::isAlive);
        assertThat(Heap.live()).isLessThan(heap + MEGABYTE / 4);
        assertThatThrownBy(() -> renderer.render(scene))
                .isInstanceOf(IllegalStateException.class)
                .hasMessageContaining("closed");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    void anInterruptEndsTheFrameAndSparesTheRenderer(int threads) throws Exception {
        try (Renderer renderer = renderer(Backend.SCALAR, threads)) {
            assertThat(disturb(renderer, mixed(400, 300), Thread::interrupt)).isInstanceOf(CancellationException.class);
            assertThat(renderer.render(scene).argb()).isEqualTo(picture);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    void closingAnArenaEndsTheFrameAndSparesTheRenderer(int threads) throws Exception {
        try (Renderer renderer = renderer(Backend.SCALAR, threads)) {
            Arena arena = Arena.ofShared();
            Scene doomed = Scene.of(Instance.of(
                    Mesh.builder().positions(SPHERE.cornerPositions()).build(arena)));
            assertThat(disturb(renderer, doomed, _ -> arena.close())).isInstanceOf(IllegalStateException.class);
            assertThat(renderer.render(scene).argb()).isEqualTo(picture);
        }
    }

    /** Draws on another thread until that throws, and disturbs it while it is in the middle of a frame. */
    private static Throwable disturb(Renderer renderer, Scene scene, Consumer<Thread> disturbance) throws Exception {
        Frame frame = Frame.of(scene.width(), scene.height());
        var drawing = new FutureTask<>(() ->
                catchThrowable(() -> Stream.generate(() -> scene).forEach(next -> renderer.render(next, frame))));
        Thread thread = Thread.ofPlatform().daemon().start(drawing);
        assertThat(Eventually.holds(() -> Arrays.stream(thread.getStackTrace())
                        .anyMatch(call -> call.getClassName().contains(".raster."))))
                .isTrue();
        disturbance.accept(thread);
        return drawing.get();
    }

    private void drawAtOnce(ExecutorService threads, List<Renderer> renderers, int frames) throws Exception {
        List<Callable<Boolean>> jobs = new ArrayList<>();
        for (Renderer renderer : renderers) {
            Frame frame = Frame.of(scene.width(), scene.height());
            jobs.add(() -> IntStream.range(0, frames).allMatch(_ -> {
                Arrays.fill(frame.argb(), 0);
                return Arrays.equals(renderer.render(scene, frame).argb(), picture);
            }));
        }
        for (Future<Boolean> unchanged : threads.invokeAll(jobs)) {
            assertThat(unchanged.get()).isTrue();
        }
    }

    private static long offHeap() {
        return ManagementFactory.getPlatformMXBeans(BufferPoolMXBean.class).stream()
                .mapToLong(BufferPoolMXBean::getMemoryUsed)
                .sum();
    }
}
