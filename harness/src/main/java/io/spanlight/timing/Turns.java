package io.spanlight.timing;

import java.time.Duration;
import java.util.List;
import java.util.function.LongSupplier;

/** Times jobs that are to be compared, in turns, so that a disturbance falls on all of them. */
public final class Turns {
    private Turns() {}

    /**
     * Gives each job one turn per round. A turn repeats the job until its time is up, at least once.
     *
     * @return for each job, the milliseconds that each of its runs took
     */
    public static List<Samples> time(List<Runnable> jobs, int rounds, Duration turn, LongSupplier nanos) {
        List<Samples> millis = jobs.stream().map(_ -> new Samples()).toList();
        for (int round = 0; round < rounds; round++) {
            for (int i = 0; i < jobs.size(); i++) {
                long start = nanos.getAsLong();
                long end;
                do {
                    long before = nanos.getAsLong();
                    jobs.get(i).run();
                    end = nanos.getAsLong();
                    millis.get(i).add((end - before) / 1e6);
                } while (end - start < turn.toNanos());
            }
        }
        return millis;
    }
}
