package io.spanlight.internal.ray;

import static io.spanlight.internal.ray.Wave.*;

import io.spanlight.internal.math.FloatOrder;
import io.spanlight.internal.raster.Draw;
import io.spanlight.internal.stage.Floats;
import io.spanlight.internal.warmup.Demand;

/**
 * Answers ray queries, on one thread. No face is culled. A ray's result depends on that ray and the scene alone.
 *
 * <p>A wave goes down the top level together, with a mask of the rays that are still in. At each placement those are
 * taken into its space on vectors, and walk its BVH in packets or one by one.
 */
public final class Traverser {
    private final Demand<RayStages> stages;
    private final Floats s = new Floats(FLOATS);
    private final int[] ints = new int[INTS];

    /** For each depth in the top level, a mask for each run; and the children still to visit, with their order. */
    private final int[] masks = new int[(Bvh.MOST_DEPTH + 2) * RUNS];

    private final long[] children = new long[Bvh.MOST_DEPTH * Bvh.WIDTH];
    private final long[] stack = new long[Walk.STACK_LONGS];
    private final int[] query = new int[Walk.QUERY_INTS];
    private final int[] list = new int[RAYS];

    /** The wave in hand. */
    private int first;

    private int count;
    private boolean any;
    private boolean coherent;

    public Traverser(Demand<RayStages> stages) {
        this.stages = stages;
    }

    /**
     * Finds what each ray hits first. Of faces in one place a front face wins, then the first draw, then the first
     * triangle.
     *
     * @param coherent a hint that the rays of each run of 16 start near each other and go much the same way
     * @param filter asked about the draws whose {@link Draw#rayMode} is not opaque
     */
    public void closest(RayScene scene, Rays rays, int n, boolean coherent, Filter filter) {
        trace(scene, rays, n, false, coherent, filter);
    }

    /**
     * Finds whether each ray hits anything that casts a shadow. Only whether its draw is −1 means something.
     *
     * @param filter asked about each triangle that is crossed of the draws whose {@link Draw#shadowMode} is not opaque,
     *     until the ray is blocked
     */
    public void any(RayScene scene, Rays rays, int n, boolean coherent, Filter filter) {
        trace(scene, rays, n, true, coherent, filter);
    }

    private void trace(RayScene scene, Rays rays, int n, boolean anyHit, boolean inPackets, Filter filter) {
        any = anyHit;
        coherent = inPackets;
        for (first = 0; first < n; first += RAYS) {
            count = Math.min(RAYS, n - first);
            load(rays);
            stages.get().begin(count, s, ints, masks);
            if (scene.count > 0) {
                visit(scene, 0, 0, filter);
            }
            store(rays);
        }
    }

    private void load(Rays rays) {
        load(rays.ox, ORIGIN);
        load(rays.oy, ORIGIN + PLANE);
        load(rays.oz, ORIGIN + 2 * PLANE);
        load(rays.dx, DIRECTION);
        load(rays.dy, DIRECTION + PLANE);
        load(rays.dz, DIRECTION + 2 * PLANE);
        load(rays.t, DISTANCE);
    }

    private void load(float[] values, int plane) {
        System.arraycopy(values, first, s.array, s.origin + plane, count);
    }

    private void store(Rays rays) {
        for (int i = 0; i < count; i++) {
            // The greatest int overflows, and so becomes −1.
            rays.draw[first + i] = ints[DRAW + i] | (ints[DRAW + i] + 1) >> 31;
        }
        if (!any) {
            System.arraycopy(ints, TRIANGLE, rays.triangle, first, count);
            System.arraycopy(s.array, s.origin + DISTANCE, rays.t, first, count);
            System.arraycopy(s.array, s.origin + WEIGHTS, rays.b1, first, count);
            System.arraycopy(s.array, s.origin + WEIGHTS + PLANE, rays.b2, first, count);
        }
    }

