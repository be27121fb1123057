package io.spanlight.scenefile;

import io.spanlight.Light;
import io.spanlight.Limits;
import io.spanlight.Vec3;
import io.spanlight.input.InputException;
import java.util.List;

/** Reads one entry of {@code lights}. */
final class LightKeys {
    static final List<String> KEYS = List.of(
            "type",
            "position",
            "direction",
            "edges",
            "samples",
            "color",
            "specular",
            "ambient",
            "attenuation",
            "range",
            "cutoff",
            "exponent",
            "power",
            "shadow",
            "shadowMapSize");

    private LightKeys() {}

    static Light read(JsonValue json, Assets assets) throws InputException {
        json.checkKeys(KEYS);
        Light.Type type = json.require("type").choice(Light.Type.values());
        return json.fold(json.blame(() -> place(type, json)), (light, member) -> {
            if (!applies(member.key(), type)) {
                assets.warn(member.error("has no effect on a light of type " + JsonValue.nameOf(type))
                        .getMessage());
                return light;
            }
            if (member.key().equals("attenuation") && json.has("power")) {
                assets.warn(member.error("has no effect beside \"power\"").getMessage());
            }
            return set(light, member);
        });
    }

    private static Light place(Light.Type type, JsonValue json) throws InputException {
        return switch (type) {
            case DIRECTIONAL -> Light.directional(json.require("direction").vector());
            case POINT -> Light.point(json.require("position").vector());
            case SPOT ->
                Light.spot(
                        json.require("position").vector(),
                        json.require("direction").vector(),
                        json.require("cutoff").number());
            case AREA -> {
                List<JsonValue> edges = json.require("edges").elements(2, "two vectors");
                yield Light.area(
                        json.require("position").vector(),
                        edges.get(0).vector(),
                        edges.get(1).vector());
            }
        };
    }

    private static boolean applies(String key, Light.Type type) {
        return switch (key) {
            case "position", "attenuation", "range" -> type != Light.Type.DIRECTIONAL;
            case "direction" -> type == Light.Type.DIRECTIONAL || type == Light.Type.SPOT;
            case "cutoff", "exponent" -> type == Light.Type.SPOT;
            case "edges", "samples" -> type == Light.Type.AREA;
            default -> true;
        };
    }

    private static Light set(Light light, JsonValue member) throws InputException {
        return switch (member.key()) {
            case "color" -> light.withColor(member.color());
            case "specular" -> light.withSpecular(member.color());
            case "ambient" -> light.withAmbient(member.color());
            case "attenuation" -> {
                member.elements(3, "[constant, linear, quadratic]");
                Vec3 terms = member.vector();
                yield light.withAttenuation(terms.x(), terms.y(), terms.z());
            }
            case "range" -> light.withRange(member.number());
            case "exponent" -> light.withExponent(member.number());
            case "power" -> light.withPower(member.number());
            case "samples" -> light.withSamples(member.integer(1, Limits.MAX_LIGHTS));
            case "shadow" -> light.withShadow(member.flag());
            case "shadowMapSize" -> light.withShadowMapSize(member.integer(16, Limits.MAX_SIDE));
            default -> light;
        };
    }
}
