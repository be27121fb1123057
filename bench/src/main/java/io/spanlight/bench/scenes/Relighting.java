package io.spanlight.bench.scenes;

import io.spanlight.Light;
import io.spanlight.Lighting;
import io.spanlight.render.Scene;
import java.util.List;

/** Swaps a scene's lights and keeps the rest of its lighting. */
final class Relighting {
    private Relighting() {}

    static Scene withLights(Scene scene, List<Light> lights) {
        Lighting old = scene.lighting();
        return scene.withLighting(Lighting.of(lights).withAmbient(old.ambient()).withHighlight(old.highlight()));
    }
}
