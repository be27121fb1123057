package io.spanlight.fuzz;

import io.spanlight.fuzz.check.Failure;
import java.util.Optional;

/** A case on which a shader or a reflectance fails, shrunk as far as it still fails the same check. Immutable. */
public final class FuzzFailure {
    private final Failure failure;
    private final String origin;

    FuzzFailure(Failure failure, String origin) {
        this.failure = failure;
        this.origin = origin;
    }

    /**
     * {@return the check that failed} It is {@code exception}, {@code guards}, {@code tolerance}, {@code bits},
     * {@code split}, {@code isolation}, {@code sum} or {@code turn}; later releases may add more.
     */
    public String check() {
        return failure.violation().check().label();
    }

    /** {@return one line on what the shader did, and what it should have done} */
    public String message() {
        return failure.violation().getMessage();
    }

    /** {@return what the shader threw, if it did} */
    public Optional<Throwable> thrown() {
        return Optional.ofNullable(failure.violation().getCause());
    }

    /** {@return the case as the text of a replay file, for {@link SpanFuzzer#replay}} Later releases go on reading it. */
    public String replayJson() {
        return failure.toReplay(origin).toJson();
    }

    @Override
    public String toString() {
        return check() + ": " + message();
    }
}
