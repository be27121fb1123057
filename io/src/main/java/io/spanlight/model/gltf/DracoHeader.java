package io.spanlight.model.gltf;

import io.spanlight.input.InputException;
import io.spanlight.input.json.Json;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.zip.DataFormatException;

/**
 * The counts at the start of a Draco stream. The decoder allocates by them unchecked, and glTF's accessors may say
 * otherwise, so they are read here first. A point cloud has no faces, and seams may add to a mesh's points.
 */
record DracoHeader(long faces, long points) {
    private static final ByteBuffer MAGIC = StandardCharsets.US_ASCII.encode("DRACO");
    private static final int POINT_CLOUD = 0;
    private static final int SEQUENTIAL = 0;
    private static final int HAS_METADATA = 0x8000;

    /** Reads the little-endian bytes that an extension object points to. */
    static DracoHeader read(Json json, ByteBuffer in) throws InputException {
        try {
            return read(in);
        } catch (BufferUnderflowException e) {
            throw json.error("damaged Draco data: cut short within its header");
        } catch (DataFormatException e) {
            throw json.error("damaged Draco data: " + e.getMessage());
        }
    }

    private static DracoHeader read(ByteBuffer in) throws DataFormatException {
        skip(in, MAGIC.limit());
        if (!in.slice(0, MAGIC.limit()).equals(MAGIC)) {
            throw new DataFormatException("it does not start with DRACO");
        }
        int major = in.get() & 0xFF;
        int minor = in.get() & 0xFF;
        if (major != 2 || minor > 3) {
            throw new DataFormatException("version " + major + "." + minor + ", and only 2.0 to 2.3 are read");
        }
        int geometry = in.get();
        int method = in.get();
        if ((in.getShort() & HAS_METADATA) != 0) {
            for (long attributes = Leb128.read(in); attributes > 0; attributes--) {
                Leb128.read(in);
                skipMetadata(in);
            }
            skipMetadata(in);
        }
        if (geometry == POINT_CLOUD) {
            return new DracoHeader(0, fixed(in));
        } else if (method == SEQUENTIAL) {
            return minor < 2
                    ? new DracoHeader(fixed(in), fixed(in))
                    : new DracoHeader(Leb128.read(in), Leb128.read(in));
        }
        // Edgebreaker: the kind of traversal comes first, and in older versions a count of split vertices.
        skip(in, 1);
        if (minor < 2) {
            Leb128.read(in);
        }
        long points = Leb128.read(in);
        return new DracoHeader(Leb128.read(in), points);
    }

    /** A tree whose nodes have named entries, and named children. */
    private static void skipMetadata(ByteBuffer in) throws DataFormatException {
        for (long children = skipEntries(in); children > 0; children += skipEntries(in) - 1) {
            skip(in, in.get() & 0xFF);
        }
    }

    /** Returns the node's number of children. */
    private static long skipEntries(ByteBuffer in) throws DataFormatException {
        for (long entries = Leb128.read(in); entries > 0; entries--) {
            skip(in, in.get() & 0xFF);
            skip(in, Leb128.read(in));
        }
        return Leb128.read(in);
    }

    private static long fixed(ByteBuffer in) {
        return Integer.toUnsignedLong(in.getInt());
    }

    private static void skip(ByteBuffer in, long bytes) {
        if (bytes > in.remaining()) {
            throw new BufferUnderflowException();
        }
        in.position(in.position() + (int) bytes);
    }
}
