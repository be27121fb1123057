package io.spanlight.shade;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.sun.management.HotSpotDiagnosticMXBean;
import io.spanlight.Backend;
import io.spanlight.SimdSupport;
import io.spanlight.testing.Eventually;
import io.spanlight.testing.Heap;
import java.lang.foreign.Arena;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The span shader in a running JVM: the choice of backend, allocation and threads. */
class SpanRuntimeTest {
    private static final int SIZE = 1000;

    private final Arena arena = Arena.ofAuto();
    private final Fragments fragments = Spans.cloud(arena, SIZE, new SplittableRandom(4));
    private final SpanShader shader = SpanShader.of(Spans.LIGHTS, Spans.EYE);

    @Test
    void aCapableJvmGetsSimd() {
        assumeTrue(ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent());
        assumeTrue(flag("UseFMA").equals("true") && flag("UseCompiler").equals("true"));
        assumeTrue(flag("TieredStopAtLevel").equals("4")
                && !flag("UseJVMCICompiler").equals("true"));
        assumeTrue(!List.of("0", "1").contains(flag("UseAVX")));
        int widest = Math.min(512, Integer.parseInt(flag("MaxVectorSize")) * Byte.SIZE);
        assumeTrue(widest >= 128);

        assertThat(SimdSupport.current().vectorBits())
                .as(SimdSupport.current().reason())
                .isEqualTo(widest);
        assertThat(shader.withBackend(Backend.SIMD).backend()).isEqualTo(Backend.SIMD);
    }

    @Test
    void autoHandsOverToSimdWithTheSameBitsAndLeavesNoThread() {
        assumeTrue(SimdSupport.current().isAvailable());
        float[][] scalar = Spans.shade(shader.withBackend(Backend.SCALAR), Spans.GLOSSY, fragments, SIZE);

        assertThat(Eventually.holds(() -> {
                    boolean handedOver = shader.backend() == Backend.SIMD;
                    assertThat(Spans.shade(shader, Spans.GLOSSY, fragments, SIZE))
                            .isEqualTo(scalar);
                    return handedOver;
                }))
                .isTrue();
        assertThat(Eventually.holds(() -> Thread.getAllStackTraces().keySet().stream()
                        .noneMatch(thread -> thread.getName().equals("spanlight-warm-up"))))
                .isTrue();
    }

    @ParameterizedTest
    @EnumSource(names = {"AUTO", "SIMD", "SCALAR"})
    void aWarmShaderAllocatesNothing(Backend backend) {
        SpanShader chosen = shader.withBackend(backend);
        Planes out = Planes.allocate(arena, SIZE);
        Fragments mapped =
                fragments.withDiffuse(Planes.allocate(arena, SIZE)).withVisibility(1, arena.allocate(4L * SIZE));
        Runnable spans = () -> {
            for (int length = 0; length < SIZE; length += 111) {
                chosen.shade(Spans.GLOSSY, length % 2 == 0 ? fragments : mapped, out, 1, length);
            }
        };
        assertThat(Eventually.holds(() -> Heap.allocatedBy(spans) == 0)).isTrue();
    }

    @Test
    void threadsThatShareAShaderGetTheColorsOfOneThread() throws Exception {
        SpanShader scalar = shader.withBackend(Backend.SCALAR);
        List<Future<?>> runs = new ArrayList<>();
        try (ExecutorService threads = Executors.newFixedThreadPool(8)) {
            for (int thread = 0; thread < 8; thread++) {
                var material = Spans.GLOSSY.withShininess(thread * 10);
                float[][] alone = Spans.shade(scalar, material, fragments, SIZE);
                runs.add(threads.submit(() -> {
                    for (int round = 0; round < 100; round++) {
                        assertThat(Spans.shade(scalar, material, fragments, SIZE))
                                .isEqualTo(alone);
                    }
                }));
            }
        }
        for (Future<?> run : runs) {
            run.get();
        }
    }

    private static String flag(String name) {
        try {
            return ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class)
                    .getVMOption(name)
                    .getValue();
        } catch (IllegalArgumentException absent) {
            return "";
        }
    }
}
