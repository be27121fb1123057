package io.spanlight.fuzz.command;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.spanlight.fuzz.check.Difference;
import io.spanlight.fuzz.check.Failure;
import io.spanlight.input.message.Messages;
import io.spanlight.output.AtomicFile;
import io.spanlight.output.PngEncoder;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** The folder for replay files and difference pictures, which is made at the first failure. */
record Evidence(Path folder, PrintWriter err) {
    /** Saves {@code name}.json and, for a scene, {@code name}.png. */
    FuzzReport.Failed save(Failure failure, String origin, String name) {
        return describe(
                failure,
                origin,
                name,
                write(name + ".json", failure.toReplay(origin).toJson().getBytes(UTF_8)));
    }

    /** Saves the picture of a failure whose replay file exists. */
    FuzzReport.Failed describe(Failure failure, String origin, String name, @Nullable String replay) {
        Difference difference = failure.violation().difference();
        String picture = difference == null
                ? null
                : write(name + ".png", PngEncoder.encode(difference.width(), difference.height(), difference.argb()));
        return new FuzzReport.Failed(
                origin,
                failure.violation().check().label(),
                failure.violation().getMessage(),
                failure.fuzzCase().summary(),
                replay,
                picture);
    }

    /** A file that cannot be written must not cost the report, whose seed still repeats the failure. */
    private @Nullable String write(String name, byte[] content) {
        Path file = folder.resolve(name);
        try {
            Files.createDirectories(folder);
            AtomicFile.write(file, content);
            return file.toString();
        } catch (IOException e) {
            Messages.warn(err, "cannot save " + file + "; choose another folder with --output");
            return null;
        }
    }
}
