package io.spanlight.internal.ray;

import static io.spanlight.internal.ray.Bvh.*;
import static io.spanlight.internal.ray.Wave.*;

import io.spanlight.internal.raster.Draw;
import io.spanlight.internal.warmup.Demand;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Answers ray queries, on one thread. No face is culled. A ray's result depends on that ray and the scene alone.
 *
 * <p>A wave goes down the top level together, as lists of the runs that are still in. At each placement those are taken
 * into its space. They stay together there if they are coherent or the mesh is small, and otherwise each walks alone.
 */
public final class Traverser {
    /** In a BVH of at most this many triangles, any vector of rays has much of its way in common. */
    static final int FEW = 128;

    private final Demand<RayStages> stages;
    private final Wave wave = new Wave();
    private final Walk walk;

    /** A list of all the wave's runs, then for each depth one for each child; see {@link Runs}. */
    private final int[] lists = new int[(2 * MOST_DEPTH + 3) * WIDTH * Runs.LIST];

    /** The query in hand. */
    private @Nullable RayScene scene;

    private Filter filter = Filter.ALL;
    private boolean coherent;

    public Traverser(Demand<RayStages> stages) {
        this.stages = stages;
        walk = new Walk(wave, stages);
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

    private void trace(RayScene traced, Rays rays, int n, boolean any, boolean together, Filter asked) {
        scene = traced;
        filter = asked;
        coherent = together;
        try {
            for (int first = 0; first < n; first += RAYS) {
                wave.load(rays, first, Math.min(RAYS, n - first), any);
                for (int ray = 0; ray < wave.count; ray += RUN) {
                    lists[1 + ray / RUN] = ray << RUN | ((1 << Math.min(RUN, wave.count - ray)) - 1);
                }
                stages.get().begin(wave.count, lists, wave.s, wave.ints);
                if (traced.count > 0) {
                    descend(traced.top, OUTER_SLABS, 0, 0, Runs.LIST);
                }
                wave.store(rays);
            }
        } finally {
            scene = null;
            filter = Filter.ALL;
        }
    }

    /** Takes a list's rays together to a node's children. The lists from {@code free} on are not in use. */
    private void descend(Bvh bvh, int slabs, int node, int list, int free) {
        int children = bvh.integer(node + CHILDREN);
        int met = stages.get()
                .meetTogether(RUN * lists[list], lists, list, free, wave.s, slabs, bvh.data, node, children);
        int octant = met == 0 ? 0 : octant(slabs, list);
        for (int rest = Walk.ordered(met, octant); rest != 0; rest &= rest - 1) {
            int child = Integer.numberOfTrailingZeros(rest) ^ octant;
            int link = bvh.integer(node + LINK + child);
            int own = free + child * Runs.LIST;
            if ((link & COUNT) == 0) {
                descend(bvh, slabs, link, own, free + WIDTH * Runs.LIST);
            } else if (slabs == OUTER_SLABS) {
                enter(bvh.integer((link & ~COUNT) + ID), own, free + WIDTH * Runs.LIST);
            } else if (isDense(own, link & COUNT)) {
                stages.get().crossTogether(RUN * lists[own], lists, own, wave.s, wave.ints, bvh.data, link);
            } else {
                walk.run(bvh, link, lists, own, null);
            }
        }
    }

    /** That of the list's first ray. For any hit draws have one order, so that a filter's sums depend on no other ray. */
    private int octant(int slabs, int list) {
        int ray = (lists[list + 1] >>> RUN) + Integer.numberOfTrailingZeros(lists[list + 1]);
        int octant = 0;
        for (int axis = 0; axis < 3; axis++) {
            octant |= Float.floatToRawIntBits(wave.s.get(slabs + Boxes.INVERSE + axis * PLANE + ray)) >>> 31 << axis;
        }
        return wave.any && slabs == OUTER_SLABS ? 0 : octant;
    }

    /** Whether each triangle of a leaf against eight rays at a time costs less than each ray against all of them. */
    private boolean isDense(int list, int triangles) {
        int rays = 0;
        int vectors = 0;
        for (int i = list + 1; i <= list + lists[list]; i++) {
            rays += Integer.bitCount(lists[i] & 0xFFFF);
            vectors += Integer.signum(lists[i] & 0xFF) + Integer.signum(lists[i] & 0xFF00);
        }
        return triangles * vectors < 2 * rays;
    }

    private void enter(int index, int list, int free) {
        Placement placement = Objects.requireNonNull(scene).placements[index];
        Draw.Mode mode = wave.any ? placement.shadowMode : placement.rayMode;
        if (mode == Draw.Mode.HIDDEN) {
            return;
        }
        wave.ints[FIRST_DRAW] = placement.firstDraw;
        wave.ints[ID_SHIFT] = placement.idShift;
        stages.get().enter(RUN * lists[list], lists, list, wave.s, wave.ints, placement.uniforms);
        Bvh bvh = placement.bvh;
        if (mode == Draw.Mode.OPAQUE && (coherent || bvh.items <= FEW)) {
            descend(bvh, SLABS, 0, list, free);
        } else {
            walk.run(bvh, 0, lists, list, mode == Draw.Mode.OPAQUE ? null : filter);
        }
    }
}
