package io.spanlight.internal.value;

/**
 * The fields of an immutable value that has too many for a constructor. A wither changes a copy and then wraps it: the
 * wrapper's final field publishes it safely, and nothing writes it after that.
 */
public abstract class Draft<T extends Draft<T>> implements Cloneable {
    /** A shallow copy. */
    @SuppressWarnings("unchecked")
    public T copy() {
        try {
            return (T) clone();
        } catch (CloneNotSupportedException impossible) {
            throw new AssertionError(impossible);
        }
    }
}
