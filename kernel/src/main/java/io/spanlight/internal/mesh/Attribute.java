package io.spanlight.internal.mesh;

/** What a triangle's corner can carry. Each is three floats, so that one stage interpolates any of them. */
public enum Attribute {
    POSITION,
    NORMAL,
    /** u, v and the vertex's alpha. */
    UV,
    SECOND_UV,
    COLOR,
    TANGENT,
    BITANGENT,
    /** u and v in a baked light map, and how much further in u the triangle's back lies. */
    LIGHT_UV
}
