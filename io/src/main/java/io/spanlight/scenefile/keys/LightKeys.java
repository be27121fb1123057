package io.spanlight.scenefile.keys;

import io.spanlight.Light;
import io.spanlight.Limits;
import io.spanlight.input.InputException;
import io.spanlight.input.internal.Text;
import io.spanlight.input.json.Json;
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

    private static final List<String> KEYS_OF_EVERY_TYPE =
            List.of("type", "color", "specular", "ambient", "power", "shadow", "shadowMapSize");

    private static final int MAX_SAMPLES = (int) Math.sqrt(Limits.MAX_LIGHTS);

    private LightKeys() {}

    static Light read(Json json, Assets assets) throws InputException {
        Keys.check(json, KEYS);
        Light.Type type = Keys.choice(json.require("type"), Light.Type.values());
        return Keys.fold(json, Keys.blame(json, () -> place(type, json)), (light, member) -> {
            if (!applies(member.key(), type)) {
                assets.warn(member.error("has no effect on a light of type " + Text.nameOf(type)));
                return light;
            }
            if (member.key().equals("attenuation") && json.has("power")) {
                assets.warn(member.error("has no effect beside \"power\""));
            }
            if (member.key().equals("shadowMapSize") && !json.get("shadow").flag()) {
                assets.warn(member.error("has no effect without \"shadow\": true"));
            }
            return set(light, member);
        });
    }

    private static Light place(Light.Type type, Json json) throws InputException {
        return switch (type) {
            case DIRECTIONAL -> Light.directional(Keys.vector(json.require("direction")));
            case POINT -> Light.point(Keys.vector(json.require("position")));
            case SPOT ->
                Light.spot(
                        Keys.vector(json.require("position")),
                        Keys.vector(json.require("direction")),
                        json.require("cutoff").number());
            case AREA -> {
                List<Json> edges = json.require("edges").list(2, "two vectors");
                yield Light.area(
                        Keys.vector(json.require("position")), Keys.vector(edges.get(0)), Keys.vector(edges.get(1)));
            }
        };
    }

    private static boolean applies(String key, Light.Type type) {
        List<String> own = switch (type) {
            case DIRECTIONAL -> List.of("direction");
            case POINT -> List.of("position", "attenuation", "range");
            case SPOT -> List.of("position", "attenuation", "range", "direction", "cutoff", "exponent");
            case AREA -> List.of("position", "attenuation", "range", "edges", "samples");
        };
        return own.contains(key) || KEYS_OF_EVERY_TYPE.contains(key);
    }

    private static int samples(Json json) throws InputException {
        if (json.isNumber() && json.number() > MAX_SAMPLES) {
            throw json.expected("at most " + MAX_SAMPLES + ", whose square is the limit of 4,096 lights");
        }
        return json.wholeBetween(1, MAX_SAMPLES);
    }

    private static Light set(Light light, Json member) throws InputException {
        return switch (member.key()) {
            case "color" -> light.withColor(Keys.color(member));
            case "specular" -> light.withSpecular(Keys.color(member));
            case "ambient" -> light.withAmbient(Keys.color(member));
            case "attenuation" -> {
                List<Json> terms = member.list(3, "[constant, linear, quadratic]");
                yield light.withAttenuation(
                        terms.get(0).number(),
                        terms.get(1).number(),
                        terms.get(2).number());
            }
            case "range" -> light.withRange(member.number());
            case "exponent" -> light.withExponent(member.number());
            case "power" -> light.withPower(member.number());
            case "samples" -> light.withSamples(samples(member));
            case "shadow" -> light.withShadow(member.flag());
            case "shadowMapSize" -> light.withShadowMapSize(member.wholeBetween(16, Limits.MAX_SIDE));
            default -> light;
        };
    }
}
