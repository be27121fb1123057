package io.spanlight.model.geometry;

import java.util.EnumMap;
import java.util.Map;
import java.util.function.IntUnaryOperator;

/** The polygons of one material, as indices from zero into {@link Vertices}. */
public final class Faces {
    final IntList corners = new IntList();

    /** The first corner and the corner count of each face that is not a triangle. */
    final IntList polygons = new IntList();

    /** Each list ends at the last corner that has an index; -1 marks those that have none. */
    final Map<Channel, IntList> indices = new EnumMap<>(Channel.class);

    /** The first corner and the group of each run of faces in one {@linkplain SmoothingGroups smoothing group}. */
    final IntList smoothing = new IntList();

    /** For each face, how far its number in the file is ahead of its place here. */
    final Runs offsets = new Runs();

    private int faces;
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

    /** Gives every corner, counted from the first face's first, a value of a channel in place of any that it had. */
    public void attachAll(Channel channel, IntUnaryOperator indexOfCorner) {
        IntList list = new IntList(corners.size());
        for (int corner = 0; corner < corners.size(); corner++) {
            list.add(indexOfCorner.applyAsInt(corner));
        }
        indices.put(channel, list);
    }

    /** Puts the faces that follow in a smoothing group. They start in group 0. */
    public void smoothingGroup(int group) {
        if (group != (smoothing.size() == 0 ? 0 : smoothing.get(smoothing.size() - 1))) {
            smoothing.add(closed);
            smoothing.add(group);
        }
    }

    /** Gives the open face its number in the file. Those that follow count on from it. */
    public void number(int number) {
        offsets.set(faces, number - faces);
    }

    /** A corner's index into a channel, or -1. */
    int index(Channel channel, int corner) {
        IntList list = indices.get(channel);
        return list != null && corner < list.size() ? list.get(corner) : -1;
    }

    /** Makes a polygon start at the corner that is {@code steps} along. */
    void rotate(int first, int count, int steps) {
        corners.rotate(first, count, steps);
        for (IntList list : indices.values()) {
            while (list.size() < first + count) {
                list.add(-1);
            }
            list.rotate(first, count, steps);
        }
    }

    /** Ends the open face, and returns how many corners it has. Fewer than three draw nothing. */
    public int close() {
        int count = corners.size() - closed;
        if (count != 3) {
            polygons.add(closed);
            polygons.add(count);
        }
        closed += count;
        faces++;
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
