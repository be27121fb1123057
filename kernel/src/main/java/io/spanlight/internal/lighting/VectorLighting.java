package io.spanlight.internal.lighting;

import static io.spanlight.internal.lighting.Block.COLOR;
import static io.spanlight.internal.lighting.Block.COSINE;
import static io.spanlight.internal.lighting.Block.DIFFUSE_SUM;
import static io.spanlight.internal.lighting.Block.NORMAL;
import static io.spanlight.internal.lighting.Block.PLANE;
import static io.spanlight.internal.lighting.Block.POSITION;
import static io.spanlight.internal.lighting.Block.SPECULAR_SUM;
import static io.spanlight.internal.lighting.Block.TO_LIGHT;
import static io.spanlight.internal.lighting.Block.VIEW;
import static io.spanlight.internal.lighting.Block.WEIGHT;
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
import static io.spanlight.internal.simd.Fp.ROUNDER_BITS;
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

/**
 * The kernel on the Vector API.
 *
 * <p>The repetition is deliberate, here and in every other vector class: a vector passed to a method that C2 does not
 * inline becomes a heap object, so no stage calls a helper. See docs/performance.md.
 */
final class VectorLighting implements LightingStages {
    @Override
    public void normalize(float[] s, int n) {
        var zero = FloatVector.zero(FLOATS);
        var one = broadcast(FLOATS, 1f);
        var quarter = broadcast(FLOATS, 0.25f);
        var tiny = broadcast(FLOATS, TINY);
        for (int i = 0; i < n; i += LANES) {
            var x = fromArray(FLOATS, s, i + NORMAL);
            var y = fromArray(FLOATS, s, i + NORMAL + PLANE);
            var z = fromArray(FLOATS, s, i + NORMAL + 2 * PLANE);
            // Flipping the exponent's bits gives a power of two near 1/size, so the squares cannot overflow.
            var size = x.abs().fma(quarter, y.abs().fma(quarter, z.abs().fma(0.25f, Float.MIN_NORMAL)));
            var scale = size.reinterpretAsInts().not().and(0x7F800000).reinterpretAsFloats();
            x = x.mul(scale);
            y = y.mul(scale);
            z = z.mul(scale);
            var inverse = one.div(x.fma(x, y.fma(y, z.fma(z, tiny))).sqrt());
            x.mul(inverse).intoArray(s, i + NORMAL);
            y.mul(inverse).intoArray(s, i + NORMAL + PLANE);
            z.mul(inverse).intoArray(s, i + NORMAL + 2 * PLANE);
            zero.intoArray(s, i + DIFFUSE_SUM);
            zero.intoArray(s, i + DIFFUSE_SUM + PLANE);
            zero.intoArray(s, i + DIFFUSE_SUM + 2 * PLANE);
        }
    }

