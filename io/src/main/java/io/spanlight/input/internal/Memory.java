package io.spanlight.input.internal;

import io.spanlight.input.InputException;

/** Refuses a file that unpacks to more than this JVM can hold, before any time is spent on it. For one thread. */
public final class Memory {
    static final long HEAP = Runtime.getRuntime().maxMemory();

    private final String file;
    private long reserved;

    /** Starts the account of one file. */
    public Memory(String file) {
        this.file = file;
    }

    /** Accounts for memory that {@code what} is about to take. */
    public void reserve(long bytes, String what) throws InputException {
        reserved += Math.min(bytes, 1L << 50);
        if (reserved > HEAP) {
            throw new InputException(
                    file, what + " would take " + (reserved >> 20) + " MB of memory; " + more(reserved));
        }
    }

    /** Reports an allocation that failed while a file was read. */
    public static InputException exhausted(String file, OutOfMemoryError error) {
        InputException described = new InputException(file, describe(error));
        described.initCause(error);
        return described;
    }

    /** Says which kind of memory ran out, and how to give more. */
    public static String describe(OutOfMemoryError error) {
        String kind = String.valueOf(error.getMessage());
        if (kind.startsWith("Unable to allocate") || kind.contains("native thread")) {
            return "out of memory: the system has no more to give; free some, raise the process's limit,"
                    + " or use a smaller picture or fewer threads";
        } else if (kind.contains("direct buffer")) {
            return "out of off-heap memory; give Java more, such as JAVA_OPTS=\"-Xmx" + ample(HEAP)
                    + " -XX:MaxDirectMemorySize=" + ample(HEAP) + "\"";
        }
        return "out of memory; " + more(HEAP);
    }

    static String more(long needed) {
        return "Java may use " + (HEAP >> 20) + " MB, so give it more, such as JAVA_OPTS=-Xmx" + ample(needed);
    }

    private static String ample(long needed) {
        return Math.max(2, Math.ceilDiv(2 * needed, 1L << 30)) + "g";
    }
}
