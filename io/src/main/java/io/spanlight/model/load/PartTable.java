package io.spanlight.model.load;

import io.spanlight.model.geometry.Runs;
import io.spanlight.render.Topology;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Which part of a file each triangle, line and point is in. A format with a tree gives each instance a part. One that
 * lists faces marks where parts begin, since its meshes go by material and may each hold several.
 */
public final class PartTable {
    public static final Name UNNAMED = new Name("default", null);

    /** A part's name, or a group's, with the group around it. */
    public record Name(String text, @Nullable Name group) {}

    private final List<Name> names = new ArrayList<>();
    private final Map<Topology, Runs> marks = new EnumMap<>(Topology.class);

    /** For each instance, the part of each of its mesh's numbers. */
    private final List<Runs> members = new ArrayList<>();

    /** Returns the new part's index. */
    public int add(Name name) {
        names.add(name);
        return names.size() - 1;
    }

    /** Puts the faces, lines or points from this number on in a part. */
    public void mark(Topology topology, int number, int part) {
        marks(topology).set(number, part);
    }

    /** Returns what {@link Load#addInstance} takes, for instances that are wholly in a new part. */
    public Runs whole(Name name) {
        Runs all = new Runs();
        all.set(0, add(name));
        return all;
    }

    Runs marks(Topology topology) {
        return marks.computeIfAbsent(topology, _ -> new Runs());
    }

    void addInstance(Runs parts) {
        members.add(parts);
    }

    /** At least one. */
    public List<Name> names() {
        return names.isEmpty() ? List.of(UNNAMED) : names;
    }

    /** The parts of the model's instance with this index, by its mesh's numbers. */
    public Runs of(int instance) {
        return members.get(instance);
    }
}
