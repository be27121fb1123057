package io.spanlight.fuzz.generate;

import io.spanlight.Highlight;
import io.spanlight.Light;
import io.spanlight.Vec3;
import io.spanlight.fuzz.cases.LightSpec;
import io.spanlight.fuzz.cases.LightingSpec;
import io.spanlight.fuzz.cases.MaterialSpec;
import io.spanlight.fuzz.cases.ReflectanceSpec;
import io.spanlight.fuzz.cases.Triple;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Lights and materials for things that lie within about {@code scale} of the origin. */
final class LightingGenerator {
    /** Each type as often as it is to be drawn. */
    private static final List<Light.Type> TYPES = Stream.of(Light.Type.values())
            .flatMap(type -> switch (type) {
                case DIRECTIONAL, AREA -> Stream.of(type);
                case POINT, SPOT -> Stream.of(type, type);
            })
            .toList();

    private final Dice dice;
    private final double scale;

    LightingGenerator(Dice dice, double scale) {
        this.dice = dice;
        this.scale = scale;
    }

    MaterialSpec material(@Nullable ReflectanceSpec reflectance, @Nullable Map<String, Triple> parameters) {
        return new MaterialSpec(
                dice.color(),
                dice.maybe(2, dice::color),
                dice.oneIn(5) ? Triple.ZERO : dice.color(),
                dice.oneIn(4) ? dice.color() : Triple.ZERO,
                dice.exponent(),
                reflectance,
                parameters);
    }

    /** The suppliers give each light's way of being shadowed, or null. */
    LightingSpec lighting(Supplier<@Nullable List<Float>> visibility, Supplier<@Nullable Integer> shadowMapSize) {
        int count = dice.oneIn(25) ? dice.pick(0, 9, 17, 33, 65) : dice.between(1, 4);
        return new LightingSpec(
                dice.list(count, () -> light(visibility.get(), shadowMapSize.get())),
                dice.oneIn(2) ? Triple.ZERO : dice.color(),
                dice.pick(Highlight.values()));
    }

    private LightSpec light(@Nullable List<Float> visibility, @Nullable Integer shadowMapSize) {
        Light.Type type = dice.pickFrom(TYPES);
        boolean local = switch (type) {
            case DIRECTIONAL -> false;
            case POINT, SPOT, AREA -> true;
        };
        Vec3 position = dice.oneIn(20) ? Triple.ZERO.toVec3() : dice.point(3 * scale);
        Vec3 aim = dice.oneIn(3)
                ? dice.direction()
                : dice.point(scale).minus(position).normalized();
        Float power = dice.maybe(6, () -> dice.uniform(0, 4) * (float) (local ? 30 * scale * scale : 1));
        Shape shape = switch (type) {
            case DIRECTIONAL -> new Shape(direction(aim), null, null);
            case POINT -> new Shape(null, null, null);
            case SPOT -> new Shape(direction(aim), cone(), null);
            case AREA -> new Shape(null, null, panel(aim));
        };
        return new LightSpec(
                local ? Triple.rounded(position) : null,
                shape.direction,
                shape.cone,
                shape.panel,
                dice.oneIn(20) ? Triple.all(dice.decades(0, 3)) : dice.color(),
                dice.maybe(2, dice::color),
                dice.maybe(3, dice::color),
                local && power == null ? dice.maybe(2, this::attenuation) : null,
                local ? dice.maybe(3, () -> (float) (dice.uniform(0.2, 7) * scale)) : null,
                power,
                visibility,
                shadowMapSize);
    }

    private Triple direction(Vec3 aim) {
        return Triple.rounded(aim.times(dice.pick(1.0, 1e-3, 50.0)));
    }

    private Triple attenuation() {
        float linear = (float) (dice.uniform(0.01, 1) / scale);
        float quadratic = (float) (dice.uniform(0.01, 1) / (scale * scale));
        return dice.pick(
                new Triple(1, linear, quadratic),
                new Triple(dice.uniform(0.1, 3), 0, 0),
                new Triple(0, linear, 0),
                new Triple(0, 0, quadratic));
    }

    private LightSpec.Cone cone() {
        float cutoff = dice.oneIn(4) ? dice.pick(90f, 89.99f, 45f, 1f, 0.05f) : dice.uniform(5, 90);
        return new LightSpec.Cone(cutoff, dice.oneIn(3) ? 0 : dice.exponent());
    }

    private LightSpec.Panel panel(Vec3 facing) {
        Vec3 u = dice.across(facing);
        Vec3 v = facing.cross(u).plus(u.times(dice.pick(0.0, 0.5)));
        return new LightSpec.Panel(
                Triple.rounded(u.times(dice.decades(-2, 0.3) * scale)),
                Triple.rounded(v.times(dice.decades(-2, 0.3) * scale)),
                dice.between(1, 3));
    }

    private record Shape(@Nullable Triple direction, LightSpec.@Nullable Cone cone, LightSpec.@Nullable Panel panel) {}
}
