package io.spanlight.scenefile.keys;

import io.spanlight.input.InputException;
import io.spanlight.input.json.Json;
import io.spanlight.render.Environment;

/** Reads {@code environment}: a colour, {@code "studio"}, a file's name, or an object with either of the last two. */
final class EnvironmentKeys {
    static final KeyTable<EnvironmentKeys> TABLE = new KeyTable<EnvironmentKeys>()
            .required("file", (e, v) -> e.environment = named(v, e.assets))
            .optional("intensity", (e, v) -> e.environment = e.environment.withIntensity(v.number()))
            .optional("rotate", (e, v) -> e.environment = e.environment.withRotation(v.number()))
            .optional("up", (e, v) -> e.environment = e.environment.withUp(Keys.vector(v)));

    private final Assets assets;
    private Environment environment;

    @SuppressWarnings("NullAway.Init") // The required row sets the environment.
    private EnvironmentKeys(Assets assets) {
        this.assets = assets;
    }

    static Environment read(Json json, Assets assets) throws InputException {
        if (json.isObject()) {
            return TABLE.read(json, new EnvironmentKeys(assets)).environment;
        }
        return json.isText() && !json.text().strip().startsWith("#")
                ? named(json, assets)
                : Environment.of(Keys.color(json));
    }

    private static Environment named(Json json, Assets assets) throws InputException {
        return Keys.isWord(json, "studio") ? Environment.studio() : assets.environment(json);
    }
}
