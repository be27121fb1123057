package io.spanlight.model.geometry;

import io.spanlight.Vec3;

/** Numbered tuples, such as positions or colours, wherever a format keeps them. */
@FunctionalInterface
public interface Values {
    /** One component of the tuple at {@code index}. */
    double get(int index, int component);

    /** The first three components. */
    default Vec3 vector(int index) {
        return new Vec3(get(index, 0), get(index, 1), get(index, 2));
    }
}
