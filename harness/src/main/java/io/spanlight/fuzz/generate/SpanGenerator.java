package io.spanlight.fuzz.generate;

import static java.util.Objects.requireNonNull;

import io.spanlight.Vec3;
import io.spanlight.fuzz.cases.FragmentSpec;
import io.spanlight.fuzz.cases.LightSpec;
import io.spanlight.fuzz.cases.LightingSpec;
import io.spanlight.fuzz.cases.ReflectanceSpec;
import io.spanlight.fuzz.cases.SpanCase;
import io.spanlight.fuzz.cases.Triple;
import io.spanlight.reflectance.Parameter;
import io.spanlight.reflectance.Reflectance;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Makes one span: a cloud or a smooth patch of ordinary fragments, with a few awkward ones among
 * them. A patch lets a kernel skip whole blocks, which one odd lane must then prevent.
 */
final class SpanGenerator {
    private final Dice dice;
    private final double scale;
    private final int length;
    private final LightingGenerator looks;
    private final LightingSpec lighting;
    private final boolean orthographic;
    private final Triple eye;

    /** One bit for each of the four colours that varies from fragment to fragment. */
    private final int colorPlanes;

    private final ReflectanceGenerator reflectances;
    private final @Nullable ReflectanceSpec reflectance;
    private final @Nullable Map<String, Triple> constants;
    private final List<Parameter> parameterPlanes;

    /** The parameters get values for what {@code defined} reads. */
    SpanGenerator(
            Dice dice, ReflectanceGenerator reflectances, @Nullable ReflectanceSpec reflectance, Reflectance defined) {
        this.reflectances = reflectances;
        this.reflectance = reflectance;
        List<Parameter> chosen = reflectances.some(defined.parameters());
        constants = ReflectanceGenerator.byName(chosen, reflectances::value);
        parameterPlanes = chosen.stream().filter(_ -> dice.oneIn(4)).toList();
        this.dice = dice;
        scale = dice.oneIn(4) ? dice.decades(-3, 4) : 1;
        length = length();
        looks = new LightingGenerator(dice, scale);
        lighting = looks.lighting(() -> dice.maybe(4, this::visibility), () -> null);
        orthographic = dice.oneIn(5);
        eye = Triple.rounded(orthographic ? viewDirection() : dice.point(dice.pick(1, 5, 5, 1000) * scale));
        colorPlanes = dice.oneIn(2) ? 0 : dice.between(1, 15);
    }

    SpanCase span() {
        List<FragmentSpec> fragments = new ArrayList<>(dice.list(length, ordinaryFragments()));
        int awkward = length == 0 ? 0 : dice.pick(0, 1, 3, length / 2, length);
        for (int i = 0; i < awkward; i++) {
            fragments.set(lane(), awkwardFragment());
        }
        if (length > 0 && dice.oneIn(4)) {
            int lane = lane();
            fragments.set(lane, poisoned(fragments.get(lane)));
        }
        var layout = new SpanCase.Layout(
                dice.oneIn(3) ? 0 : dice.between(1, dice.pick(17, 300)),
                dice.oneIn(2) ? 0 : dice.between(1, 15),
                dice.oneIn(2),
                dice.between(0, length));
        return new SpanCase(
                lighting, eye, orthographic, looks.material(reflectance, constants), layout, List.copyOf(fragments));
    }

    /** Sometimes straight into a light, where the half vector all but vanishes. */
    private Vec3 viewDirection() {
        if (lighting.lights().isEmpty() || !dice.oneIn(4)) {
            return dice.direction().times(dice.pick(1.0, 1e-3, 50.0));
        }
        return dice.around(towards(dice.pickFrom(lighting.lights()), Vec3.ZERO).times(-1), dice.hair());
    }

    /** Mostly next to a multiple of a lane count, and sometimes of a block size. */
    private int length() {
        return switch (dice.between(0, 9)) {
            case 0 -> dice.between(0, 3);
            case 1 -> dice.between(4, 300);
            case 2 -> dice.pick(128, 256, 256, 256, 512, 1024) + dice.between(-1, 1);
            default -> dice.pick(4, 8, 16) * dice.between(1, 4) + dice.between(-1, 1);
        };
    }

    private int lane() {
        return dice.pick(0, length - 1, dice.between(0, length - 1), dice.between(0, length - 1));
    }

    private List<Float> visibility() {
        Supplier<Float> value =
                dice.oneIn(2) ? () -> dice.pick(0f, 1f, dice.uniform(0, 1)) : () -> dice.oneIn(40) ? 1f : 0f;
        List<Float> plane = new ArrayList<>(dice.list(dice.pick(1, 7, 61), value));
        if (dice.oneIn(8)) {
            plane.add(poison());
        }
        return List.copyOf(plane);
    }

    private float poison() {
        return dice.pick(Float.NaN, Float.POSITIVE_INFINITY, Float.NEGATIVE_INFINITY);
    }

