package io.spanlight.model.geometry;

/** What a corner may have besides a position. */
public enum Channel {
    /** A direction; zero asks for a computed one. */
    NORMAL(3, 0),
    /** Texture coordinates from the image's bottom left. */
    UV(2, 0),
    /** A second set of them. */
    SECOND_UV(2, 0),
    /** Linear red, green, blue and alpha. */
    COLOR(4, 1),
    /** A direction, and the sign of the bitangent. */
    TANGENT(4, 0);

    final int width;

    /** Stands in for each component that is absent or not a number. */
    final float fallback;

    Channel(int width, float fallback) {
        this.width = width;
        this.fallback = fallback;
    }
}
