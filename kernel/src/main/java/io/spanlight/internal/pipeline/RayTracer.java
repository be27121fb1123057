package io.spanlight.internal.pipeline;

import static io.spanlight.internal.fragment.Batch.ALPHA;
import static io.spanlight.internal.fragment.Batch.MIRROR;
import static io.spanlight.internal.fragment.Batch.THROUGH;
import static io.spanlight.internal.lighting.Block.COLOR;
import static io.spanlight.internal.lighting.Block.ONES;
import static io.spanlight.internal.lighting.Block.PLANE;
import static io.spanlight.internal.lighting.Block.ZEROS;
import static io.spanlight.internal.trace.Trace.BOUNCE;
import static io.spanlight.internal.trace.Trace.EVENT;
import static io.spanlight.internal.trace.Trace.FACTOR;
import static io.spanlight.internal.trace.Trace.REFLECTION;
import static io.spanlight.internal.trace.Trace.THROUGHPUT;

import io.spanlight.internal.fragment.Batch;
import io.spanlight.internal.raster.Draw;
import io.spanlight.internal.stage.Floats;
import io.spanlight.internal.trace.Trace;
import io.spanlight.internal.work.Stopwatch;

/** Follows mirrors and glass, down both branches and so without noise (Whitted, 1980). */
final class RayTracer extends Tracer {
    RayTracer(FrameJob job, Stages stages, Stopwatch watch) {
        super(job, stages, watch);
    }

    /** Adds to a rasterized batch's COLOR what its MIRROR and THROUGH show. */
    void follow(Batch seen, int draw) {
        int n = seen.count();
        begin(n);
        stages.trace.get().root(n, seen.s, ShadowRays.wanted(seen));
        // The rasterizer blends thin glass itself.
        branch(seen.s, n, n, draw, !job.looks[draw].layered);
        run(true);
        for (int i = 0; i < n; i++) {
            for (int channel = 0; channel < 3; channel++) {
                int at = COLOR + channel * PLANE + i;
                seen.s.set(at, seen.s.get(at) + sums[4 * i + channel]);
            }
        }
    }

    @Override
    void hit(int draw, int n) {
        boolean branches = shader.light(n);
        boolean blended = job.draws[draw].rayMode == Draw.Mode.BLENDED;
        stages.trace.get().blend(n, s, blended ? ALPHA : ONES);
        if (blended) {
            stages.trace.get().pass(n, s);
            send(s, n, count);
        }
        if (branches) {
            stages.lighting.get().addScaled(n, s, BOUNCE, BOUNCE, ONES, 0, 1, 0, 0);
            branch(s, n, count, draw, true);
        }
    }

    /** FACTOR holds the surface's weight. The glass goes last, since it changes MEDIUM. */
    private void branch(Floats planes, int n, int rays, int draw, boolean withGlass) {
        Look look = job.looks[draw];
        for (int event = REFLECTION;
                event <= (look.transmits && withGlass ? Trace.TRANSMISSION : REFLECTION);
                event++) {
            planes.fill(EVENT, EVENT + n, event);
            stages.lighting
                    .get()
                    .multiplyAdd(n, planes, THROUGHPUT, FACTOR, event == REFLECTION ? MIRROR : THROUGH, ZEROS);
            stages.trace.get().bend(n, planes, look.glass, look.glassPlanes, look.solid ? 1 : 0);
            stages.trace.get().leave(n, planes, ZEROS, look.solid ? draw : -1);
            send(planes, n, rays);
        }
    }

    private void send(Floats planes, int n, int rays) {
        if (stages.trace.get().prune(n, planes, job.trace.bounces) != 0) {
            waiting.append(planes, rays);
        }
    }

    /** Without an environment, rays see the background. */
    @Override
    void miss(int n) {
        escape(n, job.sky.shines() ? 0 : 1, ZEROS);
    }

    @Override
    public boolean accepts(int ray, int draw, int triangle, float b1, float b2) {
        return job.surfaces[draw].presenceAt(job.draws[draw].mesh(), triangle, b1, b2) > 0;
    }
}
