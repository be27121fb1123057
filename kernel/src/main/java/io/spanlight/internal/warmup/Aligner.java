package io.spanlight.internal.warmup;

import io.spanlight.Backend;
import io.spanlight.internal.stage.Floats;
import io.spanlight.internal.stage.Ints;
import io.spanlight.internal.stage.Scratch;
import java.util.Arrays;

/**
 * Moves the origins of one thread's scratch to the start of a cache line. Java hides addresses, so it times stores at
 * each origin, and does so again now and then because the garbage collector moves arrays. No result depends on it.
 */
public final class Aligner {
    /** Fragments from one alignment to the next, which keeps its cost to a few thousandths. */
    private static final int INTERVAL = 1 << 23;

    private static final int TURNS = 128;

    private final long[] fastest = new long[Scratch.SLACK / 2];
    private int untilDue = INTERVAL / 4;

    /** Counts work on vectors, and returns whether the caller should align its scratch now. */
    public boolean isDue(Backend backend, int fragments) {
        if (!WarmUp.serves(backend) || (untilDue -= fragments) > 0) {
            return false;
        }
        boolean warm = AlignmentStages.FAMILY.isWarm();
        untilDue = warm ? INTERVAL : INTERVAL / 16;
        if (AlignmentStages.FAMILY.wanted == 0) {
            WarmUp.SHARED.want(AlignmentStages.FAMILY, 0);
        }
        if (!warm && backend == Backend.SIMD) {
            WarmUp.SHARED.start();
        }
        return warm;
    }

    /** The contents are lost. */
    public void align(Scratch scratch) {
        AlignmentStages stages = AlignmentStages.FAMILY.vector();
        Arrays.fill(fastest, Long.MAX_VALUE);
        int best = 0;
        for (int trial = 0; trial < 3 * fastest.length; trial++) {
            int candidate = trial % fastest.length;
            scratch.origin = 2 * candidate;
            long start = System.nanoTime();
            if (scratch instanceof Floats floats) {
                stages.storeFloats(TURNS, floats);
            } else {
                stages.storeInts(TURNS, (Ints) scratch);
            }
            fastest[candidate] = Math.min(fastest[candidate], System.nanoTime() - start);
            best = fastest[candidate] < fastest[best] ? candidate : best;
        }
        scratch.origin = 2 * best;
    }
}
