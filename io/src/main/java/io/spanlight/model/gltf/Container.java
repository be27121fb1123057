package io.spanlight.model.gltf;

import io.spanlight.input.InputException;
import io.spanlight.input.internal.Source;
import io.spanlight.input.json.Json;
import io.spanlight.input.json.JsonReader;
import io.spanlight.model.load.Load;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** A file's JSON and, if it is a GLB file that has one, its binary chunk. */
record Container(Json root, @Nullable ByteBuffer binary) {
    private static final int MAGIC = 0x46546C67;
    private static final int JSON = 0x4E4F534A;
    private static final int BIN = 0x004E4942;
    private static final int HEADER = 12;
    private static final int CHUNK_HEADER = 8;

    static Container read(Load load, Arena scratch) throws IOException {
        Source source = load.source();
        byte[] head = source.head(4);
        if (head.length < 4 || Integer.reverseBytes(ByteBuffer.wrap(head).getInt()) != MAGIC) {
            return new Container(parse(source.readAll(), load), null);
        }
        ByteBuffer file = source.map(scratch);
        if (file.limit() < HEADER + CHUNK_HEADER) {
            throw new InputException(source.name(), "cut short within its GLB header");
        } else if (file.getInt(4) != 2) {
            throw new InputException(source.name(), "GLB version " + file.getInt(4) + ", and only version 2 is read");
        }
        long length = Integer.toUnsignedLong(file.getInt(8));
        if (length > file.limit()) {
            throw new InputException(
                    source.name(),
                    "cut short: the header counts " + length + " bytes, but the file has " + file.limit());
        } else if (file.getInt(HEADER + 4) != JSON) {
            throw new InputException(source.name(), "byte " + HEADER, "the first chunk is not JSON");
        }
        ByteBuffer json = chunk(file, HEADER, source);
        byte[] text = new byte[json.limit()];
        json.get(text);
        int next = HEADER + CHUNK_HEADER + text.length;
        boolean hasBinary = file.limit() - next >= CHUNK_HEADER && file.getInt(next + 4) == BIN;
        return new Container(parse(text, load), hasBinary ? chunk(file, next, source) : null);
    }

    private static ByteBuffer chunk(ByteBuffer file, int at, Source source) throws InputException {
        long length = Integer.toUnsignedLong(file.getInt(at));
        if (length > file.limit() - at - CHUNK_HEADER) {
            throw new InputException(
                    source.name(), "byte " + at, "cut short: the file cannot hold a chunk of " + length + " bytes");
        }
        return file.slice(at + CHUNK_HEADER, (int) length);
    }

    private static Json parse(byte[] bytes, Load load) throws InputException {
        return JsonReader.readExported(bytes, load.source().name(), load.memory());
    }
}
