package io.spanlight.cli;

import io.spanlight.Backend;
import io.spanlight.bake.LightMap;
import io.spanlight.input.InputException;
import io.spanlight.input.message.Messages;
import io.spanlight.input.message.Printable;
import io.spanlight.progress.ProgressBar;
import io.spanlight.render.Renderer;
import io.spanlight.render.Scene;
import io.spanlight.scenefile.SceneReader;
import io.spanlight.scenefile.keys.BakedScene;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Bakes a scene file into a folder. */
@Command(name = "bake", description = "Stores a scene's diffuse light in a light map.", sortOptions = false)
final class BakeCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "SCENE", description = "A scene file.")
    private Path input = Path.of("");

    @Option(
            names = {"-o", "--output"},
            required = true,
            paramLabel = "DIR",
            description = "Gets a scene file of the same name, and all that it needs.")
    private Path folder = Path.of("");

    @Option(
            names = "--samples",
            paramLabel = "N",
            converter = Converters.ToSamples.class,
            description = "Paths for each texel (the scene's samples, or 256).")
    private @Nullable Integer samples;

    @Option(
            names = "--resolution",
            paramLabel = "N",
            converter = Converters.ToResolution.class,
            description = "The surfaces share N by N texels (512).")
    private int resolution = 512;

    @Option(names = "--root", paramLabel = "DIR", description = "Read nothing outside DIR.")
    private @Nullable Path root;

    @Option(names = "--backend", paramLabel = "NAME", description = "auto, simd or scalar (auto).")
    private Backend backend = Backend.AUTO;

    @Option(
            names = "--threads",
            paramLabel = "N",
            converter = Converters.ToThreads.class,
            description = "Threads that trace (one per processor).")
    private @Nullable Integer threads;

    @Override
    public Integer call() throws IOException {
        PrintWriter err = spec.commandLine().getErr();
        BakedScene baked = new BakedScene(input, root, folder);
        baked.warnings().forEach(warning -> Messages.warn(err, warning));
        baked.makeFolders();
        Scene scene = samples == null ? baked.scene : baked.scene.withSamples(samples);
        Renderer.Builder builder = Renderer.builder().backend(backend);
        LightMap light;
        try (Renderer renderer = (threads == null ? builder : builder.threads(threads)).build();
                ProgressBar bar = new ProgressBar(err, 1, ProgressBar.onTerminal())) {
            light = new LightMap(renderer, scene, resolution, bar::advance);
        } catch (IllegalArgumentException e) {
            throw new InputException(input.toString(), String.valueOf(e.getMessage()));
        }
        baked.write(light);
        // A model may name a file by an absolute path or through a link, which no copy can follow.
        List<String> warnings =
                SceneReader.create().withRoot(folder).read(baked.output).warnings();
        if (warnings.size() > baked.warnings().size()) {
            warnings.forEach(warning -> Messages.warn(err, warning));
        }
        spec.commandLine()
                .getOut()
                .println(Printable.of(baked.output + ": a light map of " + light.width + "x" + light.height + ", "
                        + scene.samples() + " samples"));
        return ExitCode.OK;
    }
}
