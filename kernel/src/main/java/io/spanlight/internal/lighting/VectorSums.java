package io.spanlight.internal.lighting;

import static io.spanlight.internal.lighting.Block.COSINE;
import static io.spanlight.internal.lighting.Block.LOGARITHM;
import static io.spanlight.internal.lighting.Block.PLANE;
import static io.spanlight.internal.lighting.Block.WEIGHT;
import static io.spanlight.internal.lighting.Power.E0;
import static io.spanlight.internal.lighting.Power.E1;
import static io.spanlight.internal.lighting.Power.E2;
import static io.spanlight.internal.lighting.Power.E3;
import static io.spanlight.internal.lighting.Power.E4;
import static io.spanlight.internal.lighting.Power.L0;
import static io.spanlight.internal.lighting.Power.L1;
import static io.spanlight.internal.lighting.Power.L2;
import static io.spanlight.internal.lighting.Power.L3;
import static io.spanlight.internal.lighting.Power.L4;
import static io.spanlight.internal.lighting.Power.L5;
import static io.spanlight.internal.lighting.Power.L6;
import static io.spanlight.internal.lighting.Power.SQRT_HALF_BITS;
import static io.spanlight.internal.simd.Fp.ROUNDER;
import static io.spanlight.internal.simd.Species.FLOATS;
import static io.spanlight.internal.simd.Species.LANES;
import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.GE;
import static jdk.incubator.vector.VectorOperators.LSHL;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorOperators;

/** The power function and the sums of colours on the Vector API. */
abstract class VectorSums implements SumStages {
    /** CPUs with narrow vectors look ahead too little to overlap whole powers, so there each half has its own loop. */
    private static final boolean HALVED = LANES < 16;

    @Override
    public void raise(float[] s, int n, Lobe lobe, int plane) {
        if (HALVED) {
            logarithm(s, n);
        }
        var l6 = broadcast(FLOATS, L6);
        var exponent = broadcast(FLOATS, lobe.exponent);
        var least = broadcast(FLOATS, lobe.leastCosine);
        var zero = FloatVector.zero(FLOATS);
        var rounder = broadcast(FLOATS, ROUNDER);
        for (int i = 0; i < n; i += LANES) {
            var cosine = fromArray(FLOATS, s, i + COSINE);
            var weight = fromArray(FLOATS, s, i + WEIGHT);
            FloatVector log;
            if (HALVED) {
                log = fromArray(FLOATS, s, i + LOGARITHM);
            } else {
                var bits = cosine.reinterpretAsInts();
                var e = bits.sub(SQRT_HALF_BITS).lanewise(ASHR, 23);
                var m = bits.sub(e.lanewise(LSHL, 23)).reinterpretAsFloats().sub(1f);
                // Terms are paired, since Horner's single chain would leave the FMA units waiting.
                var m2 = m.mul(m);
                var high = m2.fma(l6, m.fma(L5, L4)).fma(m2, m.fma(L3, L2));
                log = high.fma(m2, m.fma(L1, L0)).fma(m, e.convert(VectorOperators.I2F, 0));
            }
            var whole = log.fma(exponent, rounder);
            var f = log.fma(exponent, rounder.sub(whole));
            var f2 = f.mul(f);
            var fraction = f.fma(E4, E3).fma(f2, f.fma(E2, E1)).fma(f2, f.fma(E0, 1f));
            var raised =
                    fraction.reinterpretAsInts().add(whole.reinterpretAsInts().lanewise(LSHL, 23));
            // Masked, since outside the lobe the bits may be a denormal's, which some CPUs stall on.
            var inside = cosine.compare(GE, least);
            zero.blend(raised.reinterpretAsFloats(), inside).mul(weight, inside).intoArray(s, i + plane);
        }
    }

