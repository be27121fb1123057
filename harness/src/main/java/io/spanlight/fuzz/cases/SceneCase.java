package io.spanlight.fuzz.cases;

import io.spanlight.reflectance.Reflectance;
import io.spanlight.render.Encoding;
import io.spanlight.render.Scene;
import io.spanlight.render.Shading;
import io.spanlight.render.ToneMapping;
import io.spanlight.render.Transform;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A whole scene, with the other ways of drawing it that must give the same picture.
 *
 * @param threads a number of threads to compare with one
 * @param margins around a region to draw alone
 * @param turn degrees about X, Y and Z by which to turn objects, lights and camera together
 */
public record SceneCase(
        Output output,
        CameraSpec camera,
        LightingSpec lighting,
        List<ObjectSpec> objects,
        @Omissible @Nullable ReflectanceSpec reflectance,
        @Omissible @Nullable EnvironmentSpec environment,
        @Omissible @Nullable TracingSpec tracing,
        @Omissible @Nullable Integer threads,
        @Omissible @Nullable Margins margins,
        @Omissible @Nullable Triple turn)
        implements FuzzCase {
    public static final int MAX_THREADS = 7;

    /** The picture's settings. Without a background colour, the background is transparent. */
    public record Output(
            int width,
            int height,
            int antialias,
            Shading shading,
            Encoding encoding,
            @Omissible @Nullable Triple background,
            @Omissible @Nullable ToneMapping toneMapping,
            @Omissible @Nullable Float exposure,
            @Omissible @Nullable Float outline) {}

    /** Pixels cut from each side of the picture, as far as it has them to spare. */
    public record Margins(int left, int top, int right, int bottom) {
        public Margins {
            if (Math.min(Math.min(left, top), Math.min(right, bottom)) < 0) {
                throw new IllegalArgumentException("margins must not be negative");
            }
        }
    }

    public SceneCase withLighting(LightingSpec lighting) {
        return new SceneCase(
                output, camera, lighting, objects, reflectance, environment, tracing, threads, margins, turn);
    }

    /** Whether the scene or one of its materials names a reflectance of this kind. */
    public boolean uses(ReflectanceSpec.Kind kind) {
        return Stream.concat(
                        Stream.of(reflectance),
                        objects.stream().map(o -> o.surface().material().reflectance()))
                .anyMatch(named -> named != null && named.kind() == kind);
    }

    public Scene toScene() {
        return toScene(Transform.IDENTITY);
    }

    /** The scene with everything in it rotated about the origin by degrees about X, Y and Z. */
    public Scene toTurnedScene(Triple degrees) {
        Transform world = ObjectSpec.rotation(degrees);
        return withLighting(lighting.map(light -> light.turned(v -> Triple.rounded(world.apply(v.toVec3())))))
                .toScene(world);
    }

    private Scene toScene(Transform world) {
        Reflectance usual = reflectance == null ? Reflectance.PHONG : reflectance.toReflectance(Reflectance.PHONG);
        Scene scene = Scene.of(objects.stream()
                        .map(object -> object.toInstance(world, usual))
                        .toList())
                .withSize(output.width, output.height)
                .withAntialias(output.antialias)
                .withShading(output.shading)
                .withEncoding(output.encoding)
                .withToneMapping(Objects.requireNonNullElse(output.toneMapping, ToneMapping.NONE))
                .withExposure(Objects.requireNonNullElse(output.exposure, 1f))
                .withOutline(Objects.requireNonNullElse(output.outline, 0f))
                .withReflectance(usual)
                .withCamera(camera.toCamera(world))
                .withLighting(lighting.toLighting());
        scene = output.background == null
                ? scene.withTransparentBackground()
                : scene.withBackground(output.background.toRgb());
        scene = environment == null ? scene : environment.applyTo(scene);
        return tracing == null ? scene : tracing.applyTo(scene);
    }

    @Override
    public void validate() {
        if (threads != null && (threads < 2 || threads > MAX_THREADS)) {
            throw new IllegalArgumentException("threads must be from 2 to " + MAX_THREADS);
        }
        if (uses(ReflectanceSpec.Kind.GIVEN)) {
            throw new IllegalArgumentException("only a span can have a given reflectance");
        }
        var _ = turn == null ? toScene() : toTurnedScene(turn);
    }

    @Override
    public String summary() {
        return "scene, " + output.width + "x" + output.height + ", objects: " + objects.size() + ", lights: "
                + lighting.lights().size();
    }
}
