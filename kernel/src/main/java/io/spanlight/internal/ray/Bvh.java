package io.spanlight.internal.ray;

import io.spanlight.internal.stage.Int;
import io.spanlight.internal.stage.Real;

/**
 * A bounding volume hierarchy with eight children to a node, in one array of rows of eight floats.
 *
 * <p>A node has six rows for its children's boxes and one for their links. A <em>slot</em> is the address of one child's
 * first value, and slot 0 holds the root. A link is a node's address, or a leaf's plus the number of its items. A leaf
 * has a row of ids, and if it holds triangles, nine of coordinates.
 */
final class Bvh {
    static final int WIDTH = 8;

    /** Rows of a node: least x, y and z, then greatest, then links. */
    static final int LOW = 0;

    static final int HIGH = 3 * WIDTH;
    static final int LINK = 6 * WIDTH;

    /** A bit for each slot in use. A child's slot has a bit set for each axis on which it lies towards the far side. */
    static final int CHILDREN = 7 * WIDTH;

    static final int ALL_CHILDREN = (1 << WIDTH) - 1;

    static final int NODE_FLOATS = 8 * WIDTH;

    /** Rows of a leaf. */
    static final int ID = 0;

    static final int CORNERS = WIDTH;
    static final int LEAF_FLOATS = 10 * WIDTH;

    /** The bits of a link that count a leaf's items. Addresses are multiples of 16. */
    static final int COUNT = 15;

    static final int MOST_FLOATS = 1 << 30;

    /** No path from the root is longer. */
    static final int MOST_DEPTH = 80;

    /**
     * Boxes grow by this share of their largest coordinate, and rays by the same share of their origin's. That is more
     * than the box and triangle tests can be off together, so no hit depends on the tree or on the way through it.
     */
    static final float PAD = 0x1p-19f;

    /** Ints are stored as their distance from the bits of 1, which makes them normal floats. */
    private static final int ONE = Float.floatToRawIntBits(1);

    float[] data = {};
    int items;

    int integer(int address) {
        return Float.floatToRawIntBits(data[address]) - ONE;
    }

    void setInteger(int address, int value) {
        data[address] = Float.intBitsToFloat(value + ONE);
    }

    static Int integer(Real stored) {
        return stored.bits().sub(ONE).and(MOST_FLOATS - 1);
    }
}
