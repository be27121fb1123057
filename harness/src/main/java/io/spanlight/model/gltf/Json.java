package io.spanlight.model.gltf;

import io.spanlight.input.InputException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A JSON value that knows its place, so that asking it for the wrong thing gives a clear error. */
final class Json {
    static final int MAX_NESTING = 200;

    private static final Comparator<Json> BY_NAME = Comparator.comparing(json -> (String) json.key);

    private final @Nullable Json parent;

    /** A member's name, an element's index, or at the root the file's name. */
    private final Object key;

    /** Members sorted by name, which is far smaller than a map; elements; a scalar; or null where absent. */
    private @Nullable Object value;

    Json(@Nullable Json parent, Object key) {
        this.parent = parent;
        this.key = key;
    }

    void set(Object scalar) {
        value = scalar;
    }

    void setMembers(List<Json> members) {
        members.sort(BY_NAME);
        value = members.toArray(new Json[0]);
    }

    void setElements(List<Json> elements) {
        value = new Elements(List.copyOf(elements));
    }

    boolean exists() {
        return value != null;
    }

    /** A member of this object; if either is absent, a value that does not exist. */
    Json get(String name) throws InputException {
        if (value != null && !(value instanceof Json[])) {
            throw expected("an object");
        }
        Json absent = new Json(this, name);
        if (value instanceof Json[] members) {
            int found = Arrays.binarySearch(members, absent, BY_NAME);
            return found < 0 ? absent : members[found];
        }
        return absent;
    }

    Json extension(String name) throws InputException {
        return get("extensions").get(name);
    }

    /** The elements of this array; none if it is absent. */
    List<Json> list() throws InputException {
        if (value != null && !(value instanceof Elements)) {
            throw expected("an array");
        }
        return value instanceof Elements elements ? elements.list : List.of();
    }

    /** The element of a top-level array that this index refers to; the same object every time. */
    Json in(String array) throws InputException {
        List<Json> targets = root().get(array).list();
        int index = whole();
        if (index >= targets.size()) {
            throw error("there is no " + array + "[" + index + "]; the file has " + targets.size());
        }
        return targets.get(index);
    }

    int whole() throws InputException {
        if (value instanceof Double number && number >= 0 && number == number.intValue()) {
            return number.intValue();
        }
        throw expected("a whole number from 0 to " + Integer.MAX_VALUE);
    }

    int whole(int fallback) throws InputException {
        return exists() ? whole() : fallback;
    }

    double number(double fallback) throws InputException {
        if (value instanceof Double number && Math.abs(number) <= Float.MAX_VALUE) {
            return number;
        } else if (exists()) {
            throw expected("a finite number below 3.4e38");
        }
        return fallback;
    }

    /** An array of as many numbers as {@code fallback} has. */
    double[] numbers(double... fallback) throws InputException {
        double[] numbers = fallback.clone();
        if (exists() && list().size() != numbers.length) {
            throw expected(numbers.length + " numbers");
        }
        for (int i = 0; i < list().size(); i++) {
            numbers[i] = list().get(i).number(fallback[i]);
        }
        return numbers;
    }

    String text(String fallback) throws InputException {
        if (exists() && !(value instanceof String)) {
            throw expected("a string");
        }
        return value instanceof String text ? text : fallback;
    }

    boolean flag() throws InputException {
        if (exists() && !(value instanceof Boolean)) {
            throw expected("true or false");
        }
        return Boolean.TRUE.equals(value);
    }

    /** This object's name, or its place if it has none. */
    String name() throws InputException {
        return get("name").value instanceof String name && !name.isEmpty() ? name : place();
    }

    /** Such as {@code meshes[2].primitives[0]}. */
    String place() {
        if (parent == null) {
            return "";
        }
        String above = parent.place();
        return key instanceof Integer ? above + "[" + key + "]" : above.isEmpty() ? key.toString() : above + "." + key;
    }

    InputException error(String problem) {
        return new InputException(root().key.toString(), place(), problem);
    }

    InputException expected(String what) {
        return error(exists() ? "expected " + what : "missing; expected " + what);
    }

    private Json root() {
        return parent == null ? this : parent.root();
    }

    private record Elements(List<Json> list) {}
}
