package io.spanlight.internal.fragment;

/** The loops that ready triangles for interpolation. A lane is a triangle, and regions are those of {@link Corners}. */
public interface CornerStages {
    /** Applies three rows of four to every corner. */
    void transform(float[] c, int triangles, float[] matrix, int region);

    /** {@link #edges} and {@link #transform} in one, in place. */
    void transformEdges(float[] c, int triangles, float[] matrix, int region);

    /** Fills WEIGHTS from POSITIONS, given the matrix to x·w, y·w and w on the screen. */
    void weights(float[] c, int triangles, float[] matrix);

    /**
     * Fills FACES and SIDES, once POSITIONS and the first corners' NORMALS are transformed. A face seen from behind gets
     * the side {@code behind}, and its normal is times its side.
     */
    void faces(float[] c, int triangles, float[] eye, float handedness, float behind);

    /** Gives a region's vectors length 1, times their face's side. */
    void face(float[] c, int triangles, int region);

    /** Subtracts each triangle's first corner from its other two, as interpolation wants them. */
    void edges(float[] c, int triangles, int region);

    /** Fills planes with the same point of each triangle, given its second and third corner's weights. */
    void pick(float[] c, int region, int triangles, float b1, float b2, float[] s, int planes);
}
