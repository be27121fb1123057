package io.spanlight.model.gltf;

import io.spanlight.input.InputException;
import io.spanlight.input.internal.Text;
import io.spanlight.input.json.Json;
import io.spanlight.model.geometry.Values;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * Typed elements in a buffer. They are decoded only as they are asked for, because many primitives
 * may each use a little of one long accessor.
 */
final class Accessor implements Values {
    static final int BYTE = 5120;
    static final int UNSIGNED_BYTE = 5121;
    static final int SHORT = 5122;
    static final int UNSIGNED_SHORT = 5123;
    static final int UNSIGNED_INT = 5125;
    static final int FLOAT = 5126;

    final int count;
    final int width;
    private final boolean normalized;
    private final Elements dense;
    private final @Nullable Elements sparseIndices;
    private final @Nullable Elements sparseValues;

    Accessor(Json json, Buffers buffers) throws InputException {
        count = json.get("count").whole();
        width = width(json.get("type"));
        normalized = json.get("normalized").flag();
        Json type = json.get("componentType");
        dense = json.get("bufferView").exists()
                ? Elements.of(json, type, count, width, buffers)
                : new Elements(ByteBuffer.allocate(width * bytes(type)), type.whole(), bytes(type), 0, count);
        Json sparse = json.get("sparse");
        int changed = sparse.exists() ? sparse.get("count").whole() : 0;
        Json indices = sparse.get("indices");
        sparseIndices = changed == 0 ? null : Elements.of(indices, indices.get("componentType"), changed, 1, buffers);
        sparseValues = changed == 0 ? null : Elements.of(sparse.get("values"), type, changed, width, buffers);
    }

    /** Takes elements that fill {@code data}, with no gaps. */
    Accessor(ByteBuffer data, int type, int count, int width, boolean normalized) {
        this.count = count;
        this.width = width;
        this.normalized = normalized;
        dense = new Elements(data, type, bytes(type), width * bytes(type), count);
        sparseIndices = null;
        sparseValues = null;
    }

    /** Whether the elements are zeros that no buffer holds, so that only the count vouches for them. */
    boolean isImplicit() {
        return dense.stride == 0;
    }

    /** How many elements the sparse part replaces. */
    int sparseCount() {
        return sparseIndices == null ? 0 : sparseIndices.count;
    }

    /** Checks the order that the search in {@link #get} relies on. */
    void checkSparse(Json json) throws InputException {
        double previous = -1;
        for (int i = 0; sparseIndices != null && i < sparseIndices.count; i++) {
            double index = sparseIndices.get(i, 0);
            if (!(index > previous && index < count)) {
                throw json.get("sparse").get("indices").error("they must rise, and stay below the count of " + count);
            }
            previous = index;
        }
    }

    @Override
    public double get(int index, int component) {
        int sparse = sparseIndices == null ? -1 : sparseIndices.search(index);
        double value =
                sparse >= 0 && sparseValues != null ? sparseValues.get(sparse, component) : dense.get(index, component);
        return normalized ? normalize(value) : value;
    }

    /** As {@link #get}, for colours and weights: integers there are fractions even if unmarked. */
    double fraction(int index, int component) {
        return normalized ? get(index, component) : normalize(get(index, component));
    }

    private double normalize(double value) {
        return switch (dense.type) {
            case BYTE -> Math.max(value / 127, -1);
            case UNSIGNED_BYTE -> value / 255;
            case SHORT -> Math.max(value / 32767, -1);
            case UNSIGNED_SHORT -> value / 65535;
            default -> value;
        };
    }

    private static int width(Json type) throws InputException {
        return switch (type.text("")) {
            case "SCALAR" -> 1;
            case "VEC2" -> 2;
            case "VEC3" -> 3;
            case "VEC4" -> 4;
            case "MAT4" -> 16;
            default -> throw type.error("a mesh has no use for the type " + Text.quote(type.text("")));
        };
    }

    private static int bytes(Json componentType) throws InputException {
        int bytes = bytes(componentType.whole());
        if (bytes == 0) {
            throw componentType.error("unknown component type " + componentType.whole());
        }
        return bytes;
    }

    private static int bytes(int type) {
        return switch (type) {
            case BYTE, UNSIGNED_BYTE -> 1;
            case SHORT, UNSIGNED_SHORT -> 2;
            case UNSIGNED_INT, FLOAT -> 4;
            default -> 0;
        };
    }

    private record Elements(ByteBuffer data, int type, int bytes, int stride, int count) {
        static Elements of(Json json, Json type, int count, int width, Buffers buffers) throws InputException {
            Json view = json.get("bufferView").in("bufferViews");
            ByteBuffer data = buffers.view(view);
            int bytes = Accessor.bytes(type);
            int stride = view.get("byteStride").whole(0);
            if (stride == 0) {
                stride = width * bytes;
            } else if (stride < width * bytes) {
                throw view.get("byteStride")
                        .error("less than the " + width * bytes + " bytes of an element of " + json.path());
            }
            int offset = json.get("byteOffset").whole(0);
            long end = offset + (count == 0 ? 0 : (count - 1L) * stride + (long) width * bytes);
            if (end > data.limit()) {
                throw json.error("a count of " + count + " needs " + end + " bytes, but " + view.path() + " has "
                        + data.limit());
            }
            return new Elements(
                    data.slice(offset, (int) end - offset).order(data.order()), type.whole(), bytes, stride, count);
        }

        double get(int index, int component) {
            int at = index * stride + component * bytes;
            return switch (type) {
                case FLOAT -> data.getFloat(at);
                case UNSIGNED_INT -> (double) Integer.toUnsignedLong(data.getInt(at));
                case UNSIGNED_SHORT -> data.getShort(at) & 0xFFFF;
                case SHORT -> data.getShort(at);
                case UNSIGNED_BYTE -> data.get(at) & 0xFF;
                default -> data.get(at);
            };
        }

        int search(int wanted) {
            int low = 0;
            int high = count;
            while (low < high) {
                int middle = (low + high) >>> 1;
                if (get(middle, 0) < wanted) {
                    low = middle + 1;
                } else {
                    high = middle;
                }
            }
            return low < count && get(low, 0) == wanted ? low : -1;
        }
    }
}
