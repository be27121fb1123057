package io.spanlight.scenefile;

import io.spanlight.Rgb;
import io.spanlight.Vec3;
import io.spanlight.input.InputException;
import io.spanlight.input.internal.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A value in a JSON file that knows where it stands, so that every complaint can say so. */
final class JsonValue {
    enum Kind {
        OBJECT,
        ARRAY,
        STRING,
        NUMBER,
        TRUE,
        FALSE,
        NULL
    }

    private final @Nullable JsonValue parent;
    private final String key;
    private final int line;
    private final int column;
    private final Kind kind;
    private final String text;
    private final double number;
    private final List<JsonValue> children;

    /**
     * Makes a value and adds it to its parent.
     *
     * @param key the value's key in an object, and the file's name for the root
     */
    JsonValue(@Nullable JsonValue parent, String key, int line, int column, Kind kind, String text, double number) {
        this.parent = parent;
        this.key = key;
        this.line = line;
        this.column = column;
        this.kind = kind;
        this.text = text;
        this.number = number;
        this.children = kind == Kind.OBJECT || kind == Kind.ARRAY ? new ArrayList<>(3) : List.of();
        if (parent != null) {
            parent.children.add(this);
        }
    }

    boolean is(Kind expected) {
        return kind == expected;
    }

    String key() {
        return key;
    }

    /** Checks that this is an object, and that each member has one of the {@code known} keys to itself. */
    void checkKeys(List<String> known) throws InputException {
        expect(Kind.OBJECT, "an object { }");
        for (JsonValue member : children) {
            if (!known.contains(member.key)) {
                throw member.error("unknown key; " + Spelling.advice(member.key, known));
            }
            JsonValue first = require(member.key);
            if (!first.equals(member)) {
                throw member.error("duplicate key; it is already on line " + first.line);
            }
        }
    }

    @Nullable
    JsonValue find(String name) {
        for (JsonValue member : children) {
            if (member.key.equals(name)) {
                return member;
            }
        }
        return null;
    }

    boolean has(String name) {
        return find(name) != null;
    }

    JsonValue require(String name) throws InputException {
        JsonValue member = find(name);
        if (member == null) {
            throw error("missing key " + Text.quote(name));
        }
        return member;
    }

    List<JsonValue> elements() throws InputException {
        expect(Kind.ARRAY, "a list [ ]");
        return children;
    }

    /** The elements of a list that must have {@code count} of them, as {@code form} describes. */
    List<JsonValue> elements(int count, String form) throws InputException {
        if (kind != Kind.ARRAY || children.size() != count) {
            throw expected(form);
        }
        return children;
    }

    String text() throws InputException {
        expect(Kind.STRING, "text in quotes");
        return text;
    }

    boolean flag() throws InputException {
        if (kind != Kind.TRUE) {
            expect(Kind.FALSE, "true or false");
        }
        return kind == Kind.TRUE;
    }

    double number() throws InputException {
        expect(Kind.NUMBER, "a number");
        if (!Float.isFinite((float) number)) {
            throw error("the number is beyond the limit of 3.4e38");
        }
        return number;
    }

    int integer() throws InputException {
        if (number() != (int) number) {
            throw expected("a small whole number");
        }
        return (int) number;
    }

    int integer(int least, int most) throws InputException {
        if (number() != Math.rint(number) || number < least || number > most) {
            throw expected("a whole number from " + least + " to the limit of " + most);
        }
        return (int) number;
    }

    /** A member's number, or {@code absent} if there is no such member. */
    double number(String name, double absent) throws InputException {
        return has(name) ? require(name).number() : absent;
    }

    Vec3 vector(String name, Vec3 absent) throws InputException {
        return has(name) ? require(name).vector() : absent;
    }

    Vec3 vector() throws InputException {
        List<JsonValue> xyz = elements(3, "[x, y, z]");
        return new Vec3(xyz.get(0).number(), xyz.get(1).number(), xyz.get(2).number());
    }

    Rgb color() throws InputException {
        String forms = "a colour: [r, g, b], one number or \"#rrggbb\"";
        if (kind == Kind.STRING && text.strip().matches("#\\p{XDigit}{6}")) {
            return Rgb.fromSrgb(Integer.parseInt(text.strip().substring(1), 16));
        } else if (kind == Kind.NUMBER) {
            return Rgb.gray(number());
        }
        List<JsonValue> rgb = elements(3, forms);
        return new Rgb(rgb.get(0).number(), rgb.get(1).number(), rgb.get(2).number());
    }

    /** One of {@code names}, which the file may write in any letter case. */
    String choice(List<String> names) throws InputException {
        String name = text().strip().toLowerCase(Locale.ROOT);
        if (!names.contains(name)) {
            throw expected("one of " + String.join(", ", names));
        }
        return name;
    }

    <E extends Enum<E>> E choice(E[] constants) throws InputException {
        List<String> names = Arrays.stream(constants).map(JsonValue::nameOf).toList();
        return constants[names.indexOf(choice(names))];
    }

    static String nameOf(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }

    /** Code that reads values and passes them to the kernel, which has the last word on ranges. */
    @FunctionalInterface
    interface Step<T> {
        T run() throws InputException;
    }

    /** Applies one member of an object to what the object describes. */
    @FunctionalInterface
    interface Setter<T> {
        T apply(T value, JsonValue member) throws InputException;
    }

    /** Applies each of this object's members to {@code start}, and blames the one that the kernel refuses. */
    <T> T fold(T start, Setter<T> setter) throws InputException {
        T value = start;
        for (JsonValue member : children) {
            T before = value;
            value = member.blame(() -> setter.apply(before, member));
        }
        return value;
    }

    /** Runs {@code step}, and blames this value if the kernel refuses it. */
    <T> T blame(Step<T> step) throws InputException {
        try {
            return step.run();
        } catch (IllegalArgumentException refused) {
            throw error(String.valueOf(refused.getMessage()));
        }
    }

    InputException expected(String what) {
        return error("expected " + what + ", found " + description());
    }

    InputException error(String problem) {
        JsonValue root = this;
        while (root.parent != null) {
            root = root.parent;
        }
        String path = path();
        return new InputException(root.key, place(line, column) + (path.isEmpty() ? "" : " (" + path + ")"), problem);
    }

    static String place(int line, int column) {
        return "line " + line + ", column " + column;
    }

    private void expect(Kind expected, String what) throws InputException {
        if (kind != expected) {
            throw expected(what);
        }
    }

    private String path() {
        if (parent == null) {
            return "";
        }
        String above = parent.path();
        if (parent.kind == Kind.ARRAY) {
            return above + "[" + parent.children.indexOf(this) + "]";
        }
        boolean plain = !key.isEmpty() && key.length() < 40 && key.strip().equals(key);
        return (above.isEmpty() ? "" : above + ".") + (plain ? key : Text.quote(key));
    }

    private String description() {
        return switch (kind) {
            case OBJECT -> "an object";
            case ARRAY -> "a list of " + children.size();
            case STRING -> Text.quote(text);
            case NUMBER -> number == (long) number ? Long.toString((long) number) : "" + number;
            case TRUE, FALSE, NULL -> nameOf(kind);
        };
    }
}
