package io.spanlight.internal.warmup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.spanlight.Backend;
import io.spanlight.SimdSupport;
import io.spanlight.internal.stage.Int;
import io.spanlight.internal.stage.Stage;
import java.lang.System.Logger.Level;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntPredicate;
import org.junit.jupiter.api.Test;

/** The clock, the thread and the JIT are simulated. */
class WarmUpTest implements WarmUp.Host {
    public interface Four {
        int a(int n);

        int b(int n);

        int c(int n);

        int d(int n);
    }

    /** Returns its twin's number of lanes. */
    public interface One {
        int lanes(int n);

        static Int lanes(Stage stage, Int n) {
            stage.repeat(n, i -> stage.uniform(i));
            return stage.integer(stage.lanes());
        }
    }

    private final Family<Four> family = new Family<>(Four.class);
    private final WarmUp warmUp = new WarmUp(this);
    private final Queue<Runnable> threads = new ArrayDeque<>();
    private final List<Integer> attempts = new ArrayList<>();
    private final List<String> log = new ArrayList<>();
    private final Set<Integer> compiled = new HashSet<>();
    private IntPredicate compiles = _ -> true;
    private long now;

    @Override
    public long nanoTime() {
        return now;
    }

    @Override
    public void pause() {
        now += 100_000_000;
    }

    @Override
    public void start(Runnable work) {
        threads.add(work);
    }

    @Override
    public WarmUp.Attempt attempt(Family<?> of, int stage) {
        attempts.add(stage);
        return () -> compiles.test(stage) && compiled.add(stage);
    }

    @Override
    public boolean isCompiled(Family<?> of, int stage) {
        return compiled.contains(stage);
    }

    @Override
    public void log(Level level, String message) {
        log.add(level + " " + message);
    }

    private void runThreads() {
        do {
            threads.remove().run();
        } while (!threads.isEmpty());
    }

    @Test
    void aStoppedCompilerEndsTheWaitAfterOnePatience() {
        compiles = _ -> false;
        for (int i = 0; i < 20; i++) {
            warmUp.want(new Family<>(Four.class), 0);
        }
        CompletableFuture<Backend> done = warmUp.finish();
        runThreads();
        assertThat(done).isCompletedWithValue(Backend.SCALAR);
        assertThat(now).isLessThan(2 * WarmUp.PATIENCE);
        assertThat(log).hasSize(1);
    }

    @Test
    void anErrorThatEndsTheThreadLeavesNoWaiterAndNoLaterStartStuck() {
        compiles = _ -> {
            throw new OutOfMemoryError();
        };
        warmUp.want(family, WarmUp.STEADY_WORK);
        CompletableFuture<Backend> done = warmUp.finish();
        assertThatThrownBy(this::runThreads).isInstanceOf(OutOfMemoryError.class);
        runThreads();
        assertThat(done).isCompletedWithValue(Backend.SCALAR);

        compiles = _ -> true;
        now += WarmUp.FIRST_REST;
        warmUp.jobBegins();
        runThreads();
        assertThat(family.isWarm()).isTrue();
    }

    @Test
    void eachWaiterHearsOfItsOwnStagesOnAThreadOfItsOwn() {
        Family<One> other = new Family<>(One.class);
        compiles = stage -> stage == 0;
        warmUp.report(other, 0, 0);
        warmUp.report(family, 1, 0);
        CompletableFuture<Backend> one = warmUp.finish(other);
        CompletableFuture<Backend> all = warmUp.finish();
        threads.remove().run();
        assertThat(threads).hasSize(2);
        runThreads();
        assertThat(one).isCompletedWithValue(Backend.SIMD);
        assertThat(all).isCompletedWithValue(Backend.SCALAR);
    }

    @Test
    void startsWithTheJobAfterSteadyWorkAndTakesTheCostliestFirst() {
        warmUp.report(family, 0, 10);
        warmUp.report(family, 3, 30);
        warmUp.report(family, 1, 20);
        warmUp.jobBegins();
        assertThat(threads).isEmpty();

        warmUp.report(family, 1, WarmUp.STEADY_WORK);
        assertThat(threads).isEmpty();
        warmUp.jobBegins();
        warmUp.jobBegins();
        runThreads();

        assertThat(attempts).containsExactly(1, 3, 0);
        assertThat(family.ready).isEqualTo(0b1011);
        assertThat(log).singleElement().asString().startsWith("DEBUG").endsWith("[Four.b, Four.d, Four.a]");
        warmUp.jobBegins();
        assertThat(threads).isEmpty();
    }

    @Test
    void oneVeryLongJobStartsItToo() {
        warmUp.report(family, 0, WarmUp.LONG_JOB);
        assertThat(threads).hasSize(1);
    }

    @Test
    void aStageThatIsNotCompiledInTimeIsReportedAndTriedAgainLater() {
        compiles = stage -> stage != 2;
        warmUp.want(family, WarmUp.STEADY_WORK);
        CompletableFuture<Backend> first = warmUp.finish();
        assertThat(first).isNotDone();
        runThreads();

        assertThat(first).isCompletedWithValue(Backend.SCALAR);
        assertThat(family.ready).isEqualTo(0b1011);
        assertThat(now).isGreaterThanOrEqualTo(WarmUp.PATIENCE);
        assertThat(log.getFirst()).startsWith("WARNING Four.c stays on scalar code for now");
        warmUp.jobBegins();
        assertThat(threads).isEmpty();

        compiles = _ -> true;
        now += WarmUp.FIRST_REST;
        warmUp.jobBegins();
        runThreads();
        assertThat(family.isWarm()).isTrue();
        assertThat(warmUp.finish()).isCompletedWithValue(Backend.SIMD);
    }

    @Test
    void aFailureIsLoggedWithItsCauseAndWarnsOnlyOnce() {
        compiles = _ -> {
            throw new IllegalStateException("no compiler");
        };
        warmUp.report(family, 0, WarmUp.STEADY_WORK);
        for (int round = 0; round < 40; round++) {
            warmUp.jobBegins();
            runThreads();
            now += 600 * WarmUp.FIRST_REST;
        }
        assertThat(attempts).hasSize(40);
        assertThat(log)
                .filteredOn(line -> line.startsWith("WARNING"))
                .singleElement()
                .asString()
                .endsWith("no compiler");
    }

    @Test
    void aCallerChangesOverWithItsStageAndBackWhenC2DropsIt() {
        assumeTrue(SimdSupport.current().isAvailable());
        int lanes = SimdSupport.current().vectorBits() / Float.SIZE;
        Demand<One> demand = new Demand<>(new Family<>(One.class), warmUp);
        demand.begin(Backend.AUTO);
        assertThat(demand.get().lanes(1)).isEqualTo(1);
        assertThat(demand.missed()).isTrue();

        CompletableFuture<Backend> done = warmUp.finish();
        runThreads();
        assertThat(done).isCompletedWithValue(Backend.SIMD);
        demand.begin(Backend.AUTO);
        assertThat(demand.get().lanes(1)).isEqualTo(lanes);
        assertThat(demand.missed()).isFalse();

        compiled.clear();
        assertThat(demand.get().lanes(5_000_000)).isEqualTo(lanes);
        assertThat(demand.get().lanes(1)).isEqualTo(1);
        runThreads();
        assertThat(demand.get().lanes(1)).isEqualTo(lanes);
    }
}
