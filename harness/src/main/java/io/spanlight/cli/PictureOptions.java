package io.spanlight.cli;

import io.spanlight.Backend;
import io.spanlight.Limits;
import io.spanlight.SimdSupport;
import io.spanlight.render.Scene;
import io.spanlight.render.Shading;
import io.spanlight.scenefile.keys.ByteColors;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that say how any input is drawn. They override a scene file. */
final class PictureOptions {
    @Option(
            names = "--size",
            paramLabel = "WxH",
            converter = Converters.ToSize.class,
            description = "In pixels (1024x768).")
    Converters.@Nullable Size size;

    @Option(
            names = "--background",
            paramLabel = "COLOR",
            converter = Converters.ToBackground.class,
            description = "transparent, environment, white, black, sRGB #rrggbb, or linear R,G,B or one number.")
    private Converters.@Nullable Background background;

    @Option(
            names = "--antialias",
            paramLabel = "N",
            converter = Converters.ToAntialias.class,
            description = "Samples along each axis of a pixel: 1, 2 or 4.")
    private @Nullable Integer antialias;

    @Option(names = "--shading", paramLabel = "NAME", description = "flat, gouraud or phong.")
    private @Nullable Shading shading;

    @Mixin
    LightOptions light = new LightOptions();

    @Option(names = "--backend", paramLabel = "NAME", description = "auto, simd, scalar or reference (auto).")
    Backend backend = Backend.AUTO;

    @Option(
            names = "--threads",
            paramLabel = "N",
            converter = Converters.ToThreads.class,
            description = "Threads that draw (one per processor).")
    int threads = Math.min(Runtime.getRuntime().availableProcessors(), Limits.MAX_THREADS);

    /** What is amiss with these options, whatever the input. */
    List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        if (backend == Backend.SIMD && !SimdSupport.current().isAvailable()) {
            warnings.add("--backend simd falls back to scalar: "
                    + SimdSupport.current().reason());
        }
        if (background != null) {
            ByteColors.doubt(background.color()).ifPresent(doubt -> warnings.add("--background: " + doubt));
        }
        return warnings;
    }

    Scene apply(Scene given) {
        Scene scene = light.apply(given);
        scene = antialias == null ? scene : scene.withAntialias(antialias);
        scene = shading == null ? scene : scene.withShading(shading);
        if (background == null) {
            return scene;
        } else if (background.environment()) {
            return scene.withEnvironmentBackground();
        }
        return background.transparent() ? scene.withTransparentBackground() : scene.withBackground(background.color());
    }
}
