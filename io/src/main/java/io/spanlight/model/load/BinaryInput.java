package io.spanlight.model.load;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Streams fixed-size numbers in either byte order. */
public final class BinaryInput {
    private final InputStream in;
    private final ByteBuffer buffer;

    /** Reads from the stream's present position. The caller closes it. */
    public BinaryInput(InputStream in, ByteOrder order) {
        this.in = in;
        this.buffer = ByteBuffer.allocate(1 << 16).order(order).limit(0);
    }

    /**
     * Returns a buffer that holds at least the next {@code count} bytes, for relative reads.
     *
     * @throws EOFException if the stream has fewer
     */
    public ByteBuffer next(int count) throws IOException {
        if (!has(count)) {
            throw new EOFException();
        }
        return buffer;
    }

    /** Whether at least {@code count} bytes are left. */
    public boolean has(int count) throws IOException {
        if (buffer.remaining() < count) {
            buffer.compact();
            int read = in.readNBytes(buffer.array(), buffer.position(), buffer.remaining());
            buffer.limit(buffer.position() + read).position(0);
        }
        return buffer.remaining() >= count;
    }
}
