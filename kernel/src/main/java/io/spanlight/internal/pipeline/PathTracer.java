package io.spanlight.internal.pipeline;

import static io.spanlight.internal.fragment.Batch.KEPT;
import static io.spanlight.internal.fragment.Batch.MIRROR;
import static io.spanlight.internal.fragment.Batch.THROUGH;
import static io.spanlight.internal.fragment.Batch.WRAPPED;
import static io.spanlight.internal.lighting.Block.NORMAL;
import static io.spanlight.internal.lighting.Block.ONES;
import static io.spanlight.internal.lighting.Block.PLANE;
import static io.spanlight.internal.lighting.Block.TO_LIGHT;
import static io.spanlight.internal.lighting.Block.VIEW;
import static io.spanlight.internal.lighting.Block.WEIGHT;
import static io.spanlight.internal.lighting.Block.ZEROS;
import static io.spanlight.internal.trace.Trace.BOUNCE;
import static io.spanlight.internal.trace.Trace.BULGE;
import static io.spanlight.internal.trace.Trace.CHOICE;
import static io.spanlight.internal.trace.Trace.CLEARANCE;
import static io.spanlight.internal.trace.Trace.DENSITY;
import static io.spanlight.internal.trace.Trace.DIRECTION;
import static io.spanlight.internal.trace.Trace.FACE;
import static io.spanlight.internal.trace.Trace.FAR;
import static io.spanlight.internal.trace.Trace.GAINED;
import static io.spanlight.internal.trace.Trace.LIGHT_DENSITY;
import static io.spanlight.internal.trace.Trace.MEDIUM;
import static io.spanlight.internal.trace.Trace.ON_LIGHT;
import static io.spanlight.internal.trace.Trace.RADIANCE;
import static io.spanlight.internal.trace.Trace.RANDOM;
import static io.spanlight.internal.trace.Trace.REACH;
import static io.spanlight.internal.trace.Trace.SAMPLE;
import static io.spanlight.internal.trace.Trace.SEED;
import static io.spanlight.internal.trace.Trace.SIDE;
import static io.spanlight.internal.trace.Trace.THROUGHPUT;

import io.spanlight.Light;
import io.spanlight.internal.environment.Importance;
import io.spanlight.internal.environment.Panorama;
import io.spanlight.internal.formula.Formula.Role;
import io.spanlight.internal.lighting.BlockShader;
import io.spanlight.internal.lighting.Emitter;
import io.spanlight.internal.lighting.Occlusion;
import io.spanlight.internal.program.FormulaShader;
import io.spanlight.internal.trace.PathStages;
import io.spanlight.internal.trace.SamplerStages;
import io.spanlight.internal.trace.Trace;
import io.spanlight.internal.work.Stopwatch;

/**
 * Follows paths, with next-event estimation and multiple importance sampling. A path's numbers depend on its seed and
 * sample alone, and never on the rays that share its wave.
 */
final class PathTracer extends Tracer implements Occlusion {
    /** The uses of random numbers at a vertex. */
    private static final int FOR_PIXEL = 1;

    private static final int FOR_CHOICE = 2;
    private static final int FOR_LIGHT = 3;
    private static final int FOR_DIRECTION = 4;
    private static final int FOR_DISTANCE = 5;

    private final BlockShader kernel;
    private final FormulaShader formulas;
    private final double[] triangle = new double[12];

    PathTracer(FrameJob job, Stages stages, Stopwatch watch) {
        super(job, stages, watch);
        kernel = shader.illuminator.kernel;
        formulas = shader.illuminator.formulas;
    }

    /** Starts the batch's paths, whose SEED, SAMPLE and OWNER are filled, in the pixels at SAMPLE_X and SAMPLE_Y. */
    void startAtCamera(int paths) {
        int n = start(paths, -1);
        random(n, FOR_PIXEL, RANDOM);
        stages.sampler.get().cameraRays(n, s, job.viewRays, job.trace.nearestDepth, (float)
                Math.min(job.view.far, FAR));
        waiting.append(s, count);
    }