    private static void logarithm(float[] s, int n) {
        var l6 = broadcast(FLOATS, L6);
        for (int i = 0; i < n; i += LANES) {
            var bits = fromArray(FLOATS, s, i + COSINE).reinterpretAsInts();
            var e = bits.sub(SQRT_HALF_BITS).lanewise(ASHR, 23);
            var m = bits.sub(e.lanewise(LSHL, 23)).reinterpretAsFloats().sub(1f);
            var m2 = m.mul(m);
            var high = m2.fma(l6, m.fma(L5, L4)).fma(m2, m.fma(L3, L2));
            high.fma(m2, m.fma(L1, L0))
                    .fma(m, e.convert(VectorOperators.I2F, 0))
                    .intoArray(s, i + LOGARITHM);
        }
    }

    @Override
    public void addTerms(float[] s, int n, WaitingTerms terms, int sum) {
        float[] tints = terms.tints;
        int first = terms.plane(0);
        int second = terms.plane(1);
        int third = terms.plane(2);
        int fourth = terms.plane(3);
        var r0 = broadcast(FLOATS, tints[0]);
        var g0 = broadcast(FLOATS, tints[1]);
        var b0 = broadcast(FLOATS, tints[2]);
        var r1 = broadcast(FLOATS, tints[3]);
        var g1 = broadcast(FLOATS, tints[4]);
        var b1 = broadcast(FLOATS, tints[5]);
        var r2 = broadcast(FLOATS, tints[6]);
        var g2 = broadcast(FLOATS, tints[7]);
        var b2 = broadcast(FLOATS, tints[8]);
        var r3 = broadcast(FLOATS, tints[9]);
        var g3 = broadcast(FLOATS, tints[10]);
        var b3 = broadcast(FLOATS, tints[11]);
        for (int i = 0; i < n; i += LANES) {
            var a = fromArray(FLOATS, s, i + first);
            var b = fromArray(FLOATS, s, i + second);
            var c = fromArray(FLOATS, s, i + third);
            var d = fromArray(FLOATS, s, i + fourth);
            int to = i + sum;
            var red = d.fma(r3, c.fma(r2, b.fma(r1, a.fma(r0, fromArray(FLOATS, s, to)))));
            var green = d.fma(g3, c.fma(g2, b.fma(g1, a.fma(g0, fromArray(FLOATS, s, to + PLANE)))));
            var blue = d.fma(b3, c.fma(b2, b.fma(b1, a.fma(b0, fromArray(FLOATS, s, to + 2 * PLANE)))));
            red.intoArray(s, to);
            green.intoArray(s, to + PLANE);
            blue.intoArray(s, to + 2 * PLANE);
        }
    }

