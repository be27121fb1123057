package io.spanlight.scenefile;

import io.spanlight.render.Scene;
import io.spanlight.scenefile.keys.ParsedScene;
import java.nio.file.Path;
import java.util.List;

/**
 * What a scene file holds. Immutable, and safe to share between threads. Its models' meshes live as long as the
 * {@linkplain SceneReader#withArena reader's arena}, if it had one; the garbage collector owns the rest.
 */
public final class SceneFile {
    private final ParsedScene parsed;

    SceneFile(ParsedScene parsed) {
        this.parsed = parsed;
    }

    /** {@return the scene, ready to render} */
    public Scene scene() {
        return parsed.scene();
    }

    /** {@return one printable line for each thing that was left out or has no effect; the wording may change} */
    public List<String> warnings() {
        return parsed.inventory().warnings();
    }

    /** {@return the real path of every file that was opened, the scene's own first if it has one} */
    public List<Path> files() {
        return parsed.files();
    }

    @Override
    public String toString() {
        return "SceneFile{scene=" + scene() + ", files=" + files() + ", warnings="
                + warnings().size() + "}";
    }
}
