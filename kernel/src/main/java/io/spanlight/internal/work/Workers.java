package io.spanlight.internal.work;

import io.spanlight.internal.value.Check;
import java.lang.foreign.MemorySegment;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** Threads that sleep between jobs. The caller is worker 0, and never waits for a thread that has taken no item. */
public final class Workers implements Runnable {
    /** Items that may be done in any order, on any thread. */
    public interface Job {
        void run(int worker, int item);
    }

    /** The phases of a frame follow each other sooner than a sleeping thread wakes. */
    private static final long SPIN_NANOS = 100_000;

    private static final int PROCESSORS = Runtime.getRuntime().availableProcessors();
    private static final Thread STRANGER = new Thread(null, null, "never started", 0, false);

    private final @Nullable Thread[] helpers;

    /** The job's item count in the high half, and the next item in the low. */
    private final AtomicLong tickets = new AtomicLong();

    private final AtomicInteger unfinished = new AtomicInteger();
    private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
    private volatile @Nullable Job job;
    private volatile @Nullable Thread caller;
    private volatile boolean stopped;

    /** How many of the helpers take items. */
    private volatile int active;

    public Workers(int threads) {
        helpers = new Thread[threads - 1];
        active = helpers.length;
    }

    /** Leaves a processor to others, if the threads would take them all; or stops doing so. For the caller alone, also within a job. */
    public void spareProcessor(boolean spare) {
        int before = active;
        active = spare ? Math.min(helpers.length, Math.max(PROCESSORS - 2, 0)) : helpers.length;
        for (int i = before; job != null && i < active; i++) {
            start(i);
            LockSupport.unpark(helpers[i]);
        }
    }

    public int count() {
        return helpers.length + 1;
    }

    public static CancellationException cancellation() {
        return new CancellationException("the frame was interrupted");
    }

    public void checkReadable(String name, MemorySegment memory) {
        Check.open(name, memory);
        if (helpers.length > 0 && !memory.isAccessibleBy(STRANGER)) {
            throw new WrongThreadException(
                    "the arena of " + name + " is confined: use Arena.ofShared(), or a renderer with one thread");
        }
    }

    /** Returns once no thread is at work. After a failure or an interrupt the remaining items are dropped. */
    public void forEach(int items, Job work) {
        job = work;
        caller = Thread.currentThread();
        unfinished.set(items);
        int wanted = Math.min(active, items - 1);
        for (int i = 0; i < wanted; i++) {
            start(i);
        }
        tickets.set((long) items << 32);
        for (int i = 0; i < wanted; i++) {
            LockSupport.unpark(helpers[i]);
        }
        drain(0);
        for (long since = System.nanoTime(); unfinished.get() > 0; ) {
            pause(since);
        }
        job = null;
        caller = null;
        Throwable thrown = failure.getAndSet(null);
        if (thrown instanceof Error error) {
            throw error;
        }
        if (thrown instanceof RuntimeException exception) {
            throw exception;
        }
    }

    private void start(int index) {
        if (helpers[index] == null) {
            helpers[index] = Thread.ofPlatform()
                    .daemon()
                    .inheritInheritableThreadLocals(false)
                    .name("spanlight-worker-" + (index + 1))
                    .start(() -> serve(index + 1));
        }
    }

    private void serve(int worker) {
        for (long since = System.nanoTime(); !stopped; pause(since)) {
            if (drain(worker)) {
                since = System.nanoTime();
            }
            Thread.interrupted(); // Or a stray interrupt would keep it from sleeping.
        }
    }

    private void pause(long since) {
        if (System.nanoTime() - since < SPIN_NANOS) {
            Thread.onSpinWait();
        } else {
            LockSupport.park(this);
        }
    }

    private boolean drain(int worker) {
        boolean worked = false;
        for (long ticket = tickets.get();
                worker <= active && (int) ticket < (int) (ticket >> 32);
                ticket = tickets.get()) {
            if (tickets.compareAndSet(ticket, ticket + 1)) {
                perform(worker, (int) ticket);
                worked = true;
            }
        }
        return worked;
    }

    /** For a long item: throws if the job's caller has been interrupted, or another item has failed. */
    public void checkCancelled() {
        if (failure.get() != null || Objects.requireNonNull(caller).isInterrupted()) {
            throw cancellation();
        }
    }

    private void perform(int worker, int item) {
        Thread waiting = Objects.requireNonNull(caller);
        try {
            if (failure.get() == null) {
                checkCancelled();
                Objects.requireNonNull(job).run(worker, item);
            }
        } catch (RuntimeException | Error thrown) {
            failure.compareAndSet(null, thrown);
        }
        if (unfinished.decrementAndGet() == 0 && worker != 0) {
            LockSupport.unpark(waiting);
        }
    }

    /** Tells the threads to end. As a {@link Runnable}, so that a cleaner can do it for a renderer left open. */
    @Override
    public void run() {
        stopped = true;
        for (Thread helper : helpers) {
            LockSupport.unpark(helper);
        }
    }

    /** Waits for stopped threads to end, unless interrupted. */
    public void join() {
        try {
            for (Thread helper : helpers) {
                if (helper != null) {
                    helper.join();
                }
            }
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
