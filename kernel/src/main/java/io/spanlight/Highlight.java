package io.spanlight;

/** Which cosine the specular term raises to the shininess. */
public enum Highlight {
    /** R·V: the mirrored light direction against the direction to the eye. */
    PHONG,
    /** N·H: the normal against the vector halfway between light and eye. */
    BLINN
}
