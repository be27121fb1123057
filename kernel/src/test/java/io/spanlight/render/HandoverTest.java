package io.spanlight.render;

import static io.spanlight.render.Fixtures.renderer;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.spanlight.Backend;
import io.spanlight.Lighting;
import io.spanlight.SimdSupport;
import io.spanlight.Vec3;
import io.spanlight.shade.SpanShader;
import io.spanlight.testing.ChildJvm;
import io.spanlight.testing.Eventually;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

class HandoverTest {
    /** Stages stay warm for the life of a JVM, so only a fresh one shows the handover. */
    @Test
    void autoGetsToSimdByDrawingAndAgainForFurtherStages() throws IOException, InterruptedException {
        assumeTrue(SimdSupport.current().isAvailable());
        assertThat(ChildJvm.run(Draw.class, ChildJvm.VECTORS))
                .containsExactly("plain from SCALAR to SIMD", "layered from SCALAR to SIMD");
    }

    @Test
    void aWarmUpGetsThereWithoutTraffic() throws IOException, InterruptedException {
        assumeTrue(SimdSupport.current().isAvailable());
        assertThat(ChildJvm.run(Wait.class, ChildJvm.VECTORS))
                .containsExactly("spans SCALAR, SIMD, SIMD", "frames SCALAR, SIMD, SIMD");
    }

    @Test
    void withoutVectorsAWarmUpSaysSo() throws IOException, InterruptedException {
        assertThat(ChildJvm.run(Wait.class))
                .containsExactly("spans SCALAR, SCALAR, SCALAR", "frames SCALAR, SCALAR, SCALAR");
    }

    /** Prints the backend before a warm-up, its result, and the backend after it. */
    static final class Wait {
        static void main() {
            SpanShader shader = SpanShader.of(Lighting.of(), Vec3.ZERO);
            System.out.println(
                    "spans " + shader.backend() + ", " + shader.warmUp().join() + ", " + shader.backend());
            Scene scene = EveryStage.PLAIN.scene();
            try (Renderer auto = renderer(Backend.AUTO, 2)) {
                System.out.println("frames " + auto.render(scene).backend() + ", "
                        + auto.warmUp(scene).join() + ", " + auto.render(scene).backend());
            }
        }
    }

    /** Draws until SIMD takes over, and compares every frame on the way with the scalar one. */
    static final class Draw {
        static void main() {
            try (Renderer scalar = renderer(Backend.SCALAR, 1);
                    Renderer auto = renderer(Backend.AUTO, 1)) {
                for (EveryStage.Sample sample : List.of(EveryStage.PLAIN, EveryStage.LAYERED)) {
                    Object[] expected = sample.outputs(scalar.render(sample.scene(), sample.newFrame()));
                    Frame frame = auto.render(sample.scene(), sample.newFrame());
                    Backend first = frame.backend();
                    Eventually.holds(() -> {
                        assertThat(sample.outputs(auto.render(sample.scene(), frame)))
                                .isEqualTo(expected);
                        return frame.backend() == Backend.SIMD;
                    });
                    System.out.println(sample.name() + " from " + first + " to " + frame.backend());
                }
            }
        }
    }
}
