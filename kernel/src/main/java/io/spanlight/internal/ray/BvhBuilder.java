package io.spanlight.internal.ray;

import static io.spanlight.internal.ray.Bvh.*;
import static io.spanlight.internal.ray.Splitter.STRIDE;
import static io.spanlight.internal.ray.Splitter.TAG;

import io.spanlight.internal.math.FloatOrder;
import io.spanlight.internal.work.Workers;
import java.util.Arrays;

/**
 * Builds a {@link Bvh} over boxes: a binary tree on all threads, whose nodes are then merged into wide ones. The tree
 * does not depend on the number of threads. Building again allocates nothing unless there is more to hold.
 *
 * <p>A binary node is a run of items. It is named by where it splits, which no other node shares; a leaf is named 0.
 */
final class BvhBuilder {
    /** Deeper runs are halved unsorted, which bounds the time and the stacks for boxes that crowd towards a point. */
    private static final int DEEPEST_SAH = MOST_DEPTH - Integer.SIZE;

    /** Fewer items than this are not worth a thread. */
    static final int GRAIN = 2048;

    /** Ints for a run: its first item, the one after its last, and where in {@link #names} its name is. */
    private static final int RUN = 3;

    private final int largestLeaf;
    private final int leafFloats;
    private final Workers.Job splitRun = this::splitRun;
    private Splitter[] splitters = {};
    private int count;
    private int leafSize;
    private int[] items = {};

    /** At 0 the root's name, and at twice a node's name those of its two children. */
    private int[] names = {};

    /** By name. */
    private float[] areas = {};

    private int[] addresses = {};

    /** The top of the binary tree, as a heap from 1. Each level is a round of jobs, and the last builds the rest. */
    private int[] top = {};

    private int round;
    private int lastRound;

    /** For each depth, the children of the wide node in hand, and its box. */
    private final int[] children = new int[MOST_DEPTH * WIDTH * RUN];

    private final int[] boxes = new int[(MOST_DEPTH + 1) * STRIDE];
    private final float[] unarranged = new float[CHILDREN];
    private final int[] fits = new int[WIDTH * WIDTH];
    private int end;

    BvhBuilder(int largestLeaf, int leafFloats) {
        this.largestLeaf = largestLeaf;
        this.leafFloats = leafFloats;
    }

    /** Makes room for one item or more, each of which the caller then sets. */
    void begin(int itemCount) {
        count = itemCount;
        // Where rays stay together a box costs far less than a triangle, so each flat face gets its own.
        leafSize = count <= Traverser.FEW ? Math.min(largestLeaf, 2) : largestLeaf;
        requireRoom((long) count * leafFloats / leafSize);
        if (areas.length < count) {
            items = new int[count * STRIDE];
            names = new int[2 * count];
            addresses = new int[count];
            areas = new float[count];
        }
    }

    /** Gives an item its box: least x, y, z, then greatest. It grows by a share of its largest coordinate. */
    void set(int item, float[] box, float pad) {
        int largest = 0;
        for (int k = 0; k < 6; k++) {
            largest = Math.max(largest, Float.floatToRawIntBits(Math.abs(box[k])));
        }
        float margin = Float.intBitsToFloat(largest) * pad;
        for (int axis = 0; axis < 3; axis++) {
            // A box that is not finite shrinks to a point, so that it spoils no other.
            boolean finite = largest < Float.floatToRawIntBits(Float.MAX_VALUE / 4);
            items[item * STRIDE + axis] = finite ? FloatOrder.of(box[axis] - margin) : 0;
            items[item * STRIDE + 3 + axis] = finite ? FloatOrder.of(box[3 + axis] + margin) : 0;
        }
        items[item * STRIDE + TAG] = item;
    }

    /** Writes the nodes, and leaves that are zero but for their ids, which are the items' numbers. */
    void build(Bvh bvh, Workers workers) {
        split(workers);
        end = NODE_FLOATS;
        measure(0, count, 0, 0);
        // The widest vectors read two rows at once.
        if (bvh.data.length < end + WIDTH) {
            bvh.data = new float[end + WIDTH];
        } else {
            Arrays.fill(bvh.data, 0, end, 0);
        }
        end = NODE_FLOATS;
        write(bvh, 0, 0, count, 0, 0);
        bvh.setInteger(CHILDREN, 1);
        bvh.items = count;
    }

    /** After a build, the address of an item's id in its leaf. */
    int addressOf(int item) {
        return addresses[item];
    }

    private void split(Workers workers) {
        if (splitters.length < workers.count()) {
            splitters = new Splitter[workers.count()];
            Arrays.setAll(splitters, _ -> new Splitter());
        }
        int runs = workers.count() == 1 ? 1 : Math.clamp(count / GRAIN, 1, 16 * workers.count());
        lastRound = 31 - Integer.numberOfLeadingZeros(runs);
        if (top.length < RUN * (2 << lastRound)) {
            top = new int[RUN * (2 << lastRound)];
        }
        Arrays.fill(top, 0);
        put(top, 1, 0, count, 0);
        for (round = 0; round <= lastRound; round++) {
            workers.forEach(1 << round, splitRun);
        }
    }

    private void splitRun(int worker, int item) {
        int node = (1 << round) + item;
        int from = top[RUN * node];
        int to = top[RUN * node + 1];
        if (from < to) {
            int middle = split(splitters[worker], from, to, top[RUN * node + 2], round);
            if (middle > 0 && round < lastRound) {
                put(top, 2 * node, from, middle, 2 * middle);
                put(top, 2 * node + 1, middle, to, 2 * middle + 1);
            }
        }
    }

