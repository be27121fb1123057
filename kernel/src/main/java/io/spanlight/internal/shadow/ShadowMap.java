package io.spanlight.internal.shadow;

import io.spanlight.internal.raster.View;

/** One view from a light, and where its texels lie in the frame's shared array. */
public final class ShadowMap {
    /** Texels around the part that is needed, for the filter. */
    static final int MARGIN = 8;

    /** In the uniforms: the light as {@link View#eye} has it; and a step of one column, and of one row. */
    static final int EYE = 16;

    static final int ACROSS = EYE + 4;
    static final int DOWN = ACROSS + 3;

    /** A texel's width, and a further lift that covers the rounding of positions. */
    static final int TEXEL = DOWN + 3;

    static final int SLACK = TEXEL + 1;

    /** The column and row on the view's axis. */
    static final int AXIS = SLACK + 1;

    public final View view = new View();
    public int start;

    /**
     * First the view's matrix, but to texels, whose centres are whole numbers. With perspective, a texel is measured at
     * distance 1.
     */
    final float[] uniforms = new float[AXIS + 2];

    /** The view's matrix. */
    final float[] viewMatrix = new float[16];

    /** Follows the view's placing. The rectangle is least x and y, then greatest, in the units of the scale. */
    void frame(double[] rectangle, double scale, double near, double far, double rounding) {
        view.size(side(rectangle[2] - rectangle[0], scale), side(rectangle[3] - rectangle[1], scale), 1);
        view.project(scale, (rectangle[0] + rectangle[2]) / 2, (rectangle[1] + rectangle[3]) / 2, near, far);
        for (int column = 0; column < 4; column++) {
            double w = view.matrix[View.W + column];
            uniforms[EYE + column] = (float) view.eye[column];
            uniforms[View.X + column] =
                    (float) (view.matrix[View.X + column] / View.SUBPIXELS + (view.width - 1) / 2.0 * w);
            uniforms[View.Y + column] =
                    (float) (view.matrix[View.Y + column] / View.SUBPIXELS + (view.height - 1) / 2.0 * w);
            uniforms[View.Z + column] = (float) view.matrix[View.Z + column];
            uniforms[View.W + column] = (float) w;
        }
        for (int i = 0; i < 16; i++) {
            viewMatrix[i] = (float) view.matrix[i];
        }
        for (int i = 0; i < 3; i++) {
            uniforms[ACROSS + i] = (float) (-view.basis[i] / scale);
            uniforms[DOWN + i] = (float) (view.basis[3 + i] / scale);
        }
        uniforms[AXIS] = (float) ((view.width - 1) / 2.0 - view.centerX * scale);
        uniforms[AXIS + 1] = (float) ((view.height - 1) / 2.0 + view.centerY * scale);
        uniforms[TEXEL] = (float) (1 / scale);
        uniforms[SLACK] = (float) (rounding / Receiver.CLEARANCE);
    }

    /** Whole vectors, so that tiles are copied out without a tail. */
    private static int side(double extent, double scale) {
        return Math.ceilDiv((int) Math.ceil(extent * scale) + 2 * MARGIN, 16) * 16;
    }
}
