package io.spanlight.progress;

import java.io.Console;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** A one-line bar that other messages can pass. It draws on a terminal only. Thread-safe. */
public final class ProgressBar implements AutoCloseable {
    private static final int WIDTH = 30;
    private static final long REDRAW_NANOS = 50_000_000;

    private final PrintWriter err;
    private final long total;
    private final boolean visible;
    private final long start = System.nanoTime();
    private long drawnAt = start;
    private long done;
    private int drawnLength;

    /** Starts a bar of {@code total} steps, which stays silent unless {@code visible}. */
    public ProgressBar(PrintWriter err, long total, boolean visible) {
        this.err = err;
        this.total = total;
        this.visible = visible;
        draw();
    }

    /** Whether standard error is a terminal. */
    public static boolean onTerminal() {
        try {
            // The JDK can tell only whether standard input and output are both terminals.
            String device = Files.readSymbolicLink(Path.of("/proc/self/fd/2")).toString();
            return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
        } catch (IOException notLinux) {
            return Optional.ofNullable(System.console())
                    .filter(Console::isTerminal)
                    .isPresent();
        }
    }

    /** Counts finished steps. */
    public synchronized void advance(long steps) {
        done += steps;
        if (System.nanoTime() - drawnAt > REDRAW_NANOS) {
            draw();
        }
    }

    /** Runs {@code print}, whose lines appear above the bar. */
    public synchronized void above(Runnable print) {
        close();
        print.run();
        draw();
    }

    /** Erases the bar. */
    @Override
    public synchronized void close() {
        show("");
    }

    private void draw() {
        if (visible) {
            drawnAt = System.nanoTime();
            int filled = (int) (WIDTH * Math.min(done, total) / Math.max(total, 1));
            long left = done == 0 ? 0 : Math.round((drawnAt - start) / 1e9 / done * (total - done));
            show("[" + "#".repeat(filled) + "-".repeat(WIDTH - filled) + "] " + done + "/" + total
                    + (left > 0 ? ", " + left + " s left" : ""));
        }
    }

    private void show(String line) {
        if (visible) {
            err.print('\r' + " ".repeat(drawnLength) + '\r' + line);
            err.flush();
            drawnLength = line.length();
        }
    }
}
