package io.spanlight.internal.warmup;

import io.spanlight.Backend;
import io.spanlight.internal.simd.VectorProbe;
import io.spanlight.internal.stage.StageCompiler.Selector;
import org.jspecify.annotations.Nullable;

/** One thread's use of a family. On AUTO it runs each stage on the faster twin, and reports the work done on scalars. */
public final class Demand<T> implements Selector {
    /** Work is sampled, as a profiler would, since threads that all counted in one place would wait for each other. */
    private static final int SAMPLE = 200_000;

    /** Likewise, the work on vectors after which the stage in hand is checked to be still compiled. */
    private static final int CHECK = 4_000_000;

    public final Family<T> family;

    private final WarmUp warmUp;
    private Backend backend = Backend.SCALAR;
    private @Nullable T stages;
    private int untilSample;
    private int untilCheck = CHECK;
    private boolean missed;

    public Demand(Family<T> family) {
        this(family, WarmUp.SHARED);
    }

    Demand(Family<T> family, WarmUp warmUp) {
        this.family = family;
        this.warmUp = warmUp;
    }

    /** Starts a frame or a span. */
    public void begin(Backend next) {
        missed = false;
        if (next != backend) {
            backend = next;
            stages = null;
        }
    }

    public Backend backend() {
        return backend;
    }

    /** Loaded when first asked for, since most pictures need only some families. */
    public T get() {
        T known = stages;
        return known == null ? load() : known;
    }

    private T load() {
        stages = switch (backend) {
            case AUTO -> VectorProbe.BITS == 0 ? family.scalar() : family.dispatcher(this);
            case SIMD -> family.vector();
            case SCALAR, REFERENCE -> family.scalar();
        };
        return stages;
    }

    /** Whether AUTO has run a stage of this job on scalars. */
    public boolean missed() {
        return missed;
    }

    @Override
    public Object select(int stage, int work) {
        return select(family, stage, work);
    }

    /** The twin of another family, which has one stage and so needs no dispatcher. */
    public <U> U twinOf(Family<U> single, int work) {
        return switch (backend) {
            case AUTO -> VectorProbe.BITS == 0 ? single.scalar() : select(single, 0, work);
            case SIMD -> single.vector();
            case SCALAR, REFERENCE -> single.scalar();
        };
    }

    private <U> U select(Family<U> from, int stage, int work) {
        if ((from.ready >> stage & 1) != 0) {
            untilCheck -= work;
            if (untilCheck < 0) {
                untilCheck = CHECK;
                warmUp.verify(from, stage);
            }
            return from.vector();
        }
        if (work > 0) {
            miss(from, stage, work);
        }
        return from.scalar();
    }

    private void miss(Family<?> from, int stage, int work) {
        missed = true;
        untilSample -= work;
        if (untilSample < 0) {
            warmUp.report(from, stage, SAMPLE - untilSample);
            untilSample = SAMPLE;
        } else if ((from.wanted >> stage & 1) == 0) {
            warmUp.report(from, stage, 0);
        }
    }
}
