package io.spanlight.render;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.spanlight.Backend;
import io.spanlight.SimdSupport;
import io.spanlight.testing.ChildJvm;
import io.spanlight.testing.Eventually;
import io.spanlight.testing.Heap;
import java.io.IOException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A vector that C2 fails to keep in registers goes to the heap, and its stage gets slower than scalar code. */
class SimdAllocationTest {
    /** A scalar frame takes about 500, so this leaves room for some 30 boxed vectors. */
    private static final long MOST_BYTES = 2_000;

    @BeforeEach
    void needsSimd() {
        assumeTrue(SimdSupport.current().isAvailable());
    }

    @Test
    void warmFramesAllocateNextToNothing() {
        WarmFrames.main();
    }

    /** What C2 inlines, and so what it boxes, depends on the order of compilation and on the vector width. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "-XX:MaxVectorSize=16",
                "-XX:-TieredCompilation",
                // Compiling early, as the launcher has it, leaves C2 with a thin profile.
                "-XX:-TieredCompilation -XX:MaxVectorSize=32 -XX:CompileCommand=CompileThresholdScaling,io.spanlight.*::*,0.05"
            })
    void inAJvmWith(String options) throws IOException, InterruptedException {
        ChildJvm.run(WarmFrames.class, (ChildJvm.VECTORS + " " + options).split(" "));
    }

    static final class WarmFrames {
        static void main() {
            // One thread, because allocation is counted for each.
            try (Renderer renderer = Fixtures.renderer(Backend.SIMD, 1)) {
                for (EveryStage.Sample sample : EveryStage.SAMPLES) {
                    Frame frame = sample.newFrame();
                    warmUp(renderer, sample.scene(), frame);
                    assertThat(Heap.allocatedBy(() -> renderer.render(sample.scene(), frame)))
                            .as("bytes for the %s frame", sample.name())
                            .isLessThan(MOST_BYTES);
                    assertThat(frame.backend()).isEqualTo(Backend.SIMD);
                }
            }
        }

        /** Plain Java allocates too until it is compiled. Ends well below the limit, since the count wavers. */
        private static void warmUp(Renderer renderer, Scene scene, Frame frame) {
            assertThat(renderer.warmUp(scene, frame).join()).isEqualTo(Backend.SIMD);
            Eventually.holds(() -> Heap.allocatedBy(() -> renderer.render(scene, frame)) < MOST_BYTES / 2);
        }
    }
}
