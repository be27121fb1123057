package io.spanlight.input.json;

import io.spanlight.input.InputException;
import io.spanlight.input.internal.Text;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A JSON value that knows its place, so that asking it for the wrong thing gives a clear error. A member that the file
 * lacks is a value too, one that does not {@linkplain #exists exist}.
 */
public final class Json {
    /** Past this many members, searching them for every reference would be quadratic. */
    private static final int MOST_SEARCHED = 32;

    private enum Nothing {
        ABSENT,
        NULL
    }

    private record Members(List<Json> inOrder, @Nullable Map<String, Json> byName) {}

    private record Elements(List<Json> list) {}

    private final @Nullable Json parent;
    private final String key;
    private final int index;
    private final int line;
    private final int column;
    private Object value = Nothing.ABSENT;

    /**
     * @param key a member's name, and at the root the file's
     * @param index an element's place in its list, and otherwise -1
     */
    Json(@Nullable Json parent, String key, int index, int line, int column) {
        this.parent = parent;
        this.key = key;
        this.index = index;
        this.line = line;
        this.column = column;
    }

    void setScalar(@Nullable Object scalar) {
        value = scalar == null ? Nothing.NULL : scalar;
    }

    void setElements(List<Json> elements) {
        value = new Elements(List.copyOf(elements));
    }

    void setMembers(List<Json> members) {
        Map<String, Json> byName = null;
        if (members.size() > MOST_SEARCHED) {
            byName = new HashMap<>();
            for (Json member : members) {
                byName.put(member.key, member);
            }
        }
        value = new Members(List.copyOf(members), byName);
    }

    /** False for a member that is absent or null. */
    public boolean exists() {
        return !(value instanceof Nothing);
    }

    public boolean isObject() {
        return value instanceof Members;
    }

    public boolean isList() {
        return value instanceof Elements;
    }

    public boolean isText() {
        return value instanceof String;
    }

    public boolean isNumber() {
        return value instanceof Double;
    }

    /** This member's name. */
    public String key() {
        return key;
    }

    public int line() {
        return line;
    }

    /** The last member of that name, as in JavaScript. If this object or the member is absent, a value that does not exist. */
    public Json get(String name) throws InputException {
        Json member = exists() ? find(name) : null;
        return member != null ? member : new Json(this, name, -1, line, column);
    }

    public boolean has(String name) throws InputException {
        return get(name).exists();
    }

    public Json require(String name) throws InputException {
        Json member = find(name);
        if (member == null) {
            throw error("missing key " + Text.quote(name));
        }
        return member;
    }

    /** This object's members, in the file's order. */
    public List<Json> members() throws InputException {
        if (value instanceof Members members) {
            return members.inOrder;
        }
        throw expected("an object { }");
    }

    /** This list's elements; none if it does not exist. */
    public List<Json> list() throws InputException {
        if (exists() && !isList()) {
            throw expected("a list [ ]");
        }
        return value instanceof Elements elements ? elements.list : List.of();
    }

    /** The elements of a list that must have {@code count} of them, as {@code form} describes. */
    public List<Json> list(int count, String form) throws InputException {
        if (!isList() || list().size() != count) {
            throw expected(form);
        }
        return list();
    }

    /** The element of a top-level list that this index refers to; the same object every time. */
    public Json in(String list) throws InputException {
        List<Json> targets = root().get(list).list();
        int wanted = whole();
        if (wanted >= targets.size()) {
            throw error("there is no " + list + "[" + wanted + "]; the file has " + targets.size());
        }
        return targets.get(wanted);
    }

    /** A number that a float can hold. */
    public double number() throws InputException {
        if (!(value instanceof Double number)) {
            throw expected("a number");
        } else if (!Float.isFinite(number.floatValue())) {
            throw expected("a finite number below 3.4e38");
        }
        return number;
    }

    public double number(double absent) throws InputException {
        return exists() ? number() : absent;
    }

    /** A list of as many numbers as {@code absent} has. */
    public double[] numbers(double... absent) throws InputException {
        double[] numbers = absent.clone();
        List<Json> elements = exists() ? list(numbers.length, numbers.length + " numbers") : List.of();
        for (int i = 0; i < elements.size(); i++) {
            numbers[i] = elements.get(i).number();
        }
        return numbers;
    }

    public int wholeBetween(int least, int most) throws InputException {
        if (value instanceof Double number && number >= least && number <= most && number == number.intValue()) {
            return number.intValue();
        }
        throw expected("a whole number from " + least + " to the limit of " + most);
    }

    /** A count or an index. */
    public int whole() throws InputException {
        if (!(value instanceof Double number) || number < 0 || number != Math.rint(number)) {
            throw expected("a whole number, 0 or more");
        }
        return wholeBetween(0, Integer.MAX_VALUE);
    }

    /** One of two or more whole numbers. */
    public int oneOf(int... choices) throws InputException {
        StringBuilder names = new StringBuilder();
        for (int i = 0; i < choices.length; i++) {
            if (value instanceof Double number && number == choices[i]) {
                return choices[i];
            }
            names.append(i == 0 ? "" : i == choices.length - 1 ? " or " : ", ").append(choices[i]);
        }
        throw expected(names.toString());
    }

    public int whole(int absent) throws InputException {
        return exists() ? whole() : absent;
    }

    public String text() throws InputException {
        if (value instanceof String text) {
            return text;
        }
        throw expected("text in quotes");
    }

    public String text(String absent) throws InputException {
        return exists() ? text() : absent;
    }

    /** False if it does not exist. */
    public boolean flag() throws InputException {
        if (exists() && !(value instanceof Boolean)) {
            throw expected("true or false");
        }
        return value.equals(true);
    }

    /** This object's {@code name}, or its path if it has none. */
    public String label() throws InputException {
        return get("name").value instanceof String name && !name.isEmpty() ? name : path();
    }

    /** Such as {@code meshes[2].primitives[0]}. */
    public String path() {
        if (parent == null) {
            return "";
        }
        String above = parent.path();
        if (index >= 0) {
            return above + "[" + index + "]";
        }
        boolean plain = !key.isEmpty() && key.length() < 40 && key.strip().equals(key);
        return (above.isEmpty() ? "" : above + ".") + (plain ? key : Text.quote(key));
    }

    /** Such as {@code line 7, column 3 (objects[1])}. */
    public String place() {
        return place(line, column) + (parent == null ? "" : " (" + path() + ")");
    }

    static String place(int line, int column) {
        return "line " + line + ", column " + Math.max(1, column);
    }

    public InputException error(String problem) {
        return new InputException(root().key, place(), problem);
    }

    public InputException expected(String what) {
        return error("expected " + what + ", found " + description());
    }

    private @Nullable Json find(String name) throws InputException {
        if (value instanceof Members members && members.byName != null) {
            return members.byName.get(name);
        }
        List<Json> members = members();
        for (int i = members.size() - 1; i >= 0; i--) {
            if (members.get(i).key.equals(name)) {
                return members.get(i);
            }
        }
        return null;
    }

    private Json root() {
        return parent == null ? this : parent.root();
    }

    private String description() {
        return switch (value) {
            case Members _ -> "an object";
            case Elements elements -> "a list of " + elements.list.size();
            case String text -> Text.quote(text);
            case Double number -> Text.plain(number);
            case Nothing nothing -> nothing == Nothing.NULL ? "null" : "nothing";
            default -> value.toString();
        };
    }
}
