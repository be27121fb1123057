package io.spanlight.cli;

import io.spanlight.Backend;
import io.spanlight.SimdSupport;
import io.spanlight.image.Images;
import io.spanlight.input.internal.FileNames;
import io.spanlight.input.message.Messages;
import io.spanlight.input.message.Printable;
import io.spanlight.output.AtomicFile;
import io.spanlight.render.Frame;
import io.spanlight.render.Renderer;
import io.spanlight.render.Scene;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** Draws the built-in scene, and shows what SIMD buys on it. */
@Command(name = "demo", description = "Renders a built-in scene, and times SIMD against scalar.")
final class DemoCommand implements Callable<Integer> {
    private static final int FRAMES = 5;
    private static final Duration SETTLING_LIMIT = Duration.ofSeconds(4);

    @Spec
    private CommandSpec spec;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description = "The PNG to write (demo.png).")
    private Path output = Path.of("demo.png");

    @Option(
            names = "--size",
            paramLabel = "WxH",
            converter = Converters.ToSize.class,
            description = "In pixels (960x540).")
    private Converters.Size size = new Converters.Size(960, 540);

    @Override
    public Integer call() throws IOException {
        if (!FileNames.hasExtension(output, ".png")) {
            throw new ParameterException(spec.commandLine(), "-o needs a .png, not " + output);
        }
        AtomicFile.requireFolder(output);
        PrintWriter out = spec.commandLine().getOut();
        PrintWriter err = spec.commandLine().getErr();
        SimdSupport simd = SimdSupport.current();
        Scene scene = DemoScene.create().withSize(size.width(), size.height());
        Frame frame = Frame.of(size.width(), size.height());
        err.println("Drawing, while the JVM compiles the renderer...");
        err.flush();

        double scalarMs = medianMs(Backend.SCALAR, scene, frame);
        String times = String.format(Locale.ROOT, "scalar %7.1f ms a frame", scalarMs);
        if (simd.isAvailable()) {
            double simdMs = medianMs(Backend.SIMD, scene, frame);
            times += String.format(
                    Locale.ROOT,
                    "%nsimd   %7.1f ms a frame, %.1f times as fast, with %d-bit vectors",
                    simdMs,
                    scalarMs / simdMs,
                    simd.vectorBits());
        } else {
            Messages.warn(err, "SIMD is not available: " + simd.reason());
        }
        Images.writePng(frame, output);
        out.println(Printable.of(output.toString()) + ": " + size.width() + "x" + size.height() + ", "
                + scene.triangleCount() + " triangles, "
                + scene.lighting().lights().size() + " lights");
        out.println(times);
        return ExitCode.OK;
    }

    private static double medianMs(Backend backend, Scene scene, Frame frame) {
        try (Renderer renderer = Renderer.builder().backend(backend).build()) {
            return FrameTimes.measure(renderer, scene, frame, FRAMES, SETTLING_LIMIT)
                    .medianMs();
        }
    }
}
