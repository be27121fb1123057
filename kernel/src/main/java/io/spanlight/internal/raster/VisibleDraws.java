package io.spanlight.internal.raster;

import io.spanlight.internal.math.Affine;
import io.spanlight.internal.math.FloatOrder;

/** The draws that a view can see, nearest first, each with its matrix. A draw's place in that order is its rank. */
public final class VisibleDraws {
    int count;

    /** Sixteen floats for each draw, by its index in the frame. */
    float[] matrices = {};

    /** For each rank, the number of meshlets before it; then their total. */
    int[] firstMeshlet = {0};

    private final Footprint footprint = new Footprint();
    private final float[] box = new float[6];
    private Draw[] draws = {};
    private long[] order = {};
    private boolean shadow;
    private View view = new View();

    void select(View nextView, Draw[] all, int drawCount, boolean forShadow) {
        view = nextView;
        draws = all;
        shadow = forShadow;
        if (order.length < drawCount) {
            order = new long[all.length];
            matrices = new float[16 * all.length];
            firstMeshlet = new int[all.length + 1];
        }
        count = 0;
        for (int index = 0; index < drawCount; index++) {
            if ((shadow ? all[index].shadowMode : all[index].mode) != Draw.Mode.HIDDEN && inView(index)) {
                order[count++] = (long) FloatOrder.of(-footprint.reversedDepth) << 32 | index;
            }
        }
        heapSort(order, count);
        for (int rank = 0; rank < count; rank++) {
            firstMeshlet[rank + 1] = firstMeshlet[rank] + draw(rank).mesh().meshletCount();
        }
    }

    private boolean inView(int index) {
        Draw draw = draws[index];
        float[] bounds = draw.mesh().box;
        for (int axis = 0; axis < 3; axis++) {
            box[axis] = bounds[axis] / 2 + bounds[3 + axis] / 2;
            box[3 + axis] = bounds[3 + axis] / 2 - bounds[axis] / 2;
        }
        if (draw.isWidened()) {
            draw.ribbons().matrix(view, matrices, 16 * index);
            draw.ribbons().enclose(draw.world, box, 0, box);
        } else {
            for (int i = 0; i < 16; i++) {
                matrices[16 * index + i] = (float) Affine.product(view.matrix, i & ~3, draw.world, i & 3);
            }
        }
        return footprint.of(view, matrices, 16 * index, box, 0);
    }

    /** {@code Arrays.sort} allocates when it meets long runs, which rows of objects are. */
    private static void heapSort(long[] keys, int length) {
        for (int root = length / 2 - 1; root >= 0; root--) {
            sift(keys, root, keys[root], length);
        }
        for (int end = length - 1; end > 0; end--) {
            long key = keys[end];
            keys[end] = keys[0];
            sift(keys, 0, key, end);
        }
    }

    private static void sift(long[] keys, int from, long key, int end) {
        int hole = from;
        for (int child = 2 * hole + 1; child < end; child = 2 * hole + 1) {
            int larger = child + 1 < end && keys[child + 1] > keys[child] ? child + 1 : child;
            if (keys[larger] <= key) {
                break;
            }
            keys[hole] = keys[larger];
            hole = larger;
        }
        keys[hole] = key;
    }

    /** The draw's index in the frame. */
    public int index(int rank) {
        return (int) order[rank];
    }

    Draw draw(int rank) {
        return draws[index(rank)];
    }

    Draw.Mode mode(int rank) {
        return shadow ? draw(rank).shadowMode : draw(rank).mode;
    }

    /** The sign of a back face's area in the picture. A shadow map, a point and a line have none, and get 0. */
    int backSign(int rank) {
        return shadow || draw(rank).isWidened() ? 0 : draw(rank).handedness();
    }

    /**
     * The sign that a triangle's area on the screen must not have, or 0 to keep both. Y runs down, so fronts are −1.
     */
    int culledSign(int rank) {
        Draw draw = draw(rank);
        boolean bothSides = shadow ? !(draw.shadowMode == Draw.Mode.OPAQUE && draw.solidFrom(view)) : draw.twoSided;
        return bothSides || draw.isWidened() ? 0 : draw.handedness();
    }
}