    /** Takes the rays in a level of masks to a slot of the top level. */
    private void visit(RayScene scene, int slot, int level, Filter filter) {
        Bvh top = scene.top;
        int link = top.integer(slot + Bvh.LINK);
        if ((link & Bvh.COUNT) > 0) {
            Placement placement = scene.placements[top.integer((link & ~Bvh.COUNT) + Bvh.ID)];
            Draw.Mode mode = any ? placement.shadowMode : placement.rayMode;
            if (mode != Draw.Mode.HIDDEN && stages.get().cull(count, s, masks, level, top.data, slot) != 0) {
                enter(placement, level + 1, mode == Draw.Mode.OPAQUE, filter);
            }
        } else if (stages.get().cull(count, s, masks, level, top.data, slot) != 0) {
            for (int i = level * Bvh.WIDTH, end = order(top, link, level); i < end; i++) {
                visit(scene, (int) children[i], level + 1, filter);
            }
        }
    }

    /**
     * Lists a node's children by their centres along the first ray that is in, and returns the list's end. For any hit
     * they keep their order, so that a filter's sums do not depend on the other rays.
     */
    private int order(Bvh top, int node, int level) {
        int run = 0;
        while (masks[(level + 1) * RUNS + run] == 0) {
            run++;
        }
        int ray = run * RUN + Integer.numberOfTrailingZeros(masks[(level + 1) * RUNS + run]);
        int end = level * Bvh.WIDTH;
        for (int slot = node; slot < node + Bvh.WIDTH && !top.isEmpty(slot); slot++) {
            float along = 0;
            for (int axis = 0; axis < 3 && !any; axis++) {
                int row = slot + axis * Bvh.WIDTH;
                along += (top.data[row + Bvh.LOW] + top.data[row + Bvh.HIGH]) * s.get(DIRECTION + axis * PLANE + ray);
            }
            long child = (long) FloatOrder.of(along) << 32 | slot;
            int at = end++;
            for (; at > level * Bvh.WIDTH && children[at - 1] > child; at--) {
                children[at] = children[at - 1];
            }
            children[at] = child;
        }
        return end;
    }

    private void enter(Placement placement, int level, boolean opaque, Filter filter) {
        RayStages run = stages.get();
        query[Walk.FIRST_DRAW] = placement.firstDraw;
        query[Walk.ID_SHIFT] = placement.idShift;
        query[Walk.ANY] = any ? 1 : 0;
        query[Walk.PAUSES] = opaque ? 0 : 1;
        run.enter(count, s, ints, masks, level, placement.uniforms);
        if (coherent && opaque) {
            run.bundle(count, s, ints);
            run.packets(count, s, ints, placement.bvh.data, stack, query);
        }
        int listed = 0;
        for (int ray = 0; ray < count; ray += RUN) {
            for (int mask = ints[MASKS + ray / RUN]; mask != 0; mask &= mask - 1) {
                list[listed++] = ray + Integer.numberOfTrailingZeros(mask);
            }
        }
        if (opaque) {
            run.singles(listed, list, 0, 0, s, ints, placement.bvh.data, stack, query);
        }
        for (int i = 0; i < listed && !opaque; i++) {
            walkFiltered(placement, i, filter);
        }
    }

    /** The walk pauses at each leaf in which the ray crosses a triangle. */
    private void walkFiltered(Placement placement, int index, Filter filter) {
        Bvh bvh = placement.bvh;
        int ray = list[index];
        int depth = 0;
        do {
            ints[CROSSED] = 0;
            depth = stages.get().singles(1, list, index, depth, s, ints, bvh.data, stack, query);
            int accepted = 0;
            for (int bits = ints[CROSSED]; bits != 0 && !(any && accepted != 0); bits &= bits - 1) {
                int lane = Integer.numberOfTrailingZeros(bits);
                int triangle = bvh.integer(ints[LEAF] + Bvh.ID + lane);
                float b1 = s.get(CROSSINGS + 2 * RUN + lane);
                float b2 = s.get(CROSSINGS + 3 * RUN + lane);
                accepted |= filter.accepts(first + ray, placement.firstDraw, triangle, b1, b2) ? 1 << lane : 0;
            }
            stages.get().keep(Integer.signum(accepted), ray, accepted, s, ints, bvh.data, stack, query);
        } while (depth > 0 && s.get(RANK + ray) > 0);
    }
}
