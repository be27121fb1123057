package io.spanlight.bench.scenes;

import io.spanlight.Light;
import io.spanlight.render.Instance;
import io.spanlight.render.Scene;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Something to switch on in a scene, to see what it costs. */
public enum Feature {
    DIFFUSE_MAP("diffuseMap", "diffuse map"),
    DIRECTIONAL_SHADOW("directionalShadow", "directional shadow"),
    SPOT_SHADOW("spotShadow", "spot shadow"),
    ANTIALIAS_2("antialias2", "antialias 2");

    private final String key;
    private final String label;

    Feature(String key, String label) {
        this.key = key;
        this.label = label;
    }

    /** The name in JSON. */
    public String key() {
        return key;
    }

    public String label() {
        return label;
    }

    /** The scene with this feature; empty if it has it already, or nothing to put it on. */
    public Optional<Scene> addTo(Scene scene) {
        return switch (this) {
            case DIFFUSE_MAP -> mapEverything(scene);
            case DIRECTIONAL_SHADOW -> shadowFirst(scene, Light.Type.DIRECTIONAL);
            case SPOT_SHADOW -> shadowFirst(scene, Light.Type.SPOT);
            case ANTIALIAS_2 -> scene.antialias() == 1 ? Optional.of(scene.withAntialias(2)) : Optional.empty();
        };
    }

    private static Optional<Scene> mapEverything(Scene scene) {
        List<Instance> mapped = new ArrayList<>();
        for (Instance instance : scene.instances()) {
            // Without UVs every fragment would read the same texel, which flatters the cost.
            if (!instance.mesh().hasUvs() || instance.surface().diffuseMap().isPresent()) {
                return Optional.empty();
            }
            mapped.add(instance.withSurface(instance.surface().withDiffuseMap(Tiles.TEXTURE)));
        }
        return Optional.of(scene.withInstances(mapped));
    }

    private static Optional<Scene> shadowFirst(Scene scene, Light.Type type) {
        List<Light> lights = new ArrayList<>(scene.lighting().lights());
        for (int i = 0; i < lights.size(); i++) {
            Light light = lights.get(i);
            if (light.type() == type && !light.shadow()) {
                lights.set(i, light.withShadow(true));
                return Optional.of(scene.withLighting(scene.lighting().withLights(lights)));
            }
        }
        return Optional.empty();
    }
}
