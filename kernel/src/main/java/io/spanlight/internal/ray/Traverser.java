package io.spanlight.internal.ray;

import static io.spanlight.internal.ray.Bvh.*;
import static io.spanlight.internal.ray.Wave.*;

import io.spanlight.internal.raster.Draw;
import io.spanlight.internal.warmup.Aligner;
import io.spanlight.internal.warmup.Demand;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Answers ray queries, on one thread. No face is culled. A ray's result depends on that ray and the scene alone.
 *
 * <p>A wave goes down the top level together, as subsets of the rays that are still in. At each placement those are taken
 * into its space. They stay together there if they are coherent or the mesh is small, and otherwise each walks alone.
 */
public final class Traverser {
    /** In a BVH of at most this many triangles, any vector of rays has much of its way in common. */
    static final int FEW = 128;

    private final Demand<RayStages> stages;
    private final Wave wave = new Wave();
    private final Walk walk;
    private final Aligner aligner = new Aligner();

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
        if (aligner.isDue(stages.backend(), n)) {
            aligner.align(wave.s);
            aligner.align(wave.ints);
        }
        scene = traced;
        filter = asked;
        coherent = together;
        try {
            for (int first = 0; first < n; first += RAYS) {
                wave.load(rays, first, Math.min(RAYS, n - first), any);
                int runs = (1 << Math.ceilDiv(wave.count, RUN)) - 1;
                runs = stages.get().begin(wave.count, runs, wave.ints, MASKS, wave.s);
                if (traced.count == 1) {
                    enter(0, runs, MASKS, LEVELS);
                } else if (traced.count > 1) {
                    runs = stages.get()
                            .slabs(size(runs), runs, wave.ints, MASKS, wave.s, GIVEN, OUTER_SLABS, RayScene.PAD);
                    descend(traced.top, OUTER_SLABS, 0, runs, MASKS, LEVELS);
                }
                wave.store(rays);
            }
        } finally {
            scene = null;
            filter = Filter.ALL;
        }
    }

    /** Takes a subset together to a node's children. The levels from the given one on are not in use. */
    private void descend(Bvh bvh, int slabs, int node, int runs, int masks, int level) {
        int met = stages.get().meetTogether(size(runs), runs, wave.ints, masks, level, wave.s, slabs, bvh.data, node);
        int octant = met == 0 ? 0 : octant(slabs, runs, masks);
        for (int rest = Walk.ordered(met, octant); rest != 0; rest &= rest - 1) {
            int child = Integer.numberOfTrailingZeros(rest) ^ octant;
            int link = bvh.integer(node + LINK + child);
            visit(bvh, slabs, link, wave.ints.get(level + CHILD_RUNS + child), level + child * RUNS, level + LEVEL);
        }
    }

    private void visit(Bvh bvh, int slabs, int link, int runs, int masks, int level) {
        if ((link & COUNT) == 0) {
            descend(bvh, slabs, link, runs, masks, level);
        } else if (slabs == OUTER_SLABS) {
            enter(bvh.integer((link & ~COUNT) + ID), runs, masks, level);
        } else {
            int left = stages.get().cover(size(runs), runs, wave.ints, masks, wave.s, bvh.data, link);
            while (left != 0) {
                stages.get().pick(size(left), left, wave.ints, masks, wave.s, bvh.data, link);
                stages.get().weigh(size(left), left, wave.ints, masks, wave.s);
                left = stages.get().keep(size(left), left, wave.ints, masks, wave.s);
            }
        }
    }

    private static int size(int runs) {
        return RUN * Integer.bitCount(runs);
    }

    /** That of the first ray. For any hit draws have one order, so that a filter's sums depend on no other ray. */
    private int octant(int slabs, int runs, int masks) {
        int run = Integer.numberOfTrailingZeros(runs);
        int ray = run * RUN + Integer.numberOfTrailingZeros(wave.ints.get(masks + run));
        return wave.any && slabs == OUTER_SLABS ? 0 : wave.octant(slabs, ray);
    }

    private void enter(int index, int runs, int masks, int level) {
        Placement placement = Objects.requireNonNull(scene).placements[index];
        Draw.Mode mode = wave.any ? placement.shadowMode : placement.rayMode;
        if (mode == Draw.Mode.HIDDEN) {
            return;
        }
        int from = placement.isFlattened ? GIVEN : LOCAL;
        if (from == LOCAL) {
            stages.get().transform(size(runs), runs, wave.ints, masks, wave.s, placement.uniforms);
        }
        int left = stages.get().slabs(size(runs), runs, wave.ints, masks, wave.s, from, SLABS, Bvh.PAD);
        if (stages.get().meetTogether(size(left), left, wave.ints, masks, level, wave.s, SLABS, placement.bvh.data, 0)
                != 0) {
            search(placement, mode, from, wave.ints.get(level + CHILD_RUNS), level, level + LEVEL);
        }
    }

    /** For the rays that meet the box of a placement's root. */
    private void search(Placement placement, Draw.Mode mode, int from, int runs, int masks, int level) {
        wave.entered = true;
        wave.ints.set(FIRST_DRAW, placement.firstDraw);
        wave.ints.set(ID_SHIFT, placement.idShift);
        stages.get().shear(size(runs), runs, wave.ints, masks, wave.s, from, placement.uniforms);
        stages.get().margins(size(runs), runs, wave.ints, masks, wave.s, from, placement.uniforms);
        Bvh bvh = placement.bvh;
        if (mode == Draw.Mode.OPAQUE && (coherent || bvh.items <= FEW)) {
            visit(bvh, SLABS, bvh.integer(LINK), runs, masks, level);
        } else {
            walk.run(bvh, bvh.integer(LINK), runs, masks, mode == Draw.Mode.OPAQUE ? null : filter);
        }
    }
}
