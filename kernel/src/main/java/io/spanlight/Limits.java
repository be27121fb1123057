package io.spanlight;

import io.spanlight.internal.value.Check;

/** The sizes past which input is refused. A later release may raise them. */
public final class Limits {
    /** The longest side of a picture, a texture or a shadow map, in pixels. */
    public static final int MAX_SIDE = Check.MAX_SIDE;

    /** The most lights in a {@link Lighting}, each sample of an area light counted. */
    public static final int MAX_LIGHTS = 4_096;

    /** The most triangles in a scene, each instance counted. */
    public static final int MAX_TRIANGLES = 200_000_000;

    /** The largest shininess or spot exponent. */
    public static final int MAX_EXPONENT = 10_000;

    /** The most paths for each pixel. */
    public static final int MAX_SAMPLES = 65_536;

    /** The most events of a ray or a path after its first hit. */
    public static final int MAX_BOUNCES = 1_024;

    /** The most threads of one renderer. */
    public static final int MAX_THREADS = 1_024;

    private Limits() {}
}
