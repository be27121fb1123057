package io.spanlight.internal.trace;

import static io.spanlight.internal.fragment.Batch.COVERAGE;
import static io.spanlight.internal.fragment.Batch.WRAPPED;
import static io.spanlight.internal.lighting.Block.COLOR;
import static io.spanlight.internal.lighting.Block.PLANE;
import static io.spanlight.internal.lighting.Block.POSITION;
import static io.spanlight.internal.lighting.Block.TO_LIGHT;
import static io.spanlight.internal.lighting.Block.VIEW;
import static io.spanlight.internal.lighting.Block.VISIBILITY;
import static io.spanlight.internal.lighting.Block.WEIGHT;
import static io.spanlight.internal.lighting.Block.load3;
import static io.spanlight.internal.lighting.Block.store3;
import static io.spanlight.internal.trace.Trace.BOUNCE;
import static io.spanlight.internal.trace.Trace.CHANCE;
import static io.spanlight.internal.trace.Trace.CHOICE;
import static io.spanlight.internal.trace.Trace.DENSITY;
import static io.spanlight.internal.trace.Trace.DIRECTION;
import static io.spanlight.internal.trace.Trace.EVENT;
import static io.spanlight.internal.trace.Trace.FACE;
import static io.spanlight.internal.trace.Trace.FACTOR;
import static io.spanlight.internal.trace.Trace.FAR;
import static io.spanlight.internal.trace.Trace.GAINED;
import static io.spanlight.internal.trace.Trace.LIGHT_DENSITY;
import static io.spanlight.internal.trace.Trace.ON_LIGHT;
import static io.spanlight.internal.trace.Trace.ORIGIN;
import static io.spanlight.internal.trace.Trace.RADIANCE;
import static io.spanlight.internal.trace.Trace.RANDOM;
import static io.spanlight.internal.trace.Trace.REACH;
import static io.spanlight.internal.trace.Trace.REFLECTANCE;
import static io.spanlight.internal.trace.Trace.REFLECTION;
import static io.spanlight.internal.trace.Trace.SIDE;
import static io.spanlight.internal.trace.Trace.THROUGHPUT;

import io.spanlight.internal.lighting.Block;
import io.spanlight.internal.lighting.Coefficients;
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

/**
 * The stages of a path's vertex. Light that the reflectance returns is summed in COLOR, and all else in GAINED. "Scatter"
 * is where a formula has left π·f·(N·L) and the density of TO_LIGHT.
 */
public interface PathStages {
    Family<PathStages> FAMILY = new Family<>(PathStages.class);

    /**
     * Moves the emission in COLOR to GAINED. LIGHT_DENSITY holds the hit's distance.
     *
     * @param perArea the density with which light sampling picks a point of this surface
     * @param oneSided 1 if its back is dark, and unseen by the camera
     */
    void emit(int n, Floats s, float perArea, float oneSided);

    static void emit(Stage stage, Int n, Memory<Real> s, Real perArea, Real oneSided) {
        Trace.forEach(stage, n, s, f -> {
            Real zero = stage.real(0);
            Real distance = f.load(LIGHT_DENSITY);
            Real density = f.load(DENSITY);
            Real cosine = load3(f, FACE).dot(load3(f, VIEW)).abs();
            Real ratio = distance.mul(perArea).mul(distance).div(cosine.fma(density, stage.real(Real.TINY)));
            Real share =
                    oneSided.mul(f.load(SIDE)).lt(0).select(zero, density.gt(0).select(Trace.heuristic(ratio), 1));
            Real3 weight = load3(f, THROUGHPUT)
                    .mul(oneSided.gt(0).and(TraceStages.isCulled(f)).select(zero, 1));
            store3(f, THROUGHPUT, weight);
            store3(f, GAINED, weight.mul(load3(f, COLOR)).mul(share));
            store3(f, COLOR, new Real3(zero, zero, zero));
        });
    }

