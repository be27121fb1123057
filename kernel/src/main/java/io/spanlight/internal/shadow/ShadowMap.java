package io.spanlight.internal.shadow;

import io.spanlight.internal.raster.View;

/** One view from a light, and where its texels lie in the frame's shared array. */
public final class ShadowMap {
    /** Texels around the part that is needed, for the filter and the offset along the normal. */
    static final int MARGIN = 8;

    /**
     * A fragment is looked up this many texels above its surface, plus {@link #FILTER_REACH} for each unit of slope.
     * A plane then clears every texel that the filter reads, with some room for a normal that is not the face's.
     */
    static final float LEAST_OFFSET = 0.6f;

    static final float FILTER_REACH = 1.5f;

    public final View view = new View();
    public int start;

    /** As the view's matrix, but to texels, whose centres are whole numbers. */
    final float[] matrix = new float[16];

    /** The view's matrix. */
    final float[] viewMatrix = new float[16];

    /** The map's right and up. */
    final float[] axes = new float[6];

    /** A texel's size, at distance 1 if there is perspective. */
    float texel;

    /** A further offset that covers the rounding of positions. */
    float slack;

    /** Follows the view's placing. The rectangle is least x and y, then greatest, in the units of the scale. */
    void frame(double[] rectangle, double scale, double near, double far, double rounding) {
        view.size(side(rectangle[2] - rectangle[0], scale), side(rectangle[3] - rectangle[1], scale), 1);
        view.project(scale, (rectangle[0] + rectangle[2]) / 2, (rectangle[1] + rectangle[3]) / 2, near, far);
        for (int column = 0; column < 4; column++) {
            double w = view.matrix[View.W + column];
            matrix[View.X + column] =
                    (float) (view.matrix[View.X + column] / View.SUBPIXELS + (view.width - 1) / 2.0 * w);
            matrix[View.Y + column] =
                    (float) (view.matrix[View.Y + column] / View.SUBPIXELS + (view.height - 1) / 2.0 * w);
            matrix[View.Z + column] = (float) view.matrix[View.Z + column];
            matrix[View.W + column] = (float) w;
        }
        for (int i = 0; i < 16; i++) {
            viewMatrix[i] = (float) view.matrix[i];
        }
        for (int i = 0; i < 6; i++) {
            axes[i] = (float) view.basis[i];
        }
        texel = (float) (1 / scale);
        slack = (float) rounding;
    }

    /** Whole vectors, so that tiles are copied out without a tail. */
    private static int side(double extent, double scale) {
        return Math.ceilDiv((int) Math.ceil(extent * scale) + 2 * MARGIN, 16) * 16;
    }
}
