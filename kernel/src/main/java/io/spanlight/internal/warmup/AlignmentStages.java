package io.spanlight.internal.warmup;

import io.spanlight.internal.stage.*;

/** Stores at a scratch array's origin, n times over, for {@link Aligner} to time. */
public interface AlignmentStages {
    Family<AlignmentStages> FAMILY = new Family<>(AlignmentStages.class);

    void storeFloats(int n, Floats scratch);

    static void storeFloats(Stage stage, Int n, Memory<Real> scratch) {
        store(stage, n, scratch, stage.real(0));
    }

    void storeInts(int n, Ints scratch);

    static void storeInts(Stage stage, Int n, Memory<Int> scratch) {
        store(stage, n, scratch, stage.integer(0));
    }

    /** Two runs take turns, or C2 would store only once. */
    private static <T extends Numeric<T>> void store(Stage stage, Int n, Memory<T> scratch, T zero) {
        stage.repeat(n, turn -> {
            for (int vector = 0; vector < 8; vector++) {
                scratch.at(turn.and(1).shl(7)).store(vector * stage.lanes(), zero);
            }
        });
    }
}
