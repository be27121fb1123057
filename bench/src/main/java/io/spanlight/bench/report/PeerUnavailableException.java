package io.spanlight.bench.report;

/** A peer cannot run here. The message says why, and how to get it. */
public final class PeerUnavailableException extends Exception {
    private static final long serialVersionUID = 1;

    public PeerUnavailableException(String message) {
        super(message);
    }

    public PeerUnavailableException(String message, Throwable cause) {
        super(message, cause);
    }
}
