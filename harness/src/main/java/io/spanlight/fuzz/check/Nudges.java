package io.spanlight.fuzz.check;

import static java.util.Objects.requireNonNull;

import io.spanlight.Vec3;
import io.spanlight.fuzz.cases.LightSpec;
import io.spanlight.fuzz.cases.SceneCase;
import io.spanlight.fuzz.cases.Triple;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A scene's cosines cannot be reached from outside, so they are moved by moving its lights a hair.
 * What that does to a pixel stands in for the interval that a fragment of a span has.
 */
final class Nudges {
    /** In radians. Floats round a smaller nudge away. */
    private static final double NUDGE = 4 * Tolerance.COSINE_SLACK;

    private Nudges() {}

    /**
     * The scene with all lights moved along each axis in turn, forwards and backwards.
     *
     * @param reach how far from the camera light is evaluated
     */
    static List<SceneCase> of(SceneCase scene, double reach) {
        double size = scene.camera().position().toVec3().length() + reach;
        return IntStream.range(0, 6)
                .mapToObj(i ->
                        scene.withLighting(scene.lighting().map(light -> nudged(light, i / 2, 1 - i % 2 * 2, size))))
                .toList();
    }

    /** The share by which a colour changes at the peak of a power, where no nudge moves a cosine. */
    static double peakSlack(SceneCase scene) {
        double shininess = scene.objects().stream()
                .mapToDouble(o -> o.surface().material().shininess())
                .max()
                .orElse(0);
        double exponent = scene.lighting().lights().stream()
                .mapToDouble(light -> switch (light.type()) {
                    case DIRECTIONAL, POINT, AREA -> 0;
                    case SPOT -> requireNonNull(light.cone()).exponent();
                })
                .max()
                .orElse(0);
        return Math.expm1((shininess + exponent) * Tolerance.COSINE_SLACK);
    }

    private static LightSpec nudged(LightSpec light, int axis, int sign, double size) {
        Vec3 step = Triple.ZERO.with(axis, sign).toVec3().times(NUDGE);
        return light.placed(
                light.position() == null ? null : moved(light.position(), step, size),
                light.direction() == null ? null : moved(light.direction(), step, 0),
                light.cone() == null ? null : widened(light.cone(), sign),
                light.panel());
    }

    private static Triple moved(Triple from, Vec3 step, double size) {
        return Triple.rounded(from.toVec3().plus(step.times(from.toVec3().length() + size)));
    }

    private static LightSpec.Cone widened(LightSpec.Cone cone, int sign) {
        double cosine = Math.cos(Math.toRadians(cone.cutoff())) + sign * Tolerance.COSINE_SLACK;
        return new LightSpec.Cone((float) Math.toDegrees(Math.acos(Math.clamp(cosine, 0, 1 - 1e-12))), cone.exponent());
    }
}
