package io.spanlight.scenefile;

import io.spanlight.render.Frame;
import io.spanlight.render.Renderer;
import io.spanlight.render.Scene;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;

/** Writes scene files, in which tests may use ' for ". */
public abstract class SceneFixture {
    protected static final Path RESOURCES = Path.of("src/test/resources/io/spanlight/scenefile");
    static final String BOX = "'objects': [{'shape': 'box'}]";

    @TempDir
    protected Path folder;

    protected SceneFile load(String text) throws IOException {
        return SceneReader.create().read(Files.writeString(folder.resolve("s.json"), text.replace('\'', '"')));
    }

    static Frame draw(Scene scene) {
        try (Renderer renderer = Renderer.builder().threads(1).build()) {
            return renderer.render(scene, Frame.of(scene.width(), scene.height(), Frame.Channel.IDS));
        }
    }
}
