package io.spanlight.spark;

import java.io.Serializable;

/** What a task tells the driver of one input. Not a record, since Spark's version of Kryo cannot send those. */
final class Outcome implements Serializable {
    private static final long serialVersionUID = 1;

    enum Kind {
        RENDERED,
        SKIPPED,
        FAILED,
        /** Not drawn, since it may be worth splitting. */
        HEAVY
    }

    final Kind kind;

    /** The warnings, or the error. */
    final String[] messages;

    Outcome(Kind kind, String... messages) {
        this.kind = kind;
        this.messages = messages;
    }
}
