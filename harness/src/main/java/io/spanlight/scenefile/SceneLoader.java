package io.spanlight.scenefile;

import io.spanlight.input.InputException;
import io.spanlight.input.internal.FileAccess;
import io.spanlight.input.internal.Memory;
import io.spanlight.input.internal.Source;
import io.spanlight.input.internal.Text;
import io.spanlight.model.Model;
import io.spanlight.model.ModelFormat;
import io.spanlight.model.ModelReader;
import io.spanlight.render.Scene;
import java.lang.foreign.Arena;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Turns a scene file, or a model file alone, into a scene.
 *
 * {@snippet :
 * Scene scene = SceneLoader.create().load(Path.of("cornell.json")).scene();
 * }
 *
 * <p>A loader is immutable, and any number of threads may load with it at once. The outcome is a scene or an {@link
 * InputException}, and no file makes it open a URL, a device or a pipe.
 */
public final class SceneLoader {
    private static final int SNIFFED_BYTES = 1 << 12;

    private final @Nullable Path root;
    private final ModelReader models;
    private final Studio studio;
    private final @Nullable Size size;

    private record Size(int width, int height) {}

    private SceneLoader(@Nullable Path root, ModelReader models, Studio studio, @Nullable Size size) {
        this.size = size;
        this.root = root;
        this.models = models;
        this.studio = studio;
    }

    /** {@return a loader with no root folder, garbage-collected meshes and the default studio} */
    public static SceneLoader create() {
        return new SceneLoader(null, ModelReader.create(), Studio.DEFAULT, null);
    }

    /**
     * {@return a loader that opens nothing outside a folder, links resolved}
     *
     * @param folder the only folder to open files under
     */
    public SceneLoader withRoot(Path folder) {
        return new SceneLoader(folder, models.withRoot(folder), studio, size);
    }

    /**
     * {@return a loader that keeps models' meshes in an arena, which the caller closes to free them}
     *
     * @param arena one that the loading and the rendering threads may all use
     */
    public SceneLoader withArena(Arena arena) {
        return new SceneLoader(root, models.withArena(arena), studio, size);
    }

    /**
     * {@return a loader that shows lone models in this studio}
     *
     * @param studio has no effect on scene files
     */
    public SceneLoader withStudio(Studio studio) {
        return new SceneLoader(root, models, Objects.requireNonNull(studio, "studio"), size);
    }

    /**
     * {@return a loader that makes pictures of this size, whatever the scene file or the studio says}
     *
     * @param width in pixels, up to 16,384
     * @param height in pixels, up to 16,384
     */
    public SceneLoader withSize(int width, int height) {
        return new SceneLoader(root, models, studio.withSize(width, height), new Size(width, height));
    }

    /**
     * Reads a file and all that it names.
     *
     * @param file a scene file, which ends in {@code .json}, or a model; with another extension the content decides
     * @return the scene, with any warnings
     * @throws InputException if a file is missing, damaged or over a limit, or there is nothing to draw
     */
    public LoadedScene load(Path file) throws InputException {
        try {
            return read(file);
        } catch (OutOfMemoryError e) {
            throw Memory.exhausted(file.toString());
        } catch (IllegalArgumentException refused) {
            throw new InputException(file.toString(), String.valueOf(refused.getMessage()));
        }
    }

    private LoadedScene read(Path file) throws InputException {
        Assets assets = new Assets(file, new FileAccess(root), models);
        Source source = assets.open(file);
        if (isSceneFile(source)) {
            JsonValue json = JsonReader.read(source);
            Scene read = SceneKeys.read(json, assets);
            Scene scene = size == null ? read : read.withSize(size.width, size.height);
            boolean hasCamera = json.has("camera");
            // A scene too far out to be framed is the file's fault, so find out now.
            json.blame(scene::camera);
            return new LoadedScene(scene, null, views -> Turntable.around(scene, !hasCamera, views), assets);
        }
        Model model = models.read(file);
        assets.record(model, "");
        Stage stage = (size == null ? studio : studio.withSize(size.width, size.height)).stage(model);
        return new LoadedScene(stage.scene(), model, stage::views, assets);
    }

    private static boolean isSceneFile(Source source) throws InputException {
        if (ModelFormat.ofFileName(source.name()).isPresent()) {
            return false;
        }
        if (source.name().toLowerCase(Locale.ROOT).endsWith(".json")) {
            return true;
        }
        String head = Text.decode(source.head(SNIFFED_BYTES)).stripLeading();
        boolean json = head.startsWith("{") || head.startsWith("/");
        return json && (head.contains("\"objects\"") || head.contains("\"lights\""));
    }
}
