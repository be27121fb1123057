package io.spanlight.shade;

import static java.lang.foreign.ValueLayout.JAVA_FLOAT_UNALIGNED;

import io.spanlight.internal.value.Check;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.Objects;

/**
 * A vector or a colour for each of a row of fragments, as three planes of floats in native byte order.
 *
 * <p>The memory is the caller's: this is a view of it, valid while its arena is open and on the threads that the arena
 * allows.
 */
public final class Planes {
    final MemorySegment[] planes;
    private final long length;

    private Planes(MemorySegment... planes) {
        this.planes = planes;
        this.length =
                Math.min(planes[0].byteSize(), Math.min(planes[1].byteSize(), planes[2].byteSize())) / Float.BYTES;
    }

    /**
     * {@return new planes, zeroed and aligned for the widest vectors}
     *
     * @param arena their owner
     * @param length the number of fragments
     */
    public static Planes allocate(Arena arena, long length) {
        Check.nonNegative("length", (double) length);
        long bytes = Math.multiplyExact(length, Float.BYTES);
        return new Planes(arena.allocate(bytes, 64), arena.allocate(bytes, 64), arena.allocate(bytes, 64));
    }

    /**
     * {@return a view of the caller's own planes, at any alignment, without a copy}
     *
     * <p>The floats must be in native byte order. A {@link java.nio.ByteBuffer} is big-endian by default, and so would
     * give nonsense on most machines: call {@code order(ByteOrder.nativeOrder())} on it before you fill it.
     *
     * @param x the plane of x or red
     * @param y the plane of y or green
     * @param z the plane of z or blue
     */
    public static Planes of(MemorySegment x, MemorySegment y, MemorySegment z) {
        return new Planes(
                Objects.requireNonNull(x, "x"), Objects.requireNonNull(y, "y"), Objects.requireNonNull(z, "z"));
    }

    /** {@return the number of fragments in the shortest plane} */
    public long length() {
        return length;
    }

    /**
     * {@return one plane's memory}
     *
     * @param component 0, 1 or 2
     */
    public MemorySegment plane(int component) {
        return planes[component];
    }

    /**
     * {@return one component of one fragment}
     *
     * @param index the fragment
     * @param component 0, 1 or 2
     */
    public float get(long index, int component) {
        return planes[component].getAtIndex(JAVA_FLOAT_UNALIGNED, index);
    }

    /**
     * Writes one fragment.
     *
     * @param index the fragment
     * @param x its x or red
     * @param y its y or green
     * @param z its z or blue
     */
    public void set(long index, float x, float y, float z) {
        Objects.checkIndex(index, length);
        planes[0].setAtIndex(JAVA_FLOAT_UNALIGNED, index, x);
        planes[1].setAtIndex(JAVA_FLOAT_UNALIGNED, index, y);
        planes[2].setAtIndex(JAVA_FLOAT_UNALIGNED, index, z);
    }

    @Override
    public String toString() {
        return "Planes{length=" + length + "}";
    }
}
