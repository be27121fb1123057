package io.spanlight.internal.lighting;

import static io.spanlight.internal.lighting.Block.COSINE;
import static io.spanlight.internal.lighting.Block.NORMAL;
import static io.spanlight.internal.lighting.Block.ONES;
import static io.spanlight.internal.lighting.Block.PLANE;
import static io.spanlight.internal.lighting.Block.POSITION;
import static io.spanlight.internal.lighting.Block.TO_LIGHT;
import static io.spanlight.internal.lighting.Block.VIEW;
import static io.spanlight.internal.lighting.Block.WEIGHT;
import static io.spanlight.internal.lighting.Power.ANY_COSINE;
import static io.spanlight.internal.lighting.Power.UNLIT;
import static io.spanlight.internal.simd.Fp.TINY;
import static io.spanlight.internal.simd.Species.FLOATS;
import static io.spanlight.internal.simd.Species.LANES;
import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static jdk.incubator.vector.VectorOperators.GE;
import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.LT;
import static jdk.incubator.vector.VectorOperators.MAX;
import static jdk.incubator.vector.VectorOperators.MIN;

import java.lang.foreign.MemorySegment;
import java.nio.ByteOrder;
import jdk.incubator.vector.FloatVector;

/**
 * The kernel on the Vector API.
 *
 * <p>The repetition is deliberate, here and in every other vector class: a vector passed to a method that C2 does not
 * inline becomes a heap object, so no stage calls a helper. See docs/performance.md.
 */
final class VectorLighting extends VectorSums implements LightingStages {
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
    public boolean load(float[] s, int n, MemorySegment[] positions, MemorySegment[] normals, long offset) {
        // A tail would be read past its end, and a heap segment would spoil the loop's profile.
        if (n % LANES == 0 && allNative(positions) && allNative(normals)) {
            return loadVectors(s, n, positions, normals, offset);
        }
        Block.read(positions, offset, s, POSITION, n);
        Block.read(normals, offset, s, NORMAL, n);
        return normalize(s, n);
    }

    private static boolean allNative(MemorySegment[] planes) {
        return planes[0].isNative() && planes[1].isNative() && planes[2].isNative();
    }

    /** The copying hides behind the root and the division. */
    private static boolean loadVectors(
            float[] s, int n, MemorySegment[] positions, MemorySegment[] normals, long offset) {
        MemorySegment px = positions[0];
        MemorySegment py = positions[1];
        MemorySegment pz = positions[2];
        MemorySegment nx = normals[0];
        MemorySegment ny = normals[1];
        MemorySegment nz = normals[2];
        ByteOrder order = ByteOrder.nativeOrder();
        var one = broadcast(FLOATS, 1f);
        long done = -1;
        for (int i = 0; i < n; i += LANES) {
            long at = offset + (long) i * Float.BYTES;
            FloatVector.fromMemorySegment(FLOATS, px, at, order).intoArray(s, i + POSITION);
            FloatVector.fromMemorySegment(FLOATS, py, at, order).intoArray(s, i + POSITION + PLANE);
            FloatVector.fromMemorySegment(FLOATS, pz, at, order).intoArray(s, i + POSITION + 2 * PLANE);
            var x = FloatVector.fromMemorySegment(FLOATS, nx, at, order);
            var y = FloatVector.fromMemorySegment(FLOATS, ny, at, order);
            var z = FloatVector.fromMemorySegment(FLOATS, nz, at, order);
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
        var leastX = broadcast(FLOATS, Float.POSITIVE_INFINITY);
        var leastY = leastX;
        var leastZ = leastX;
        var mostX = broadcast(FLOATS, Float.NEGATIVE_INFINITY);
        var mostY = mostX;
        var mostZ = mostX;
        for (int i = 0; i < n; i += LANES) {
            var x = fromArray(FLOATS, s, i + POSITION);
            var y = fromArray(FLOATS, s, i + POSITION + PLANE);
            var z = fromArray(FLOATS, s, i + POSITION + 2 * PLANE);
            leastX = leastX.blend(x, x.compare(LT, leastX));
            mostX = mostX.blend(x, x.compare(GT, mostX));
            leastY = leastY.blend(y, y.compare(LT, leastY));
            mostY = mostY.blend(y, y.compare(GT, mostY));
            leastZ = leastZ.blend(z, z.compare(LT, leastZ));
            mostZ = mostZ.blend(z, z.compare(GT, mostZ));
        }
        box[0] = leastX.reduceLanes(MIN);
        box[1] = leastY.reduceLanes(MIN);
        box[2] = leastZ.reduceLanes(MIN);
        box[3] = mostX.reduceLanes(MAX);
        box[4] = mostY.reduceLanes(MAX);
        box[5] = mostZ.reduceLanes(MAX);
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
}
