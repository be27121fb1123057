package io.spanlight.input.message;

import java.io.PrintWriter;

/** Errors and warnings: one line each, with nothing in it that could steer a terminal. */
public final class Messages {
    private Messages() {}

    public static void error(PrintWriter err, String message) {
        err.println("spanlight: " + Printable.of(message));
        err.flush();
    }

    public static void warn(PrintWriter err, String message) {
        error(err, "warning: " + message);
    }
}
