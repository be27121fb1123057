package io.spanlight.render;

/**
 * What a mesh's vertices are joined into. Later releases may add more.
 *
 * <p>Points and lines face the camera, at the {@linkplain Surface#withWidthInPixels width} that their surface gives.
 * They are lit if the mesh was given normals, and otherwise unlit. They cast no shadows.
 */
public enum Topology {
    /** Each vertex is a square. */
    POINTS(1),
    /** Every two vertices are a line with square caps. It wins over a surface that it lies in. */
    LINES(2),
    /** Every three vertices are a triangle. */
    TRIANGLES(3);

    private final int corners;

    Topology(int corners) {
        this.corners = corners;
    }

    /** {@return the number of vertices in one point, line or triangle} */
    public int corners() {
        return corners;
    }
}
