package io.spanlight.render;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.spanlight.Backend;
import io.spanlight.SimdSupport;
import io.spanlight.internal.warmup.Mixtures;
import io.spanlight.testing.ChildJvm;
import java.io.IOException;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Stages change over one by one, so a frame can meet any mixture of twins. */
class MixedTwinsTest {
    @Test
    void anyMixtureGivesTheScalarBits() throws IOException, InterruptedException {
        assumeTrue(SimdSupport.current().isAvailable());
        ChildJvm.run(MixedTwinsTest.class, ChildJvm.VECTORS);
    }

    static void main() {
        Random random = new Random(1);
        try (Renderer scalar = Fixtures.renderer(Backend.SCALAR, 1)) {
            for (EveryStage.Sample sample : EveryStage.SAMPLES) {
                Object[] expected = sample.outputs(scalar.render(sample.scene(), sample.newFrame()));
                for (int round = 0; round < 4; round++) {
                    Mixtures.choose(random);
                    try (Renderer auto = Fixtures.renderer(Backend.AUTO, 1)) {
                        assertThat(sample.outputs(auto.render(sample.scene(), sample.newFrame())))
                                .as(sample.name())
                                .isEqualTo(expected);
                    }
                }
            }
        }
    }
}
