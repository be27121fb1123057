package io.spanlight.internal.trace;

import static io.spanlight.internal.lighting.Block.NORMAL;
import static io.spanlight.internal.lighting.Block.PLANE;
import static io.spanlight.internal.lighting.Block.POSITION;
import static io.spanlight.internal.lighting.Block.load3;
import static io.spanlight.internal.lighting.Block.store3;

import io.spanlight.internal.fragment.Batch;
import io.spanlight.internal.stage.Bool;
import io.spanlight.internal.stage.Int;
import io.spanlight.internal.stage.Memory;
import io.spanlight.internal.stage.Real;
import io.spanlight.internal.stage.Real3;
import io.spanlight.internal.stage.Stage;
import java.util.function.Consumer;

/** Where the planes of rays lie in a batch's scratch, and what the stages share. Densities are times π, for each steradian. */
public final class Trace {
    /** The face's unit normal on the eye's side; and −1 if that is its back, or else 1. */
    public static final int FACE = Batch.END;

    public static final int SIDE = FACE + 3 * PLANE;

    /** How far off its face a ray starts, and how far above the face the smooth surface lies. */
    public static final int CLEARANCE = SIDE + PLANE;

    public static final int BULGE = CLEARANCE + PLANE;

    /** The ray in hand. One that has arrived has the distance of its hit, and one that reaches 0 is none. */
    public static final int ORIGIN = BULGE + PLANE;

    public static final int DIRECTION = ORIGIN + 3 * PLANE;
    public static final int REACH = DIRECTION + 3 * PLANE;

    /** What a ray carries: first the share of its light that reaches the eye. */
    public static final int THROUGHPUT = REACH + PLANE;

    /** That of its direction: 0 after a mirror or glass, and −1 while it goes straight from the camera. */
    public static final int DENSITY = THROUGHPUT + 3 * PLANE;

    /** Whole numbers: its events so far, the sum that its light goes to, and the draw that it is inside of, or −1. */
    public static final int BOUNCE = DENSITY + PLANE;

    public static final int OWNER = BOUNCE + PLANE;
    public static final int MEDIUM = OWNER + PLANE;

    /** The 22 bits that pick its pixel's random numbers, and its sample's number as {@link #sampleCode}. */
    public static final int SEED = MEDIUM + PLANE;

    public static final int SAMPLE = SEED + PLANE;
    static final int CARRIED = (SAMPLE - THROUGHPUT) / PLANE + 1;

    /** Pairs of random numbers: any, for points on lights, and for the event and the roulette. */
    public static final int RANDOM = SAMPLE + PLANE;

    public static final int ON_LIGHT = RANDOM + 2 * PLANE;
    public static final int CHOICE = ON_LIGHT + 2 * PLANE;

    /** What happens at a hit, the chance of that being the reflectance, and the weight of a mirror or glass. */
    public static final int EVENT = CHOICE + 2 * PLANE;

    public static final int CHANCE = EVENT + PLANE;
    public static final int FACTOR = CHANCE + PLANE;

    /** Of the light in hand. */
    public static final int RADIANCE = FACTOR + 3 * PLANE;

    public static final int LIGHT_DENSITY = RADIANCE + 3 * PLANE;

    /** The light that the owner gains, and fourth the share of the background that shows. */
    public static final int GAINED = LIGHT_DENSITY + PLANE;

    /** The medium's coefficients. */
    public static final int ABSORPTION = GAINED + 4 * PLANE;

    public static final int SCATTERING = ABSORPTION + 3 * PLANE;

    /** The share of the surroundings that nothing near hides, three times. */
    public static final int OPEN = SCATTERING + 3 * PLANE;

    /** Two planes, on the way to a random number. */
    static final int SHUFFLED = OPEN + 3 * PLANE;

    public static final int END = SHUFFLED + 2 * PLANE;

    /** The events. */
    public static final int REFLECTANCE = 0;

    public static final int REFLECTION = 1;
    public static final int TRANSMISSION = 2;

    /** The reach of a ray without an end. */
    public static final float FAR = 1e30f;

    private Trace() {}

    /** A sample's 16 bits, reversed. */
    public static float sampleCode(int sample) {
        return Integer.reverse(sample) >>> 16;
    }

    /** Any 64 bits, mixed down to a seed by the finalizer of SplitMix64. */
    public static int seedOf(long key) {
        long mixed = (key ^ key >>> 30) * 0xBF58476D1CE4E5B9L;
        mixed = (mixed ^ mixed >>> 27) * 0x94D049BB133111EBL;
        return (int) (mixed >>> 42);
    }

    static void forEach(Stage stage, Int n, Memory<Real> s, Consumer<Memory<Real>> body) {
        stage.forEachVector(n, i -> body.accept(s.at(i)));
    }

    /**
     * From the hit to where a ray leaves it on the eye's side. A grazing one starts on the smooth surface, or the facets
     * would shadow each other (Hanika, 2021).
     */
    static Real3 lift(Memory<Real> f, Real3 direction) {
        return load3(f, FACE).mul(height(f, direction));
    }

    static Real height(Memory<Real> f, Real3 direction) {
        return load3(f, FACE).dot(direction).fma(-5, 1).saturate().fma(f.load(BULGE), f.load(CLEARANCE));
    }

    /**
     * The same, and a little towards the eye, which is as {@code View.eye} or all 0. A pixel's centre often lies exactly on
     * the seam of a wall and a floor, and rounding would put half of those behind the other one.
     */
    static Real3 lift(Memory<Real> f, Real3 direction, Memory<Real> eye) {
        Real3 position = load3(f, POSITION);
        Real size = position.map(Real::abs).sum().add(Real.TINY);
        Real3 back = position.fma(eye.get(3).neg().div(size), Real3.get(eye, 0));
        return back.fma(size.fma(size.constant(0x1p-18), f.load(CLEARANCE)), lift(f, direction));
    }

    /** Makes the shadow ray, lifted, to what lies at a distance, which may be FAR, in a unit direction. */
    static void aim(Memory<Real> f, Real3 lift, Real3 toLight, Real distance, Bool wanted) {
        Bool traced = wanted.and(toLight.dot(load3(f, NORMAL)).gt(0));
        store3(f, ORIGIN, load3(f, POSITION).add(lift));
        store3(f, DIRECTION, lift.fma(distance.add(Real.TINY).reciprocal().neg(), toLight));
        f.store(REACH, traced.select(distance.mul(1 - 0x1p-13), 0));
    }

    /** The weight by the power heuristic (Veach and Guibas, 1995), given the other strategy's density over this one's. */
    static Real heuristic(Real ratio) {
        return ratio.fma(ratio, ratio.constant(1)).reciprocal();
    }

    /** The unit vector at a height along Z and an angle in turns. */
    static Real3 onSphere(Real z, Real turns) {
        Real radius = z.fma(z.neg(), z.constant(1)).atLeast(0).sqrt();
        return new Real3(turns.cosTurns().mul(radius), turns.sinTurns().mul(radius), z);
    }
}
