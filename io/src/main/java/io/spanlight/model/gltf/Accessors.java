package io.spanlight.model.gltf;

import io.spanlight.input.InputException;
import io.spanlight.input.json.Json;
import io.spanlight.model.load.Load;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A file's accessors, each checked once, when first needed. */
final class Accessors {
    /** Roughly what Draco's decoder takes. */
    private static final int BYTES_PER_FACE = 48;

    private static final int BYTES_PER_POINT = 32;

    private final Load load;
    private final Buffers buffers;
    private final Map<Json, Accessor> checked = new HashMap<>();
    private final Map<Json, DracoHeader> headers = new HashMap<>();

    /** What stands in for the accessors of the primitive that was last opened. */
    private Map<Json, Accessor> decoded = Map.of();

    Accessors(Load load, Buffers buffers) {
        this.load = load;
        this.buffers = buffers;
    }

    /** Whether a primitive's indices are Draco's, which are a list of triangles whatever its mode says. */
    boolean hasDracoFaces(Json primitive) throws InputException {
        return draco(primitive).exists() && header(primitive).faces() > 0;
    }

    /** How many indices a primitive has, or else vertices. It decompresses nothing, so that limits can come first. */
    int cornerCount(Json primitive) throws InputException {
        if (draco(primitive).exists()) {
            DracoHeader header = header(primitive);
            return (int) (header.faces() > 0 ? 3 * header.faces() : header.points());
        }
        boolean indexed = primitive.has("indices");
        return count(
                indexed ? primitive.get("indices") : primitive.get("attributes").get("POSITION"), indexed ? 1 : 3);
    }

    /** The count of {@link #leading}, with nothing decompressed. */
    int count(Json index, int width) throws InputException {
        Json json = index.in("accessors");
        boolean compressed = json.has("bufferView")
                && Meshopt.of(json.get("bufferView").in("bufferViews")).exists();
        return compressed ? json.get("count").whole() : leading(index, width).count;
    }

    /** Readies a primitive's attributes for {@link #get}, until the next is opened. Returns its indices, if any. */
    @Nullable
    Accessor open(Json primitive) throws InputException {
        decoded = Map.of();
        Json draco = draco(primitive);
        if (!draco.exists()) {
            return primitive.has("indices") ? leading(primitive.get("indices"), 1) : null;
        }
        DracoPrimitive unpacked = DracoPrimitive.decode(primitive, draco, bytes(draco));
        decoded = unpacked.attributes();
        return hasDracoFaces(primitive) ? unpacked.indices() : null;
    }

    /** The accessor at an index, which must have at least {@code count} elements of {@code width}. */
    Accessor get(Json index, int width, int count) throws InputException {
        Json json = index.in("accessors");
        Accessor accessor = decoded.getOrDefault(index, checked.get(json));
        if (accessor == null) {
            accessor = new Accessor(json, buffers);
            load.memory().reserve(4L * accessor.sparseCount(), "its sparse accessors");
            accessor.checkSparse(json);
            checked.put(json, accessor);
        }
        if (accessor.width < width) {
            throw index.error(json.path() + " has " + accessor.width + " components, but needs " + width);
        } else if (accessor.count < count) {
            throw index.error(json.path() + " has " + accessor.count + " elements, but needs " + count);
        }
        return accessor;
    }

    /** As {@link #get}, for an accessor whose own count decides how much is allocated. */
    Accessor leading(Json index, int width) throws InputException {
        Accessor accessor = get(index, width, 0);
        if (accessor.isImplicit() && accessor.count > buffers.bytesOnDisk()) {
            throw index.in("accessors")
                    .error("a count of " + accessor.count + " with no buffer view is more than the file's size");
        }
        return accessor;
    }

    private DracoHeader header(Json primitive) throws InputException {
        DracoHeader header = headers.get(primitive);
        if (header == null) {
            Json draco = draco(primitive);
            header = DracoHeader.read(draco, bytes(draco));
            long bytes = header.faces() * BYTES_PER_FACE + header.points() * BYTES_PER_POINT;
            load.unfolding().spend(bytes, draco.place(), "the Draco data");
            headers.put(primitive, header);
        }
        return header;
    }

    private ByteBuffer bytes(Json draco) throws InputException {
        return buffers.view(draco.get("bufferView").in("bufferViews"));
    }

    private static Json draco(Json primitive) throws InputException {
        return primitive.get("extensions").get("KHR_draco_mesh_compression");
    }
}
