package io.spanlight.cli;

import io.spanlight.input.InputException;
import io.spanlight.input.message.Printable;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;

/** Errors and warnings: one line each, with nothing in it that could steer a terminal. */
final class Messages {
    private Messages() {}

    static void error(PrintWriter err, String message) {
        err.println("spanlight: " + Printable.of(message));
        err.flush();
    }

    static void warn(PrintWriter err, String message) {
        error(err, "warning: " + message);
    }

    static String describe(Throwable failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof OutOfMemoryError exhausted && !(failure instanceof IOException)) {
                return outOfMemory(exhausted);
            }
        }
        return switch (failure) {
            case UncheckedIOException e when e.getCause() != null -> describe(e.getCause());
            case IOException _, IllegalArgumentException _
            when failure.getMessage() != null -> String.valueOf(failure.getMessage());
            default -> "internal error: " + failure + " (JAVA_OPTS=-Dspanlight.trace=true shows where)";
        };
    }

    static boolean isOutOfMemory(Throwable failure) {
        return failure instanceof InputException e
                ? e.problem().contains("out of memory")
                : describe(failure).startsWith("out of ");
    }

    private static String outOfMemory(OutOfMemoryError error) {
        String kind = String.valueOf(error.getMessage());
        if (kind.startsWith("Unable to allocate") || kind.contains("native thread")) {
            return "out of memory: the system has no more to give; free some, raise the process's limit,"
                    + " or use a smaller --size or fewer --threads";
        }
        long heap = Runtime.getRuntime().maxMemory();
        String more = Math.max(2, Math.ceilDiv(4 * heap, 1L << 30)) + "g";
        return kind.contains("direct buffer")
                ? "out of off-heap memory; give Java more, such as JAVA_OPTS=\"-Xmx%s -XX:MaxDirectMemorySize=%s\""
                        .formatted(more, more)
                : "out of memory; Java may use " + (heap >> 20) + " MB, so give it more, such as JAVA_OPTS=-Xmx" + more;
    }
}
