package io.spanlight.cli;

import io.spanlight.input.internal.Memory;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Puts what was thrown into words. */
public final class Failures {
    private Failures() {}

    /** With the input's name in front, unless it is there already. */
    public static String describe(Path input, Throwable failure) {
        String message = describe(failure);
        return message.startsWith(input + ": ") ? message : input + ": " + message;
    }

    static String describe(Throwable failure) {
        if (Boolean.getBoolean("spanlight.trace")) {
            failure.printStackTrace();
        }
        OutOfMemoryError exhausted = outOfMemory(failure);
        if (exhausted != null && !(failure instanceof IOException)) {
            return Memory.describe(exhausted);
        }
        return switch (failure) {
            case UncheckedIOException e when e.getCause() != null -> describe(e.getCause());
            case IOException _, IllegalArgumentException _
            when failure.getMessage() != null -> String.valueOf(failure.getMessage());
            default -> "internal error: " + failure + " (JAVA_OPTS=-Dspanlight.trace=true shows where)";
        };
    }

    /** The lack of memory behind a failure, if that is what it was. */
    public static @Nullable OutOfMemoryError outOfMemory(Throwable failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof OutOfMemoryError exhausted) {
                return exhausted;
            }
        }
        return null;
    }
}
