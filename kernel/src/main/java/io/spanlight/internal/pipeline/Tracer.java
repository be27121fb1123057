package io.spanlight.internal.pipeline;

import static io.spanlight.internal.lighting.Block.PLANE;
import static io.spanlight.internal.lighting.Block.ZEROS;
import static io.spanlight.internal.trace.Trace.ABSORPTION;
import static io.spanlight.internal.trace.Trace.DIRECTION;
import static io.spanlight.internal.trace.Trace.FACTOR;
import static io.spanlight.internal.trace.Trace.FAR;
import static io.spanlight.internal.trace.Trace.GAINED;
import static io.spanlight.internal.trace.Trace.MEDIUM;
import static io.spanlight.internal.trace.Trace.OWNER;
import static io.spanlight.internal.trace.Trace.SCATTERING;

import io.spanlight.internal.fragment.Batch;
import io.spanlight.internal.fragment.Corners;
import io.spanlight.internal.lighting.Block;
import io.spanlight.internal.ray.Filter;
import io.spanlight.internal.ray.Traverser;
import io.spanlight.internal.stage.Floats;
import io.spanlight.internal.trace.Trace;
import io.spanlight.internal.trace.Wave;
import io.spanlight.internal.warmup.Aligner;
import io.spanlight.internal.work.Stopwatch;
import java.util.Arrays;

/** One thread's rays: traces them in waves, sorts the hits by draw into batches, and sums the light that they find. */
abstract class Tracer implements Filter {
    /** Passing through a surface is no bounce, and rounding could keep a grazing ray between two for ever. */
    private static final int MOST_ROUNDS = 1 << 16;

    final FrameJob job;
    final Stages stages;
    final Batch batch = new Batch();
    final Floats s = batch.s;
    final SurfaceShader shader;

    /** Takes new rays. */
    final Wave waiting = new Wave();

    final Wave current = new Wave();

    /** For each owner: red, green, blue, and the share of the background that shows. */
    final float[] sums = new float[4 * Wave.SIZE];

    /** The rays in the batch, without its spare lanes. */
    int count;

    private final Corners corners = new Corners();
    private final Traverser traverser;
    private final Aligner aligner = new Aligner();

    Tracer(FrameJob job, Stages stages, Stopwatch watch) {
        this.job = job;
        this.stages = stages;
        shader = new SurfaceShader(job, stages, corners, batch, watch);
        traverser = new Traverser(stages.rays);
        s.reserve(Trace.END);
    }

    /** The shader has described the batch's surface. Fills GAINED, and sends rays on. */
    abstract void hit(int draw, int n);

    /** The same for rays that hit nothing, with the fourth plane of GAINED. */
    abstract void miss(int n);

    /** Forgets whatever a failed frame left, and clears some sums. */
    final void begin(int owners) {
        shader.reserve();
        waiting.count = 0;
        Arrays.fill(sums, 0, 4 * owners, 0);
        if (aligner.isDue(stages.backend, 8 * owners)) {
            aligner.align(s);
            Block.reset(s);
            aligner.align(corners.c);
        }
    }

    /** Follows the waiting rays until none is left. */
    final void run(boolean firstCoherent) {
        for (int round = 0; waiting.count > 0 && round < MOST_ROUNDS; round++) {
            current.takeFrom(waiting);
            traverser.closest(job.trace.scene(), current.rays, current.count, firstCoherent && round == 0, this);
            current.sort(job.count);
            for (int place = 0; place < current.count; place += count) {
                count = current.load(place, batch);
                shade(current.drawAt(place), batch.count());
            }
        }
    }

    private void shade(int draw, int n) {
        if (job.trace.anyMedium && loadMedia(n)) {
            stages.trace.get().attenuate(n, s, draw < 0 ? 1 : 0);
        }
        if (draw < 0) {
            miss(n);
        } else {
            corners.choose(current.triangles, batch);
            shader.describeHits(draw);
            hit(draw, n);
        }
        gain(draw < 0 ? GAINED + 3 * PLANE : ZEROS);
    }

    /** Adds GAINED, and a plane of background, to the sums. What is not finite is dropped, so that one ray cannot spoil a pixel. */
    final void gain(int open) {
        float[] planes = s.array;
        for (int at = s.origin, end = at + count; at < end; at++) {
            int owner = 4 * (int) planes[at + OWNER];
            float red = planes[at + GAINED];
            float green = planes[at + GAINED + PLANE];
            float blue = planes[at + GAINED + 2 * PLANE];
            if (red + green + blue < FAR) {
                sums[owner] += red;
                sums[owner + 1] += green;
                sums[owner + 2] += blue;
                sums[owner + 3] += planes[at + open];
            }
        }
    }

    /** Fills ABSORPTION and SCATTERING. Returns whether any ray is in a medium that has either. */
    final boolean loadMedia(int n) {
        boolean any = false;
        s.fill(ABSORPTION, SCATTERING + 3 * PLANE, 0);
        for (int i = 0; i < n; i++) {
            int inside = (int) s.get(MEDIUM + i);
            if (inside >= 0) {
                any = true;
                for (int k = 0; k < (job.paths ? 6 : 3); k++) {
                    s.set(ABSORPTION + k * PLANE + i, job.looks[inside].medium[k]);
                }
            }
        }
        return any;
    }

    /** Fills GAINED for misses. See {@link TraceStages#escape}. */
    final void escape(int n, float limit, int densities) {
        stages.trace.get().escape(n, s, limit, job.backdrop.color, job.backdrop.showsSky ? 1 : 0, densities);
        job.sky.add(stages.environment, stages.lighting.get(), batch, DIRECTION, ZEROS, FACTOR, GAINED);
    }
}
