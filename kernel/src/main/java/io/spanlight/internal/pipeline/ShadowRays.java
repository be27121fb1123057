package io.spanlight.internal.pipeline;

import static io.spanlight.internal.fragment.Batch.COVERAGE;
import static io.spanlight.internal.lighting.Block.BLOCK;
import static io.spanlight.internal.lighting.Block.ONES;
import static io.spanlight.internal.lighting.Block.PLANE;
import static io.spanlight.internal.lighting.Block.VISIBILITY;
import static io.spanlight.internal.lighting.Block.ZEROS;
import static io.spanlight.internal.trace.Trace.FACE;
import static io.spanlight.internal.trace.Trace.OPEN;
import static io.spanlight.internal.trace.Trace.RANDOM;
import static io.spanlight.internal.trace.Trace.SAMPLE;

import io.spanlight.internal.fragment.Batch;
import io.spanlight.internal.lighting.Emitter;
import io.spanlight.internal.raster.Draw;
import io.spanlight.internal.ray.Filter;
import io.spanlight.internal.ray.Rays;
import io.spanlight.internal.ray.Traverser;
import io.spanlight.internal.stage.Floats;
import io.spanlight.internal.trace.SamplerStages;
import io.spanlight.internal.trace.Trace;
import io.spanlight.internal.trace.Wave;

/** Traces a batch's rays for any hit: shadows, and ambient occlusion. Blended surfaces and glass let some light by. */
final class ShadowRays implements Filter {
    /** With more draws, testing a batch against each would cost about as much as its rays. */
    private static final int FEW_DRAWS = 64;

    private static final float[] NO_EYE = new float[4];

    private final FrameJob job;
    private final Stages stages;
    private final Batch batch;
    private final Floats s;
    private final Traverser traverser;
    private final Rays rays = new Rays(BLOCK);

    ShadowRays(FrameJob job, Stages stages, Batch batch) {
        this.job = job;
        this.stages = stages;
        this.batch = batch;
        s = batch.s;
        traverser = new Traverser(stages.rays);
    }

    /** The plane that is above 0 for the fragments that count. */
    static int wanted(Batch batch) {
        return batch.square ? ONES : COVERAGE;
    }

    private float[] eye() {
        return batch.hits ? NO_EYE : job.trace.eye;
    }

    /** Whether a batch is of a flat draw that faces a light, with no other draw's box in the beam from its own box. */
    boolean isInTheClear(int own, float[] box, Emitter light) {
        if (batch.hits || job.count > FEW_DRAWS || !job.draws[own].mesh().planar || job.draws[own].isWidened()) {
            return false;
        }
        double height = 0;
        for (int axis = 0; axis < 3; axis++) {
            height += s.get(FACE + axis * PLANE) * toLight(box, light, axis);
        }
        boolean clear = height > 0;
        for (int i = 0; clear && i < job.count; i++) {
            clear = i == own || job.draws[i].shadowMode == Draw.Mode.HIDDEN || !meetsBeam(job.draws[i].box, box, light);
        }
        return clear;
    }

    private static double toLight(float[] box, Emitter light, int axis) {
        return light.isDistant()
                ? light.uniforms[Emitter.AXIS + axis]
                : light.origin(axis) - (box[axis] + box[3 + axis]) / 2.0;
    }

    /** The slab test, from the middle of a box to the light, against another that has grown by it. */
    private static boolean meetsBeam(double[] other, float[] box, Emitter light) {
        double from = 0;
        double to = light.isDistant() ? Double.POSITIVE_INFINITY : 1;
        for (int axis = 0; axis < 3; axis++) {
            double inverse = 1 / toLight(box, light, axis);
            double low = (other[axis] - box[3 + axis]) * inverse;
            double high = (other[3 + axis] - box[axis]) * inverse;
            from = Math.max(from, Math.min(low, high));
            to = Math.min(to, Math.max(low, high));
        }
        return !(from > to);
    }

    /** Fills VISIBILITY for a light, and returns it. */
    int visibility(Emitter light, int n) {
        if (stages.trace.get().shadowRays(n, s, light.uniforms, light.isDistant() ? 1 : 0, wanted(batch), eye()) == 0) {
            s.fill(VISIBILITY, VISIBILITY + n, 0);
        } else {
            trace(n, !batch.hits);
        }
        return VISIBILITY;
    }

    /** Fills VISIBILITY for the rays in hand. */
    void trace(int n, boolean coherent) {
        Wave.copy(s, n, rays);
        s.fill(VISIBILITY, VISIBILITY + n, 1);
        traverser.any(job.trace.scene(), rays, n, coherent, this);
        stages.trace.get().block(n, s, rays.draw);
    }

    /** Fills OPEN, and returns it. */
    int openness(int n, int count) {
        SamplerStages sampler = stages.sampler.get();

        sampler.seedByPosition(n, s);
        s.fill(OPEN, OPEN + 3 * PLANE, 0);
        for (int sample = 0; sample < count; sample++) {
            s.fill(SAMPLE, SAMPLE + n, Trace.sampleCode(sample));
            SamplerStages.random(sampler, n, s, job.trace.key(0), ZEROS, RANDOM);
            sampler.occlusionRays(n, s, wanted(batch), job.occlusion, eye());
            trace(n, false);
            stages.lighting.get().addScaled(n, s, OPEN, OPEN, VISIBILITY, 0, 1, 1, 1);
        }
        stages.lighting.get().addScaled(n, s, OPEN, ZEROS, OPEN, PLANE, 1f / count, 1f / count, 1f / count);
        return OPEN;
    }

    @Override
    public boolean accepts(int ray, int draw, int triangle, float b1, float b2) {
        float presence = job.surfaces[draw].presenceAt(job.draws[draw].mesh(), triangle, b1, b2);
        float left = s.get(VISIBILITY + ray) * (1 - presence * (1 - job.looks[draw].clearness));
        s.set(VISIBILITY + ray, left);
        return !(left > 1e-4f);
    }
}
