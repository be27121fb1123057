package io.spanlight.scenefile.keys;

import io.spanlight.input.InputException;
import io.spanlight.input.json.Json;
import java.util.ArrayList;
import java.util.List;

/**
 * The keys of one kind of object in a scene file. A key is known only by its row, which has its setter. Rows are applied
 * in the table's order, so each may build on those above it, whatever order the file has.
 *
 * @param <T> what the setters fill in
 */
final class KeyTable<T> {
    @FunctionalInterface
    interface Setter<T> {
        void set(T draft, Json value) throws InputException;
    }

    private record Row<T>(String key, boolean required, Setter<T> setter) {}

    private final List<Row<T>> rows = new ArrayList<>();
    private final List<String> keys = new ArrayList<>();

    KeyTable<T> optional(String key, Setter<T> setter) {
        return add(new Row<>(key, false, setter));
    }

    KeyTable<T> required(String key, Setter<T> setter) {
        return add(new Row<>(key, true, setter));
    }

    private KeyTable<T> add(Row<T> row) {
        rows.add(row);
        keys.add(row.key);
        return this;
    }

    List<String> keys() {
        return List.copyOf(keys);
    }

    /** Fills {@code draft} in from an object, and blames the member whose value the kernel refuses. */
    T read(Json object, T draft) throws InputException {
        check(object);
        for (Row<T> row : rows) {
            if (row.required || object.has(row.key)) {
                Json value = object.require(row.key);
                Keys.blame(value, () -> {
                    row.setter.set(draft, value);
                    return draft;
                });
            }
        }
        return draft;
    }

    /** Checks that each member has a value, and a known key to itself. */
    private void check(Json object) throws InputException {
        for (Json member : object.members()) {
            Json last = object.require(member.key());
            if (!keys.contains(member.key())) {
                throw member.error("unknown key; " + Spelling.advice(member.key(), keys));
            } else if (!last.equals(member)) {
                throw last.error("duplicate key; it is already on line " + member.line());
            } else if (!member.exists()) {
                throw member.error("expected a value, found null; leave the key out for its default");
            }
        }
    }
}
