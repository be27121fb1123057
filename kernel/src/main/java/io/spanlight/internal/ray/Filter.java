package io.spanlight.internal.ray;

/**
 * Decides whether a triangle of a draw that is not opaque stops a ray. Each is offered at most once for a ray, and not
 * by distance. For any hit the order depends on the ray and the scene alone.
 */
public interface Filter {
    Filter ALL = (_, _, _, _, _) -> true;

    boolean accepts(int ray, int draw, int triangle, float b1, float b2);
}
