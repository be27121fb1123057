package io.spanlight.fuzz.check;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;

/**
 * Tells compiled vector code from the rest. The interpreter and C1 make every vector a heap object,
 * and only C2 keeps them in registers.
 */
final class Allocation {
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    private Allocation() {}

    /** Heap bytes that the work allocates on this thread. Anything it throws is the culprit's fault. */
    static long during(String culprit, Runnable work) throws Violation {
        long before = THREADS.getCurrentThreadAllocatedBytes();
        try {
            work.run();
        } catch (RuntimeException | AssertionError e) {
            throw Violation.thrownBy(culprit, e);
        }
        return THREADS.getCurrentThreadAllocatedBytes() - before;
    }
}