    /** The same on a surface, at POSITION and with NORMAL. */
    void startAtSurface(int paths, Look look, float clearance) {
        int n = start(paths, 0);
        kernel.use(stages.lighting.get(), job.trace.lamps);
        kernel.beginFormula(n, true);
        s.copy(NORMAL, s, VIEW, 3 * PLANE);
        s.copy(NORMAL, s, FACE, 3 * PLANE);
        s.fill(SIDE, SIDE + n, 1);
        s.fill(CLEARANCE, CLEARANCE + n, clearance);
        s.fill(BULGE, BULGE + n, 0);
        s.fill(GAINED, GAINED + 3 * PLANE, 0);
        scatter(look, -1, n);
        gain(ZEROS);
    }

    private int start(int paths, float density) {
        count = paths;
        batch.fillHits(paths);
        int n = batch.count();
        s.fill(THROUGHPUT, DENSITY, 1);
        s.fill(DENSITY, DENSITY + n, density);
        s.fill(BOUNCE, BOUNCE + n, 0);
        s.fill(MEDIUM, MEDIUM + n, -1);
        return n;
    }

    private void random(int n, int use, int planes) {
        SamplerStages.random(stages.sampler.get(), n, s, job.trace.key(use), BOUNCE, planes);
    }

    @Override
    void hit(int draw, int n) {
        boolean oneSided = !job.draws[draw].twoSided;
        if (stages.trace.get().pass(n, s) != 0 && oneSided) {
            waiting.append(s, count);
        }
        kernel.use(stages.lighting.get(), job.trace.lamps);
        kernel.beginFormula(n, true);
        boolean lit = shader.emit(n);
        stages.paths.get().emit(n, s, job.trace.emissive().density(draw), oneSided ? 1 : 0);
        if (lit) {
            scatter(job.looks[draw], draw, n);
        }
    }

    private void scatter(Look look, int draw, int n) {
        PathStages paths = stages.paths.get();
        formulas.binding = look.binding;
        formulas.prelude(n);
        boolean splits = look.reflects || look.transmits;
        if (splits) {
            stages.glass.get().split(n, s, look.glass, look.glassPlanes, look.solid ? SIDE : ONES, ZEROS);
        }
        int kept = splits ? KEPT : ONES;
        random(n, FOR_CHOICE, CHOICE);
        boolean reflectance = paths.choose(n, s, kept, splits ? MIRROR : ZEROS, splits ? THROUGH : ZEROS) != 0;
        int sampled = ZEROS;
        if (reflectance) {
            sampleLights(n);
            random(n, FOR_DIRECTION, TO_LIGHT);
            s.copy(CHOICE, s, TO_LIGHT + 2 * PLANE, n);
            sampled = formulas.evaluate(n, Role.SAMPLE);
        }
        if (splits) {
            stages.trace.get().bend(n, s, look.glass, look.glassPlanes, look.solid ? 1 : 0);
        }
        stages.trace.get().leave(n, s, sampled, look.solid ? draw : -1);
        int scatter = reflectance ? formulas.evaluate(n, Role.SCATTER) : ZEROS;
        crossLamps(n, scatter);
        paths.advance(n, s, kept, scatter, job.trace.bounces);
        send(n);
    }