    private int split(Splitter splitter, int from, int to, int place, int depth) {
        if (to - from <= leafSize) {
            names[place] = 0;
            return 0;
        }
        int middle =
                depth < DEEPEST_SAH ? splitter.split(items, from, to, leafSize) : Splitter.halve(from, to, leafSize);
        areas[middle] = depth < DEEPEST_SAH ? splitter.area() : 0;
        if (depth >= lastRound) {
            split(splitter, from, middle, 2 * middle, depth + 1);
            split(splitter, middle, to, 2 * middle + 1, depth + 1);
        }
        names[place] = middle;
        return middle;
    }

    /** Lists a wide node's children, by opening the largest of them until there are eight. Returns the list's end. */
    private int open(int from, int to, int place, int depth) {
        int first = depth * WIDTH;
        int last = first;
        put(children, first, from, to, place);
        for (; last + 1 < first + WIDTH; last++) {
            int largest = -1;
            int middle = 0;
            for (int child = first; child <= last; child++) {
                int name = names[children[RUN * child + 2]];
                if (name > 0 && (middle == 0 || areas[name] > areas[middle])) {
                    largest = child;
                    middle = name;
                }
            }
            if (middle == 0) {
                break;
            }
            put(children, last + 1, middle, children[RUN * largest + 1], 2 * middle + 1);
            put(children, largest, children[RUN * largest], middle, 2 * middle);
        }
        return last + 1;
    }

    private void measure(int from, int to, int place, int depth) {
        end += names[place] == 0 ? leafFloats : NODE_FLOATS;
        requireRoom(end);
        if (names[place] > 0) {
            for (int child = depth * WIDTH, last = open(from, to, place, depth); child < last; child++) {
                measure(children[RUN * child], children[RUN * child + 1], children[RUN * child + 2], depth + 1);
            }
        }
    }

    /** Writes a subtree and its slot, and leaves its box at its depth. */
    private void write(Bvh bvh, int slot, int from, int to, int place, int depth) {
        int address = end;
        int box = depth * STRIDE;
        Splitter.clear(boxes, box);
        if (names[place] == 0) {
            end += leafFloats;
            bvh.setInteger(slot + LINK, address + to - from);
            for (int item = from; item < to; item++) {
                Splitter.include(boxes, box, items, item * STRIDE);
                bvh.setInteger(address + ID + item - from, items[item * STRIDE + TAG]);
                addresses[items[item * STRIDE + TAG]] = address + ID + item - from;
            }
        } else {
            end += NODE_FLOATS;
            bvh.setInteger(slot + LINK, address);
            int last = open(from, to, place, depth);
            for (int child = depth * WIDTH; child < last; child++) {
                int at = RUN * child;
                write(bvh, address + child % WIDTH, children[at], children[at + 1], children[at + 2], depth + 1);
                Splitter.include(boxes, box, boxes, box + STRIDE);
            }
            arrange(bvh, address, last - depth * WIDTH, box);
        }
        for (int k = 0; k < 6; k++) {
            bvh.data[slot + k * WIDTH] = FloatOrder.value(boxes[box + k]);
        }
    }

    /** Moves a node's children, greedily, to the slots whose corners of its box they lie towards. */
    private void arrange(Bvh bvh, int node, int childCount, int box) {
        System.arraycopy(bvh.data, node, unarranged, 0, CHILDREN);
        for (int child = 0; child < childCount; child++) {
            for (int slot = 0; slot < WIDTH; slot++) {
                float fit = 0;
                for (int axis = 0, at = child; axis < 3; axis++, at += WIDTH) {
                    float center = FloatOrder.value(boxes[box + axis]) + FloatOrder.value(boxes[box + 3 + axis]);
                    fit += (unarranged[at + LOW] + unarranged[at + HIGH] - center) * (2 * (slot >> axis & 1) - 1);
                }
                fits[child * WIDTH + slot] = (FloatOrder.of(fit) & -fits.length) | (child * WIDTH + slot);
            }
        }
        int used = 0;
        for (int left = (1 << childCount) - 1; left != 0; ) {
            int best = Integer.MIN_VALUE;
            for (int rest = left; rest != 0; rest &= rest - 1) {
                for (int free = ~used & 0xFF; free != 0; free &= free - 1) {
                    best = Math.max(
                            best,
                            fits[Integer.numberOfTrailingZeros(rest) * WIDTH + Integer.numberOfTrailingZeros(free)]);
                }
            }
            int child = (best & (fits.length - 1)) / WIDTH;
            int slot = best & (WIDTH - 1);
            for (int row = 0; row < CHILDREN; row += WIDTH) {
                bvh.data[node + row + slot] = unarranged[row + child];
            }
            left -= 1 << child;
            used |= 1 << slot;
        }
        bvh.setInteger(node + CHILDREN, used);
    }

    private static void put(int[] runs, int index, int from, int to, int place) {
        runs[RUN * index] = from;
        runs[RUN * index + 1] = to;
        runs[RUN * index + 2] = place;
    }

    private void requireRoom(long floats) {
        if (floats >= MOST_FLOATS - NODE_FLOATS) {
            throw new IllegalArgumentException(
                    "a mesh of " + count + " triangles is too large to trace: its BVH would pass 4 GiB, so split it");
        }
    }
}
