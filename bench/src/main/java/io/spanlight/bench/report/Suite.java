package io.spanlight.bench.report;

import java.io.IOException;

/** A set of measurements, ready to run. */
public interface Suite {
    /** How often {@link #run} calls {@link Progress#step}. */
    int steps();

    Results run(Progress progress) throws IOException, InterruptedException;
}
