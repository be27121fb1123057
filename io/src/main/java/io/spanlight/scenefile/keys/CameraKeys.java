package io.spanlight.scenefile.keys;

import io.spanlight.Vec3;
import io.spanlight.input.InputException;
import io.spanlight.input.json.Json;
import io.spanlight.render.Bounds;
import io.spanlight.render.Camera;
import io.spanlight.render.Intrinsics;
import io.spanlight.render.Scene;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads {@code camera}. */
final class CameraKeys {
    static final KeyTable<CameraKeys> TABLE = new KeyTable<CameraKeys>()
            .required("position", (c, v) -> c.position = Keys.vector(v))
            .optional("target", (c, v) -> c.target = Keys.vector(v))
            .optional("up", (c, v) -> c.up = Keys.vector(v))
            .optional("near", (c, v) -> c.near = v.number())
            .optional("far", (c, v) -> c.far = v.number())
            .optional("fovY", (c, v) -> c.fovY = v.number())
            .optional("height", (c, v) -> c.height = v.number())
            .optional("intrinsics", (c, v) -> c.intrinsics = v);

    static final KeyTable<double[]> INTRINSICS = new KeyTable<double[]>()
            .required("fx", (k, v) -> k[0] = v.number())
            .required("fy", (k, v) -> k[1] = v.number())
            .required("cx", (k, v) -> k[2] = v.number())
            .required("cy", (k, v) -> k[3] = v.number());

    private static final double FOV_Y = 45;

    private Vec3 position = Vec3.ZERO;
    private @Nullable Vec3 target;
    private @Nullable Vec3 up;
    private @Nullable Double near;
    private @Nullable Double far;
    private @Nullable Double fovY;
    private @Nullable Double height;
    private @Nullable Json intrinsics;

    private CameraKeys() {}

    /** Reads a camera for a scene's size, which looks at the middle of its objects unless it has a target. */
    static Camera read(Json json, Scene scene) throws InputException {
        CameraKeys read = TABLE.read(json, new CameraKeys());
        if (read.fovY != null && read.height != null) {
            throw json.error("give \"fovY\" for perspective or \"height\" for an orthographic view, not both");
        }
        Camera camera = read.camera(Bounds.of(scene.instances()).center());
        if (read.intrinsics == null) {
            return camera;
        } else if (read.fovY != null || read.height != null) {
            throw json.error("give \"intrinsics\" in place of \"fovY\" or \"height\", not beside it");
        }
        double[] k = INTRINSICS.read(read.intrinsics, new double[4]);
        return Keys.blame(
                read.intrinsics,
                () -> camera.withIntrinsics(new Intrinsics(k[0], k[1], k[2], k[3], scene.width(), scene.height())));
    }

    private Camera camera(Vec3 center) {
        Vec3 aim = Objects.requireNonNullElse(target, center);
        Camera camera = height != null
                ? Camera.orthographic(position, aim, height)
                : Camera.perspective(position, aim, Objects.requireNonNullElse(fovY, FOV_Y));
        if (near != null || far != null) {
            camera = camera.withClip(
                    Objects.requireNonNullElse(near, camera.near()), Objects.requireNonNullElse(far, camera.far()));
        }
        return camera.withUp(Objects.requireNonNullElse(up, camera.up()));
    }
}
