package io.spanlight.model.geometry;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Triangulates a simple polygon in O(n log n). A line sweeps down through the corners. Each stretch
 * of it inside the polygon has a chain of corners above it that cannot be cut off yet. An outline
 * that crosses itself gives triangles that fail {@link Outline#isTiled}.
 */
final class MonotoneSweep {
    private final Outline outline;
    private final int[] rank;

    /** Left to right, each under the upper corner of the edge on its left. */
    private final TreeMap<Integer, Stretch> stretches = new TreeMap<>(this::leftToRight);

    private MonotoneSweep(Outline outline) {
        this.outline = outline;
        this.rank = new int[outline.size];
    }

    static void triangulate(Outline outline) {
        new MonotoneSweep(outline).sweep();
    }

    private void sweep() {
        Integer[] order = new Integer[outline.size];
        Arrays.setAll(order, i -> i);
        Arrays.sort(order, this::topToBottom);
        for (int i = 0; i < order.length; i++) {
            rank[order[i]] = i;
        }
        for (int corner : order) {
            if (!visit(corner)) {
                return;
            }
        }
    }

    private boolean visit(int corner) {
        int previous = outline.previous(corner);
        int next = outline.next(corner);
        boolean convex = outline.turn(previous, corner, next) > 0;
        boolean nextBelow = rank[next] > rank[corner];
        if (rank[previous] < rank[corner]) {
            Stretch right = stretches.remove(previous);
            if (right == null) {
                return false;
            }
            Chain chain = right.reach(corner, Side.LEFT);
            if (nextBelow) {
                stretches.put(corner, right);
            } else if (!convex) {
                Stretch left = around(corner);
                if (left == null) {
                    return false;
                }
                left.reach(corner, Side.RIGHT);
                left.merged = chain;
            }
        } else if (nextBelow && convex) {
            stretches.put(corner, new Stretch(new Chain(corner)));
        } else {
            Stretch stretch = around(corner);
            if (stretch == null) {
                return false;
            } else if (nextBelow) {
                stretches.put(corner, stretch.split(corner));
            } else {
                stretch.reach(corner, Side.RIGHT);
            }
        }
        return true;
    }

    private @Nullable Stretch around(int corner) {
        Map.Entry<Integer, Stretch> entry = stretches.lowerEntry(corner);
        return entry == null ? null : entry.getValue();
    }

    private int topToBottom(int a, int b) {
        // Adding zero makes -0.0 and 0.0 compare equal.
        int byHeight = Double.compare(outline.y[b] + 0.0, outline.y[a] + 0.0);
        return byHeight != 0 ? byHeight : Double.compare(outline.x[a], outline.x[b]);
    }

    /** The later corner is level with some point of the earlier one's edge, so its side decides. */
    private int leftToRight(int a, int b) {
        if (a == b) {
            return 0;
        } else if (rank[a] < rank[b]) {
            return outline.turn(a, outline.next(a), b) > 0 ? -1 : 1;
        }
        return outline.turn(b, outline.next(b), a) > 0 ? 1 : -1;
    }

    private enum Side {
        LEFT,
        RIGHT
    }

    private final class Stretch {
        private Chain chain;

        /** The right one of two chains that met at a corner, until the next corner closes one. */
        private @Nullable Chain merged;

        Stretch(Chain chain) {
            this.chain = chain;
        }

        /** Takes in a corner on one of the two bounding edges. */
        Chain reach(int corner, Side side) {
            Chain right = merged;
            if (right != null) {
                (side == Side.LEFT ? chain : right).fan(corner);
                chain = side == Side.LEFT ? right : chain;
                merged = null;
            }
            chain.add(corner, side);
            return chain;
        }

        /** Parts at a corner between the edges; this becomes the left part, and returns the right. */
        Stretch split(int corner) {
            Chain right = merged;
            if (right == null) {
                right = new Chain(chain.last());
                if (chain.side == Side.LEFT) {
                    Chain fresh = right;
                    right = chain;
                    chain = fresh;
                }
            }
            merged = null;
            chain.add(corner, Side.RIGHT);
            right.add(corner, Side.LEFT);
            return new Stretch(right);
        }
    }

    /** Reflex corners along one side of a piece that is monotone from top to bottom. */
    private final class Chain {
        private final IntList corners = new IntList();
        private Side side = Side.LEFT;

        Chain(int top) {
            corners.add(top);
        }

        int last() {
            return corners.get(corners.size() - 1);
        }

        void add(int corner, Side on) {
            if (on != side) {
                int last = last();
                fan(corner);
                corners.truncate(0);
                corners.add(last);
                side = on;
            }
            while (corners.size() > 1) {
                int before = corners.get(corners.size() - 2);
                double turn = outline.turn(before, last(), corner);
                if (!(side == Side.LEFT ? turn > 0 : turn < 0)) {
                    break;
                }
                outline.cut(before, last(), corner);
                corners.truncate(corners.size() - 1);
            }
            corners.add(corner);
        }

        void fan(int corner) {
            for (int i = 1; i < corners.size(); i++) {
                outline.cut(corners.get(i - 1), corners.get(i), corner);
            }
        }
    }
}
