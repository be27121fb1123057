package io.spanlight.bench.scenes;

import io.spanlight.Light;
import io.spanlight.render.Scene;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** A generated scene at its usual size, or with ten times as much of one thing. */
public enum Growth {
    USUAL,
    TRIANGLES,
    PIXELS,
    LIGHTS;

    private static final int FACTOR = 10;

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    public Scene build(StandardScene standard) {
        Scene scene = standard.build(this == TRIANGLES ? FACTOR : 1);
        return switch (this) {
            case USUAL, TRIANGLES -> scene;
            case PIXELS -> scene.withSize(longer(scene.width()), longer(scene.height()));
            case LIGHTS ->
                scene.withLighting(
                        scene.lighting().withLights(split(scene.lighting().lights())));
        };
    }

    private static int longer(int side) {
        return (int) Math.round(side * Math.sqrt(FACTOR));
    }

    /** Each light becomes ten dimmer ones, so that every pixel has ten times the lights in reach. */
    private static List<Light> split(List<Light> lights) {
        List<Light> split = new ArrayList<>();
        for (int copy = 0; copy < FACTOR; copy++) {
            for (Light light : lights) {
                split.add(light.withColor(light.color().times(1.0 / FACTOR))
                        .withSpecular(light.specular().times(1.0 / FACTOR))
                        .withAmbient(light.ambient().times(1.0 / FACTOR)));
            }
        }
        return split;
    }
}
