package io.spanlight.bench.report;

import java.io.IOException;

/** A set of measurements, ready to run. */
public interface Suite {
    /** How often {@link #run} calls {@link RunLog#step}. */
    int steps();

    Results run(RunLog log) throws IOException, InterruptedException;
}
