package io.spanlight.view;

import io.spanlight.Backend;
import io.spanlight.Lighting;
import io.spanlight.Vec3;
import io.spanlight.model.studio.Shot;
import io.spanlight.render.Frame;
import io.spanlight.render.Renderer;
import io.spanlight.render.Scene;
import java.util.Optional;

/** Finds the surface under the pointer, by drawing the depth of a few pixels there. */
final class Picker {
    /** In pixels, so that points and lines can be hit. */
    private static final int REACH = 4;

    private final Renderer renderer =
            Renderer.builder().backend(Backend.SCALAR).threads(1).build();

    /** The point under a place in the window, at the depth of the surface that is seen nearest to it. */
    Optional<Vec3> pick(Scene scene, Viewport view, double x, double y) {
        int left = Math.clamp((int) x - REACH, 0, view.width() - 1);
        int top = Math.clamp((int) y - REACH, 0, view.height() - 1);
        int width = Math.min(2 * REACH + 1, view.width() - left);
        int height = Math.min(2 * REACH + 1, view.height() - top);
        Scene bare = Scene.of(Shot.visible(scene.instances()))
                .withSize(view.width(), view.height())
                .withCamera(view.shown())
                .withLighting(Lighting.of());
        float[] depths = renderer.render(bare, Frame.ofRegion(left, top, width, height, Frame.Channel.DEPTH))
                .depth();
        Vec3 found = null;
        double nearest = Double.POSITIVE_INFINITY;
        for (int i = 0; i < depths.length; i++) {
            int row = i / width;
            double distance = Math.hypot(left + i % width + 0.5 - x, top + row + 0.5 - y);
            if (Float.isFinite(depths[i]) && distance < nearest) {
                nearest = distance;
                found = view.unproject(x, y, depths[i]);
            }
        }
        return Optional.ofNullable(found);
    }
}
