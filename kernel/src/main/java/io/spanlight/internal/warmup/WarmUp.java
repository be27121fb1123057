package io.spanlight.internal.warmup;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import io.spanlight.Backend;
import io.spanlight.internal.simd.VectorProbe;
import io.spanlight.internal.stage.StageCompiler;
import java.lang.System.Logger.Level;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * The one owner of the warm-up. It learns from {@link Demand} which stages run on scalars and what they cost, drills the
 * costliest first on a daemon thread, and changes each over when it is compiled. The thread ends when none is due.
 */
public final class WarmUp implements Runnable {
    public static final WarmUp SHARED = new WarmUp(new Host() {});

    /** Scalar work, in instructions, after which another job starts the thread. One job alone must be far longer. */
    static final long STEADY_WORK = 10_000_000;

    static final long LONG_JOB = 10_000_000_000L;

    /** After this a stage makes way for others. It is tried again later, each time after twice as long a rest. */
    static final long PATIENCE = SECONDS.toNanos(30);

    static final long FIRST_REST = SECONDS.toNanos(1);
    private static final long LONGEST_REST = SECONDS.toNanos(600);

    /** C1 works on the next stages while C2 works on one. With more, C2 would choose their order. */
    static final int AT_ONCE = 3;

    /** The work on one stage. */
    interface Attempt {
        /** Returns whether the stage is compiled, and throws if it cannot be. */
        boolean advance();
    }

    /** The clock, the thread, the JIT and the log, which tests replace. */
    interface Host {
        default long nanoTime() {
            return System.nanoTime();
        }

        default void pause() {
            LockSupport.parkNanos(MILLISECONDS.toNanos(1));
        }

        default void start(Runnable work) {
            Thread thread = new Thread(null, work, "spanlight-warm-up", 0, false);
            thread.setDaemon(true);
            thread.start();
        }

        default Attempt attempt(Family<?> family, int stage) {
            return new Drill(family, stage);
        }

        default boolean isCompiled(Family<?> family, int stage) {
            return Drill.isCompiled(family, stage);
        }

        default void log(Level level, String message) {
            System.getLogger("io.spanlight.warmup").log(level, message);
        }
    }

    /** A stage that has been asked for and has not changed over. */
    private static final class Task {
        final Family<?> family;
        final int stage;
        long work;

        /** When its attempt began, or its rest. */
        long since;

        long rest;

        @Nullable
        Attempt attempt;

        Task(Family<?> family, int stage, long now) {
            this.family = family;
            this.stage = stage;
            since = now;
        }

        String name() {
            return family.type.getSimpleName() + "."
                    + StageCompiler.stagesOf(family.type).get(stage).getName();
        }
    }

    private final Host host;
    private final List<Task> tasks = new ArrayList<>();
    private final List<CompletableFuture<Backend>> waiting = new ArrayList<>();
    private long work;
    private volatile boolean running;
    private volatile boolean worthStarting;

    WarmUp(Host host) {
        this.host = host;
    }

    /** Whether a backend may run on vectors in this JVM. */
    static boolean serves(Backend backend) {
        return (backend == Backend.AUTO || backend == Backend.SIMD) && VectorProbe.BITS > 0;
    }

    /** What the exported methods do, for a backend that has reported its stages or needs all of some families. */
    public static CompletableFuture<Backend> complete(Backend backend, Family<?>... families) {
        if (!serves(backend)) {
            return CompletableFuture.completedFuture(backend == Backend.REFERENCE ? backend : Backend.SCALAR);
        }
        for (Family<?> family : families) {
            SHARED.want(family, 0);
        }
        SHARED.want(AlignmentStages.FAMILY, 0);
        return SHARED.finish();
    }

    /** Called as each frame or span begins on AUTO. A program that draws one picture never pays for a warm-up. */
    public void jobBegins() {
        if (worthStarting && !running) {
            start();
        }
    }

    public boolean isRunning() {
        return running;
    }

    /** Asks for all stages of a family. */
    void want(Family<?> family, long cost) {
        for (int stage = StageCompiler.stagesOf(family.type).size() - 1; stage >= 0; stage--) {
            report(family, stage, cost);
        }
    }

