package io.spanlight.render;

/** How much of the light is followed by rays. */
public enum Tracing {
    /** None: shadows come from maps, a mirror shows the environment, and glass is a thin blended surface. */
    NONE,
    /** Exact shadows, mirrors and glass, without noise. */
    RAYS,
    /** All of it, by Monte Carlo path tracing. Every light casts shadows, and the ambient terms are left out. */
    PATHS
}
