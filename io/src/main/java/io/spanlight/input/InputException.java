package io.spanlight.input;

import io.spanlight.input.message.Printable;
import java.io.IOException;

/**
 * A file that cannot be used. The message is one printable line, {@code file: place: problem}, fit
 * to show to whoever supplied the file. Its wording may change between releases.
 */
public final class InputException extends IOException {
    private static final long serialVersionUID = 1L;

    /** The file's name. */
    private final String file;

    /** Where in the file. */
    private final String place;

    /** What is wrong. */
    private final String problem;

    /**
     * Reports a problem with a file as a whole.
     *
     * @param file the file's name as the user knows it
     * @param problem what is wrong
     */
    public InputException(String file, String problem) {
        this(file, "", problem);
    }

    /**
     * Reports a problem at one place in a file.
     *
     * @param file the file's name as the user knows it
     * @param place such as {@code line 12} or {@code nodes[3].mesh}; empty for the whole file
     * @param problem what is wrong
     */
    public InputException(String file, String place, String problem) {
        super(Printable.of(file + ": " + (place.isEmpty() ? "" : place + ": ") + problem));
        this.file = Printable.of(file);
        this.place = Printable.of(place);
        this.problem = Printable.of(problem);
    }

    /** {@return the file's name} */
    public String file() {
        return file;
    }

    /** {@return where in the file the problem is, or an empty string for the whole file} */
    public String place() {
        return place;
    }

    /** {@return what is wrong} */
    public String problem() {
        return problem;
    }

    @Override
    public String getMessage() {
        return String.valueOf(super.getMessage());
    }
}
