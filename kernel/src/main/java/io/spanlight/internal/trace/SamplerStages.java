package io.spanlight.internal.trace;

import static io.spanlight.internal.fragment.Batch.SAMPLE_X;
import static io.spanlight.internal.fragment.Batch.SAMPLE_Y;
import static io.spanlight.internal.lighting.Block.NORMAL;
import static io.spanlight.internal.lighting.Block.PLANE;
import static io.spanlight.internal.lighting.Block.POSITION;
import static io.spanlight.internal.lighting.Block.load3;
import static io.spanlight.internal.lighting.Block.store3;
import static io.spanlight.internal.trace.Trace.DIRECTION;
import static io.spanlight.internal.trace.Trace.FAR;
import static io.spanlight.internal.trace.Trace.ORIGIN;
import static io.spanlight.internal.trace.Trace.RANDOM;
import static io.spanlight.internal.trace.Trace.REACH;
import static io.spanlight.internal.trace.Trace.SAMPLE;
import static io.spanlight.internal.trace.Trace.SEED;
import static io.spanlight.internal.trace.Trace.SHUFFLED;

import io.spanlight.internal.raster.View;
import io.spanlight.internal.stage.Floats;
import io.spanlight.internal.stage.Int;
import io.spanlight.internal.stage.Memory;
import io.spanlight.internal.stage.Real;
import io.spanlight.internal.stage.Real3;
import io.spanlight.internal.stage.Stage;
import io.spanlight.internal.warmup.Family;

/** The stages that make random numbers, and the first rays from them. */
public interface SamplerStages {
    Family<SamplerStages> FAMILY = new Family<>(SamplerStages.class);

    /**
     * Fills two planes with a point of the Sobol sequence, shuffled and Owen-scrambled by hashes (Burley, 2020). Each
     * SEED, key and value in a plane of bounces has a sequence of its own.
     */
    static void random(SamplerStages stages, int n, Floats s, int key, int bounce, int planes) {
        stages.shuffle(n, s, key, bounce);
        stages.coordinate(n, s, key, 0, planes);
        stages.coordinate(n, s, ~key, -1, planes + PLANE);
    }

    /** Leaves the point's number in SHUFFLED, and after it the sequence's seed. */
    void shuffle(int n, Floats s, int key, int bounce);

    static void shuffle(Stage stage, Int n, Memory<Real> s, Int key, Int bounce) {
        Trace.forEach(stage, n, s, f -> {
            Int seed = mix(f.load(SEED)
                    .round()
                    .shl(10)
                    .add(f.at(bounce).load(0).round())
                    .mul(0x2C1B3C6D)
                    .add(key));
            f.store(
                    SHUFFLED,
                    reverse(scramble(f.load(SAMPLE).round(), seed).and(0xFFFF), 4)
                            .toReal());
            f.store(SHUFFLED + PLANE, seed.ushr(10).toReal());
        });
    }

    /** Fills a plane with that point's first coordinate for a mask of 0, or its second for −1. */
    void coordinate(int n, Floats s, int key, int mask, int plane);

    static void coordinate(Stage stage, Int n, Memory<Real> s, Int key, Int mask, Int plane) {
        Trace.forEach(stage, n, s, f -> {
            Int bits = f.load(SHUFFLED).round();
            // The second coordinate's matrix is Pascal's triangle, modulo 2.
            for (int step = 0; step < 4; step++) {
                bits = bits.xor(bits.ushr(1 << step).and(mask.and(lowBits(step))));
            }
            Int scrambled = scramble(bits, mix(f.load(SHUFFLED + PLANE).round().add(key)));
            f.at(plane).store(0, reverse(scrambled, 5).ushr(9).toReal().fma(0x1p-23, 0x1p-24));
        });
    }

    private static Int mix(Int bits) {
        Int product = bits.xor(bits.ushr(16)).mul(0x21F0AAAD);
        product = product.xor(product.ushr(15)).mul(0x735A2D97);
        return product.xor(product.ushr(15));
    }

    /** Flips each bit by the seed and the bits below it (Laine and Karras, 2011). */
    private static Int scramble(Int bits, Int seed) {
        Int x = bits.xor(bits.mul(0x3D20ADEA)).add(seed).mul(seed.ushr(16).or(1));
        x = x.xor(x.mul(0x05526C56));
        return x.xor(x.mul(0x53A22864));
    }

    /** Within each run of 2^steps bits. */
    private static Int reverse(Int bits, int steps) {
        Int x = bits;
        for (int step = 0; step < steps; step++) {
            x = x.and(lowBits(step)).shl(1 << step).or(x.ushr(1 << step).and(lowBits(step)));
        }
        return x;
    }

    /** The low half of each run of 2, 4, 8, 16 or 32 bits. */
    private static int lowBits(int step) {
        return Integer.divideUnsigned(-1, (1 << (1 << step)) + 1);
    }

    /** Fills SEED from POSITION. */
    void seedByPosition(int n, Floats s);

    static void seedByPosition(Stage stage, Int n, Memory<Real> s) {
        Trace.forEach(stage, n, s, f -> {
            Int seed = stage.integer(0);
            for (Real coordinate : load3(f, POSITION).list()) {
                seed = mix(seed.xor(coordinate.bits()));
            }
            f.store(SEED, seed.ushr(10).toReal());
        });
    }

    /** Makes the camera's rays through RANDOM in the pixels at SAMPLE_X and SAMPLE_Y, between two depths. */
    void cameraRays(int n, Floats s, float[] rays, float near, float far);

    static void cameraRays(Stage stage, Int n, Memory<Real> s, Memory<Real> rays, Real near, Real far) {
        Trace.forEach(stage, n, s, f -> {
            Real x = f.load(SAMPLE_X).add(f.load(RANDOM));
            Real y = f.load(SAMPLE_Y).add(f.load(RANDOM + PLANE));
            Real3 direction = View.ray(rays, View.RAY_DIRECTION, x, y);
            Real length = direction.lengthSquared().sqrt();
            store3(f, ORIGIN, direction.fma(near, View.ray(rays, View.RAY_ORIGIN, x, y)));
            store3(f, DIRECTION, direction.mul(length.reciprocal()));
            f.store(REACH, far.sub(near).mul(length).atMost(FAR));
        });
    }

    /** Makes rays around NORMAL by RANDOM, as often as the cosine says, where a plane is above 0. */
    void occlusionRays(int n, Floats s, int wanted, float reach, float[] eye);

    static void occlusionRays(Stage stage, Int n, Memory<Real> s, Int wanted, Real reach, Memory<Real> eye) {
        Trace.forEach(stage, n, s, f -> {
            Real3 around = Trace.onSphere(f.load(RANDOM).fma(2, -1), f.load(RANDOM + PLANE));
            Real3 direction = around.add(load3(f, NORMAL)).normalize();
            store3(f, ORIGIN, load3(f, POSITION).add(Trace.lift(f, direction, eye)));
            store3(f, DIRECTION, direction);
            f.store(REACH, f.at(wanted).load(0).gt(0).select(reach, 0));
        });
    }
}
