package io.spanlight.bench.report;

import io.spanlight.input.message.Printable;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;

/** Announces each step of a run, and keeps the notes that belong under its results. */
public final class RunLog {
    private final PrintWriter err;
    private final int steps;
    private final List<String> notes = new ArrayList<>();
    private int step;

    public RunLog(PrintWriter err, int steps) {
        this.err = err;
        this.steps = steps;
    }

    public void step(String what) {
        step++;
        err.println("[" + step + "/" + steps + "] " + Printable.of(what));
        err.flush();
    }

    /** Records something that was skipped, or a reason to doubt a figure. */
    public void note(String note) {
        if (!notes.contains(note)) {
            notes.add(note);
        }
    }

    /** Records that a measurement began before its warm-up was over. */
    public void noteUnsettled(String what) {
        note(what + ": times had not settled when the warm-up ended. Is the machine busy?");
    }

    public List<String> notes() {
        return List.copyOf(notes);
    }
}
