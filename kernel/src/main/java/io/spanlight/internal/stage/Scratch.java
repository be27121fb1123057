package io.spanlight.internal.stage;

/**
 * An array that is used from a movable origin, which stages add to every index. The JVM aligns arrays to 8 bytes, and
 * a vector that straddles two cache lines costs twice as much, so the owner moves the origin to where a line starts.
 */
public abstract sealed class Scratch permits Floats, Ints {
    /** The origin is less than this, which is a cache line. */
    public static final int SLACK = 16;

    public int origin;
}
