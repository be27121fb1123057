package io.spanlight.scenefile.keys;

import static io.spanlight.Light.Type.AREA;
import static io.spanlight.Light.Type.DIRECTIONAL;
import static io.spanlight.Light.Type.POINT;
import static io.spanlight.Light.Type.SPOT;

import io.spanlight.Light;
import io.spanlight.Limits;
import io.spanlight.Vec3;
import io.spanlight.input.InputException;
import io.spanlight.input.internal.Text;
import io.spanlight.input.json.Json;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads one entry of {@code lights}. */
final class LightKeys {
    private static final List<Light.Type> PLACED = List.of(POINT, SPOT, AREA);

    static final KeyTable<LightKeys> TABLE = new KeyTable<LightKeys>()
            .required("type", (l, v) -> l.type = Keys.choice(v, Light.Type.values()))
            .optional("position", of(PLACED, (l, v) -> l.position = Keys.vector(v)))
            .optional("direction", of(List.of(DIRECTIONAL, SPOT), (l, v) -> l.direction = Keys.vector(v)))
            .optional("edges", of(List.of(AREA), LightKeys::edges))
            .optional("cutoff", of(List.of(SPOT), (l, v) -> l.cutoff = v.number()))
            .optional("samples", of(List.of(AREA), (l, v) -> l.light = l.light().withSamples(samples(v))))
            .optional("color", (l, v) -> l.light = l.light().withColor(Keys.color(v)))
            .optional("specular", (l, v) -> l.light = l.light().withSpecular(Keys.color(v)))
            .optional("ambient", (l, v) -> l.light = l.light().withAmbient(Keys.color(v)))
            .optional("attenuation", of(PLACED, LightKeys::attenuation))
            .optional("range", of(PLACED, (l, v) -> l.light = l.light().withRange(v.number())))
            .optional(
                    "exponent", of(List.of(SPOT), (l, v) -> l.light = l.light().withExponent(v.number())))
            .optional("power", (l, v) -> l.light = l.light().withPower(v.number()))
            .optional("shadow", (l, v) -> l.light = l.light().withShadow(v.flag()))
            .optional("shadowMapSize", LightKeys::shadowMapSize);

    private static final int MAX_SAMPLES = (int) Math.sqrt(Limits.MAX_LIGHTS);

    private final Json json;
    private final Assets assets;
    private Light.Type type = POINT;
    private @Nullable Vec3 position;
    private @Nullable Vec3 direction;
    private @Nullable List<Vec3> edges;
    private @Nullable Double cutoff;
    private @Nullable Light light;

    private LightKeys(Json json, Assets assets) {
        this.json = json;
        this.assets = assets;
    }

    static Light read(Json json, Assets assets) throws InputException {
        return TABLE.read(json, new LightKeys(json, assets)).light();
    }

    /** The setter of a key that only some types have. On the others it warns. */
    private static KeyTable.Setter<LightKeys> of(List<Light.Type> types, KeyTable.Setter<LightKeys> setter) {
        return (draft, value) -> {
            if (types.contains(draft.type)) {
                setter.set(draft, value);
            } else {
                draft.assets.warn(value.error("has no effect on a light of type " + Text.nameOf(draft.type)));
            }
        };
    }

    /** The light so far. It is first asked for below the rows that place it. */
    private Light light() throws InputException {
        return light != null ? light : Keys.blame(json, this::place);
    }

    private Light place() throws InputException {
        return switch (type) {
            case DIRECTIONAL -> Light.directional(given("direction", direction));
            case POINT -> Light.point(given("position", position));
            case SPOT ->
                Light.spot(given("position", position), given("direction", direction), given("cutoff", cutoff));
            case AREA -> {
                List<Vec3> sides = given("edges", edges);
                yield Light.area(given("position", position), sides.get(0), sides.get(1));
            }
        };
    }

    private <T> T given(String key, @Nullable T value) throws InputException {
        if (value == null) {
            throw json.error("missing key " + Text.quote(key));
        }
        return value;
    }

    private void edges(Json value) throws InputException {
        List<Json> sides = value.list(2, "two vectors");
        edges = List.of(Keys.vector(sides.get(0)), Keys.vector(sides.get(1)));
    }

    private static int samples(Json value) throws InputException {
        if (value.isNumber() && value.number() > MAX_SAMPLES) {
            throw value.expected("at most " + MAX_SAMPLES + ", whose square is the limit of 4,096 lights");
        }
        return value.wholeBetween(1, MAX_SAMPLES);
    }

    private void attenuation(Json value) throws InputException {
        if (json.has("power")) {
            assets.warn(value.error("has no effect beside \"power\""));
        }
        List<Json> terms = value.list(3, "[constant, linear, quadratic]");
        light = light().withAttenuation(
                        terms.get(0).number(),
                        terms.get(1).number(),
                        terms.get(2).number());
    }

    private void shadowMapSize(Json value) throws InputException {
        if (!light().shadow()) {
            assets.warn(value.error("has no effect without \"shadow\": true"));
        }
        light = light().withShadowMapSize(value.wholeBetween(16, Limits.MAX_SIDE));
    }
}
