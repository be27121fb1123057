package io.spanlight.internal.lighting;

import static io.spanlight.internal.lighting.Block.COSINE;
import static io.spanlight.internal.lighting.Block.LAMBERT;
import static io.spanlight.internal.lighting.Block.LOGARITHM;
import static io.spanlight.internal.lighting.Block.NORMAL;
import static io.spanlight.internal.lighting.Block.ONES;
import static io.spanlight.internal.lighting.Block.PLANE;
import static io.spanlight.internal.lighting.Block.POSITION;
import static io.spanlight.internal.lighting.Block.TO_LIGHT;
import static io.spanlight.internal.lighting.Block.VIEW;
import static io.spanlight.internal.lighting.Block.WEIGHT;
import static io.spanlight.internal.lighting.Block.ZEROS;
import static io.spanlight.internal.lighting.Power.ANY_COSINE;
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
import static io.spanlight.internal.lighting.Power.UNLIT;
import static io.spanlight.internal.simd.Fp.ROUNDER;
import static io.spanlight.internal.simd.Fp.TINY;
import static io.spanlight.internal.simd.Species.FLOATS;
import static io.spanlight.internal.simd.Species.LANES;
import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.GE;
import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LT;
import static jdk.incubator.vector.VectorOperators.MAX;
import static jdk.incubator.vector.VectorOperators.MIN;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorOperators;

/**
 * The kernel on the Vector API.
 *
 * <p>The repetition is deliberate, here and in every other vector class: a vector passed to a method that C2 does not
 * inline becomes a heap object, so no stage calls a helper. See docs/performance.md.
 */
final class VectorLighting implements LightingStages {
    @Override
    public boolean normalize(float[] s, int n) {
        var one = broadcast(FLOATS, 1f);
        long done = -1;
        for (int i = 0; i < n; i += LANES) {
            var x = fromArray(FLOATS, s, i + NORMAL);
            var y = fromArray(FLOATS, s, i + NORMAL + PLANE);
            var z = fromArray(FLOATS, s, i + NORMAL + 2 * PLANE);
            var square = x.fma(x, y.fma(y, z.mul(z)));
            var ordinary = square.compare(GT, BlockShader.SHORTEST).and(square.compare(LT, BlockShader.LONGEST));
            done &= ordinary.toLong();
            var inverse = one.div(one.blend(square, ordinary).sqrt());
            x.mul(inverse).intoArray(s, i + NORMAL);
            y.mul(inverse).intoArray(s, i + NORMAL + PLANE);
            z.mul(inverse).intoArray(s, i + NORMAL + 2 * PLANE);
        }
        return Long.bitCount(done) < LANES;
    }

    @Override
    public void view(float[] s, int n, LightTable lights) {
        float away = -lights.eyeW;
        float mirror = lights.blinn ? 0 : -2;
        var sign = broadcast(FLOATS, lights.blinn ? 1f : -1f);
        var tiny = broadcast(FLOATS, TINY);
        float eyeX = lights.eyeX;
        float eyeY = lights.eyeY;
        float eyeZ = lights.eyeZ;
        for (int i = 0; i < n; i += LANES) {
            var x = fromArray(FLOATS, s, i + POSITION).fma(away, eyeX);
            var y = fromArray(FLOATS, s, i + POSITION + PLANE).fma(away, eyeY);
            var z = fromArray(FLOATS, s, i + POSITION + 2 * PLANE).fma(away, eyeZ);
            var nx = fromArray(FLOATS, s, i + NORMAL);
            var ny = fromArray(FLOATS, s, i + NORMAL + PLANE);
            var nz = fromArray(FLOATS, s, i + NORMAL + 2 * PLANE);
            var along = x.fma(nx, y.fma(ny, z.mul(nz))).mul(mirror);
            x = nx.fma(along, x);
            y = ny.fma(along, y);
            z = nz.fma(along, z);
            // Normalising after the mirroring takes the normal's rounding out of the length.
            var inverse = sign.div(x.fma(x, y.fma(y, z.fma(z, tiny))).sqrt());
            x.mul(inverse).intoArray(s, i + VIEW);
            y.mul(inverse).intoArray(s, i + VIEW + PLANE);
            z.mul(inverse).intoArray(s, i + VIEW + 2 * PLANE);
        }
    }

