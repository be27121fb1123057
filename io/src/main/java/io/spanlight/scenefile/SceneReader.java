package io.spanlight.scenefile;

import io.spanlight.input.InputException;
import io.spanlight.input.internal.FileAccess;
import io.spanlight.input.internal.FileNames;
import io.spanlight.input.internal.Source;
import io.spanlight.model.ModelReader;
import io.spanlight.model.format.Format;
import io.spanlight.scenefile.keys.ParsedScene;
import java.lang.foreign.Arena;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Reads scene files: JSON that places models, shapes, lights and a camera. For a model alone, see {@link ModelReader}
 * and {@link io.spanlight.model.Studio}.
 *
 * {@snippet :
 * Scene scene = SceneReader.create().read(Path.of("cornell.json")).scene();
 * }
 *
 * <p>A reader is immutable, and any number of threads may read with it at once. The outcome is a scene or an {@link
 * InputException}, and no file makes it open a URL, a device or a pipe.
 */
public final class SceneReader {
    private static final SceneReader DEFAULT = new SceneReader(null, ModelReader.create());

    private final @Nullable Path root;
    private final ModelReader models;

    private SceneReader(@Nullable Path root, ModelReader models) {
        this.root = root;
        this.models = models;
    }

    /** {@return a reader with garbage-collected meshes and no root folder} */
    public static SceneReader create() {
        return DEFAULT;
    }

    /**
     * Sets who owns the off-heap memory of the models' meshes. Closing the arena frees them, and also what a failed
     * read had built.
     *
     * @param arena one that the reading and the rendering threads may all use
     * @return a reader that allocates from it
     */
    public SceneReader withArena(Arena arena) {
        return new SceneReader(root, models.withArena(arena));
    }

    /**
     * Confines the reader to a folder, with links resolved. A scene file, or a file that it names, outside the folder
     * is an error.
     *
     * @param folder the only folder to open files under
     * @return a confined reader
     */
    public SceneReader withRoot(Path folder) {
        return new SceneReader(folder, models.withRoot(folder));
    }

    /**
     * Reads a file, and the models and textures that it names.
     *
     * @param file a regular file
     * @return what it holds
     * @throws InputException if a file is missing, damaged or over a limit, or there is nothing to draw
     */
    public SceneFile read(Path file) throws InputException {
        FileAccess access = new FileAccess(root);
        return read(access.open(file), FileNames.folderOf(file), access);
    }

    /**
     * Reads a file's bytes. The files that it names are looked for in the {@linkplain #withRoot root folder}; without
     * one, nothing is opened and naming a file is an error.
     *
     * @param bytes the whole file, which must not change during the call and is not kept
     * @param name what to call it in messages
     * @return what it holds
     * @throws InputException if it or a file that it names is missing, damaged or over a limit
     */
    public SceneFile read(byte[] bytes, String name) throws InputException {
        return read(new Source(name, bytes), root, new FileAccess(root));
    }

    /**
     * Reads a scene file's text, as {@link #read(byte[], String)} reads its bytes. Messages call it {@code scene}.
     *
     * @param json the whole text
     * @return what it holds
     * @throws InputException if it or a file that it names is missing, damaged or over a limit
     */
    public SceneFile parse(String json) throws InputException {
        return read(json.getBytes(StandardCharsets.UTF_8), "scene");
    }

    private SceneFile read(Source source, @Nullable Path folder, FileAccess access) throws InputException {
        Format named = Format.ofName(source.name());
        if (named != null && named != Format.SCENE) {
            throw new InputException(source.name(), "a model, not a scene file");
        }
        return new SceneFile(ParsedScene.read(source, folder, access, models, scene -> scene));
    }
}
