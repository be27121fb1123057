package io.spanlight.internal.warmup;

import com.sun.management.ThreadMXBean;
import io.spanlight.internal.stage.*;
import io.spanlight.internal.stage.Floats;
import io.spanlight.internal.stage.Ints;
import io.spanlight.internal.stage.StageCompiler;
import io.spanlight.internal.stage.StageCompiler.Drillable;
import java.lang.management.ManagementFactory;
import java.util.Arrays;

/**
 * Gets C2 to compile one vector stage.
 *
 * <p>Until it has, the Vector API runs a hundred times too slowly and makes its own Java fallback hot, which C2 would
 * then compile too. So nearly all calls are empty: they count as invocations and cost nothing. One call with one item
 * links the stage, and a few that abort show C2 that its body is used. Its branches have no profile, so none is pruned.
 */
final class Drill implements WarmUp.Attempt {
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    private static final int EMPTY_CALLS = 500;

    /** Compiled code may allocate because it has met a path that it lacks. C2 compiles it again after a few times. */
    private static final int MOST_STRIKES = 20;

    private static final Object[] NO_MEMORY = new Object[Drillable.MOST_PARAMETERS];

    private final Drillable twin;
    private final int stage;
    private final int scratch;
    private final Class<?>[] types;
    private boolean linked;
    private int strikes;

    Drill(Family<?> family, int stage) {
        this.twin = (Drillable) family.vector();
        this.stage = stage;
        scratch = Math.max(family.scratch, 120_000);
        types = StageCompiler.stagesOf(family.type).get(stage).getParameterTypes();
    }

    static boolean isCompiled(Family<?> family, int stage) {
        return !allocates((Drillable) family.vector(), stage, 0, NO_MEMORY);
    }

    @Override
    public boolean advance() {
        if (THREADS.getCurrentThreadAllocatedBytes() < 0) {
            throw new IllegalStateException("the measuring of threads' allocations is turned off");
        }
        if (!linked) {
            linked = true;
            oneItemAllocates();
            abort(); // The first exception starts the profile, too late to be counted.
        }
        abort();
        for (int call = 0; call < EMPTY_CALLS; call++) {
            twin.drill(stage, 0, NO_MEMORY);
        }
        if (allocates(twin, stage, 0, NO_MEMORY)) {
            return false;
        }
        if (!oneItemAllocates()) {
            return true;
        }
        if (++strikes == MOST_STRIKES) {
            throw new IllegalStateException("C2 leaves its vectors on the heap");
        }
        return false;
    }

    private void abort() {
        try {
            twin.drill(stage, Drillable.ABORT, NO_MEMORY);
        } catch (ArithmeticException expected) {
            // The profile has counted the way in.
        }
    }

    private boolean oneItemAllocates() {
        return allocates(twin, stage, 1, Arrays.stream(types).map(this::ones).toArray());
    }

    private static boolean allocates(Drillable twin, int stage, int items, Object[] memory) {
        long before = THREADS.getCurrentThreadAllocatedBytes();
        twin.drill(stage, items, memory);
        return THREADS.getCurrentThreadAllocatedBytes() != before;
    }

    /** With these, each loop of a stage runs once and stays in bounds. Longs, which are masks, are 0. */
    private Object ones(Class<?> type) {
        if (type == Floats.class || type == float[].class) {
            Floats floats = new Floats(type.isArray() ? 2_000 : scratch);
            floats.fill(0, floats.length(), 1);
            return type.isArray() ? floats.array : floats;
        }
        Ints ints = new Ints(type.isPrimitive() ? 0 : 1_000);
        ints.fill(0, ints.length(), 1);
        return type == long[].class ? new long[ints.length()] : type.isArray() ? ints.array : ints;
    }
}
