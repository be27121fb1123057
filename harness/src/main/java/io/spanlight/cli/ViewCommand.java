package io.spanlight.cli;

import io.spanlight.input.message.Messages;
import io.spanlight.scenefile.keys.BuiltIn;
import io.spanlight.view.Viewer;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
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
            "Drag to orbit, right-drag or Shift-drag to pan, scroll to zoom, and double-click to set the pivot.",
            "In the window, ? lists the keys."
        })
final class ViewCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "INPUT", description = "A .json scene, or an OBJ, STL, PLY, glTF, GLB or 3MF model.")
    private Path input = Path.of("");

    @Mixin
    private InputOptions options;

    @Override
    public Integer call() throws IOException, InterruptedException {
        options.warnings().forEach(warning -> Messages.warn(spec.commandLine().getErr(), warning));
        new Viewer(input, this::load).show(options.picture.backend, options.picture.threads);
        return ExitCode.OK;
    }

    private Viewer.Content load(@Nullable BuiltIn reflectance) throws IOException {
        if (reflectance != null) {
            options.picture.light.reflectance = reflectance;
        }
        Input read = options.read(input, Arena.ofAuto());
        options.warnings(input, read)
                .forEach(warning -> Messages.warn(spec.commandLine().getErr(), warning));
        double zoom = read.shot() == null ? 1 : read.shot().settings.zoom;
        return Viewer.Content.of(
                options.picture.apply(read.scene()), read.isLoneModel(), read.framed(), zoom, read.files());
    }
}
