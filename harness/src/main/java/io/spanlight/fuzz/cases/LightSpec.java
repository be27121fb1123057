package io.spanlight.fuzz.cases;

import static java.util.Objects.requireNonNull;

import io.spanlight.Light;
import io.spanlight.Vec3;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A light. Its type follows from its keys: a direction alone is a directional light, a position
 * alone a point light, both a spot, and a position with a panel an area light.
 *
 * @param visibility in a span, the light's visibility plane, repeated to the span's length
 * @param shadowMapSize in a scene, makes the light cast shadows
 */
public record LightSpec(
        @Omissible @Nullable Triple position,
        @Omissible @Nullable Triple direction,
        @Omissible @Nullable Cone cone,
        @Omissible @Nullable Panel panel,
        Triple color,
        @Omissible @Nullable Triple specular,
        @Omissible @Nullable Triple ambient,
        @Omissible @Nullable Triple attenuation,
        @Omissible @Nullable Float range,
        @Omissible @Nullable Float power,
        @Omissible @Nullable List<Float> visibility,
        @Omissible @Nullable Integer shadowMapSize) {

    /** A spot's half-angle in degrees, and its falloff. */
    public record Cone(float cutoff, float exponent) {}

    /** An area light's parallelogram, and its samples along each edge. */
    public record Panel(Triple edgeU, Triple edgeV, int samples) {}

    /** The type whose keys this light has, since a replay file does not name it. */
    public Light.Type type() {
        for (Light.Type type : Light.Type.values()) {
            boolean matches = switch (type) {
                case DIRECTIONAL -> position == null && direction != null && cone == null && panel == null;
                case POINT -> position != null && direction == null && cone == null && panel == null;
                case SPOT -> position != null && direction != null && cone != null && panel == null;
                case AREA -> position != null && direction == null && cone == null && panel != null;
            };
            if (matches) {
                return type;
            }
        }
        throw new IllegalArgumentException(
                "a light needs a direction; a position; both and a cone; or a position and a panel");
    }

    /** The position, for a type that has one. */
    public Vec3 center() {
        return requireNonNull(position).toVec3();
    }

    /** The direction, for a type that has one. It may have any length. */
    public Vec3 axis() {
        return requireNonNull(direction).toVec3();
    }

    /** How much of this light reaches a fragment of a span. */
    public float visibilityAt(int fragment) {
        return visibility == null ? 1 : visibility.get(fragment % visibility.size());
    }

    /** This light with its points and directions mapped by a rotation about the origin. */
    public LightSpec turned(UnaryOperator<Triple> turn) {
        return placed(
                position == null ? null : turn.apply(position),
                direction == null ? null : turn.apply(direction),
                cone,
                panel == null ? null : new Panel(turn.apply(panel.edgeU), turn.apply(panel.edgeV), panel.samples));
    }

    /** This light with another geometry. */
    public LightSpec placed(
            @Nullable Triple position, @Nullable Triple direction, @Nullable Cone cone, @Nullable Panel panel) {
        return copy(position, direction, cone, panel, visibility);
    }

    LightSpec healed() {
        return visibility == null
                ? this
                : copy(
                        position,
                        direction,
                        cone,
                        panel,
                        visibility.stream()
                                .map(share -> Float.isFinite(share) ? share : 1f)
                                .toList());
    }

    private LightSpec copy(
            @Nullable Triple position,
            @Nullable Triple direction,
            @Nullable Cone cone,
            @Nullable Panel panel,
            @Nullable List<Float> visibility) {
        return new LightSpec(
                position,
                direction,
                cone,
                panel,
                color,
                specular,
                ambient,
                attenuation,
                range,
                power,
                visibility,
                shadowMapSize);
    }

    Light toLight() {
        if (visibility != null && visibility.isEmpty()) {
            throw new IllegalArgumentException("visibility needs at least one value");
        }
        Light light = shape().withColor(color.toRgb());
        if (specular != null) {
            light = light.withSpecular(specular.toRgb());
        }
        if (ambient != null) {
            light = light.withAmbient(ambient.toRgb());
        }
        if (attenuation != null) {
            light = light.withAttenuation(attenuation.x(), attenuation.y(), attenuation.z());
        }
        if (range != null) {
            light = light.withRange(range);
        }
        if (power != null) {
            light = light.withPower(power);
        }
        return shadowMapSize == null ? light : light.withShadow(true).withShadowMapSize(shadowMapSize);
    }

    private Light shape() {
        return switch (type()) {
            case DIRECTIONAL -> Light.directional(axis());
            case POINT -> Light.point(center());
            case SPOT ->
                Light.spot(center(), axis(), requireNonNull(cone).cutoff).withExponent(cone.exponent);
            case AREA ->
                Light.area(center(), requireNonNull(panel).edgeU.toVec3(), panel.edgeV.toVec3())
                        .withSamples(panel.samples);
        };
    }
}
