package io.spanlight.fuzz.check;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.spanlight.Vec3;
import io.spanlight.fuzz.cases.LightSpec;
import io.spanlight.fuzz.cases.Triple;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One term of the formula's sum: a light, or one sample of an area light, whose position is a float too.
 *
 * @param axis the unit direction of a directional light or a cone
 * @param share what the light's colours are multiplied by, for its power and its samples
 */
record Emitter(
        LightSpec light, @Nullable Vec3 position, @Nullable Vec3 axis, LightSpec.@Nullable Cone cone, double share) {

    static Stream<Emitter> of(LightSpec light) {
        Vec3 position = light.position() == null ? null : light.position().toVec3();
        LightSpec.Panel panel = light.panel();
        if (position == null || panel == null) {
            Vec3 axis = light.direction() == null
                    ? null
                    : light.direction().toVec3().normalized();
            double perWatt = position == null ? 1 / Math.PI : 1 / (4 * Math.PI * Math.PI);
            return Stream.of(new Emitter(light, position, axis, light.cone(), scale(light, perWatt)));
        }
        Vec3 u = panel.edgeU().toVec3();
        Vec3 v = panel.edgeV().toVec3();
        int n = panel.samples();
        double share = scale(light, 1 / (Math.PI * Math.PI)) / (n * n);
        return IntStream.range(0, n * n)
                .mapToObj(i -> position.plus(u.times(cell(i % n, n))).plus(v.times(cell(i / n, n))))
                .map(sample -> Triple.rounded(sample).toVec3())
                .map(sample -> new Emitter(light, sample, u.cross(v).normalized(), new LightSpec.Cone(90, 1), share));
    }

    private static double cell(int index, int count) {
        return (index + 0.5) / count - 0.5;
    }

    private static double scale(LightSpec light, double perWatt) {
        return light.power() == null ? 1 : light.power() * perWatt;
    }

    /** From a point to the light; a unit vector for a directional light. */
    Vec3 offsetFrom(Vec3 point) {
        return position == null ? requireNonNull(axis).times(-1) : position.minus(point);
    }

    /** The formula's {@code a}. With {@code widen}, the range's window sees a distance that is slightly off. */
    Interval strength(Vec3 toLight, double d, boolean widen) {
        if (position == null) {
            return Interval.exactly(1);
        }
        Triple k = light.power() == null
                ? requireNonNullElse(light.attenuation(), new Triple(1, 0, 0))
                : new Triple(0, 0, 1);
        double stretch = widen ? 1e-6 * d : 0;
        Interval a =
                new Interval(window(d + stretch), window(d - stretch)).times(1 / (k.x() + k.y() * d + k.z() * d * d));
        if (cone == null || axis == null) {
            return a;
        }
        Interval cosine = Interval.around(-toLight.dot(axis), Tolerance.COSINE_SLACK);
        return a.times(cosine.step(Math.cos(Math.toRadians(cone.cutoff())))).times(cosine.lobe(cone.exponent(), widen));
    }

    private double window(double d) {
        return light.range() == null ? 1 : Math.max(1 - Math.pow(d / light.range(), 4), 0);
    }
}
