package io.spanlight.model;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A named piece of a model: an OBJ file's group or object, a glTF node with a mesh, a 3MF object, or a solid of a text STL
 * file. Names are the file's own text, which may repeat and may not be safe to print.
 */
public final class Part {
    private final int id;
    private final String name;
    private final List<String> groups;

    Part(int id, String name, List<String> groups) {
        this.id = id;
        this.name = name;
        this.groups = List.copyOf(groups);
    }

    /** {@return its place among the file's parts, from 1} */
    public int id() {
        return id;
    }

    /** {@return its own name, or else one like {@code nodes[3]}, {@code object 3} or {@code default}} */
    public String name() {
        return name;
    }

    /** {@return the names of what it is within, the outermost first} */
    public List<String> groups() {
        return groups;
    }

    /**
     * {@return whether the part, or a group that it is in, has a name}
     *
     * @param wanted in the file's own spelling and letter case
     */
    public boolean isNamed(String wanted) {
        return name.equals(wanted) || groups.contains(wanted);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Part part && id == part.id && name.equals(part.name) && groups.equals(part.groups);
    }

    @Override
    public int hashCode() {
        return Objects.hash(id, name, groups);
    }

    @Override
    public String toString() {
        return "Part{id=" + id + ", name=" + name + ", groups=" + groups + "}";
    }
}
