package io.spanlight.internal.trace;

import static io.spanlight.internal.fragment.Batch.BARYCENTRIC;
import static io.spanlight.internal.fragment.Batch.SPARE;
import static io.spanlight.internal.lighting.Block.COLOR;
import static io.spanlight.internal.lighting.Block.NORMAL;
import static io.spanlight.internal.lighting.Block.PLANE;
import static io.spanlight.internal.lighting.Block.POSITION;
import static io.spanlight.internal.lighting.Block.TO_LIGHT;
import static io.spanlight.internal.lighting.Block.VIEW;
import static io.spanlight.internal.lighting.Block.VISIBILITY;
import static io.spanlight.internal.lighting.Block.load3;
import static io.spanlight.internal.lighting.Block.store3;
import static io.spanlight.internal.trace.Trace.ABSORPTION;
import static io.spanlight.internal.trace.Trace.BOUNCE;
import static io.spanlight.internal.trace.Trace.BULGE;
import static io.spanlight.internal.trace.Trace.CLEARANCE;
import static io.spanlight.internal.trace.Trace.DENSITY;
import static io.spanlight.internal.trace.Trace.DIRECTION;
import static io.spanlight.internal.trace.Trace.EVENT;
import static io.spanlight.internal.trace.Trace.FACE;
import static io.spanlight.internal.trace.Trace.FACTOR;
import static io.spanlight.internal.trace.Trace.FAR;
import static io.spanlight.internal.trace.Trace.GAINED;
import static io.spanlight.internal.trace.Trace.LIGHT_DENSITY;
import static io.spanlight.internal.trace.Trace.MEDIUM;
import static io.spanlight.internal.trace.Trace.ORIGIN;
import static io.spanlight.internal.trace.Trace.OWNER;
import static io.spanlight.internal.trace.Trace.RANDOM;
import static io.spanlight.internal.trace.Trace.REACH;
import static io.spanlight.internal.trace.Trace.REFLECTANCE;
import static io.spanlight.internal.trace.Trace.REFLECTION;
import static io.spanlight.internal.trace.Trace.SCATTERING;
import static io.spanlight.internal.trace.Trace.SIDE;
import static io.spanlight.internal.trace.Trace.THROUGHPUT;

import io.spanlight.internal.layer.GlassStages;
import io.spanlight.internal.lighting.Block;
import io.spanlight.internal.lighting.Emitter;
import io.spanlight.internal.lighting.PointLight;
import io.spanlight.internal.stage.Bool;
import io.spanlight.internal.stage.Floats;
import io.spanlight.internal.stage.Int;
import io.spanlight.internal.stage.Memory;
import io.spanlight.internal.stage.Real;
import io.spanlight.internal.stage.Real3;
import io.spanlight.internal.stage.Stage;
import io.spanlight.internal.warmup.Family;

/** The stages that all tracing shares: shadow rays, mirrors, glass, media, and rays that hit nothing. */
public interface TraceStages {
    Family<TraceStages> FAMILY = new Family<>(TraceStages.class);

    /** Fills BULGE from the edges' curvatures in SPARE. */
    void bulge(int n, Floats s);

    static void bulge(Stage stage, Int n, Memory<Real> s) {
        Trace.forEach(stage, n, s, f -> {
            Real b1 = f.load(BARYCENTRIC);
            Real b2 = f.load(BARYCENTRIC + PLANE);
            Real b0 = stage.real(1).sub(b1).sub(b2);
            f.store(
                    BULGE,
                    load3(f, SPARE)
                            .dot(new Real3(b0.mul(b1), b0.mul(b2), b1.mul(b2)))
                            .atLeast(0));
        });
    }

    /** Makes the shadow rays to a light, which is distant if that is 1, where a plane is above 0. */
    int shadowRays(int n, Floats s, float[] light, float distant, int wanted, float[] eye);

    static Int shadowRays(
            Stage stage, Int n, Memory<Real> s, Memory<Real> light, Real distant, Int wanted, Memory<Real> eye) {
        return Block.any(stage, n, s, f -> {
            PointLight point = PointLight.seenFrom(f, light);
            Real distance = point.d2().sqrt();
            Real3 toLight = distant.gt(0)
                    .select(Real3.get(light, Emitter.AXIS), point.offset().mul(distance.reciprocal()));
            Bool reached = f.at(wanted).load(0).gt(0).and(point.window().gt(0));
            Trace.aim(
                    f, Trace.lift(f, toLight, eye), toLight, distant.gt(0).select(stage.real(FAR), distance), reached);
            return f.load(REACH).gt(0);
        });
    }

