package io.spanlight.cli;

import io.spanlight.scenefile.LoadedScene;
import io.spanlight.scenefile.SceneLoader;
import io.spanlight.view.Viewer;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Opens the viewer on what {@code render} would draw with the same options. */
@Command(
        name = "view",
        description = "Opens a scene file or a model in a window.",
        sortOptions = false,
        abbreviateSynopsis = true,
        footer = {
            "",
            "Drag to orbit, right-drag or Shift-drag to pan, scroll to zoom, and drag a ring to move its light.",
            "Keys: 1 flat, 2 Gouraud, 3 Phong, V SIMD, C scalar, L rings, R reset, F5 reload, S save, Q quit."
        })
final class ViewCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "INPUT", description = "A .json scene, or an OBJ, STL, PLY, glTF or GLB model.")
    private Path input = Path.of("");

    @Mixin
    private PictureOptions picture;

    @Mixin(name = "studio")
    private StudioOptions studio;

    @Option(names = "--root", paramLabel = "DIR", description = "Read nothing outside DIR.")
    private @Nullable Path root;

    @Override
    public Integer call() throws IOException, InterruptedException {
        new Viewer(input, this::load).show(picture.backend, picture.threads);
        return ExitCode.OK;
    }

    private Viewer.Content load() throws IOException {
        SceneLoader loader = SceneLoader.create().withStudio(studio.studio());
        loader = root == null ? loader : loader.withRoot(root);
        loader = picture.size == null ? loader : loader.withSize(picture.size.width(), picture.size.height());
        LoadedScene loaded = loader.load(input);
        loaded.warnings().forEach(warning -> Messages.warn(spec.commandLine().getErr(), warning));
        return new Viewer.Content(picture.apply(loaded.scene()), loaded.model().isPresent(), loaded.files());
    }
}
