package io.spanlight.model.ply;

import java.nio.ByteBuffer;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The type of a number in a PLY file. */
enum PlyType {
    INT8(1),
    UINT8(1),
    INT16(2),
    UINT16(2),
    INT32(4),
    UINT32(4),
    INT64(8),
    FLOAT32(4),
    FLOAT64(8);

    final int bytes;

    PlyType(int bytes) {
        this.bytes = bytes;
    }

    static @Nullable PlyType named(String name) {
        return switch (name.toLowerCase(Locale.ROOT)) {
            case "char", "int8" -> INT8;
            case "uchar", "uint8" -> UINT8;
            case "short", "int16" -> INT16;
            case "ushort", "uint16" -> UINT16;
            case "int", "int32" -> INT32;
            case "uint", "uint32" -> UINT32;
            case "int64", "uint64" -> INT64;
            case "float", "float32" -> FLOAT32;
            case "double", "float64" -> FLOAT64;
            default -> null;
        };
    }

    double read(ByteBuffer data) {
        return switch (this) {
            case INT8 -> data.get();
            case UINT8 -> data.get() & 0xFF;
            case INT16 -> data.getShort();
            case UINT16 -> data.getShort() & 0xFFFF;
            case INT32 -> data.getInt();
            case UINT32 -> (double) Integer.toUnsignedLong(data.getInt());
            case INT64 -> (double) data.getLong();
            case FLOAT32 -> data.getFloat();
            case FLOAT64 -> data.getDouble();
        };
    }

    /** Full intensity, for a colour of this type. */
    double white() {
        return switch (this) {
            case FLOAT32, FLOAT64 -> 1;
            case UINT16 -> 65535;
            default -> 255;
        };
    }
}
