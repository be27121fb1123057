package io.spanlight.render;

/** How a colour, clamped to [0, 1], becomes 8 bits. */
public enum Encoding {
    /** Through the sRGB curve, for display. */
    SRGB,
    /** In proportion to the light. */
    LINEAR
}
