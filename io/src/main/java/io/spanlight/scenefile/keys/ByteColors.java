package io.spanlight.scenefile.keys;

import io.spanlight.Rgb;
import io.spanlight.input.InputException;
import io.spanlight.input.json.Json;
import java.util.Locale;
import java.util.Optional;

/** Warns of colours that seem to run from 0 to 255. They are valid, and far too bright. */
public final class ByteColors {
    private static final int FULL = 255;

    /** A surface that returns over twice the light that it gets is hardly meant. */
    private static final int TOO_BRIGHT = 3;

    private ByteColors() {}

    /** Looks through a scene file that has been read without error. */
    static void warn(Json scene, Assets assets) throws InputException {
        warn(scene, TOO_BRIGHT, assets, "background", "ambient");
        // A source of light may be as bright as it likes, so only 255 itself gives it away.
        warn(scene, FULL, assets, "environment");
        for (Json light : scene.get("lights").list()) {
            warn(light, FULL, assets, "color", "specular", "ambient");
        }
        for (Json object : scene.get("objects").list()) {
            warn(object.get("material"), TOO_BRIGHT, assets, "diffuse", "ambient", "specular");
            warn(object.get("material"), FULL, assets, "emissive");
        }
    }

    private static void warn(Json owner, int suspect, Assets assets, String... keys) throws InputException {
        for (String key : keys) {
            Json color = owner.get(key);
            // One number is an ordinary way to make a light bright.
            if (color.isList() || (color.isNumber() && suspect < FULL)) {
                doubt(Keys.color(color), suspect).ifPresent(doubt -> assets.warn(color.error(doubt)));
            }
        }
    }

    /** What to say of the colour of a surface or a background, if anything. */
    public static Optional<String> doubt(Rgb color) {
        return doubt(color, TOO_BRIGHT);
    }

    private static Optional<String> doubt(Rgb color, int suspect) {
        int packed = 0;
        double largest = 0;
        boolean whole = true;
        for (double channel : new double[] {color.r(), color.g(), color.b()}) {
            packed = packed << 8 | (int) channel;
            largest = Math.max(largest, channel);
            whole &= channel == Math.rint(channel);
        }
        if (!whole || largest < suspect || (largest > FULL && suspect == FULL)) {
            return Optional.empty();
        }
        return Optional.of(
                largest > FULL
                        ? "as a number, white is 1; sRGB is written \"#rrggbb\""
                        : String.format(
                                Locale.ROOT, "as a number, white is 1 and not 255; did you mean \"#%06x\"?", packed));
    }
}
