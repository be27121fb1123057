package io.spanlight.render;

/** Where the lighting formula is evaluated. Shadows are looked up at the same places. */
public enum Shading {
    /** At each triangle's centroid, with the face normal. */
    FLAT,
    /** At each vertex; the colours are interpolated. */
    GOURAUD,
    /** At each fragment, with the position and normal interpolated. */
    PHONG
}
