package io.spanlight.view;

import io.spanlight.Light;
import io.spanlight.Vec3;
import io.spanlight.render.Camera;
import io.spanlight.render.Environment;
import io.spanlight.render.Scene;
import io.spanlight.render.Shading;
import io.spanlight.render.Tracing;
import java.util.ArrayList;
import java.util.List;

/**
 * A scene as its file has it, and as the user has changed it since.
 *
 * @param loneModel whether it is a model in the studio, whose lights go round with the camera
 */
record EditedScene(Scene original, Scene scene, boolean loneModel) {
    /** Pins the camera and the lights, whose defaults would otherwise follow the window's shape. */
    static EditedScene of(Scene loaded, boolean loneModel) {
        Scene pinned = loaded.withCamera(loaded.camera()).withLighting(loaded.lighting());
        return new EditedScene(pinned, pinned, loneModel);
    }

    List<Light> lights() {
        return scene.lighting().lights();
    }

    EditedScene withShading(Shading shading) {
        return with(scene.withShading(shading));
    }

    EditedScene withTracing(Tracing tracing) {
        return with(scene.withTracing(tracing));
    }

    EditedScene withCamera(Camera camera) {
        EditedScene moved = with(scene.withCamera(camera));
        if (!loneModel) {
            return moved;
        }
        Viewport before = new Viewport(scene.camera(), 1, 1);
        Viewport after = new Viewport(camera, 1, 1);
        return moved.with(turnStudio(moved.scene, before, after))
                .withLights(lights().stream()
                        .map(light -> switch (light.type()) {
                            case DIRECTIONAL -> light.withDirection(after.fromView(before.toView(light.direction())));
                            case POINT, SPOT, AREA -> light;
                        })
                        .toList());
    }

    /** Only about its up axis, and not where it is seen. */
    private static Scene turnStudio(Scene scene, Viewport before, Viewport after) {
        Environment studio = scene.environment().orElse(null);
        if (studio == null || !studio.isStudio() || scene.hasEnvironmentBackground()) {
            return scene;
        }
        Vec3 from = before.fromView(new Vec3(1, 0, 0));
        Vec3 to = after.fromView(new Vec3(1, 0, 0));
        double angle = Math.atan2(from.cross(to).dot(studio.up().normalized()), from.dot(to));
        return scene.withEnvironment(studio.withRotation(studio.rotation() + Math.toDegrees(angle)));
    }

    EditedScene withLight(int index, Light light) {
        List<Light> lights = new ArrayList<>(lights());
        lights.set(index, light);
        return withLights(lights);
    }

    /** Back to the file's camera and lights. */
    EditedScene reset() {
        return with(original.withShading(scene.shading()).withTracing(scene.tracing()));
    }

    /** A new version of the file. The user's view, shading and tracing stay, unless the file has changed those too. */
    EditedScene reloaded(Scene loaded) {
        EditedScene next = of(loaded, loneModel);
        if (loaded.shading() == original.shading()) {
            next = next.withShading(scene.shading());
        }
        if (loaded.tracing() == original.tracing()) {
            next = next.withTracing(scene.tracing());
        }
        boolean moved = !scene.camera().equals(original.camera());
        return moved && (loneModel || loaded.camera().equals(original.camera()))
                ? next.withCamera(scene.camera())
                : next;
    }

    private EditedScene withLights(List<Light> lights) {
        return with(scene.withLighting(scene.lighting().withLights(lights)));
    }

    private EditedScene with(Scene changed) {
        return new EditedScene(original, changed, loneModel);
    }
}