    /** Every lamp, a point of the glowing surfaces and a direction of the panorama get a shadow ray. */
    private void sampleLights(int n) {
        PathStages paths = stages.paths.get();
        random(n, FOR_LIGHT, ON_LIGHT);
        for (int index = 0; index < job.trace.lamps.count(); index++) {
            Emitter lamp = job.trace.lamps.emitter(index);
            if (lamp.type != Light.Type.AREA) {
                formulas.add(n, index, lamp, this);
                continue;
            }
            paths.sampleLamp(n, s, lamp.uniforms);
            if (paths.aim(n, s, FAR) != 0) {
                shader.illuminator.shadowRays().trace(n, false);
                paths.weighLamp(n, s, formulas.evaluate(n, Role.SCATTER));
                formulas.addTerms(n, lamp.uniforms, WEIGHT);
            }
        }
        if (job.trace.emissive().any()) {
            for (int i = 0; i < n; i++) {
                job.trace.emissive().sample(s, i, triangle);
            }
            addRadiance(n);
        }
        Panorama panorama = job.sky.panorama;
        if (panorama != null) {
            s.copy(ON_LIGHT, s, WRAPPED, 2 * PLANE);
            for (int i = s.origin + WRAPPED; i < s.origin + WRAPPED + n; i++) {
                panorama.importance().sample(s.array, i, i + PLANE);
            }
            skyDensity(n, panorama);
            stages.environment.get().direction(n, s, job.sky.axes);
            kernel.clear(n, RADIANCE);
            job.sky.add(stages.environment, stages.lighting.get(), batch, TO_LIGHT, ZEROS, ONES, RADIANCE);
            s.fill(REACH, REACH + n, FAR);
            addRadiance(n);
        }
    }

    /** Fills LIGHT_DENSITY for the places in WRAPPED. */
    private void skyDensity(int n, Panorama panorama) {
        Importance importance = panorama.importance();
        for (int i = 0; i < n; i++) {
            s.set(LIGHT_DENSITY + i, importance.density(s.get(WRAPPED + i), s.get(WRAPPED + PLANE + i)));
        }
        stages.paths.get().skyDensity(n, s);
    }

    private void addRadiance(int n) {
        if (stages.paths.get().aim(n, s, job.trace.bounces) != 0) {
            shader.illuminator.shadowRays().trace(n, false);
            stages.paths.get().addRadiance(n, s, formulas.evaluate(n, Role.SCATTER));
        }
    }

    /** Area lamps are not in the BVH, and stop no ray. What one crosses is found here, where the ray starts. */
    private void crossLamps(int n, int scatter) {
        for (int index = 0; index < job.trace.lamps.count(); index++) {
            Emitter lamp = job.trace.lamps.emitter(index);
            if (lamp.type == Light.Type.AREA && stages.paths.get().crossLamp(n, s, lamp.uniforms) != 0) {
                shader.illuminator.shadowRays().trace(n, false);
                stages.paths.get().weighCrossing(n, s, scatter, lamp.uniforms);
                formulas.addTerms(n, lamp.uniforms, WEIGHT);
            }
        }
    }

    private void send(int n) {
        if (job.trace.anyScattering && loadMedia(n)) {
            random(n, FOR_DISTANCE, RANDOM);
            stages.trace.get().freePath(n, s);
        }
        waiting.append(s, count);
    }

    @Override
    void miss(int n) {
        Panorama panorama = job.sky.panorama;
        if (panorama != null) {
            stages.environment.get().place(n, s, DIRECTION, job.sky.axes);
            skyDensity(n, panorama);
        }
        escape(n, 0, panorama == null ? ZEROS : LIGHT_DENSITY);
        if (job.trace.anyScattering) {
            random(n, FOR_DIRECTION, RANDOM);
            random(n, FOR_CHOICE, CHOICE);
            stages.paths.get().scatter(n, s, job.trace.bounces);
            send(n);
        }
    }

    @Override
    public int visibility(int emitter, int n) {
        return shader.illuminator.shadowRays().visibility(job.trace.lamps.emitter(emitter), n);
    }

    /** A blended surface stops a path as often as its alpha says. */
    @Override
    public boolean accepts(int ray, int draw, int triangle, float b1, float b2) {
        long path = (long) current.carried(SEED, ray) << 27
                | (long) current.carried(SAMPLE, ray) << 11
                | (long) current.carried(BOUNCE, ray);
        int random = Trace.seedOf(path * 0x9E3779B97F4A7C15L + ((long) draw << 32 | triangle) + job.trace.key(0));
        return random * 0x1p-22f < job.surfaces[draw].presenceAt(job.draws[draw].mesh(), triangle, b1, b2);
    }
}
