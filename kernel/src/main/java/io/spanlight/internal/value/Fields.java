package io.spanlight.internal.value;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** A value's fields by name: the one list that its equality, its hash code and its text come from. */
public final class Fields {
    private final Map<String, Object> values = new LinkedHashMap<>();

    /** Leaves out a field that was never set: null, or an empty optional. */
    public Fields and(String name, @Nullable Object value) {
        Object held = value;
        if (value instanceof OptionalDouble optional) {
            held = optional.isPresent() ? optional.getAsDouble() : null;
        } else if (value instanceof OptionalInt optional) {
            held = optional.isPresent() ? optional.getAsInt() : null;
        }
        if (held != null) {
            values.put(name, held);
        }
        return this;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Fields that && values.equals(that.values);
    }

    @Override
    public int hashCode() {
        return values.hashCode();
    }

    @Override
    public String toString() {
        return values.toString();
    }
}
