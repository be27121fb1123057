package io.spanlight.internal.warmup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.spanlight.Backend;
import io.spanlight.SimdSupport;
import io.spanlight.internal.pipeline.EmitStages;
import io.spanlight.testing.ChildJvm;
import java.io.IOException;
import org.junit.jupiter.api.Test;

class DrillTest {
    /** A stage fails this if it leaves its arrays on the drill's arguments, or if C2 boxes one of its vectors. */
    @Test
    void everyBuiltInStageGetsCompiled() throws IOException, InterruptedException {
        assumeTrue(SimdSupport.current().isAvailable());
        ChildJvm.run(DrillTest.class, ChildJvm.VECTORS);
    }

    static void main() {
        assertThat(WarmUp.complete(Backend.AUTO, EmitStages.families().toArray(Family<?>[]::new))
                        .join())
                .isEqualTo(Backend.SIMD);
        assertThat(EmitStages.families()).allMatch(Family::isWarm);
    }
}
