package io.spanlight.internal.warmup;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import io.spanlight.Backend;
import io.spanlight.internal.simd.VectorProbe;
import io.spanlight.internal.stage.StageCompiler;
import java.lang.System.Logger.Level;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * The one owner of the warm-up. It learns from {@link Demand} which stages run on scalars and what they cost, drills the
 * costliest first on a daemon thread, and changes each over when it is compiled. The thread ends when none is due.
 */
public final class WarmUp implements Runnable {
    public static final WarmUp SHARED = new WarmUp(new Host() {});

    /** Scalar work, in instructions, after which the next frame or span starts the thread. */
    static final long STEADY_WORK = 10_000_000;

    /** The work after which it starts within a frame or span: some seconds. */
    static final long LONG_JOB = 10_000_000_000L;

    /** If a stage takes this long, C2 is starved or stopped. All then rest, each time for twice as long. */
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
            return family.name() + "."
                    + StageCompiler.stagesOf(family.type).get(stage).getName();
        }
    }

    /** With no families, it waits for all. */
    private record Waiter(CompletableFuture<Backend> future, List<Family<?>> families) {}

    private final Host host;
    private final List<Task> tasks = new ArrayList<>();
    private final Queue<Waiter> waiting = new ArrayDeque<>();
    private long work;
    private volatile boolean running;
    private volatile boolean worthStarting;

    /** No task is due before this, which spares jobs the lock while all rest. */
    private volatile long due;

    WarmUp(Host host) {
        this.host = host;
        due = host.nanoTime();
    }

    /** Whether a backend may run on vectors in this JVM. */
    static boolean serves(Backend backend) {
        return (backend == Backend.AUTO || backend == Backend.SIMD) && VectorProbe.BITS > 0;
    }

    /** Warms up all stages of some families, or with none given, those that have been used. Gives the backend. */
    public static CompletableFuture<Backend> complete(Backend backend, Family<?>... families) {
        if (!serves(backend)) {
            return CompletableFuture.completedFuture(backend == Backend.REFERENCE ? backend : Backend.SCALAR);
        }
        for (Family<?> family : families) {
            SHARED.want(family, 0);
        }
        SHARED.want(AlignmentStages.FAMILY, 0);
        return SHARED.finish(families).thenApply(reached -> backend == Backend.SIMD ? backend : reached);
    }

    /** Called as each frame or span begins on AUTO. A program that draws one picture never pays for a warm-up. */
    public void jobBegins() {
        if (worthStarting && !running && host.nanoTime() - due >= 0) {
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

    /** Lets go of families that nobody can use any more. */
    public synchronized void forget(List<? extends Family<?>> families) {
        tasks.removeIf(task -> families.contains(task.family));
    }

    /** Starts at once. Completes with SIMD if the stages have changed over when the thread ends, else with SCALAR. */
    synchronized CompletableFuture<Backend> finish(Family<?>... families) {
        Waiter waiter = new Waiter(new CompletableFuture<>(), List.of(families));
        start();
        if (running) {
            waiting.add(waiter);
        } else {
            waiter.future.complete(outcome(waiter));
        }
        return waiter.future;
    }

    synchronized void report(Family<?> family, int stage, long cost) {
        if ((family.wanted >> stage & 1) == 0) {
            add(family, stage);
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
                    add(family, stage);
                    start();
                }
            }
        }
    }

    private void add(Family<?> family, int stage) {
        due = host.nanoTime();
        tasks.add(new Task(family, stage, due));
        family.wanted |= 1 << stage;
        family.ready &= ~(1 << stage);
    }

    synchronized void start() {
        if (!running && costliest(List.of()) != null) {
            try {
                host.start(this);
                running = true;
            } catch (OutOfMemoryError noThread) {
                due = host.nanoTime() + FIRST_REST;
            }
        }
    }

    /** Alignment only adds speed, so it does not count. */
    private synchronized Backend outcome(Waiter waiter) {
        for (int i = 0; i < tasks.size(); i++) {
            Family<?> family = tasks.get(i).family;
            if (waiter.families.isEmpty() ? !family.equals(AlignmentStages.FAMILY) : waiter.families.contains(family)) {
                return Backend.SCALAR;
            }
        }
        return Backend.SIMD;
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
        boolean ended = false;
        try {
            long started = host.nanoTime();
            List<Task> active = new ArrayList<>();
            List<Task> changed = new ArrayList<>();
            while (!ended) {
                for (int i = 0; i < active.size(); i++) {
                    advance(active.get(i), active, changed);
                }
                host.pause();
                ended = !refill(active);
            }
            if (!changed.isEmpty()) {
                long millis = NANOSECONDS.toMillis(host.nanoTime() - started);
                host.log(
                        Level.DEBUG,
                        "changed over to SIMD in " + millis + " ms: "
                                + changed.stream().map(Task::name).toList());
            }
        } finally {
            // A full heap or a logger that throws must leave neither a waiter nor the next start stuck.
            if (!ended) {
                restAll();
                end();
            }
        }
    }

    /** Takes on the next task. Where none is left, ends the run and returns false. */
    private synchronized boolean refill(List<Task> active) {
        Task next = active.size() < AT_ONCE ? costliest(active) : null;
        if (next != null) {
            next.since = host.nanoTime();
            active.add(next);
        } else if (active.isEmpty()) {
            end();
        }
        return !active.isEmpty();
    }

    private synchronized void end() {
        running = false;
        worthStarting &= !tasks.isEmpty();
        due = host.nanoTime() + (tasks.isEmpty() ? 0 : FIRST_REST);
        while (!waiting.isEmpty()) {
            Waiter waiter = waiting.remove();
            Backend outcome = outcome(waiter);
            try {
                // A thread for each, since a caller's continuation may block.
                host.start(() -> waiter.future.complete(outcome));
            } catch (OutOfMemoryError | BootstrapMethodError noThread) {
                waiter.future.complete(outcome);
            }
        }
    }

    private void advance(Task task, List<Task> active, List<Task> changed) {
        Level level = task.rest == 0 ? Level.WARNING : Level.DEBUG;
        String cause;
        try {
            if (task.attempt == null) {
                task.attempt = host.attempt(task.family, task.stage);
            }
            if (task.attempt.advance()) {
                changeOver(task);
                active.remove(task);
                changed.add(task);
                return;
            }
            if (host.nanoTime() - task.since < PATIENCE) {
                return;
            }
            cause = "C2 has not compiled it in " + NANOSECONDS.toSeconds(PATIENCE) + " s";
            restAll();
            active.clear();
        } catch (RuntimeException | LinkageError failure) {
            cause = failure.toString();
            rest(task);
            active.remove(task);
        }
        host.log(level, task.name() + " stays on scalar code for now, and will be tried again: " + cause);
    }

    private synchronized void changeOver(Task task) {
        task.family.ready |= 1 << task.stage;
        tasks.remove(task);
    }

    private synchronized void restAll() {
        for (int i = 0; i < tasks.size(); i++) {
            rest(tasks.get(i));
        }
    }

    private synchronized void rest(Task task) {
        task.attempt = null;
        task.since = host.nanoTime();
        task.rest = Math.clamp(2 * task.rest, FIRST_REST, LONGEST_REST);
    }
}
