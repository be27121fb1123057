package io.spanlight.model.gltf;

import io.spanlight.input.InputException;
import io.spanlight.input.json.Json;
import io.spanlight.model.load.Load;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.DataFormatException;

/** Unpacks a buffer view under KHR_meshopt_compression, or under EXT_meshopt_compression, which is a part of it. */
final class Meshopt {
    private static final int ATTRIBUTES = 0xA0;
    private static final int TRIANGLES = 0xE1;
    private static final int INDICES = 0xD1;

    private Meshopt() {}

    /** A buffer view's extension object, which may not exist. */
    static Json of(Json view) throws InputException {
        Json extensions = view.get("extensions");
        return extensions.get(
                extensions.has("KHR_meshopt_compression") ? "KHR_meshopt_compression" : "EXT_meshopt_compression");
    }

    /** Unpacks the bytes that an extension object points to. */
    static ByteBuffer decode(Json json, ByteBuffer in, Load load) throws InputException {
        int mode = switch (json.get("mode").text()) {
            case "ATTRIBUTES" -> ATTRIBUTES;
            case "TRIANGLES" -> TRIANGLES;
            case "INDICES" -> INDICES;
            default -> throw json.get("mode").expected("ATTRIBUTES, TRIANGLES or INDICES");
        };
        Json byteStride = json.get("byteStride");
        int stride = mode == ATTRIBUTES ? byteStride.wholeBetween(4, 256) : byteStride.oneOf(2, 4);
        int count = json.get("count").whole();
        MeshoptFilter filter = filter(json.get("filter"));
        if (mode == ATTRIBUTES && stride % 4 != 0) {
            throw byteStride.expected("a multiple of 4");
        } else if (mode == TRIANGLES && count % 3 != 0) {
            throw json.get("count").expected("a multiple of 3");
        } else if (mode == ATTRIBUTES ? !filter.allows(stride) : filter != MeshoptFilter.NONE) {
            throw json.get("filter").error(filter + " does not go with this mode and byteStride");
        }
        load.unfolding().spend((long) count * stride, json.place(), "the meshopt data");
        ByteBuffer out = ByteBuffer.allocate(count * stride).order(ByteOrder.LITTLE_ENDIAN);
        try {
            unpack(in, mode, stride, out);
        } catch (BufferUnderflowException e) {
            throw json.error("damaged meshopt data: too short for a count of " + count);
        } catch (DataFormatException e) {
            throw json.error("damaged meshopt data: " + e.getMessage());
        }
        filter.apply(out.rewind(), stride);
        return out;
    }

    /** Takes {@code padded} bytes off the end of a stream, and returns the last {@code length} of them. */
    static ByteBuffer cutTail(ByteBuffer in, int length, int padded) {
        if (in.remaining() < padded) {
            throw new BufferUnderflowException();
        }
        ByteBuffer tail = in.slice(in.limit() - length, length);
        in.limit(in.limit() - padded);
        return tail;
    }

    static int unzigzag(int code) {
        return (code >>> 1) ^ -(code & 1);
    }

    private static void unpack(ByteBuffer in, int mode, int stride, ByteBuffer out) throws DataFormatException {
        int header = in.get() & 0xFF;
        if (mode == ATTRIBUTES && (header & ~1) == mode) {
            MeshoptAttributes.decode(in, header & 1, stride, out);
        } else if (header != mode) {
            throw new DataFormatException("its first byte is of another mode or version");
        } else if (mode == TRIANGLES) {
            new MeshoptIndices(in, stride, out).triangles();
        } else {
            new MeshoptIndices(in, stride, out).sequence();
        }
        if (in.hasRemaining()) {
            throw new DataFormatException(in.remaining() + " bytes are left over");
        }
    }

    private static MeshoptFilter filter(Json name) throws InputException {
        for (MeshoptFilter filter : MeshoptFilter.values()) {
            if (filter.name().equals(name.text("NONE"))) {
                return filter;
            }
        }
        throw name.expected("NONE, OCTAHEDRAL, QUATERNION, EXPONENTIAL or COLOR");
    }
}