    /**
     * Fills EVENT, CHANCE and FACTOR from the three shares' planes, and clears COVERAGE where the reflectance is of no
     * use. What is left of the first CHOICE picks the lobe. Returns 0 if it is of no use anywhere.
     */
    int choose(int n, Floats s, int kept, int mirror, int through);

    static Int choose(Stage stage, Int n, Memory<Real> s, Int kept, Int mirror, Int through) {
        return Block.any(stage, n, s, f -> {
            Real3 weight = load3(f, THROUGHPUT);
            Real3 mirrored = load3(f.at(mirror), 0);
            Real3 passed = load3(f.at(through), 0);
            Real ofMirror = mirrored.dot(weight);
            Real ofGlass = passed.dot(weight);
            // A reflectance that lets much through returns little.
            Real own = load3(f.at(kept), 0)
                    .dot(weight)
                    .mul(stage.real(1).sub(passed.largest()).atLeast(0.15));
            Real total = own.add(ofMirror).add(ofGlass);
            Real pick = f.load(CHOICE).mul(total);
            Bool reflectance = pick.lt(own);
            Bool reflection = pick.lt(own.add(ofMirror));
            Real scale = total.div(reflection.select(ofMirror, ofGlass).add(Real.TINY));
            f.store(
                    EVENT,
                    reflectance.select(
                            stage.real(REFLECTANCE), reflection.select(stage.real(REFLECTION), Trace.TRANSMISSION)));
            f.store(CHANCE, own.div(total.add(Real.TINY)));
            f.store(CHOICE, pick.div(own.add(Real.TINY)).saturate());
            store3(f, FACTOR, reflection.select(mirrored, passed).mul(reflectance.select(stage.real(0), scale)));
            f.store(COVERAGE, own.gt(0).select(f.load(COVERAGE), 0));
            return f.load(COVERAGE).gt(0);
        });
    }

    /** Picks the point ON_LIGHT of an area lamp: fills TO_LIGHT, WEIGHT and LIGHT_DENSITY, and REACH with its distance. */
    void sampleLamp(int n, Floats s, float[] lamp);

    static void sampleLamp(Stage stage, Int n, Memory<Real> s, Memory<Real> lamp) {
        Trace.forEach(stage, n, s, f -> {
            Real3 offset = Real3.get(lamp, Emitter.ORIGIN).sub(load3(f, POSITION));
            offset = Real3.get(lamp, Emitter.EDGES).fma(f.load(ON_LIGHT).sub(0.5), offset);
            offset = Real3.get(lamp, Emitter.EDGES + 3)
                    .fma(f.load(ON_LIGHT + PLANE).sub(0.5), offset);
            Real distance = offset.lengthSquared().sqrt();
            Real3 toLight = offset.mul(distance.reciprocal());
            store3(f, TO_LIGHT, toLight);
            f.store(REACH, arrive(f, lamp, offset, toLight).select(distance, 0));
        });
    }

    /** Fills WEIGHT with a, and LIGHT_DENSITY, for a point of a lamp. Gives whether any of its light arrives. */
    private static Bool arrive(Memory<Real> f, Memory<Real> lamp, Real3 offset, Real3 toLight) {
        PointLight point = new PointLight(lamp, offset, offset.lengthSquared());
        Real cosine = toLight.dot(Real3.get(lamp, Emitter.AXIS));
        Bool arrives = cosine.gt(1e-7).and(point.window().gt(0));
        f.store(WEIGHT, arrives.select(point.attenuate(point.window()).a().mul(cosine), 0));
        f.store(
                LIGHT_DENSITY,
                point.d2()
                        .mul(Math.PI)
                        .div(cosine.mul(lamp.get(Emitter.AREA)).atLeast(Real.TINY))
                        .atMost(1e18));
        return arrives;
    }

    /** Follows {@link #sampleLamp} and its shadow rays: completes WEIGHT. */
    void weighLamp(int n, Floats s, int scatter);

