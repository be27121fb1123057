package io.spanlight.render;

import io.spanlight.internal.value.Check;

/**
 * A camera's calibration as OpenCV has it, without skew or distortion. x runs right, y runs down, and the centre of the
 * top left pixel is (0, 0). For an orthographic camera the focal lengths are pixels for each unit of the scene.
 *
 * @param fx the focal length in pixel widths
 * @param fy the focal length in pixel heights
 * @param cx the column that the camera's axis goes through, which may be outside the picture
 * @param cy the row that it goes through
 * @param width of the picture that the numbers are for
 * @param height of that picture
 */
public record Intrinsics(double fx, double fy, double cx, double cy, int width, int height) {
    /** Checks that the numbers are finite, and the focal lengths and the sides positive. */
    public Intrinsics {
        Check.positive("fx", fx);
        Check.positive("fy", fy);
        Check.finite("cx", cx);
        Check.finite("cy", cy);
        Check.sides("picture", width, height);
    }
}
