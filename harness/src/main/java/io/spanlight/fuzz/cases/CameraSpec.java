package io.spanlight.fuzz.cases;

import io.spanlight.Vec3;
import io.spanlight.render.Camera;
import io.spanlight.render.Transform;
import org.jspecify.annotations.Nullable;

/**
 * A camera.
 *
 * @param view the vertical field of view in degrees or, if orthographic, the height
 * @param clip without it, the renderer chooses the near and far planes
 */
public record CameraSpec(
        Triple position,
        Triple target,
        Triple up,
        @Omissible boolean orthographic,
        float view,
        @Omissible @Nullable Clip clip) {

    public record Clip(float near, float far) {}

    Camera toCamera(Transform world) {
        Vec3 from = world.apply(position.toVec3());
        Vec3 to = world.apply(target.toVec3());
        Camera camera = orthographic ? Camera.orthographic(from, to, view) : Camera.perspective(from, to, view);
        camera = camera.withUp(world.apply(up.toVec3()));
        return clip == null ? camera : camera.withClip(clip.near, clip.far);
    }
}
