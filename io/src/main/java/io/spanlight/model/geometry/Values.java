package io.spanlight.model.geometry;

/** Numbered tuples, such as positions or colours, wherever a format keeps them. */
@FunctionalInterface
public interface Values {
    /** One component of the tuple at {@code index}. */
    double get(int index, int component);
}
