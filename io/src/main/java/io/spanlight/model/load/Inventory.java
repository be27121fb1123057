package io.spanlight.model.load;

import io.spanlight.Light;
import io.spanlight.input.message.Printable;
import io.spanlight.render.Camera;
import io.spanlight.render.Surface;
import io.spanlight.render.Texture;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;

/** What went into a model or a scene, and what was left out, each in order of first use. For one thread. */
public final class Inventory {
    /** The warning for a model that has lights, which whoever uses them withdraws. */
    public static final String LIGHTS_ON_REQUEST = "its own lights (KHR_lights_punctual) are used only on request";

    private static final int MOST_WARNINGS = 20;

    private final String file;
    private final Map<String, Surface> surfaces = new LinkedHashMap<>();
    private final Map<String, Texture> textures = new LinkedHashMap<>();
    private final List<Camera> cameras = new ArrayList<>();
    private final Map<String, Camera> camerasByName = new LinkedHashMap<>();
    private final List<Light> lights = new ArrayList<>();
    private final Set<String> warnings = new LinkedHashSet<>();

    /** Starts the inventory of the file with this name. */
    public Inventory(String file) {
        this.file = file;
    }

    /** Notes something that the picture will lack, as one printable line. */
    public void warn(String warning) {
        boolean fits = warnings.size() < MOST_WARNINGS || warnings.contains(warning);
        warnings.add(fits ? warning : Printable.of(file) + ": further warnings are left out");
    }

    public void addSurface(String name, Surface surface) {
        putUnique(surfaces, name, surface);
    }

    void replaceSurfaces(UnaryOperator<Surface> change) {
        surfaces.replaceAll((_, surface) -> change.apply(surface));
    }

    public void addTexture(String name, Texture texture) {
        putUnique(textures, name, texture);
    }

    /** A name that is empty or taken is passed over. */
    public void addCamera(Camera camera, List<String> names) {
        cameras.add(camera);
        for (String name : names) {
            if (!name.isEmpty()) {
                camerasByName.putIfAbsent(name, camera);
            }
        }
    }

    public void addLight(Light light) {
        lights.add(light);
    }

    public List<Camera> cameras() {
        return Collections.unmodifiableList(cameras);
    }

    public Map<String, Camera> camerasByName() {
        return Collections.unmodifiableMap(camerasByName);
    }

    public List<Light> lights() {
        return Collections.unmodifiableList(lights);
    }

    public Map<String, Surface> surfaces() {
        return Collections.unmodifiableMap(surfaces);
    }

    public Map<String, Texture> textures() {
        return Collections.unmodifiableMap(textures);
    }

    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    private static <T> void putUnique(Map<String, T> map, String name, T value) {
        String key = name;
        for (int number = map.size() + 1; map.containsKey(key); number++) {
            key = name + " (" + number + ")";
        }
        map.put(key, value);
    }
}
