package io.spanlight.fuzz.cases;

import io.spanlight.render.Encoding;
import io.spanlight.render.Scene;
import io.spanlight.render.Shading;
import io.spanlight.render.Transform;
import java.util.List;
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
            @Omissible @Nullable Triple background) {}

    /** Pixels cut from each side of the picture, as far as it has them to spare. */
    public record Margins(int left, int top, int right, int bottom) {
        public Margins {
            if (Math.min(Math.min(left, top), Math.min(right, bottom)) < 0) {
                throw new IllegalArgumentException("margins must not be negative");
            }
        }
    }

    public SceneCase withLighting(LightingSpec lighting) {
        return new SceneCase(output, camera, lighting, objects, threads, margins, turn);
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
        Scene scene = Scene.of(
                        objects.stream().map(object -> object.toInstance(world)).toList())
                .withSize(output.width, output.height)
                .withAntialias(output.antialias)
                .withShading(output.shading)
                .withEncoding(output.encoding)
                .withCamera(camera.toCamera(world))
                .withLighting(lighting.toLighting());
        return output.background == null
                ? scene.withTransparentBackground()
                : scene.withBackground(output.background.toRgb());
    }

    @Override
    public void validate() {
        if (threads != null && (threads < 2 || threads > MAX_THREADS)) {
            throw new IllegalArgumentException("threads must be from 2 to " + MAX_THREADS);
        }
        var _ = turn == null ? toScene() : toTurnedScene(turn);
    }

    @Override
    public String summary() {
        return "scene, " + output.width + "x" + output.height + ", objects: " + objects.size() + ", lights: "
                + lighting.lights().size();
    }
}