    @Override
    public void view(float[] s, int n, LightTable lights) {
        float away = -lights.eyeW;
        float mirror = lights.blinn ? 0 : -2;
        var sign = broadcast(FLOATS, lights.blinn ? 1f : -1f);
        var zero = FloatVector.zero(FLOATS);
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
            zero.intoArray(s, i + SPECULAR_SUM);
            zero.intoArray(s, i + SPECULAR_SUM + PLANE);
            zero.intoArray(s, i + SPECULAR_SUM + 2 * PLANE);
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
    public void point(float[] s, int n, Emitter light, int visibility) {
        var lightX = broadcast(FLOATS, light.x);
        var lightY = broadcast(FLOATS, light.y);
        var lightZ = broadcast(FLOATS, light.z);
        var kc = broadcast(FLOATS, light.kc);
        var kl = broadcast(FLOATS, light.kl);
        var kq = broadcast(FLOATS, light.kq);
        var rangeScale = broadcast(FLOATS, light.rangeScale);
        var red = broadcast(FLOATS, light.diffuse.r);
        var green = broadcast(FLOATS, light.diffuse.g);
        var blue = broadcast(FLOATS, light.diffuse.b);
        var zero = FloatVector.zero(FLOATS);
        var one = broadcast(FLOATS, 1f);
        var tiny = broadcast(FLOATS, TINY);
        var unlit = broadcast(FLOATS, UNLIT);
        for (int i = 0; i < n; i += LANES) {
            var x = lightX.sub(fromArray(FLOATS, s, i + POSITION));
            var y = lightY.sub(fromArray(FLOATS, s, i + POSITION + PLANE));
            var z = lightZ.sub(fromArray(FLOATS, s, i + POSITION + 2 * PLANE));
            var d2 = x.fma(x, y.fma(y, z.fma(z, tiny)));
            var d = d2.sqrt();
            var falloff = d2.fma(kq, d.fma(kl, kc));
            // One division gives both 1/d and 1/falloff.
            var inverse = one.div(falloff.mul(d));
            var reach = d2.mul(rangeScale);
            var window = reach.fma(reach.neg(), one);
            var facing = z.mul(fromArray(FLOATS, s, i + NORMAL + 2 * PLANE));
            facing = x.fma(fromArray(FLOATS, s, i + NORMAL), y.fma(fromArray(FLOATS, s, i + NORMAL + PLANE), facing));
            var cosine = z.mul(fromArray(FLOATS, s, i + VIEW + 2 * PLANE));
            cosine = x.fma(fromArray(FLOATS, s, i + VIEW), y.fma(fromArray(FLOATS, s, i + VIEW + PLANE), cosine));
            var lit = facing.compare(GT, zero).and(window.compare(GT, zero));
            var share = inverse.mul(window.mul(fromArray(FLOATS, s, i + visibility)));
            unlit.blend(cosine.mul(falloff.mul(inverse)), lit).intoArray(s, i + COSINE);
            d.mul(share).intoArray(s, i + WEIGHT);
            var weight = zero.blend(facing.mul(share), lit);
            int sum = i + DIFFUSE_SUM;
            weight.fma(red, fromArray(FLOATS, s, sum)).intoArray(s, sum);
            weight.fma(green, fromArray(FLOATS, s, sum + PLANE)).intoArray(s, sum + PLANE);
            weight.fma(blue, fromArray(FLOATS, s, sum + 2 * PLANE)).intoArray(s, sum + 2 * PLANE);
        }
    }

    @Override
    public void directional(float[] s, int n, Emitter light, int visibility) {
        var x = broadcast(FLOATS, light.backX);
        var y = broadcast(FLOATS, light.backY);
        var z = broadcast(FLOATS, light.backZ);
        var red = broadcast(FLOATS, light.diffuse.r);
        var green = broadcast(FLOATS, light.diffuse.g);
        var blue = broadcast(FLOATS, light.diffuse.b);
        var zero = FloatVector.zero(FLOATS);
        var unlit = broadcast(FLOATS, UNLIT);
        for (int i = 0; i < n; i += LANES) {
            var share = fromArray(FLOATS, s, i + visibility);
            var facing = z.mul(fromArray(FLOATS, s, i + NORMAL + 2 * PLANE));
            facing = x.fma(fromArray(FLOATS, s, i + NORMAL), y.fma(fromArray(FLOATS, s, i + NORMAL + PLANE), facing));
            var cosine = z.mul(fromArray(FLOATS, s, i + VIEW + 2 * PLANE));
            cosine = x.fma(fromArray(FLOATS, s, i + VIEW), y.fma(fromArray(FLOATS, s, i + VIEW + PLANE), cosine));
            var lit = facing.compare(GT, zero).and(share.abs().compare(GT, zero));
            unlit.blend(cosine, lit).intoArray(s, i + COSINE);
            share.intoArray(s, i + WEIGHT);
            var weight = zero.blend(facing.mul(share), lit);
            int sum = i + DIFFUSE_SUM;
            weight.fma(red, fromArray(FLOATS, s, sum)).intoArray(s, sum);
            weight.fma(green, fromArray(FLOATS, s, sum + PLANE)).intoArray(s, sum + PLANE);
            weight.fma(blue, fromArray(FLOATS, s, sum + 2 * PLANE)).intoArray(s, sum + 2 * PLANE);
        }
    }

    @Override
    public void aim(float[] s, int n, Emitter light) {
        var lightX = broadcast(FLOATS, light.x);
        var lightY = broadcast(FLOATS, light.y);
        var lightZ = broadcast(FLOATS, light.z);
        var backX = broadcast(FLOATS, light.backX);
        var backY = broadcast(FLOATS, light.backY);
        var backZ = broadcast(FLOATS, light.backZ);
        var kc = broadcast(FLOATS, light.kc);
        var kl = broadcast(FLOATS, light.kl);
        var kq = broadcast(FLOATS, light.kq);
        var rangeScale = broadcast(FLOATS, light.rangeScale);
        var zero = FloatVector.zero(FLOATS);
        var one = broadcast(FLOATS, 1f);
        var tiny = broadcast(FLOATS, TINY);
        var unlit = broadcast(FLOATS, UNLIT);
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
            var reached = d2.compare(GT, tiny).and(window.compare(GT, zero));
            var perDistance = falloff.mul(inverse);
            x = x.mul(perDistance);
            y = y.mul(perDistance);
            z = z.mul(perDistance);
            x.intoArray(s, i + TO_LIGHT);
            y.intoArray(s, i + TO_LIGHT + PLANE);
            z.intoArray(s, i + TO_LIGHT + 2 * PLANE);
            zero.blend(d.mul(inverse).mul(window), reached).intoArray(s, i + WEIGHT);
            unlit.blend(x.fma(backX, y.fma(backY, z.mul(backZ))), reached).intoArray(s, i + COSINE);
        }
    }

