package io.spanlight.fuzz.check;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.spanlight.Vec3;
import io.spanlight.fuzz.cases.LightSpec;
import io.spanlight.fuzz.cases.Triple;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One term of the formula's sum: a light, or one sample of an area light, whose position is a float too.
 *
 * @param position zero for a directional light
 * @param axis the unit direction of a directional light or a cone, or else zero
 * @param share what the light's colours are multiplied by, for its power and its samples
 */
record Emitter(LightSpec light, Vec3 position, Vec3 axis, double share) {
    private static final double PER_SPHERE = 1 / (4 * Math.PI * Math.PI);

    static Stream<Emitter> of(LightSpec light) {
        return switch (light.type()) {
            case DIRECTIONAL ->
                Stream.of(new Emitter(light, Vec3.ZERO, light.axis().normalized(), scale(light, 1 / Math.PI)));
            case POINT -> Stream.of(new Emitter(light, light.center(), Vec3.ZERO, scale(light, PER_SPHERE)));
            case SPOT ->
                Stream.of(new Emitter(light, light.center(), light.axis().normalized(), scale(light, PER_SPHERE)));
            case AREA -> samples(light, requireNonNull(light.panel()));
        };
    }

    private static Stream<Emitter> samples(LightSpec light, LightSpec.Panel panel) {
        Vec3 u = panel.edgeU().toVec3();
        Vec3 v = panel.edgeV().toVec3();
        int n = panel.samples();
        double share = scale(light, 1 / (Math.PI * Math.PI)) / (n * n);
        return IntStream.range(0, n * n)
                .mapToObj(i -> light.center().plus(u.times(cell(i % n, n))).plus(v.times(cell(i / n, n))))
                .map(sample -> Triple.rounded(sample).toVec3())
                .map(sample -> new Emitter(light, sample, u.cross(v).normalized(), share));
    }

    private static double cell(int index, int count) {
        return (index + 0.5) / count - 0.5;
    }

    private static double scale(LightSpec light, double perWatt) {
        return light.power() == null ? 1 : light.power() * perWatt;
    }

    /** From a point to the light; a unit vector for a directional light. */
    Vec3 offsetFrom(Vec3 point) {
        return switch (light.type()) {
            case DIRECTIONAL -> axis.times(-1);
            case POINT, SPOT, AREA -> position.minus(point);
        };
    }

    /** The formula's {@code a}. With {@code widen}, the range's window sees a distance that is slightly off. */
    Interval strength(Vec3 toLight, double d, boolean widen) {
        return switch (light.type()) {
            case DIRECTIONAL -> Interval.exactly(1);
            case POINT -> attenuation(d, widen);
            case SPOT -> within(requireNonNull(light.cone()), toLight, attenuation(d, widen), widen);
            case AREA -> within(new LightSpec.Cone(90, 1), toLight, attenuation(d, widen), widen);
        };
    }

    private Interval attenuation(double d, boolean widen) {
        Triple k = light.power() == null
                ? requireNonNullElse(light.attenuation(), new Triple(1, 0, 0))
                : new Triple(0, 0, 1);
        double stretch = widen ? 1e-6 * d : 0;
        return new Interval(window(d + stretch), window(d - stretch)).times(1 / (k.x() + k.y() * d + k.z() * d * d));
    }

    private Interval within(LightSpec.Cone cone, Vec3 toLight, Interval a, boolean widen) {
        Interval cosine = Interval.around(-toLight.dot(axis), Tolerance.COSINE_SLACK);
        return a.times(cosine.step(Math.cos(Math.toRadians(cone.cutoff())))).times(cosine.lobe(cone.exponent(), widen));
    }

    private double window(double d) {
        return light.range() == null ? 1 : Math.max(1 - Math.pow(d / light.range(), 4), 0);
    }
}
