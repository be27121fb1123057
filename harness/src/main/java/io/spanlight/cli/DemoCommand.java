package io.spanlight.cli;

import io.spanlight.Backend;
import io.spanlight.SimdSupport;
import io.spanlight.image.Png;
import io.spanlight.input.message.Printable;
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
    private static final Duration SCALAR_WARM_UP = Duration.ofSeconds(2);
    private static final Duration SIMD_WARM_UP = Duration.ofSeconds(6);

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
            description = "In pixels (1280x720).")
    private Converters.Size size = new Converters.Size(1280, 720);

    @Override
    public Integer call() throws IOException {
        if (!Jobs.hasExtension(output, ".png")) {
            throw new ParameterException(spec.commandLine(), "-o needs a .png, not " + output);
        }
        PrintWriter out = spec.commandLine().getOut();
        PrintWriter err = spec.commandLine().getErr();
        SimdSupport simd = SimdSupport.current();
        Scene scene = DemoScene.create().withSize(size.width(), size.height());
        Frame frame = Frame.of(size.width(), size.height());
        err.println("Drawing, while the JVM compiles the renderer...");
        err.flush();

        double scalarMs = medianMs(Backend.SCALAR, scene, frame, SCALAR_WARM_UP);
        String times = String.format(Locale.ROOT, "scalar %7.1f ms a frame", scalarMs);
        if (simd.available()) {
            double simdMs = medianMs(Backend.SIMD, scene, frame, SIMD_WARM_UP);
            times += String.format(
                    Locale.ROOT,
                    "%nsimd   %7.1f ms a frame, %.1f times as fast, with %d-bit vectors",
                    simdMs,
                    scalarMs / simdMs,
                    simd.vectorBits());
        } else {
            Messages.warn(err, "SIMD is not available: " + simd.reason());
        }
        Png.write(frame, output);
        out.println(Printable.of(output.toString()) + ": " + size.width() + "x" + size.height() + ", "
                + scene.triangleCount() + " triangles, "
                + scene.lighting().lights().size() + " lights");
        out.println(times);
        return ExitCode.OK;
    }

    private static double medianMs(Backend backend, Scene scene, Frame frame, Duration warmUp) {
        try (Renderer renderer = Renderer.builder().backend(backend).build()) {
            return FrameTimes.measure(renderer, backend, scene, frame, FRAMES, warmUp)
                    .medianMs();
        }
    }
}
