package io.spanlight.internal.ray;

import io.spanlight.internal.raster.Draw;

/** A leaf of the top level: a BVH of triangles, and the way into its space. */
final class Placement {
    /** In {@link #uniforms}, after the matrix: −1 if flattening has reversed the winding, else 1. */
    static final int HANDEDNESS = 12;

    /** Along each axis, a ray's origin may be off by CLEARANCE, plus STRETCH times its size in the frame's space. */
    static final int CLEARANCE = HANDEDNESS + 1;

    static final int STRETCH = CLEARANCE + 3;

    /** An id is a triangle's number alone. */
    static final int ONE_DRAW = 30;

    /** Where triangles that were moved to the frame's space are kept from frame to frame. */
    final Bvh flattened = new Bvh();

    /** Three rows of four, from the frame's space to that of the BVH. */
    final float[] uniforms = new float[STRETCH + 3];

    Bvh bvh = flattened;
    boolean isFlattened;

    /** An id's bits from this one up count draws from the first, and those below are a triangle's number. */
    int idShift;

    int firstDraw;
    Draw.Mode rayMode = Draw.Mode.HIDDEN;
    Draw.Mode shadowMode = Draw.Mode.HIDDEN;

    void set(int index, Draw draw) {
        firstDraw = index;
        idShift = ONE_DRAW;
        isFlattened = false;
        rayMode = draw.rayMode;
        shadowMode = draw.shadowMode;
        draw.inverse(uniforms);
        uniforms[HANDEDNESS] = 1;
    }

    /** Whether rays keep their precision on the way in. This is Skeel's condition number, which scaling does not raise. */
    boolean isInvertible(Draw draw) {
        double condition = 0;
        for (int i = 0; i < 3; i++) {
            for (int j = 0; j < 3; j++) {
                for (int k = 0; k < 3; k++) {
                    condition += Math.abs(draw.world[4 * i + k] * uniforms[4 * k + j]);
                }
            }
        }
        return condition < 64;
    }

    /** Allows for the rounding of a point in the frame's space, and of the way to it over some lengths of the box. */
    void allowForRounding(float[] box) {
        float side = Math.max(Math.max(box[3] - box[0], box[4] - box[1]), box[5] - box[2]);
        for (int i = 0; i < 3; i++) {
            float stretch = Math.abs(uniforms[4 * i]) + Math.abs(uniforms[4 * i + 1]) + Math.abs(uniforms[4 * i + 2]);
            uniforms[STRETCH + i] = stretch * 0x1p-21f;
            uniforms[CLEARANCE + i] = stretch * side * 0x1p-18f + Math.abs(uniforms[4 * i + 3]) * 0x1p-21f;
        }
    }

    void useFlattened(int shift, int handedness) {
        uniforms[HANDEDNESS] = handedness;
        bvh = flattened;
        isFlattened = true;
        idShift = shift;
        for (int i = 0; i < HANDEDNESS; i++) {
            uniforms[i] = i % 5 == 0 ? 1 : 0;
        }
    }
}
