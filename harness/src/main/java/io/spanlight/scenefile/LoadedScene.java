package io.spanlight.scenefile;

import io.spanlight.model.Model;
import io.spanlight.render.Scene;
import io.spanlight.render.Surface;
import io.spanlight.render.Texture;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A scene, and what went into it. Immutable, and safe to share between threads. Its meshes live as long as the arena
 * that the {@link SceneLoader} was given, if any.
 */
public final class LoadedScene {
    private final Scene scene;
    private final @Nullable Model model;
    private final IntFunction<IntFunction<Scene>> turntables;
    private final List<String> warnings;
    private final List<Path> files;
    private final Map<String, Surface> materials;
    private final Map<String, Texture> textures;

    /** {@code turntables} takes a number of views, and gives the scene for each. */
    LoadedScene(Scene scene, @Nullable Model model, IntFunction<IntFunction<Scene>> turntables, Assets assets) {
        this.turntables = turntables;
        this.scene = scene;
        this.model = model;
        this.warnings = List.copyOf(assets.warnings);
        this.files = List.copyOf(assets.files);
        this.materials = Collections.unmodifiableMap(assets.materials);
        this.textures = Collections.unmodifiableMap(assets.textures);
    }

    /** {@return the scene, ready to render} */
    public Scene scene() {
        return scene;
    }

    /**
     * Takes the camera once around, in equal steps and towards its right. Around a lone model the lights go along. A
     * scene file's own camera circles its target, and any other is set back until all views fit.
     *
     * @param views how many, at least 1
     * @return the scene for each view
     */
    public List<Scene> turntable(int views) {
        if (views < 1) {
            throw new IllegalArgumentException("views must be at least 1, but is " + views);
        }
        return IntStream.range(0, views).mapToObj(turntables.apply(views)).toList();
    }

    /** {@return the model, if the file was a model and not a scene file} */
    public Optional<Model> model() {
        return Optional.ofNullable(model);
    }

    /** {@return one printable line for each thing that was left out or has no effect} */
    public List<String> warnings() {
        return warnings;
    }

    /** {@return the real path of every file that was read, the loaded file's own first} */
    public List<Path> files() {
        return files;
    }

    /** {@return the materials by name, in order of first use; the names are for people and hold the files' own text} */
    public Map<String, Surface> materials() {
        return materials;
    }

    /** {@return the textures by name, in order of first use; the names are for people and hold the files' own text} */
    public Map<String, Texture> textures() {
        return textures;
    }
}