    @Override
    public void bounds(float[] s, int n, float[] box) {
        for (int axis = 0; axis < 3; axis++) {
            var least = broadcast(FLOATS, Float.POSITIVE_INFINITY);
            var greatest = broadcast(FLOATS, Float.NEGATIVE_INFINITY);
            for (int i = 0; i < n; i += LANES) {
                var value = fromArray(FLOATS, s, i + POSITION + axis * PLANE);
                least = least.blend(value, value.compare(LT, least));
                greatest = greatest.blend(value, value.compare(GT, greatest));
            }
            box[axis] = least.reduceLanes(MIN);
            box[axis + 3] = greatest.reduceLanes(MAX);
        }
    }

    @Override
    public boolean point(float[] s, int n, Emitter light, int visibility, float least, int lambert) {
        return (light.rangeScale == 0 && visibility == ONES)
                ? plainPoint(s, n, light, least, lambert)
                : dimmedPoint(s, n, light, visibility, least, lambert);
    }

    /** One division gives both 1/d and 1/falloff. */
    private static boolean plainPoint(float[] s, int n, Emitter light, float least, int lambert) {
        var lightX = broadcast(FLOATS, light.x);
        var lightY = broadcast(FLOATS, light.y);
        var lightZ = broadcast(FLOATS, light.z);
        var kc = broadcast(FLOATS, light.kc);
        var kl = broadcast(FLOATS, light.kl);
        var kq = broadcast(FLOATS, light.kq);
        var one = broadcast(FLOATS, 1f);
        var tiny = broadcast(FLOATS, TINY);
        var zero = FloatVector.zero(FLOATS);
        var unlit = broadcast(FLOATS, UNLIT);
        long any = 0;
        for (int i = 0; i < n; i += LANES) {
            var x = lightX.sub(fromArray(FLOATS, s, i + POSITION));
            var y = lightY.sub(fromArray(FLOATS, s, i + POSITION + PLANE));
            var z = lightZ.sub(fromArray(FLOATS, s, i + POSITION + 2 * PLANE));
            var d2 = x.fma(x, y.fma(y, z.fma(z, tiny)));
            var d = d2.sqrt();
            var falloff = d2.fma(kq, d.fma(kl, kc));
            var inverse = one.div(falloff.mul(d));
            var facing = z.mul(fromArray(FLOATS, s, i + NORMAL + 2 * PLANE));
            facing = x.fma(fromArray(FLOATS, s, i + NORMAL), y.fma(fromArray(FLOATS, s, i + NORMAL + PLANE), facing));
            var cosine = z.mul(fromArray(FLOATS, s, i + VIEW + 2 * PLANE));
            cosine = x.fma(fromArray(FLOATS, s, i + VIEW), y.fma(fromArray(FLOATS, s, i + VIEW + PLANE), cosine));
            var lit = facing.compare(GT, zero);
            d.mul(inverse).intoArray(s, i + WEIGHT);
            zero.blend(facing.mul(inverse), lit).intoArray(s, i + lambert);
            cosine = unlit.blend(cosine.mul(falloff.mul(inverse)), lit);
            cosine.intoArray(s, i + COSINE);
            any |= cosine.compare(GE, least).toLong();
        }
        return any != 0;
    }

