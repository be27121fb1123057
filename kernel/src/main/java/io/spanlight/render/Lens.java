package io.spanlight.render;

import io.spanlight.internal.value.Check;

/**
 * How a camera's view fills a picture of any size. The picture's height sets the scale, and more width shows more.
 *
 * @param opening the field of view that the height would have if it were centred, or the height of an orthographic view
 * @param stretch fx over fy
 * @param shiftX how far right of the camera's axis the picture's centre lies, in picture heights at a stretch of 1
 * @param shiftY how far above it
 */
record Lens(boolean orthographic, double opening, double stretch, double shiftX, double shiftY) {
    /** Beyond these, floats no longer place a vertex within its pixel. */
    private static final int MOST_STRETCH = 100;

    private static final int MOST_OFF_CENTER = 1_000_000;

    Lens {
        if (orthographic) {
            Check.positive("height", opening);
        } else if (!(opening > 0 && opening < 180)) {
            throw Check.refusal("fovY", "be between 0 and 180", opening);
        }
    }

    static Lens of(boolean orthographic, Intrinsics k) {
        double stretch = k.fx() / k.fy();
        if (Math.max(stretch, 1 / stretch) > MOST_STRETCH) {
            throw Check.refusal("fx / fy", "be from 0.01 to 100", stretch);
        }
        Check.between("cx", k.cx(), -MOST_OFF_CENTER, MOST_OFF_CENTER);
        Check.between("cy", k.cy(), -MOST_OFF_CENTER, MOST_OFF_CENTER);
        double height = k.height() / k.fy();
        return new Lens(
                orthographic,
                orthographic ? height : 2 * Math.toDegrees(StrictMath.atan(height / 2)),
                stretch,
                ((k.width() - 1) / 2.0 - k.cx()) / (stretch * k.height()),
                (k.cy() - (k.height() - 1) / 2.0) / k.height());
    }

    /** The picture's height in the scene: at distance 1 with perspective, at any without. */
    double viewHeight() {
        return orthographic ? opening : 2 * StrictMath.tan(Math.toRadians(opening) / 2);
    }

    Intrinsics intrinsics(int width, int height) {
        double fy = height / viewHeight();
        return new Intrinsics(
                stretch * fy,
                fy,
                (width - 1) / 2.0 - shiftX * stretch * height,
                (height - 1) / 2.0 + shiftY * height,
                width,
                height);
    }
}