    @Override
    public void lambert(float[] s, int n, Emitter light, int visibility) {
        var red = broadcast(FLOATS, light.diffuse.r);
        var green = broadcast(FLOATS, light.diffuse.g);
        var blue = broadcast(FLOATS, light.diffuse.b);
        var zero = FloatVector.zero(FLOATS);
        var unlit = broadcast(FLOATS, UNLIT);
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
            unlit.blend(cosine, lit).intoArray(s, i + COSINE);
            share.intoArray(s, i + WEIGHT);
            var weight = zero.blend(facing.mul(share), lit);
            int sum = i + DIFFUSE_SUM;
            weight.fma(red, fromArray(FLOATS, s, sum)).intoArray(s, sum);
            weight.fma(green, fromArray(FLOATS, s, sum + PLANE)).intoArray(s, sum + PLANE);
            weight.fma(blue, fromArray(FLOATS, s, sum + 2 * PLANE)).intoArray(s, sum + 2 * PLANE);
        }
    }

    @Override
    public void halfway(float[] s, int n) {
        var tiny = broadcast(FLOATS, TINY);
        for (int i = 0; i < n; i += LANES) {
            var x = fromArray(FLOATS, s, i + TO_LIGHT).add(fromArray(FLOATS, s, i + VIEW));
            var y = fromArray(FLOATS, s, i + TO_LIGHT + PLANE).add(fromArray(FLOATS, s, i + VIEW + PLANE));
            var z = fromArray(FLOATS, s, i + TO_LIGHT + 2 * PLANE).add(fromArray(FLOATS, s, i + VIEW + 2 * PLANE));
            var along = z.mul(fromArray(FLOATS, s, i + NORMAL + 2 * PLANE));
            along = x.fma(fromArray(FLOATS, s, i + NORMAL), y.fma(fromArray(FLOATS, s, i + NORMAL + PLANE), along));
            var blinn = along.div(x.fma(x, y.fma(y, z.fma(z, tiny))).sqrt());
            var cosine = fromArray(FLOATS, s, i + COSINE);
            cosine.blend(blinn, cosine.compare(GT, ANY_COSINE)).intoArray(s, i + COSINE);
        }
    }

    @Override
    public void lobe(float[] s, int n, float exponent, float leastCosine, Tint tint, int sum) {
        var red = broadcast(FLOATS, tint.r);
        var green = broadcast(FLOATS, tint.g);
        var blue = broadcast(FLOATS, tint.b);
        var power = broadcast(FLOATS, exponent);
        var least = broadcast(FLOATS, leastCosine);
        var zero = FloatVector.zero(FLOATS);
        var rounder = broadcast(FLOATS, ROUNDER);
        var l6 = broadcast(FLOATS, L6);
        for (int i = 0; i < n; i += LANES) {
            var cosine = fromArray(FLOATS, s, i + COSINE);
            var inside = cosine.compare(GE, least);
            if (!inside.anyTrue()) {
                zero.intoArray(s, i + WEIGHT);
                continue;
            }
            var bits = cosine.reinterpretAsInts();
            var e = bits.sub(SQRT_HALF_BITS).lanewise(ASHR, 23);
            var m = bits.sub(e.lanewise(LSHL, 23)).reinterpretAsFloats().sub(1f);
            // Terms are paired, since Horner's single chain would leave the FMA units waiting.
            var m2 = m.mul(m);
            var high = m2.fma(l6, m.fma(L5, L4)).fma(m2, m.fma(L3, L2));
            var log = high.fma(m2, m.fma(L1, L0))
                    .fma(m, e.add(ROUNDER_BITS).reinterpretAsFloats().sub(rounder));
            var whole = log.fma(power, rounder);
            var f = log.fma(power, rounder.sub(whole));
            var f2 = f.mul(f);
            var fraction = f.fma(E4, E3).fma(f2, f.fma(E2, E1)).fma(f2, f.fma(E0, 1f));
            var raised = fraction.reinterpretAsInts()
                    .add(whole.reinterpretAsInts().lanewise(LSHL, 23))
                    .reinterpretAsFloats();
            var weight = zero.blend(raised.mul(fromArray(FLOATS, s, i + WEIGHT)), inside);
            weight.intoArray(s, i + WEIGHT);
            weight.fma(red, fromArray(FLOATS, s, i + sum)).intoArray(s, i + sum);
            weight.fma(green, fromArray(FLOATS, s, i + sum + PLANE)).intoArray(s, i + sum + PLANE);
            weight.fma(blue, fromArray(FLOATS, s, i + sum + 2 * PLANE)).intoArray(s, i + sum + 2 * PLANE);
        }
    }

    @Override
    public void combine(float[] s, int n, Tint base, Tint kd, int diffuse, Tint ks, int specular) {
        var red = broadcast(FLOATS, ks.r);
        var green = broadcast(FLOATS, ks.g);
        var blue = broadcast(FLOATS, ks.b);
        for (int i = 0; i < n; i += LANES) {
            var r = fromArray(FLOATS, s, i + diffuse).fma(kd.r, base.r);
            var g = fromArray(FLOATS, s, i + diffuse + PLANE).fma(kd.g, base.g);
            var b = fromArray(FLOATS, s, i + diffuse + 2 * PLANE).fma(kd.b, base.b);
            fromArray(FLOATS, s, i + specular).fma(red, r).intoArray(s, i + COLOR);
            fromArray(FLOATS, s, i + specular + PLANE).fma(green, g).intoArray(s, i + COLOR + PLANE);
            fromArray(FLOATS, s, i + specular + 2 * PLANE).fma(blue, b).intoArray(s, i + COLOR + 2 * PLANE);
        }
    }

    @Override
    public void multiply(float[] s, int n, int target, int factor) {
        for (int i = 0; i < n; i += LANES) {
            int to = i + target;
            int by = i + factor;
            fromArray(FLOATS, s, to).mul(fromArray(FLOATS, s, by)).intoArray(s, to);
            fromArray(FLOATS, s, to + PLANE)
                    .mul(fromArray(FLOATS, s, by + PLANE))
                    .intoArray(s, to + PLANE);
            fromArray(FLOATS, s, to + 2 * PLANE)
                    .mul(fromArray(FLOATS, s, by + 2 * PLANE))
                    .intoArray(s, to + 2 * PLANE);
        }
    }

    @Override
    public void addScaled(float[] s, int n, int target, int source, Tint tint) {
        var red = broadcast(FLOATS, tint.r);
        var green = broadcast(FLOATS, tint.g);
        var blue = broadcast(FLOATS, tint.b);
        for (int i = 0; i < n; i += LANES) {
            int to = i + target;
            int from = i + source;
            fromArray(FLOATS, s, from).fma(red, fromArray(FLOATS, s, to)).intoArray(s, to);
            fromArray(FLOATS, s, from + PLANE)
                    .fma(green, fromArray(FLOATS, s, to + PLANE))
                    .intoArray(s, to + PLANE);
            fromArray(FLOATS, s, from + 2 * PLANE)
                    .fma(blue, fromArray(FLOATS, s, to + 2 * PLANE))
                    .intoArray(s, to + 2 * PLANE);
        }
    }
}
