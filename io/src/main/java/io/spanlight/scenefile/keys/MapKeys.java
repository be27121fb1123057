package io.spanlight.scenefile.keys;

import io.spanlight.input.InputException;
import io.spanlight.input.internal.Text;
import io.spanlight.input.json.Json;
import io.spanlight.render.Texture;
import io.spanlight.render.Transform;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads one of a material's maps: a file's name, or an object. */
final class MapKeys {
    private enum Encoding {
        SRGB,
        LINEAR
    }

    static final KeyTable<MapKeys> TABLE = new KeyTable<MapKeys>()
            .optional("encoding", (m, v) -> m.srgb = Keys.choice(v, Encoding.values()) == Encoding.SRGB)
            .optional("channel", (m, v) -> m.channel = Keys.choice(v, Texture.Channel.values()))
            .required("file", MapKeys::open)
            .optional("wrap", MapKeys::wrap)
            .optional("filter", (m, v) -> m.texture = m.texture.withFilter(Keys.choice(v, Texture.Filter.values())))
            .optional("mipmaps", (m, v) -> m.texture = m.texture.withMipmaps(v.flag()))
            .optional("uvSet", (m, v) -> m.texture = m.texture.withUvSet(v.oneOf(0, 1)))
            .optional("scale", (m, v) -> m.scale = v.isNumber() ? new double[] {v.number(), v.number()} : pair(v))
            .optional("rotate", (m, v) -> m.degrees = v.number())
            .optional("translate", (m, v) -> m.shift = pair(v));

    private final Assets assets;
    private boolean srgb;
    private Texture texture;
    private Texture.@Nullable Channel channel;
    private boolean mask;
    private double[] scale = {1, 1};
    private double degrees;
    private double[] shift = {0, 0};

    @SuppressWarnings("NullAway.Init") // The required row sets the texture.
    private MapKeys(boolean srgb, Assets assets) {
        this.srgb = srgb;
        this.assets = assets;
    }

    static Texture read(Json json, boolean usuallySrgb, Assets assets) throws InputException {
        return new MapKeys(usuallySrgb, assets).read(json);
    }

    /** A linear map of one number, in the {@code usual} channel unless the file names another. */
    static Texture readNumbers(Json json, Texture.Channel usual, Assets assets) throws InputException {
        MapKeys keys = new MapKeys(false, assets);
        keys.channel = usual;
        return keys.read(json);
    }

    /** A map whose alpha is the channel that the file names, or else the image's alpha, or else its grey. */
    static Texture readAlpha(Json json, Assets assets) throws InputException {
        MapKeys keys = new MapKeys(true, assets);
        keys.mask = true;
        return keys.read(json);
    }

    private Texture read(Json json) throws InputException {
        if (json.isObject()) {
            TABLE.read(json, this);
            texture = transformed();
        } else {
            open(json);
        }
        return channel == null || mask ? texture : texture.withChannel(channel);
    }

    private void open(Json file) throws InputException {
        char letter = channel == null ? 'a' : Text.nameOf(channel).charAt(0);
        texture = assets.texture(file, srgb, mask ? letter : 0);
    }

    private Texture transformed() {
        Transform uv = Transform.scale(scale[0], scale[1], 1).then(Transform.rotateZ(degrees));
        return texture.withUvTransform(uv.get(0, 0), uv.get(0, 1), shift[0], uv.get(1, 0), uv.get(1, 1), shift[1]);
    }

    private void wrap(Json value) throws InputException {
        List<Json> ways =
                value.isList() ? value.list(2, "one way to wrap, or one for U and one for V") : List.of(value);
        texture = texture.withWrap(
                Keys.choice(ways.getFirst(), Texture.Wrap.values()),
                Keys.choice(ways.getLast(), Texture.Wrap.values()));
    }

    private static double[] pair(Json value) throws InputException {
        List<Json> uv = value.list(2, "[u, v]");
        return new double[] {uv.get(0).number(), uv.get(1).number()};
    }
}
