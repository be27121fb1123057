package io.spanlight.input.internal;

import io.spanlight.input.InputException;

/** Refuses a file that unpacks to more than this JVM can hold, before any time is spent on it. */
public final class Memory {
    private static final long HEAP = Runtime.getRuntime().maxMemory();

    private Memory() {}

    /** Checks that {@code bytes}, which {@code what} will take, are within the heap's maximum. */
    public static void require(long bytes, String file, String what) throws InputException {
        if (bytes > HEAP) {
            throw new InputException(file, what + " would take " + (bytes >> 20) + " MB of memory; " + advice(bytes));
        }
    }

    /** Describes an allocation that failed while a file was read. */
    public static InputException exhausted(String file) {
        return new InputException(file, "out of memory; " + advice(HEAP));
    }

    private static String advice(long bytes) {
        return "Java may use "
                + (HEAP >> 20)
                + " MB, so give it more, such as JAVA_OPTS=-Xmx"
                + ((bytes >> 29) + 1)
                + "g";
    }
}
