package io.spanlight.scenefile.keys;

import io.spanlight.Rgb;
import io.spanlight.Vec3;
import io.spanlight.input.InputException;
import io.spanlight.input.internal.Text;
import io.spanlight.input.json.Json;
import io.spanlight.reflectance.Reflectance;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** The kinds of value that the objects of a scene file share. */
final class Keys {
    /** Code that reads values and passes them to the kernel, which has the last word on ranges. */
    @FunctionalInterface
    interface Step<T> {
        T run() throws InputException;
    }

    private Keys() {}

    /** Runs {@code step}, and blames a value if the kernel refuses it. */
    static <T> T blame(Json json, Step<T> step) throws InputException {
        try {
            return step.run();
        } catch (IllegalArgumentException refused) {
            throw json.error(String.valueOf(refused.getMessage()));
        }
    }

    static Vec3 vector(Json json) throws InputException {
        List<Json> xyz = json.list(3, "[x, y, z]");
        return new Vec3(xyz.get(0).number(), xyz.get(1).number(), xyz.get(2).number());
    }

    static Rgb color(Json json) throws InputException {
        if (json.isText() && json.text().strip().matches("#\\p{XDigit}{6}")) {
            return Rgb.fromSrgb(Integer.parseInt(json.text().strip().substring(1), 16));
        } else if (json.isNumber()) {
            return Rgb.gray(json.number());
        }
        List<Json> rgb = json.list(3, "a colour: [r, g, b], one number or \"#rrggbb\"");
        return new Rgb(rgb.get(0).number(), rgb.get(1).number(), rgb.get(2).number());
    }

    static boolean isWord(Json json, String word) throws InputException {
        return json.isText() && json.text().strip().equalsIgnoreCase(word);
    }

    static Reflectance reflectance(Json json) throws InputException {
        return choice(json, BuiltIn.values()).reflectance();
    }

    /** One of {@code constants}, which the file may write in any letter case. */
    static <E extends Enum<E>> E choice(Json json, E[] constants) throws InputException {
        List<String> names = Arrays.stream(constants).map(Text::nameOf).toList();
        int index = names.indexOf(json.text().strip().toLowerCase(Locale.ROOT));
        if (index < 0) {
            throw json.expected("one of " + String.join(", ", names));
        }
        return constants[index];
    }
}
