package io.spanlight.model.gltf;

import io.spanlight.input.InputException;
import io.spanlight.input.json.Json;
import io.spanlight.model.load.Load;
import java.util.HashMap;
import java.util.Map;

/** A file's accessors, each checked once, when first needed. */
final class Accessors {
    private final Load load;
    private final Buffers buffers;
    private final Map<Json, Accessor> checked = new HashMap<>();

    Accessors(Load load, Buffers buffers) {
        this.load = load;
        this.buffers = buffers;
    }

    /** The accessor at an index, which must have at least {@code count} elements of {@code width}. */
    Accessor get(Json index, int width, int count) throws InputException {
        Json json = index.in("accessors");
        Accessor accessor = checked.get(json);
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
}
