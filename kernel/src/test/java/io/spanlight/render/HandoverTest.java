package io.spanlight.render;

import static io.spanlight.render.Fixtures.renderer;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.spanlight.Backend;
import io.spanlight.SimdSupport;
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

    /** Draws until SIMD takes over, and compares every frame on the way with the scalar one. */
    static final class Draw {
        static void main() {
            try (Renderer scalar = renderer(Backend.SCALAR, 1);
                    Renderer auto = renderer(Backend.AUTO, 1)) {
                for (EveryStage.Sample sample : List.of(EveryStage.PLAIN, EveryStage.LAYERED)) {
                    Object[] expected = outputs(sample, scalar.render(sample.scene(), sample.newFrame()));
                    Frame frame = auto.render(sample.scene(), sample.newFrame());
                    Backend first = frame.backend();
                    Eventually.holds(() -> {
                        assertThat(outputs(sample, auto.render(sample.scene(), frame)))
                                .isEqualTo(expected);
                        return frame.backend() == Backend.SIMD;
                    });
                    System.out.println(sample.name() + " from " + first + " to " + frame.backend());
                }
            }
        }

        private static Object[] outputs(EveryStage.Sample sample, Frame frame) {
            return sample.channels().isEmpty()
                    ? new Object[] {frame.argb()}
                    : new Object[] {frame.argb(), frame.linear(), frame.depth(), frame.normals(), frame.ids()};
        }
    }
}