    private static boolean dimmedPoint(float[] s, int n, Emitter light, int visibility, float least, int lambert) {
        float rangeScale = light.rangeScale;
        var lightX = broadcast(FLOATS, light.x);
        var lightY = broadcast(FLOATS, light.y);
        var lightZ = broadcast(FLOATS, light.z);
        var kc = broadcast(FLOATS, light.kc);
        var kl = broadcast(FLOATS, light.kl);
        var kq = broadcast(FLOATS, light.kq);
        var one = broadcast(FLOATS, 1f);
        var tiny = broadcast(FLOATS, TINY);
        var zero = FloatVector.zero(FLOATS);
        var unlit = broadcast(FLOATS, UNLIT);
        long any = 0;
        for (int i = 0; i < n; i += LANES) {
            var x = lightX.sub(fromArray(FLOATS, s, i + POSITION));
            var y = lightY.sub(fromArray(FLOATS, s, i + POSITION + PLANE));
            var z = lightZ.sub(fromArray(FLOATS, s, i + POSITION + 2 * PLANE));
            var d2 = x.fma(x, y.fma(y, z.fma(z, tiny)));
            var d = d2.sqrt();
            var falloff = d2.fma(kq, d.fma(kl, kc));
            var inverse = one.div(falloff.mul(d));
            var reach = d2.mul(rangeScale);
            var window = reach.fma(reach.neg(), one);
            var facing = z.mul(fromArray(FLOATS, s, i + NORMAL + 2 * PLANE));
            facing = x.fma(fromArray(FLOATS, s, i + NORMAL), y.fma(fromArray(FLOATS, s, i + NORMAL + PLANE), facing));
            var cosine = z.mul(fromArray(FLOATS, s, i + VIEW + 2 * PLANE));
            cosine = x.fma(fromArray(FLOATS, s, i + VIEW), y.fma(fromArray(FLOATS, s, i + VIEW + PLANE), cosine));
            var lit = facing.compare(GT, zero).and(window.compare(GT, zero));
            var share = inverse.mul(window.mul(fromArray(FLOATS, s, i + visibility)));
            d.mul(share).intoArray(s, i + WEIGHT);
            zero.blend(facing.mul(share), lit).intoArray(s, i + lambert);
            cosine = unlit.blend(cosine.mul(falloff.mul(inverse)), lit);
            cosine.intoArray(s, i + COSINE);
            any |= cosine.compare(GE, least).toLong();
        }
        return any != 0;
    }

    @Override
    public boolean directional(float[] s, int n, Emitter light, int visibility, float least, int lambert) {
        var x = broadcast(FLOATS, light.backX);
        var y = broadcast(FLOATS, light.backY);
        var z = broadcast(FLOATS, light.backZ);
        var zero = FloatVector.zero(FLOATS);
        var unlit = broadcast(FLOATS, UNLIT);
        long any = 0;
        for (int i = 0; i < n; i += LANES) {
            var share = fromArray(FLOATS, s, i + visibility);
            var facing = z.mul(fromArray(FLOATS, s, i + NORMAL + 2 * PLANE));
            facing = x.fma(fromArray(FLOATS, s, i + NORMAL), y.fma(fromArray(FLOATS, s, i + NORMAL + PLANE), facing));
            var cosine = z.mul(fromArray(FLOATS, s, i + VIEW + 2 * PLANE));
            cosine = x.fma(fromArray(FLOATS, s, i + VIEW), y.fma(fromArray(FLOATS, s, i + VIEW + PLANE), cosine));
            var lit = facing.compare(GT, zero).and(share.abs().compare(GT, zero));
            share.intoArray(s, i + WEIGHT);
            zero.blend(facing.mul(share), lit).intoArray(s, i + lambert);
            cosine = unlit.blend(cosine, lit);
            cosine.intoArray(s, i + COSINE);
            any |= cosine.compare(GE, least).toLong();
        }
        return any != 0;
    }

