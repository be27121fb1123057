package io.spanlight.internal.warmup;

import io.spanlight.internal.pipeline.EmitStages;
import java.util.Random;

public final class Mixtures {
    private Mixtures() {}

    /** Puts a random half of all stages on vectors, compiled or not, and asks for none of the rest. */
    public static void choose(Random random) {
        for (Family<?> family : EmitStages.families()) {
            family.wanted = -1;
            family.ready = random.nextInt();
        }
    }
}
