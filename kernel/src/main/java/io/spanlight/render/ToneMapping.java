package io.spanlight.render;

/** How light that is too bright for 8 bits is brought into range. */
public enum ToneMapping {
    /** Each channel is clamped. */
    NONE,
    /** Khronos PBR Neutral, which keeps hues and rolls highlights off to white. */
    NEUTRAL
}