    static void weighLamp(Stage stage, Int n, Memory<Real> s, Int scatter) {
        Trace.forEach(
                stage,
                n,
                s,
                f -> f.store(WEIGHT, unshadowed(f, f.load(WEIGHT).mul(Trace.heuristic(ratio(f, scatter))))));
    }

    /** The density of the reflectance's sampling over that of the light's. */
    private static Real ratio(Memory<Real> f, Int scatter) {
        return f.at(scatter)
                .load(3 * PLANE)
                .mul(f.load(CHANCE))
                .div(f.load(LIGHT_DENSITY))
                .atMost(1e18);
    }

    /** Where there was no ray, the value may be anything. */
    private static Real unshadowed(Memory<Real> f, Real value) {
        return f.load(VISIBILITY).gt(0).select(value.mul(f.load(VISIBILITY)), 0);
    }

    /** Makes the ray in hand a shadow ray where it crosses a lamp, with WEIGHT and LIGHT_DENSITY. Returns 0 if none does. */
    int crossLamp(int n, Floats s, float[] lamp);

    static Int crossLamp(Stage stage, Int n, Memory<Real> s, Memory<Real> lamp) {
        Real3 axis = Real3.get(lamp, Emitter.AXIS);
        Real3 u = Real3.get(lamp, Emitter.EDGES);
        Real3 v = Real3.get(lamp, Emitter.EDGES + 3);
        Real limit = lamp.get(Emitter.AREA).mul(0.5);
        return Block.any(stage, n, s, f -> {
            Real3 direction = load3(f, DIRECTION);
            Real3 center = Real3.get(lamp, Emitter.ORIGIN).sub(load3(f, ORIGIN));
            Real distance = center.dot(axis).div(direction.dot(axis));
            Real3 offset = direction.mul(distance);
            Real3 inPlane = offset.sub(center);
            Bool crosses = distance.gt(0)
                    .and(inPlane.dot(axis.cross(u)).abs().le(limit))
                    .and(inPlane.dot(axis.cross(v)).abs().le(limit))
                    .and(arrive(f, lamp, offset, direction));
            f.store(REACH, crosses.select(distance.mul(1 - 0x1p-13), 0));
            return crosses;
        });
    }

    /** Follows that and the shadow rays: completes WEIGHT for the reflectance, and adds what mirrors and glass show. */
    void weighCrossing(int n, Floats s, int scatter, float[] lamp);

    static void weighCrossing(Stage stage, Int n, Memory<Real> s, Int scatter, Memory<Real> lamp) {
        Trace.forEach(stage, n, s, f -> {
            Real ratio = ratio(f, scatter);
            Real radiance = unshadowed(f, f.load(WEIGHT).mul(f.load(LIGHT_DENSITY)));
            // Lamps do not show to the camera, nor through what it looks straight through.
            radiance = f.load(DENSITY).lt(0).select(stage.real(0), radiance);
            Real3 shown = load3(f, THROUGHPUT).mul(load3(f, FACTOR)).mul(Real3.get(lamp, Coefficients.DIFFUSE));
            store3(f, GAINED, shown.fma(radiance, load3(f, GAINED)));
            Real weight = unshadowed(f, f.load(WEIGHT).mul(ratio.mul(Trace.heuristic(ratio))));
            f.store(WEIGHT, f.load(EVENT).eq(REFLECTANCE).select(weight, 0));
        });
    }

    /** Makes the shadow ray along TO_LIGHT as far as REACH, for paths with a bounce left. Returns 0 if there is none. */
    int aim(int n, Floats s, float bounces);

    static Int aim(Stage stage, Int n, Memory<Real> s, Real bounces) {
        return Block.any(stage, n, s, f -> {
            Bool wanted = f.load(BOUNCE)
                    .lt(bounces)
                    .and(f.load(COVERAGE).gt(0))
                    .and(f.load(LIGHT_DENSITY).gt(0));
            Real3 toLight = load3(f, TO_LIGHT);
            Trace.aim(f, Trace.lift(f, toLight), toLight, f.load(REACH), wanted);
            return f.load(REACH).gt(0);
        });
    }

