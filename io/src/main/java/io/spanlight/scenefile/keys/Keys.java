package io.spanlight.scenefile.keys;

import io.spanlight.Rgb;
import io.spanlight.Vec3;
import io.spanlight.input.InputException;
import io.spanlight.input.internal.Text;
import io.spanlight.input.json.Json;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** The rules that all objects in a scene file follow, and the kinds of value that they share. */
final class Keys {
    /** Code that reads values and passes them to the kernel, which has the last word on ranges. */
    @FunctionalInterface
    interface Step<T> {
        T run() throws InputException;
    }

    /** Applies one member of an object to what the object describes. */
    @FunctionalInterface
    interface Setter<T> {
        T apply(T value, Json member) throws InputException;
    }

    private Keys() {}

    /** Checks that each member of an object has a value, and one of the {@code known} keys to itself. */
    static void check(Json object, List<String> known) throws InputException {
        for (Json member : object.members()) {
            Json last = object.require(member.key());
            if (!known.contains(member.key())) {
                throw member.error("unknown key; " + Spelling.advice(member.key(), known));
            } else if (!last.equals(member)) {
                throw last.error("duplicate key; it is already on line " + member.line());
            } else if (!member.exists()) {
                throw member.error("expected a value, found null; leave the key out for its default");
            }
        }
    }

    /** Applies each of an object's members to {@code start}, and blames the one that the kernel refuses. */
    static <T> T fold(Json object, T start, Setter<T> setter) throws InputException {
        T value = start;
        for (Json member : object.members()) {
            T before = value;
            value = blame(member, () -> setter.apply(before, member));
        }
        return value;
    }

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

    static Vec3 vector(Json json, Vec3 absent) throws InputException {
        return json.exists() ? vector(json) : absent;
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

    /** One of {@code names}, which the file may write in any letter case. */
    static String choice(Json json, List<String> names) throws InputException {
        String name = json.text().strip().toLowerCase(Locale.ROOT);
        if (!names.contains(name)) {
            throw json.expected("one of " + String.join(", ", names));
        }
        return name;
    }

    static <E extends Enum<E>> E choice(Json json, E[] constants) throws InputException {
        List<String> names = Arrays.stream(constants).map(Text::nameOf).toList();
        return constants[names.indexOf(choice(json, names))];
    }
}
