package io.spanlight.fuzz.check;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A check that did not hold. It ends the checks of its case. */
public final class Violation extends Exception {
    private static final long serialVersionUID = 1L;

    private final Check check;
    private transient @Nullable Difference difference;

    @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a dependency of its own.
    Violation(Check check, String format, Object... values) {
        super(String.format(Locale.ROOT, format, values));
        this.check = check;
    }

    static Violation thrownBy(String culprit, Throwable thrown) {
        var violation = new Violation(Check.EXCEPTION, "%s threw %s", culprit, thrown);
        violation.initCause(thrown);
        return violation;
    }

    Violation showing(Difference difference) {
        this.difference = difference;
        return this;
    }

    public Check check() {
        return check;
    }

    /** For a scene, the two pictures that should have agreed. */
    public @Nullable Difference difference() {
        return difference;
    }

    @Override
    public String getMessage() {
        return String.valueOf(super.getMessage());
    }
}
