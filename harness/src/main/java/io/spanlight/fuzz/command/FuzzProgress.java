package io.spanlight.fuzz.command;

import io.spanlight.progress.ProgressBar;
import java.io.PrintWriter;
import java.util.function.DoubleConsumer;

/** Shows the share of a run that is done: as a bar on a terminal, and in a log as a line now and then. */
final class FuzzProgress implements DoubleConsumer, AutoCloseable {
    private static final long LINE_EVERY_NANOS = 10_000_000_000L;

    private final PrintWriter err;
    private final boolean terminal = ProgressBar.onTerminal();
    private final ProgressBar bar;
    private long lastLine = System.nanoTime();
    private long cases;
    private int percent;

    FuzzProgress(PrintWriter err) {
        this.err = err;
        bar = new ProgressBar(err, 100, terminal);
    }

    /** Called after each case. */
    @Override
    public void accept(double share) {
        int now = (int) Math.min(100 * share, 100);
        bar.advance(now - percent);
        percent = now;
        cases++;
        if (!terminal && System.nanoTime() - lastLine > LINE_EVERY_NANOS) {
            lastLine = System.nanoTime();
            err.println(percent + "%, " + cases + " cases");
            err.flush();
        }
    }

    @Override
    public void close() {
        bar.close();
    }
}