    private Supplier<FragmentSpec> ordinaryFragments() {
        if (dice.oneIn(2)) {
            return () -> fragment(dice.point(scale), dice.direction().times(dice.uniform(0.2, 2)));
        }
        Vec3 center = dice.point(scale);
        Vec3 normal = dice.direction();
        double spread = dice.pick(0.0, 0.01, 0.2);
        return () -> fragment(center.plus(dice.point(spread * scale)), normal.plus(dice.point(spread)));
    }

    private FragmentSpec awkwardFragment() {
        Vec3 position = dice.point(scale);
        Vec3 normal = dice.direction();
        return switch (lighting.lights().isEmpty() ? dice.between(0, 4) : dice.between(0, 14)) {
            case 0 -> fragment(position, normal.times(0));
            case 1 -> fragment(position, normal.times(dice.decades(-45, 38)));
            case 2 -> fragment(dice.point(dice.decades(-45, -30)), normal);
            case 3 -> fragment(dice.point(dice.decades(4, 38)), normal);
            case 4 -> fragment(eye.toVec3().plus(dice.point(dice.hair() * scale)), normal);
            default -> onAnEdgeOf(dice.pickFrom(lighting.lights()));
        };
    }

    /** A fragment where one of the formula's terms begins, ends or peaks. */
    private FragmentSpec onAnEdgeOf(LightSpec light) {
        Vec3 position = dice.oneIn(2) ? dice.point(scale) : awkwardPosition(light);
        Vec3 toLight = towards(light, Triple.rounded(position).toVec3());
        if (dice.oneIn(10)) {
            // The eye looks straight into the light, and the half vector all but vanishes.
            position = eye.toVec3().plus(dice.around(toLight, dice.hair()).times(scale));
        }
        Vec3 toEye = unit(orthographic ? eye.toVec3() : eye.toVec3().minus(position));
        Vec3 normal = switch (dice.between(0, 4)) {
            case 0 -> dice.across(toLight).plus(toLight.times(dice.hair()));
            case 1 -> dice.around(unit(toLight.plus(toEye)), dice.pick(dice.hair(), 0.01, 0.03));
            case 2 -> unit(toLight.plus(dice.across(toEye))).plus(dice.point(dice.hair()));
            case 3 -> toLight;
            default -> dice.direction();
        };
        return fragment(position, normal);
    }

    private Vec3 awkwardPosition(LightSpec light) {
        return switch (light.type()) {
            case DIRECTIONAL -> dice.point(scale);
            case POINT, AREA -> awayFrom(light, dice.direction());
            case SPOT -> {
                var _ = dice.direction(); // Without this draw, every seed would give other cases.
                double angle = dice.oneIn(3)
                        ? 0
                        : Math.toRadians(requireNonNull(light.cone()).cutoff());
                yield awayFrom(light, dice.around(light.axis().normalized(), angle + dice.hair()));
            }
        };
    }

    private Vec3 awayFrom(LightSpec light, Vec3 away) {
        double distance = dice.oneIn(3) ? Math.abs(dice.hair()) * scale : dice.uniform(0.1, 3) * scale;
        if (light.range() != null && dice.oneIn(2)) {
            distance = light.range() * (1 + dice.hair());
        }
        return light.center().plus(away.times(distance));
    }

    private Vec3 towards(LightSpec light, Vec3 from) {
        return switch (light.type()) {
            case DIRECTIONAL -> unit(light.axis().times(-1));
            case POINT, SPOT, AREA -> unit(light.center().minus(from));
        };
    }

    private Vec3 unit(Vec3 v) {
        return v.length() == 0 ? dice.direction() : v.normalized();
    }

    private FragmentSpec fragment(Vec3 position, Vec3 normal) {
        return new FragmentSpec(
                Triple.rounded(position),
                Triple.rounded(normal),
                (colorPlanes & 1) == 0 ? null : dice.color(),
                (colorPlanes & 2) == 0 ? null : dice.color(),
                (colorPlanes & 4) == 0 ? null : dice.color(),
                (colorPlanes & 8) == 0 ? null : dice.color(),
                ReflectanceGenerator.byName(parameterPlanes, reflectances::value));
    }

    private FragmentSpec poisoned(FragmentSpec f) {
        float poison = poison();
        int axis = dice.between(0, 2);
        if (!parameterPlanes.isEmpty() && dice.oneIn(3)) {
            Map<String, Triple> values = Map.of(dice.pickFrom(parameterPlanes).name(), Triple.all(poison));
            return new FragmentSpec(f.position(), f.normal(), null, null, null, null, values);
        }
        int target = dice.pick(0, 0, 1, 1, 2, 3);
        return new FragmentSpec(
                target == 0 ? f.position().with(axis, poison) : f.position(),
                target == 1 ? f.normal().with(axis, poison) : f.normal(),
                target == 2 ? Triple.ONE.with(axis, poison) : f.diffuse(),
                f.ambient(),
                target == 3 ? Triple.ONE.with(axis, poison) : f.specular(),
                f.emissive(),
                f.parameters());
    }
}
