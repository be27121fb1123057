package io.spanlight.cli;

import io.spanlight.input.InputException;
import io.spanlight.render.Scene;
import java.lang.foreign.Arena;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that {@code render} and {@code view} share: how an input is read, set up and drawn. */
final class InputOptions {
    @Mixin
    PictureOptions picture;

    @Mixin
    private StudioOptions studio;

    @Option(names = "--root", paramLabel = "DIR", description = "Read nothing outside DIR.")
    @Nullable
    Path root;

    Input read(Path file, Arena arena) throws InputException {
        return Input.read(file, root, arena, studio.settings(picture.size), studio.rig(), picture);
    }

    /** What is amiss with the options, whatever the input. */
    List<String> warnings() {
        return Stream.concat(picture.warnings().stream(), studio.warnings().stream())
                .toList();
    }

    /** The input's own warnings, and one for each option that means nothing to it. */
    List<String> warnings(Path file, Input input) {
        List<String> warnings = new ArrayList<>(input.warnings());
        Scene scene = picture.apply(input.scene());
        picture.light.warnings(scene).forEach(warning -> warnings.add(file + ": " + warning));
        if (input.isLoneModel()
                && scene.hasEnvironmentBackground()
                && scene.environment().isEmpty()) {
            warnings.add(file + ": --background environment is black without --environment");
        }
        if (!input.isLoneModel()) {
            for (String option : studio.given()) {
                warnings.add(file + ": " + option + " is for models, and has no effect on a scene file");
            }
        }
        return warnings;
    }
}