    /** Clears VISIBILITY where there was no ray, or it hit a draw. */
    void block(int n, Floats s, int[] draws);

    static void block(Stage stage, Int n, Memory<Real> s, Memory<Int> draws) {
        stage.forEachVector(n, i -> {
            Bool free = draws.at(i).load(0).lt(0).and(s.at(i).load(REACH).gt(0));
            s.at(i).store(VISIBILITY, free.select(s.at(i).load(VISIBILITY), 0));
        });
    }

    /**
     * Fills TO_LIGHT with the direction of a mirror or of glass, which refracts if it is solid, which is 1. Where the
     * reflection is total, EVENT becomes that.
     */
    void bend(int n, Floats s, float[] glass, int[] planes, float solid);

    static void bend(Stage stage, Int n, Memory<Real> s, Memory<Real> glass, Memory<Int> planes, Real solid) {
        Trace.forEach(stage, n, s, f -> {
            Real3 normal = load3(f, NORMAL);
            Real3 view = load3(f, VIEW);
            Real3 face = load3(f, FACE);
            Real ratio = solid.gt(0).select(GlassStages.ratio(f, glass, planes, f.load(SIDE)), 1);
            Real facing = normal.dot(view);
            Real cosine = facing.saturate();
            Real square = cosine.fma(cosine, ratio.mul(ratio).sub(1));
            Real event = square.lt(0).select(f.load(EVENT).atMost(REFLECTION), f.load(EVENT));
            Bool passes = event.eq(Trace.TRANSMISSION);
            Real3 bent = normal.mul(passes.select(cosine.sub(square.abs().sqrt()), facing.add(facing)))
                    .sub(view);
            // A smooth normal can send it to the wrong side of the face. It is folded back, and so loses no light.
            Real height = bent.dot(face);
            store3(
                    f,
                    TO_LIGHT,
                    face.fma(passes.select(height.abs().neg(), height.abs()).sub(height), bent));
            f.store(EVENT, event);
        });
    }

    /**
     * Makes the ray that EVENT says, and fills TO_LIGHT with its direction: the reflectance's, which is in some planes, or
     * else that of {@link #bend}.
     *
     * @param inside the draw if it refracts, or else −1
     */
    void leave(int n, Floats s, int sampled, float inside);

    static void leave(Stage stage, Int n, Memory<Real> s, Int sampled, Real inside) {
        Trace.forEach(stage, n, s, f -> {
            Bool solid = inside.ge(0);
            Bool passes = f.load(EVENT).eq(Trace.TRANSMISSION);
            Real3 direction = f.load(EVENT)
                    .eq(REFLECTANCE)
                    .select(load3(f.at(sampled), 0), load3(f, TO_LIGHT))
                    .normalize();
            Real height = passes.select(f.load(CLEARANCE).neg(), Trace.height(f, direction));
            store3(f, ORIGIN, load3(f, FACE).fma(height, load3(f, POSITION)));
            store3(f, DIRECTION, direction);
            store3(f, TO_LIGHT, direction);
            f.store(MEDIUM, passes.and(solid).select(f.load(SIDE).gt(0).select(inside, -1), f.load(MEDIUM)));
            f.store(DENSITY, passes.and(solid.not()).select(f.load(DENSITY).atMost(0), 0));
        });
    }

    /** Makes rays that go straight on, and keeps the hit's distance in LIGHT_DENSITY. Only the camera's at back faces get a reach, and it returns 0 if there are none. */
    int pass(int n, Floats s);

    static Int pass(Stage stage, Int n, Memory<Real> s) {
        return Block.any(stage, n, s, f -> {
            Bool culled = isCulled(f);
            store3(f, ORIGIN, load3(f, FACE).fma(f.load(CLEARANCE).neg(), load3(f, POSITION)));
            store3(f, DIRECTION, load3(f, VIEW).map(Real::neg));
            f.store(LIGHT_DENSITY, f.load(REACH));
            f.store(REACH, culled.select(stage.real(FAR), 0));
            return culled;
        });
    }

    static Bool isCulled(Memory<Real> f) {
        return f.load(DENSITY).lt(0).and(f.load(SIDE).lt(0));
    }

    /** Starts a tree of rays at each fragment for which a plane is above 0. */
    void root(int n, Floats s, int wanted);

    static void root(Stage stage, Int n, Memory<Real> s, Int wanted) {
        stage.forEachVector(n, i -> {
            Memory<Real> f = s.at(i);
            Real weight = f.at(wanted).load(0).gt(0).select(stage.real(1), 0);
            store3(f, FACTOR, new Real3(weight, weight, weight));
            f.store(OWNER, stage.lane().add(i).toReal());
            f.store(MEDIUM, stage.real(-1));
            f.store(BOUNCE, stage.real(1));
            f.store(DENSITY, stage.real(0));
        });
    }