    /** Starts at once. Completes with SIMD when all that has been asked for has changed over, or else with SCALAR. */
    synchronized CompletableFuture<Backend> finish() {
        CompletableFuture<Backend> done = new CompletableFuture<>();
        start();
        if (running) {
            waiting.add(done);
        } else {
            done.complete(outcome());
        }
        return done;
    }

    synchronized void report(Family<?> family, int stage, long cost) {
        if ((family.wanted >> stage & 1) == 0) {
            family.wanted |= 1 << stage;
            tasks.add(new Task(family, stage, host.nanoTime()));
        }
        for (int i = 0; i < tasks.size(); i++) {
            Task task = tasks.get(i);
            task.work += task.family.equals(family) && task.stage == stage ? cost : 0;
        }
        work = Math.min(work + cost, LONG_JOB);
        worthStarting = work >= STEADY_WORK && !tasks.isEmpty();
        if (work == LONG_JOB) {
            start();
        }
    }

    /** C2 drops code whose assumptions fail. Such a stage goes back to scalars until it has been compiled again. */
    void verify(Family<?> family, int stage) {
        if (!host.isCompiled(family, stage)) {
            synchronized (this) {
                if ((family.ready >> stage & 1) != 0) {
                    family.ready &= ~(1 << stage);
                    tasks.add(new Task(family, stage, host.nanoTime()));
                    start();
                }
            }
        }
    }

    synchronized void start() {
        if (!running && costliest(List.of()) != null) {
            host.start(this);
            running = true;
        }
    }

    private Backend outcome() {
        return tasks.isEmpty() ? Backend.SIMD : Backend.SCALAR;
    }

    private @Nullable Task costliest(List<Task> except) {
        long now = host.nanoTime();
        Task best = null;
        for (int i = 0; i < tasks.size(); i++) {
            Task task = tasks.get(i);
            if (now - task.since >= task.rest && !except.contains(task) && (best == null || task.work > best.work)) {
                best = task;
            }
        }
        return best;
    }

    @Override
    public void run() {
        long started = host.nanoTime();
        List<Task> active = new ArrayList<>();
        List<Task> changed = new ArrayList<>();
        List<CompletableFuture<Backend>> waiters;
        Backend outcome;
        while (true) {
            synchronized (this) {
                Task next = active.size() < AT_ONCE ? costliest(active) : null;
                if (next != null) {
                    next.since = host.nanoTime();
                    active.add(next);
                } else if (active.isEmpty()) {
                    running = false;
                    worthStarting &= !tasks.isEmpty();
                    outcome = outcome();
                    waiters = List.copyOf(waiting);
                    waiting.clear();
                    break;
                }
            }
            for (Task task : List.copyOf(active)) {
                if (advance(task, changed)) {
                    active.remove(task);
                }
            }
            host.pause();
        }
        long millis = NANOSECONDS.toMillis(host.nanoTime() - started);
        // Last, so that neither a caller's continuation nor the start of logging holds a stage up.
        waiters.forEach(waiter -> waiter.complete(outcome));
        host.log(
                Level.DEBUG,
                "changed over to SIMD in " + millis + " ms: "
                        + changed.stream().map(Task::name).toList());
    }

    /** Returns whether the task's attempt is over. */
    private boolean advance(Task task, List<Task> changed) {
        try {
            if (task.attempt == null) {
                task.attempt = host.attempt(task.family, task.stage);
            }
            if (task.attempt.advance()) {
                changeOver(task);
                changed.add(task);
                return true;
            }
            if (host.nanoTime() - task.since < PATIENCE) {
                return false;
            }
            putOff(task, "C2 has not compiled it in " + NANOSECONDS.toSeconds(PATIENCE) + " s");
        } catch (RuntimeException | LinkageError | OutOfMemoryError failure) {
            putOff(task, failure.toString());
        }
        return true;
    }

    private synchronized void changeOver(Task task) {
        task.family.ready |= 1 << task.stage;
        tasks.remove(task);
    }

    private void putOff(Task task, String cause) {
        Level level = task.rest == 0 ? Level.WARNING : Level.DEBUG;
        synchronized (this) {
            task.attempt = null;
            task.since = host.nanoTime();
            task.rest = Math.clamp(2 * task.rest, FIRST_REST, LONGEST_REST);
        }
        host.log(level, task.name() + " stays on scalar code for now, and will be tried again: " + cause);
    }
}
