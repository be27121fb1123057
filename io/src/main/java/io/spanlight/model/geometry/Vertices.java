package io.spanlight.model.geometry;

import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Map;
import java.util.Set;

/** The positions and other values that faces refer to. */
public final class Vertices {
    final Values positions;
    final int count;
    final Map<Channel, Values> channels = new EnumMap<>(Channel.class);
    final Set<Channel> numberedAsPositions = EnumSet.noneOf(Channel.class);

    /** Starts from {@code count} positions. */
    public Vertices(Values positions, int count) {
        this.positions = positions;
        this.count = count;
    }

    /** Adds one value for each position. */
    public void perPosition(Channel channel, Values values) {
        channels.put(channel, values);
        numberedAsPositions.add(channel);
    }

    /** Adds values that corners choose by indices of their own. */
    public void perCorner(Channel channel, Values values) {
        channels.put(channel, values);
        numberedAsPositions.remove(channel);
    }
}