    /** Splits THROUGHPUT by a plane of alpha: FACTOR gets the surface's share, and THROUGHPUT keeps the rest. */
    void blend(int n, Floats s, int alpha);

    static void blend(Stage stage, Int n, Memory<Real> s, Int alpha) {
        Trace.forEach(stage, n, s, f -> {
            Real3 own = load3(f, THROUGHPUT).mul(f.at(alpha).load(0).saturate());
            store3(f, FACTOR, own);
            store3(f, THROUGHPUT, load3(f, THROUGHPUT).sub(own));
            store3(f, GAINED, own.mul(load3(f, COLOR)));
        });
    }

    /** Ends the rays that are past a number of bounces, or too faint to show. Returns 0 if that is all. */
    int prune(int n, Floats s, float bounces);

    static Int prune(Stage stage, Int n, Memory<Real> s, Real bounces) {
        return Block.any(stage, n, s, f -> {
            Bool lives = load3(f, THROUGHPUT)
                    .largest()
                    .gt(0x1p-12)
                    .and(f.load(BOUNCE).le(bounces));
            f.store(REACH, lives.select(stage.real(FAR), 0));
            return lives;
        });
    }

    /** Shortens REACH to the next scattering. RANDOM picks a channel by its throughput, and a distance by its coefficient. */
    void freePath(int n, Floats s);

    static void freePath(Stage stage, Int n, Memory<Real> s) {
        Trace.forEach(stage, n, s, f -> {
            Real3 weight = load3(f, THROUGHPUT);
            Real3 scattering = load3(f, SCATTERING);
            Real pick = f.load(RANDOM + PLANE).mul(weight.sum());
            Real coefficient = pick.lt(weight.x())
                    .select(scattering.x(), pick.lt(weight.x().add(weight.y())).select(scattering.y(), scattering.z()));
            Real distance = f.load(RANDOM).log2().mul(-Real.LN2).div(coefficient);
            f.store(
                    REACH,
                    coefficient
                            .gt(0)
                            .and(distance.lt(f.load(REACH)))
                            .select(distance.atLeast(Real.TINY), f.load(REACH)));
        });
    }

    /** Beer's law over REACH, divided by the chance that {@link #freePath} gave it. For misses, which is 1, a short REACH is a scattering. */
    void attenuate(int n, Floats s, float misses);

    static void attenuate(Stage stage, Int n, Memory<Real> s, Real misses) {
        Trace.forEach(stage, n, s, f -> {
            Real perUnit = f.load(REACH).mul(-1 / Real.LN2);
            Bool scatters = misses.gt(0).and(isScattered(f));
            Real3 chance = load3(f, SCATTERING).map(c -> c.anyExp2(perUnit).mul(scatters.select(c, 1)));
            Real3 weight = load3(f, THROUGHPUT);
            Real3 left = weight.mul(chance).mul(load3(f, ABSORPTION).map(c -> c.anyExp2(perUnit)));
            Real scale = weight.sum().div(weight.dot(chance).add(Real.TINY));
            store3(f, THROUGHPUT, f.load(MEDIUM).ge(0).select(left.mul(scale), weight));
        });
    }

    static Bool isScattered(Memory<Real> f) {
        return f.load(MEDIUM).ge(0).and(f.load(REACH).lt(FAR));
    }

    /**
     * For rays that hit nothing. Those whose DENSITY is below a limit see the backdrop, which goes to GAINED, unless it is
     * the sky, which is 1. FACTOR gets the weights of the sky, whose own sampling has a plane of densities.
     */
    void escape(int n, Floats s, float limit, float[] backdrop, float showsSky, int densities);

    static void escape(
            Stage stage, Int n, Memory<Real> s, Real limit, Memory<Real> backdrop, Real showsSky, Int densities) {
        Trace.forEach(stage, n, s, f -> {
            Real density = f.load(DENSITY);
            Real3 weight = load3(f, THROUGHPUT).mul(isScattered(f).select(stage.real(0), 1));
            Real behind = density.lt(limit).select(stage.real(1).sub(showsSky), 0);
            Real share = density.gt(0)
                    .select(
                            Trace.heuristic(f.at(densities).load(0).div(density)),
                            stage.real(1).sub(behind));
            store3(f, GAINED, weight.mul(behind).mul(Real3.get(backdrop, 0)));
            f.store(GAINED + 3 * PLANE, weight.sum().mul(behind).div(stage.real(3)));
            store3(f, FACTOR, weight.mul(share));
        });
    }
}
