package io.spanlight.model.gltf;

import io.spanlight.input.InputException;
import io.spanlight.input.internal.Source;
import io.spanlight.input.json.Json;
import io.spanlight.model.load.Load;
import java.lang.foreign.Arena;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A file's buffers, each opened when first needed, and the views into them. */
final class Buffers {
    private final Load load;
    private final Arena scratch;
    private final @Nullable ByteBuffer binaryChunk;
    private final Map<Json, ByteBuffer> buffers = new HashMap<>();
    private final Map<@Nullable Path, ByteBuffer> files = new HashMap<>();
    private final Map<Json, ByteBuffer> unpacked = new HashMap<>();
    private long externalBytes;

    Buffers(Load load, @Nullable ByteBuffer binaryChunk, Arena scratch) {
        this.load = load;
        this.binaryChunk = binaryChunk;
        this.scratch = scratch;
    }

    /** The bytes of a buffer view, little-endian. */
    ByteBuffer view(Json view) throws InputException {
        Json meshopt = Meshopt.of(view);
        if (!meshopt.exists()) {
            return range(view);
        }
        ByteBuffer bytes = unpacked.get(view);
        if (bytes == null) {
            bytes = Meshopt.decode(meshopt, range(meshopt), load);
            unpacked.put(view, bytes);
        }
        return bytes.slice().order(ByteOrder.LITTLE_ENDIAN);
    }

    private ByteBuffer range(Json view) throws InputException {
        ByteBuffer buffer = buffer(view.get("buffer").in("buffers"));
        int offset = view.get("byteOffset").whole(0);
        int length = view.get("byteLength").whole();
        if (length > buffer.limit() - offset) {
            throw view.error("it ends at byte " + ((long) offset + length) + ", but its buffer has " + buffer.limit());
        }
        return buffer.slice(offset, length).order(ByteOrder.LITTLE_ENDIAN);
    }

    /** The bytes in all files opened so far. */
    long bytesOnDisk() {
        return load.source().size() + externalBytes;
    }

    private ByteBuffer buffer(Json buffer) throws InputException {
        ByteBuffer bytes = buffers.get(buffer);
        if (bytes == null) {
            bytes = open(buffer.get("uri"));
            int length = buffer.get("byteLength").whole(0);
            if (length > bytes.limit()) {
                throw buffer.error(
                        "cut short: byteLength is " + length + ", but there are " + bytes.limit() + " bytes");
            }
            buffers.put(buffer, bytes);
        }
        return bytes;
    }

    private ByteBuffer open(Json uri) throws InputException {
        if (!uri.exists()) {
            if (binaryChunk == null) {
                throw uri.error("missing, and the file has no binary chunk");
            }
            return binaryChunk;
        } else if (Uris.isData(uri.text(""))) {
            return ByteBuffer.wrap(Uris.data(uri));
        }
        String path = Uris.path(uri.text(""));
        try {
            Source source = load.references().open(path);
            ByteBuffer bytes = files.get(source.realPath());
            if (bytes == null) {
                bytes = source.map(scratch);
                files.put(source.realPath(), bytes);
                externalBytes += bytes.limit();
            }
            return bytes;
        } catch (InputException e) {
            throw uri.error(e.getMessage());
        }
    }
}
