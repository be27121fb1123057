package io.spanlight.progress;

import java.io.Console;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.LongSupplier;

/** A one-line bar that other messages can pass. It draws on a terminal only, and a bar of one step shows only once that
 * has taken a while. Thread-safe. */
public final class ProgressBar implements AutoCloseable {
    private static final int WIDTH = 30;
    private static final long REDRAW_NANOS = 50_000_000;

    private static final long PATIENCE_NANOS = 500_000_000;

    private final PrintWriter err;
    private final long total;
    private final boolean visible;
    private final LongSupplier clock;
    private final long start;
    private long drawnAt;
    private double done;

    /** The pace is measured from the older mark. Both move on as the time doubles, which forgets the JVM's slow start. */
    private Mark older = new Mark(0, 0);

    private Mark newer = older;
    private int drawnLength;

    private record Mark(double seconds, double share) {}

    /** Starts a bar of {@code total} steps, which stays silent unless {@code visible}. */
    public ProgressBar(PrintWriter err, long total, boolean visible) {
        this(err, total, visible, System::nanoTime);
    }

    ProgressBar(PrintWriter err, long total, boolean visible, LongSupplier clock) {
        this.clock = clock;
        this.start = clock.getAsLong();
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

    /** Counts finished steps, or parts of one. */
    public synchronized void advance(double steps) {
        done += steps;
        if (clock.getAsLong() - drawnAt > REDRAW_NANOS) {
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
        drawnAt = clock.getAsLong();
        if (visible && (total > 1 || drawnAt - start > PATIENCE_NANOS)) {
            double share = Math.min(done / Math.max(total, 1), 1);
            int filled = (int) (WIDTH * share);
            // Parts of steps need not add up exactly.
            String count = total > 1 ? (long) (share * total + 1e-6) + "/" + total : (int) (100 * share) + "%";
            long left = secondsLeft(new Mark((drawnAt - start) / 1e9, share));
            show("[" + "#".repeat(filled) + "-".repeat(WIDTH - filled) + "] " + count
                    + (left > 0 ? ", " + duration(left) + " left" : ""));
        }
    }

    /** 0 while it is too early to tell. */
    private long secondsLeft(Mark now) {
        if (now.seconds >= 2 * newer.seconds && now.share > newer.share) {
            older = newer;
            newer = now;
        }
        double gained = now.share - older.share;
        boolean early = now.share < 0.02 && now.seconds < 5;
        return early || gained <= 0 ? 0 : Math.round((now.seconds - older.seconds) * (1 - now.share) / gained);
    }

    private static String duration(long seconds) {
        if (seconds >= 3600) {
            return seconds / 3600 + " h " + seconds / 60 % 60 + " min";
        }
        return (seconds >= 60 ? seconds / 60 + " min " : "") + seconds % 60 + " s";
    }

    private void show(String line) {
        if (drawnLength + line.length() > 0) {
            err.print('\r' + " ".repeat(drawnLength) + '\r' + line);
            err.flush();
            drawnLength = line.length();
        }
    }
}