    @Override
    public boolean aim(float[] s, int n, Emitter light, float least) {
        var backX = broadcast(FLOATS, light.backX);
        var backY = broadcast(FLOATS, light.backY);
        var backZ = broadcast(FLOATS, light.backZ);
        float rangeScale = light.rangeScale;
        var lightX = broadcast(FLOATS, light.x);
        var lightY = broadcast(FLOATS, light.y);
        var lightZ = broadcast(FLOATS, light.z);
        var kc = broadcast(FLOATS, light.kc);
        var kl = broadcast(FLOATS, light.kl);
        var kq = broadcast(FLOATS, light.kq);
        var one = broadcast(FLOATS, 1f);
        var tiny = broadcast(FLOATS, TINY);
        var zero = FloatVector.zero(FLOATS);
        var unlit = broadcast(FLOATS, UNLIT);
        long any = 0;
        for (int i = 0; i < n; i += LANES) {
            var x = lightX.sub(fromArray(FLOATS, s, i + POSITION));
            var y = lightY.sub(fromArray(FLOATS, s, i + POSITION + PLANE));
            var z = lightZ.sub(fromArray(FLOATS, s, i + POSITION + 2 * PLANE));
            var d2 = x.fma(x, y.fma(y, z.fma(z, tiny)));
            var d = d2.sqrt();
            var falloff = d2.fma(kq, d.fma(kl, kc));
            var inverse = one.div(falloff.mul(d));
            var reach = d2.mul(rangeScale);
            var window = reach.fma(reach.neg(), one);
            var perDistance = falloff.mul(inverse);
            x = x.mul(perDistance);
            y = y.mul(perDistance);
            z = z.mul(perDistance);
            x.intoArray(s, i + TO_LIGHT);
            y.intoArray(s, i + TO_LIGHT + PLANE);
            z.intoArray(s, i + TO_LIGHT + 2 * PLANE);
            var reached = d2.compare(GT, tiny).and(window.compare(GT, zero));
            var cosine = unlit.blend(x.fma(backX, y.fma(backY, z.mul(backZ))), reached);
            zero.blend(d.mul(inverse).mul(window), cosine.compare(GE, least)).intoArray(s, i + WEIGHT);
            cosine.intoArray(s, i + COSINE);
            any |= cosine.compare(GE, least).toLong();
        }
        return any != 0;
    }

    @Override
    public boolean lambert(float[] s, int n, int visibility, float least, int lambert) {
        var zero = FloatVector.zero(FLOATS);
        var unlit = broadcast(FLOATS, UNLIT);
        long any = 0;
        for (int i = 0; i < n; i += LANES) {
            var x = fromArray(FLOATS, s, i + TO_LIGHT);
            var y = fromArray(FLOATS, s, i + TO_LIGHT + PLANE);
            var z = fromArray(FLOATS, s, i + TO_LIGHT + 2 * PLANE);
            var share = fromArray(FLOATS, s, i + WEIGHT).mul(fromArray(FLOATS, s, i + visibility));
            var facing = z.mul(fromArray(FLOATS, s, i + NORMAL + 2 * PLANE));
            facing = x.fma(fromArray(FLOATS, s, i + NORMAL), y.fma(fromArray(FLOATS, s, i + NORMAL + PLANE), facing));
            var cosine = z.mul(fromArray(FLOATS, s, i + VIEW + 2 * PLANE));
            cosine = x.fma(fromArray(FLOATS, s, i + VIEW), y.fma(fromArray(FLOATS, s, i + VIEW + PLANE), cosine));
            var lit = facing.compare(GT, zero).and(share.abs().compare(GT, zero));
            share.intoArray(s, i + WEIGHT);
            zero.blend(facing.mul(share), lit).intoArray(s, i + lambert);
            cosine = unlit.blend(cosine, lit);
            cosine.intoArray(s, i + COSINE);
            any |= cosine.compare(GE, least).toLong();
        }
        return any != 0;
    }

