package io.spanlight.model.geometry;

import java.util.EnumMap;
import java.util.Map;

/** The polygons of one material, as indices from zero into {@link Vertices}. */
public final class Faces {
    final IntList corners = new IntList();

    /** The first corner and the corner count of each face that is not a triangle. */
    final IntList polygons = new IntList();

    /** Each list ends at the last corner that has an index; -1 marks those that have none. */
    final Map<Channel, IntList> indices = new EnumMap<>(Channel.class);

    private int closed;
    private long triangles;

    /** Adds a corner to the open face. */
    public void corner(int position) {
        corners.add(position);
    }

    /** Gives the last corner a value of a channel. */
    public void attach(Channel channel, int index) {
        IntList list = indices.get(channel);
        if (list == null) {
            list = new IntList();
            indices.put(channel, list);
        }
        while (list.size() < corners.size() - 1) {
            list.add(-1);
        }
        list.add(index);
    }

    /** Ends the open face, and returns how many corners it has. Fewer than three draw nothing. */
    public int close() {
        int count = corners.size() - closed;
        if (count != 3) {
            polygons.add(closed);
            polygons.add(count);
        }
        closed += count;
        triangles += Math.max(0, count - 2);
        return count;
    }

    /** Adds a whole triangle. */
    public void triangle(int a, int b, int c) {
        corner(a);
        corner(b);
        corner(c);
        close();
    }

    /** How many triangles the faces make, empty ones included. */
    public long triangleCount() {
        return triangles;
    }
}
