package io.spanlight.model.obj;

import io.spanlight.model.load.PartTable;
import io.spanlight.model.load.PartTable.Name;
import io.spanlight.render.Topology;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Numbers an OBJ file's faces, lines and points, and follows its objects and the groups within them. */
final class ObjParts {
    private final PartTable table;
    private final Map<Name, Integer> known = new HashMap<>();

    /** By the number of corners. */
    private final int[] counts = new int[4];

    private @Nullable Name object;
    private Name name = PartTable.UNNAMED;

    /** −1 until the name has something to draw. */
    private int part = -1;

    ObjParts(PartTable table) {
        this.table = table;
    }

    void object(String text) {
        object = text.isEmpty() ? null : new Name(text, null);
        group("");
    }

    void group(String text) {
        if (text.isEmpty() || (object != null && text.equals(object.text()))) {
            name = object == null ? PartTable.UNNAMED : object;
        } else {
            name = new Name(text, object);
        }
        part = -1;
    }

    /** Returns the number of one more face, line or point. */
    int next(Topology topology) {
        if (part < 0) {
            part = known.computeIfAbsent(name, table::add);
        }
        table.mark(topology, counts[topology.corners()], part);
        return counts[topology.corners()]++;
    }
}