    @Override
    public boolean halfway(float[] s, int n, float least) {
        var tiny = broadcast(FLOATS, TINY);
        long any = 0;
        for (int i = 0; i < n; i += LANES) {
            var x = fromArray(FLOATS, s, i + TO_LIGHT).add(fromArray(FLOATS, s, i + VIEW));
            var y = fromArray(FLOATS, s, i + TO_LIGHT + PLANE).add(fromArray(FLOATS, s, i + VIEW + PLANE));
            var z = fromArray(FLOATS, s, i + TO_LIGHT + 2 * PLANE).add(fromArray(FLOATS, s, i + VIEW + 2 * PLANE));
            var along = z.mul(fromArray(FLOATS, s, i + NORMAL + 2 * PLANE));
            along = x.fma(fromArray(FLOATS, s, i + NORMAL), y.fma(fromArray(FLOATS, s, i + NORMAL + PLANE), along));
            var blinn = along.div(x.fma(x, y.fma(y, z.fma(z, tiny))).sqrt());
            var cosine = fromArray(FLOATS, s, i + COSINE);
            cosine = cosine.blend(blinn, cosine.compare(GT, ANY_COSINE));
            cosine.intoArray(s, i + COSINE);
            any |= cosine.compare(GE, least).toLong();
        }
        return any != 0;
    }

    @Override
    public void logarithm(float[] s, int n) {
        var l6 = broadcast(FLOATS, L6);
        for (int i = 0; i < n; i += LANES) {
            var bits = fromArray(FLOATS, s, i + COSINE).reinterpretAsInts();
            var e = bits.sub(SQRT_HALF_BITS).lanewise(ASHR, 23);
            var m = bits.sub(e.lanewise(LSHL, 23)).reinterpretAsFloats().sub(1f);
            // Terms are paired, since Horner's single chain would leave the FMA units waiting.
            var m2 = m.mul(m);
            var high = m2.fma(l6, m.fma(L5, L4)).fma(m2, m.fma(L3, L2));
            high.fma(m2, m.fma(L1, L0))
                    .fma(m, e.convert(VectorOperators.I2F, 0))
                    .intoArray(s, i + LOGARITHM);
        }
    }

    @Override
    public void raise(float[] s, int n, Lobe lobe, Tint tint, int sum) {
        var red = broadcast(FLOATS, tint.r);
        var green = broadcast(FLOATS, tint.g);
        var blue = broadcast(FLOATS, tint.b);
        var exponent = broadcast(FLOATS, lobe.exponent);
        var least = broadcast(FLOATS, lobe.leastCosine);
        var zero = FloatVector.zero(FLOATS);
        var rounder = broadcast(FLOATS, ROUNDER);
        for (int i = 0; i < n; i += LANES) {
            var log = fromArray(FLOATS, s, i + LOGARITHM);
            var whole = log.fma(exponent, rounder);
            var f = log.fma(exponent, rounder.sub(whole));
            var f2 = f.mul(f);
            var fraction = f.fma(E4, E3).fma(f2, f.fma(E2, E1)).fma(f2, f.fma(E0, 1f));
            var raised =
                    fraction.reinterpretAsInts().add(whole.reinterpretAsInts().lanewise(LSHL, 23));
            // Masked, since outside the lobe the bits may be a denormal's, which some CPUs stall on.
            var inside = fromArray(FLOATS, s, i + COSINE).compare(GE, least);
            var weight = zero.blend(
                    zero.blend(raised.reinterpretAsFloats(), inside).mul(fromArray(FLOATS, s, i + WEIGHT)), inside);
            int to = i + sum;
            var r = weight.fma(red, fromArray(FLOATS, s, to));
            var g = weight.fma(green, fromArray(FLOATS, s, to + PLANE));
            var b = weight.fma(blue, fromArray(FLOATS, s, to + 2 * PLANE));
            weight.intoArray(s, i + WEIGHT);
            r.intoArray(s, to);
            g.intoArray(s, to + PLANE);
            b.intoArray(s, to + 2 * PLANE);
        }
    }

    @Override
    public void diffuse(float[] s, int n, int planes, float[] tints, int sum) {
        int second = planes > 1 ? LAMBERT + PLANE : ZEROS;
        int third = planes > 2 ? LAMBERT + 2 * PLANE : ZEROS;
        int fourth = planes > 3 ? LAMBERT + 3 * PLANE : ZEROS;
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
            var a = fromArray(FLOATS, s, i + LAMBERT);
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
