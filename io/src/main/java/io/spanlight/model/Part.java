package io.spanlight.model;

import java.util.List;

/**
 * A named piece of a model: an OBJ file's group or object, a glTF node with a mesh, a 3MF object, or a solid of a text STL
 * file. Names are the file's own text, which may repeat and may not be safe to print.
 *
 * @param id its place among the file's parts, from 1
 * @param name its own, or else one like {@code nodes[3]}, {@code object 3} or {@code default}
 * @param groups the names of what it is within, the outermost first
 */
public record Part(int id, String name, List<String> groups) {
    /** Copies the list. */
    public Part {
        groups = List.copyOf(groups);
    }

    /**
     * {@return whether the part, or a group that it is in, has a name}
     *
     * @param wanted in the file's own spelling and letter case
     */
    public boolean isNamed(String wanted) {
        return name.equals(wanted) || groups.contains(wanted);
    }
}
