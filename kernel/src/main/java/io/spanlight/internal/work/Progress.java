package io.spanlight.internal.work;

import java.util.concurrent.atomic.AtomicLong;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/** How far a job is. Any worker counts, and only the thread that called tells the listener. */
public final class Progress {
    private final AtomicLong done = new AtomicLong();
    private @Nullable DoubleConsumer listener;
    private @Nullable Thread caller;
    private long total;

    public void listen(@Nullable DoubleConsumer next) {
        listener = next;
        caller = next == null ? null : Thread.currentThread();
    }

    public void begin(long work) {
        total = work;
        done.set(0);
    }

    public void advance(long work) {
        if (listener != null) {
            double share = (double) done.addAndGet(work) / total;
            if (Thread.currentThread().equals(caller) && share < 1) {
                listener.accept(share);
            }
        }
    }
}
