package io.spanlight.cli;

import io.spanlight.input.InputException;
import io.spanlight.input.internal.FileAccess;
import io.spanlight.model.studio.Settings;
import io.spanlight.reflectance.Reflectance;
import io.spanlight.render.Bounds;
import io.spanlight.render.Environment;
import io.spanlight.render.Scene;
import io.spanlight.render.ToneMapping;
import io.spanlight.render.Tracing;
import io.spanlight.scenefile.keys.BuiltIn;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how light reaches the picture. They override a scene file. */
final class LightOptions {
    /** Of the diagonal: deep enough for a part's pockets, and short enough to leave its open faces light. */
    private static final double OCCLUSION_REACH = 0.2;

    @Option(names = "--reflectance", paramLabel = "NAME", description = "phong, pbr, toon or gooch (pbr for glTF).")
    @Nullable
    BuiltIn reflectance;

    @Option(
            names = "--environment",
            paramLabel = "LIGHT",
            converter = Converters.ToSurroundings.class,
            description = "Light from all around: studio, none, a colour, or an .hdr, PNG or JPEG panorama.")
    private Converters.@Nullable Surroundings surroundings;

    @Option(names = "--tone-mapping", paramLabel = "NAME", description = "none or neutral.")
    private @Nullable ToneMapping toneMapping;

    @Option(
            names = "--exposure",
            paramLabel = "FACTOR",
            converter = Converters.ToAmount.class,
            description = "Above 1 brightens, below 1 darkens.")
    private @Nullable Double exposure;

    @Option(
            names = "--outline",
            paramLabel = "PIXELS",
            converter = Converters.ToOutline.class,
            description = "The width of lines on silhouettes and creases.")
    private @Nullable Double outline;

    @Option(names = "--tracing", paramLabel = "NAME", description = "none, rays or paths.")
    private @Nullable Tracing tracing;

    @Option(
            names = "--bounces",
            paramLabel = "N",
            converter = Converters.ToBounces.class,
            description = "The most events of a ray or path after its first hit (8).")
    private @Nullable Integer bounces;

    @Option(
            names = "--samples",
            paramLabel = "N",
            converter = Converters.ToSamples.class,
            description = "Paths for each pixel (64).")
    private @Nullable Integer samples;

    @Option(
            names = "--seed",
            paramLabel = "N",
            converter = Converters.ToSeed.class,
            description = "Chooses the random numbers (0).")
    private @Nullable Integer seed;

    @Option(
            names = "--occlusion",
            arity = "0..1",
            fallbackValue = "auto",
            paramLabel = "DISTANCE",
            preprocessor = Converters.OnlyDistance.class,
            converter = Converters.ToDistance.class,
            description = "Darken pockets and corners, within this distance or one that suits the model.")
    private @Nullable Double occlusion;

    @Nullable
    Panorama panorama;

    @Nullable
    Reflectance reflectance() {
        return reflectance == null ? null : reflectance.reflectance();
    }

    /** The file that {@code --environment} names, if any. */
    @Nullable
    Path environmentFile() {
        return surroundings == null ? null : surroundings.file();
    }

    /** Reads that file, once for all inputs, and returns the real paths of what was read. */
    synchronized List<Path> load(@Nullable Path root) throws InputException {
        Path file = environmentFile();
        if (file != null && panorama == null) {
            panorama = Panorama.read(new FileAccess(root).open(file));
        }
        return panorama == null ? List.of() : panorama.files();
    }

    /** Those of these options that mean nothing to a scene to which they have been applied. */
    List<String> warnings(Scene scene) {
        List<String> warnings = new ArrayList<>(panorama == null ? List.of() : panorama.flaws());
        if (samples != null && scene.tracing() != Tracing.PATHS && scene.occlusion() == 0) {
            warnings.add("--samples has no effect without --tracing paths or --occlusion");
        }
        if (bounces != null && scene.tracing() == Tracing.NONE) {
            warnings.add("--bounces has no effect without --tracing rays or paths");
        }
        if (occlusion != null && scene.tracing() == Tracing.PATHS) {
            warnings.add("--occlusion has no effect on paths, which darken corners by themselves");
        }
        return warnings;
    }

    /** Gives a scene file the environment of these options, if they name one. Needs {@link #load} first. */
    Scene surround(Scene own) {
        return surroundings == null ? own : own.withEnvironment(environment());
    }

    /** The same for a model alone, whose lights also suit what is to be traced. */
    void arrange(Settings studio) {
        studio.environment = environment();
        studio.studioEnvironment = surroundings == null;
        studio.needsSurroundings = tracing == Tracing.PATHS || (occlusion != null && occlusion != 0);
        studio.selfShadow = tracing == Tracing.RAYS;
    }

    private @Nullable Environment environment() {
        if (surroundings == null) {
            return null;
        }
        return surroundings.file() == null
                ? surroundings.builtIn()
                : Objects.requireNonNull(panorama).environment();
    }

    /** Applies all but the environment, which an {@link Input} has from the start. */
    Scene apply(Scene given) {
        Scene scene = reflectance == null ? given : given.withReflectance(reflectance.reflectance());
        scene = toneMapping == null ? scene : scene.withToneMapping(toneMapping);
        scene = exposure == null ? scene : scene.withExposure(exposure);
        scene = outline == null ? scene : scene.withOutline(outline);
        scene = tracing == null ? scene : scene.withTracing(tracing);
        scene = bounces == null ? scene : scene.withBounces(bounces);
        scene = samples == null ? scene : scene.withSamples(samples);
        scene = seed == null ? scene : scene.withSeed(seed);
        return occlusion == null ? scene : scene.withOcclusion(occlusion.isNaN() ? reach(scene) : occlusion);
    }

    private static double reach(Scene scene) {
        Bounds bounds = Bounds.of(scene.instances().stream()
                .filter(part -> !part.surface().isShadowCatcher())
                .toList());
        double reach = OCCLUSION_REACH * bounds.size().length();
        // Rounded, so that a saved scene has a number fit to edit.
        return BigDecimal.valueOf(reach).round(new MathContext(2)).doubleValue();
    }
}
