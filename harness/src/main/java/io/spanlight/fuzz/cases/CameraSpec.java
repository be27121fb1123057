package io.spanlight.fuzz.cases;

import io.spanlight.Vec3;
import io.spanlight.render.Camera;
import io.spanlight.render.Intrinsics;
import io.spanlight.render.Transform;
import org.jspecify.annotations.Nullable;

/**
 * A camera: in perspective with {@code fovY} in degrees, or orthographic with {@code height}.
 *
 * @param clip without it, the renderer chooses the near and far planes
 */
public record CameraSpec(
        Triple position,
        Triple target,
        Triple up,
        @Omissible @Nullable Float fovY,
        @Omissible @Nullable Float height,
        @Omissible @Nullable Clip clip,
        @Omissible @Nullable Calibration calibration) {

    public record Clip(float near, float far) {}

    /** fx over fy, and the principal point in picture heights from the centre. */
    public record Calibration(float stretch, float cx, float cy) {
        private Camera apply(Camera camera) {
            double fy = camera.intrinsics(1, 1).fy();
            return camera.withIntrinsics(new Intrinsics(stretch * fy, fy, cx, cy, 1, 1));
        }
    }

    Camera toCamera(Transform world) {
        Camera camera = lens(world.apply(position.toVec3()), world.apply(target.toVec3()))
                .withUp(world.apply(up.toVec3()));
        camera = calibration == null ? camera : calibration.apply(camera);
        return clip == null ? camera : camera.withClip(clip.near, clip.far);
    }

    private Camera lens(Vec3 from, Vec3 to) {
        if (fovY != null && height == null) {
            return Camera.perspective(from, to, fovY);
        }
        if (fovY == null && height != null) {
            return Camera.orthographic(from, to, height);
        }
        throw new IllegalArgumentException("a camera needs either fovY or height");
    }
}
