package io.spanlight.cli;

import io.spanlight.image.decode.LinearImage;
import io.spanlight.input.InputException;
import io.spanlight.input.internal.Source;
import io.spanlight.render.Environment;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * The file that {@code --environment} names, read once for many inputs.
 *
 * @param files its real path, unless it came from memory
 */
public record Panorama(Environment environment, List<String> flaws, List<Path> files) {
    public static Panorama read(Source source) throws InputException {
        List<String> flaws = new ArrayList<>();
        Environment environment =
                LinearImage.read(source, flaw -> flaws.add(flaw.getMessage())).toEnvironment();
        Path file = source.realPath();
        return new Panorama(environment, flaws, file == null ? List.of() : List.of(file));
    }
}
