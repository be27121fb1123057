package io.spanlight.model.gltf;

import java.nio.ByteBuffer;
import java.util.zip.DataFormatException;

/** The variable-length integers of Draco and meshopt. */
final class Leb128 {
    private Leb128() {}

    /** Reads an unsigned number of up to five bytes. */
    static long read(ByteBuffer in) throws DataFormatException {
        long value = 0;
        for (int shift = 0; shift < Integer.SIZE; shift += 7) {
            byte part = in.get();
            value |= (part & 0x7FL) << shift;
            if (part >= 0) {
                return value;
            }
        }
        throw new DataFormatException("a number is longer than five bytes");
    }
}
