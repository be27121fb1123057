package io.spanlight.fuzz.cases;

import io.spanlight.render.Environment;
import io.spanlight.render.Scene;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Light from all around: a colour, a panorama or, with neither, the studio.
 *
 * @param shown whether it is the background too
 */
public record EnvironmentSpec(
        @Omissible @Nullable Triple color,
        @Omissible @Nullable Panorama panorama,
        float intensity,
        float rotate,
        @Omissible boolean shown) {
    /** Its pixels are repeated until it is full. */
    public record Panorama(int width, int height, List<Triple> pixels) {
        private static final int MAX_SIDE = 1024;

        private Environment toEnvironment() {
            if (pixels.isEmpty() || Math.min(width, height) < 1 || Math.max(width, height) > MAX_SIDE) {
                throw new IllegalArgumentException("a panorama needs pixels, and sides from 1 to " + MAX_SIDE);
            }
            float[] rgb = new float[3 * width * height];
            for (int i = 0; i < rgb.length; i++) {
                rgb[i] = pixels.get(i / 3 % pixels.size()).get(i % 3);
            }
            return Environment.ofPanorama(width, height, rgb);
        }
    }

    public EnvironmentSpec {
        if (color != null && panorama != null) {
            throw new IllegalArgumentException("an environment has a color or a panorama, not both");
        }
    }

    Scene applyTo(Scene scene) {
        Environment source = color != null
                ? Environment.of(color.toRgb())
                : panorama != null ? panorama.toEnvironment() : Environment.studio();
        Scene lit = scene.withEnvironment(source.withIntensity(intensity).withRotation(rotate));
        return shown ? lit.withEnvironmentBackground() : lit;
    }
}
