package io.spanlight.render;

import io.spanlight.Vec3;
import java.util.List;

/** Where a camera must stand, and with what lens, for instances to just fit its picture. */
record Framing(Vec3 eye, Vec3 aim, Lens lens) {
    /** The share of the picture's width or height that is filled. */
    private static final double FILL = 0.88;

    static Framing of(Camera camera, List<Instance> instances, Bounds bounds, double aspect) {
        Lens lens = camera.lens;
        boolean orthographic = lens.orthographic();
        double size = bounds.size().length();
        double wide = aspect / lens.stretch();
        Vec3 across = camera.axis(0);
        Vec3 up = camera.axis(1);
        Vec3 back = camera.axis(2).times(-1);
        double spread = orthographic ? 0 : lens.viewHeight();
        double slopeY = FILL * spread / 2;
        double slopeX = slopeY * wide;
        double offX = lens.shiftX() * spread;
        double offY = lens.shiftY() * spread;
        // Each side of the frustum is pushed in until it touches a vertex.
        double right = Instance.support(instances, back.times(slopeX + offX).plus(across));
        double left = Instance.support(instances, back.times(slopeX - offX).minus(across));
        double top = Instance.support(instances, back.times(slopeY + offY).plus(up));
        double bottom = Instance.support(instances, back.times(slopeY - offY).minus(up));
        double front = Instance.support(instances, back);
        double distance = orthographic
                ? front + 10 * size
                : Math.max(front + size / 100, Math.max((right + left) / (2 * slopeX), (top + bottom) / (2 * slopeY)));
        double height = Math.max(size / 1000, Math.max(top + bottom, (right + left) / wide) / FILL);
        double shift = orthographic ? height : spread * distance;
        Vec3 center = across.times((right - left) / 2 - shift * lens.shiftX())
                .plus(up.times((top - bottom) / 2 - shift * lens.shiftY()));
        Vec3 eye = center.plus(back.times(distance));
        Vec3 aim = center.plus(back.times(Math.min(front, bounds.center().dot(back))));
        if (!(Math.max(eye.length(), aim.length()) <= Float.MAX_VALUE)) {
            throw new IllegalArgumentException(
                    "the objects are too large or too far out to frame: the camera would stand beyond 3.4e38");
        }
        return new Framing(
                eye, aim, orthographic ? new Lens(true, height, lens.stretch(), lens.shiftX(), lens.shiftY()) : lens);
    }
}