    /** Follows that and the shadow rays: adds the RADIANCE of a surface or of the sky to COLOR. */
    void addRadiance(int n, Floats s, int scatter);

    static void addRadiance(Stage stage, Int n, Memory<Real> s, Int scatter) {
        Trace.forEach(stage, n, s, f -> {
            Real share = Trace.heuristic(ratio(f, scatter)).div(f.load(LIGHT_DENSITY));
            Real3 light =
                    load3(f, RADIANCE).mul(load3(f.at(scatter), 0)).map(channel -> unshadowed(f, channel.mul(share)));
            store3(f, COLOR, light.add(load3(f, COLOR)));
        });
    }

    /** Turns LIGHT_DENSITY from one for the panorama's area into one for directions. */
    void skyDensity(int n, Floats s);

    static void skyDensity(Stage stage, Int n, Memory<Real> s) {
        Trace.forEach(stage, n, s, f -> {
            Real sine = f.load(WRAPPED + PLANE).mul(0.5).sinTurns().atLeast(1e-7);
            f.store(LIGHT_DENSITY, f.load(LIGHT_DENSITY).div(sine.mul(2 * Math.PI)));
        });
    }

    /** Ends the vertex: adds COLOR to GAINED, and gives the ray in hand what it carries. */
    void advance(int n, Floats s, int kept, int scatter, float bounces);

    static void advance(Stage stage, Int n, Memory<Real> s, Int kept, Int scatter, Real bounces) {
        Trace.forEach(stage, n, s, f -> {
            Real3 weight = load3(f, THROUGHPUT);
            Real3 own = weight.mul(load3(f.at(kept), 0));
            Real density = f.at(scatter).load(3 * PLANE).mul(f.load(CHANCE));
            Bool reflectance = f.load(EVENT).eq(REFLECTANCE);
            store3(f, GAINED, own.fma(load3(f, COLOR), load3(f, GAINED)));
            f.store(DENSITY, reflectance.select(density.atMost(1e18), f.load(DENSITY)));
            Real3 scattered = own.mul(load3(f.at(scatter), 0)).mul(density.reciprocal());
            roulette(f, reflectance.select(scattered, weight.mul(load3(f, FACTOR))), bounces);
        });
    }

    /** For misses: sends those that a medium scatters on in the direction of RANDOM, and ends the others. */
    void scatter(int n, Floats s, float bounces);

    static void scatter(Stage stage, Int n, Memory<Real> s, Real bounces) {
        Trace.forEach(stage, n, s, f -> {
            Real lives = TraceStages.isScattered(f).select(stage.real(1), 0);
            store3(f, ORIGIN, load3(f, DIRECTION).fma(f.load(REACH).mul(lives), load3(f, ORIGIN)));
            store3(f, DIRECTION, Trace.onSphere(f.load(RANDOM).fma(2, -1), f.load(RANDOM + PLANE)));
            f.store(DENSITY, stage.real(0));
            roulette(f, load3(f, THROUGHPUT).mul(lives), bounces);
        });
    }

    /** Russian roulette, by the second CHOICE. A weight that is not finite ends the path too. */
    private static void roulette(Memory<Real> f, Real3 weight, Real bounces) {
        // Ending a path at its first hit would add the most noise for the least time.
        Real chance = weight.largest()
                .mul(f.load(BOUNCE).lt(1).select(weight.x().constant(3), 1.1))
                .atMost(1);
        Bool lives = f.load(CHOICE + PLANE)
                .lt(chance)
                .and(f.load(BOUNCE).lt(bounces))
                .and(weight.sum().lt(1e18));
        store3(f, THROUGHPUT, weight.mul(chance.reciprocal()));
        f.store(BOUNCE, f.load(BOUNCE).add(1));
        f.store(REACH, lives.select(chance.constant(FAR), 0));
    }
}
