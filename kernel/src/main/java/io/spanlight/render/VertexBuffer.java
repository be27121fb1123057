package io.spanlight.render;

import static java.lang.foreign.ValueLayout.JAVA_FLOAT_UNALIGNED;

import io.spanlight.Limits;
import io.spanlight.internal.value.Check;
import io.spanlight.shade.Planes;
import java.lang.foreign.MemorySegment;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A view of one attribute of a mesh's vertices in the caller's memory, as floats in native byte order. Nothing is copied
 * until a mesh is built or updated from it, so one view serves every frame.
 */
public final class VertexBuffer {
    static final VertexBuffer EMPTY = of();

    private final float @Nullable [] array;

    /** One segment in which a vertex's numbers follow each other, or one for each number. */
    private final MemorySegment[] planes;

    private final long stride;
    private final int count;

    private VertexBuffer(float @Nullable [] array, long stride, long count, MemorySegment... planes) {
        Check.limit("vertices", (long) Check.nonNegative("count", (double) count), 2L * Limits.MAX_TRIANGLES);
        this.array = array;
        this.planes = planes;
        this.stride = stride;
        this.count = (int) count;
    }

    /**
     * {@return a view of an array}
     *
     * @param values the numbers of one vertex after another
     */
    public static VertexBuffer of(float... values) {
        return new VertexBuffer(Objects.requireNonNull(values, "values"), 0, 0);
    }

    /**
     * {@return a view of planes} UVs take the first two. Colours and tangents get 1 as their fourth number.
     *
     * @param planes as long as there are vertices
     */
    public static VertexBuffer of(Planes planes) {
        return new VertexBuffer(null, Float.BYTES, planes.length(), planes.plane(0), planes.plane(1), planes.plane(2));
    }

    /**
     * {@return a view of packed or interleaved vertices, at any alignment} A {@link java.nio.ByteBuffer} is big-endian
     * by default: call {@code order(ByteOrder.nativeOrder())} on it before you fill it.
     *
     * @param memory where they lie
     * @param offset the bytes before the first vertex's first number
     * @param stride the bytes from one vertex to the next
     * @param count the number of vertices
     */
    public static VertexBuffer of(MemorySegment memory, long offset, long stride, int count) {
        if (offset < 0 || offset > memory.byteSize()) {
            throw Check.refusal("offset", "lie within the " + memory.byteSize() + " bytes", (double) offset);
        }
        Check.between("stride", (double) stride, 1, Integer.MAX_VALUE);
        return new VertexBuffer(null, stride, count, memory.asSlice(offset));
    }

    /** Returns {@code width} numbers for each vertex: the caller's own array, the spare one if it fits, or a new one. */
    float[] read(String name, int width, float[] spare) {
        if (array != null) {
            return array;
        }
        boolean interleaved = planes.length == 1;
        long bytes = (long) width * Float.BYTES;
        if (interleaved && stride < bytes) {
            throw Check.refusal("the stride of " + name, "be at least " + bytes + " bytes", (double) stride);
        } else if (interleaved && count > 0 && (count - 1) * stride + bytes > planes[0].byteSize()) {
            throw new IllegalArgumentException(name + ": " + count + " vertices at a stride of " + stride
                    + " do not fit the " + planes[0].byteSize() + " bytes after the offset");
        }
        for (MemorySegment plane : planes) {
            Check.open(name, plane);
        }
        float[] out = spare.length == count * width ? spare : new float[count * width];
        if (interleaved && stride == bytes) {
            MemorySegment.copy(planes[0], JAVA_FLOAT_UNALIGNED, 0, out, 0, out.length);
            return out;
        }
        for (int c = 0; c < width; c++) {
            MemorySegment plane = planes[Math.min(c, planes.length - 1)];
            long at = interleaved ? (long) c * Float.BYTES : 0;
            boolean given = interleaved || c < planes.length;
            for (int vertex = 0; vertex < count; vertex++) {
                out[vertex * width + c] = given ? plane.get(JAVA_FLOAT_UNALIGNED, at + vertex * stride) : 1;
            }
        }
        return out;
    }

    @Override
    public String toString() {
        return "VertexBuffer{" + (array != null ? "floats=" + array.length : "count=" + count + ", stride=" + stride)
                + "}";
    }
}