    @Override
    public void addBoth(float[] s, int n, WaitingTerms terms, WaitingTerms more, int sum) {
        if (LANES < 16) { // Narrower machines have too few registers for 24 tints.
            addTerms(s, n, terms, sum);
            addTerms(s, n, more, sum);
            return;
        }
        int plane0 = terms.plane(0);
        int plane1 = terms.plane(1);
        int plane2 = terms.plane(2);
        int plane3 = terms.plane(3);
        int plane4 = more.plane(0);
        int plane5 = more.plane(1);
        int plane6 = more.plane(2);
        int plane7 = more.plane(3);
        var r0 = broadcast(FLOATS, terms.tints[0]);
        var g0 = broadcast(FLOATS, terms.tints[1]);
        var b0 = broadcast(FLOATS, terms.tints[2]);
        var r1 = broadcast(FLOATS, terms.tints[3]);
        var g1 = broadcast(FLOATS, terms.tints[4]);
        var b1 = broadcast(FLOATS, terms.tints[5]);
        var r2 = broadcast(FLOATS, terms.tints[6]);
        var g2 = broadcast(FLOATS, terms.tints[7]);
        var b2 = broadcast(FLOATS, terms.tints[8]);
        var r3 = broadcast(FLOATS, terms.tints[9]);
        var g3 = broadcast(FLOATS, terms.tints[10]);
        var b3 = broadcast(FLOATS, terms.tints[11]);
        var r4 = broadcast(FLOATS, more.tints[0]);
        var g4 = broadcast(FLOATS, more.tints[1]);
        var b4 = broadcast(FLOATS, more.tints[2]);
        var r5 = broadcast(FLOATS, more.tints[3]);
        var g5 = broadcast(FLOATS, more.tints[4]);
        var b5 = broadcast(FLOATS, more.tints[5]);
        var r6 = broadcast(FLOATS, more.tints[6]);
        var g6 = broadcast(FLOATS, more.tints[7]);
        var b6 = broadcast(FLOATS, more.tints[8]);
        var r7 = broadcast(FLOATS, more.tints[9]);
        var g7 = broadcast(FLOATS, more.tints[10]);
        var b7 = broadcast(FLOATS, more.tints[11]);
        for (int i = 0; i < n; i += LANES) {
            int to = i + sum;
            var a = fromArray(FLOATS, s, i + plane0);
            var b = fromArray(FLOATS, s, i + plane1);
            var c = fromArray(FLOATS, s, i + plane2);
            var d = fromArray(FLOATS, s, i + plane3);
            var red = d.fma(r3, c.fma(r2, b.fma(r1, a.fma(r0, fromArray(FLOATS, s, to)))));
            var green = d.fma(g3, c.fma(g2, b.fma(g1, a.fma(g0, fromArray(FLOATS, s, to + PLANE)))));
            var blue = d.fma(b3, c.fma(b2, b.fma(b1, a.fma(b0, fromArray(FLOATS, s, to + 2 * PLANE)))));
            a = fromArray(FLOATS, s, i + plane4);
            b = fromArray(FLOATS, s, i + plane5);
            c = fromArray(FLOATS, s, i + plane6);
            d = fromArray(FLOATS, s, i + plane7);
            red = d.fma(r7, c.fma(r6, b.fma(r5, a.fma(r4, red))));
            green = d.fma(g7, c.fma(g6, b.fma(g5, a.fma(g4, green))));
            blue = d.fma(b7, c.fma(b6, b.fma(b5, a.fma(b4, blue))));
            red.intoArray(s, to);
            green.intoArray(s, to + PLANE);
            blue.intoArray(s, to + 2 * PLANE);
        }
    }

    @Override
    public void fill(float[] s, int n, int sum, Tint tint) {
        var red = broadcast(FLOATS, tint.r);
        var green = broadcast(FLOATS, tint.g);
        var blue = broadcast(FLOATS, tint.b);
        for (int i = 0; i < n; i += LANES) {
            red.intoArray(s, i + sum);
            green.intoArray(s, i + sum + PLANE);
            blue.intoArray(s, i + sum + 2 * PLANE);
        }
    }

    @Override
    public void addScaled(float[] s, int n, int sum, int source, int step, Tint tint) {
        var red = broadcast(FLOATS, tint.r);
        var green = broadcast(FLOATS, tint.g);
        var blue = broadcast(FLOATS, tint.b);
        for (int i = 0; i < n; i += LANES) {
            int to = i + sum;
            int from = i + source;
            fromArray(FLOATS, s, from).fma(red, fromArray(FLOATS, s, to)).intoArray(s, to);
            fromArray(FLOATS, s, from + step)
                    .fma(green, fromArray(FLOATS, s, to + PLANE))
                    .intoArray(s, to + PLANE);
            fromArray(FLOATS, s, from + 2 * step)
                    .fma(blue, fromArray(FLOATS, s, to + 2 * PLANE))
                    .intoArray(s, to + 2 * PLANE);
        }
    }

    @Override
    public void multiplyAdd(float[] s, int n, int target, int a, int b, int c) {
        for (int plane = 0; plane < 3 * PLANE; plane += PLANE) {
            for (int i = plane; i < plane + n; i += LANES) {
                fromArray(FLOATS, s, i + a)
                        .fma(fromArray(FLOATS, s, i + b), fromArray(FLOATS, s, i + c))
                        .intoArray(s, i + target);
            }
        }
    }
}
