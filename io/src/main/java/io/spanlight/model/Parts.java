package io.spanlight.model;

import io.spanlight.model.load.PartTable;
import io.spanlight.model.load.Pieces;
import io.spanlight.render.Instance;
import java.lang.foreign.Arena;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** All the parts of a file, worked out on first use and shared by the models that show some of them. */
final class Parts {
    private final List<Instance> instances;
    private final PartTable table;
    private final Arena arena;
    private @Nullable List<Part> all;
    private @Nullable List<Pieces.Piece> pieces;

    Parts(List<Instance> instances, PartTable table, Arena arena) {
        this.instances = instances;
        this.table = table;
        this.arena = arena;
    }

    synchronized List<Part> all() {
        if (all == null) {
            List<Part> parts = new ArrayList<>();
            for (PartTable.Name name : table.names()) {
                Deque<String> groups = new ArrayDeque<>();
                for (PartTable.Name group = name.group(); group != null; group = group.group()) {
                    groups.addFirst(group.text());
                }
                parts.add(new Part(parts.size() + 1, name.text(), List.copyOf(groups)));
            }
            all = List.copyOf(parts);
        }
        return all;
    }

    /** The instances of some parts, with those parts' ids or with none. */
    synchronized List<Instance> instances(List<Part> shown, boolean partIds) {
        if (pieces == null) {
            pieces = Pieces.of(instances, table, arena);
        }
        boolean[] wanted = new boolean[table.names().size()];
        shown.forEach(part -> wanted[part.id() - 1] = true);
        return pieces.stream()
                .filter(piece -> wanted[piece.part()])
                .map(piece -> partIds ? piece.instance().withId(piece.part() + 1) : piece.instance())
                .toList();
    }
}
