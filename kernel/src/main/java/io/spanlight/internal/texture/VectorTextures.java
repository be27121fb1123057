package io.spanlight.internal.texture;

import static io.spanlight.internal.fragment.Batch.BITANGENT;
import static io.spanlight.internal.fragment.Batch.SMOOTH_NORMAL;
import static io.spanlight.internal.fragment.Batch.SPARE;
import static io.spanlight.internal.fragment.Batch.TANGENT;
import static io.spanlight.internal.fragment.Batch.TEXEL;
import static io.spanlight.internal.fragment.Batch.UV;
import static io.spanlight.internal.fragment.Batch.UV_PER_X;
import static io.spanlight.internal.fragment.Batch.UV_PER_Y;
import static io.spanlight.internal.fragment.Batch.WRAPPED;
import static io.spanlight.internal.lighting.Block.NORMAL;
import static io.spanlight.internal.lighting.Block.PLANE;
import static io.spanlight.internal.lighting.Block.ZEROS;
import static io.spanlight.internal.simd.Fp.ROUNDER;
import static io.spanlight.internal.simd.Fp.ROUNDER_BITS;
import static io.spanlight.internal.simd.Fp.TINY;
import static io.spanlight.internal.simd.Species.FLOATS;
import static io.spanlight.internal.simd.Species.INTS;
import static io.spanlight.internal.simd.Species.LANES;
import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.GE;
import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.I2F;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.LT;
import static jdk.incubator.vector.VectorOperators.NE;

import io.spanlight.internal.fragment.Batch;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorSpecies;

/** Sampling and normal maps on the Vector API. */
public final class VectorTextures extends VectorCoordinates {
    private static final VectorSpecies<Long> LONGS = FLOATS.withLanes(long.class);
    private static final long LOW_HALF = 0xFFFFFFFFL;

    /** Where the odd fragments' pairs start within a plane. */
    private static final int ODD = PLANE / 2;

    @Override
    public void wrap(float[] s, int n, float[] m, int axis, Wrapping mode) {
        var perU = broadcast(FLOATS, m[3 * axis]);
        float perV = m[3 * axis + 1];
        float offset = m[3 * axis + 2];
        for (int i = 0; i < n; i += LANES) {
            var t = fromArray(FLOATS, s, UV + i)
                    .fma(perU, fromArray(FLOATS, s, UV + PLANE + i).fma(perV, offset))
                    .mul(mode.scale);
            var r = t.sub(mode.shift).add(ROUNDER).sub(ROUNDER).fma(broadcast(FLOATS, -mode.fold), t);
            var wrapped = r.abs().fma(broadcast(FLOATS, mode.unsigned), r.mul(mode.signed));
            wrapped = FloatVector.zero(FLOATS).blend(wrapped, wrapped.compare(GT, 0f));
            wrapped.blend(1f, wrapped.compare(GT, 1f)).intoArray(s, WRAPPED + axis * PLANE + i);
        }
    }

    @Override
    public boolean level(Batch batch, float[] m, MipChain chain) {
        float[] s = batch.s;
        int[] levels = batch.levels;
        int n = batch.count();
        var uPerU = broadcast(FLOATS, m[0] * chain.width(0));
        var uPerV = broadcast(FLOATS, m[1] * chain.width(0));
        var vPerU = broadcast(FLOATS, m[3] * chain.height(0));
        var vPerV = broadcast(FLOATS, m[4] * chain.height(0));
        int last = (chain.levels - 1) << 24;
        var any = IntVector.zero(INTS);
        for (int i = 0; i < n; i += LANES) {
            var du = fromArray(FLOATS, s, UV_PER_X + i);
            var dv = fromArray(FLOATS, s, UV_PER_X + PLANE + i);
            var u = du.fma(uPerU, dv.mul(uPerV));
            var v = du.fma(vPerU, dv.mul(vPerV));
            var across = u.fma(u, v.mul(v)).reinterpretAsInts().and(Integer.MAX_VALUE);
            du = fromArray(FLOATS, s, UV_PER_Y + i);
            dv = fromArray(FLOATS, s, UV_PER_Y + PLANE + i);
            u = du.fma(uPerU, dv.mul(uPerV));
            v = du.fma(vPerU, dv.mul(vPerV));
            var down = u.fma(u, v.mul(v)).reinterpretAsInts().and(Integer.MAX_VALUE);
            // A float's bits are its logarithm, to within 0.09; half of that of a square is that of its root.
            var bits = across.max(down).sub(0x3F800000).max(0).min(last);
            bits.intoArray(levels, i);
            any = any.or(bits);
        }
        return any.compare(NE, 0).anyTrue();
    }

    @Override
    public void filter(Batch batch, Sampler sampler, MipChain chain, int step, int planes) {
        address(batch, sampler, chain, step);
        if (sampler.nearest && step == 0) {
            snap(batch);
        }
        fetch(batch.indices, chain.texels, batch.count(), batch.pairs);
        int before = step == 0 ? ZEROS : planes;
        if (chain.roots) {
            mixRoots(batch, before, planes);
        } else {
            for (int channel = 0; channel < chain.channels; channel++) {
                mixData(batch, 20 - 10 * channel, before + channel * PLANE, planes + channel * PLANE);
            }
        }
    }

    /** Fills the byte offsets of the lower and upper pair, and in SPARE the fractions and the level's share. */
    private static void address(Batch batch, Sampler sampler, MipChain chain, int step) {
        float[] s = batch.s;
        int[] levels = batch.levels;
        int[] indices = batch.indices;
        int n = batch.count();
        var last = IntVector.broadcast(INTS, chain.levels - 1);
        var fullWidth = IntVector.broadcast(INTS, chain.width(0));
        var fullHeight = IntVector.broadcast(INTS, chain.height(0));
        var areaTerm = IntVector.broadcast(INTS, chain.areaTerm);
        var sideTerm = IntVector.broadcast(INTS, chain.sideTerm);
        float unit = chain.unit();
        var marginX = broadcast(FLOATS, sampler.wrapU.margin());
        var marginY = broadcast(FLOATS, sampler.wrapV.margin());
        for (int i = 0; i < n; i += LANES) {
            var bits = IntVector.fromArray(INTS, levels, i);
            var level = bits.lanewise(ASHR, 24).add(step).min(last);
            var width = fullWidth.lanewise(ASHR, level).max(1);
            var columns = (FloatVector) width.convert(I2F, 0);
            var rows = (FloatVector) fullHeight.lanewise(ASHR, level).max(1).convert(I2F, 0);
            // As ints, floats that are not negative keep their order.
            var x = fromArray(FLOATS, s, WRAPPED + i)
                    .mul(columns)
                    .reinterpretAsInts()
                    .max(marginX.reinterpretAsInts())
                    .min(columns.sub(marginX).reinterpretAsInts())
                    .reinterpretAsFloats();
            var y = fromArray(FLOATS, s, WRAPPED + PLANE + i)
                    .mul(rows)
                    .reinterpretAsInts()
                    .max(marginY.reinterpretAsInts())
                    .min(rows.sub(marginY).reinterpretAsInts())
                    .reinterpretAsFloats();
            var column = x.add(ROUNDER);
            var row = y.add(ROUNDER);
            x.sub(column.sub(ROUNDER)).add(0.5f).intoArray(s, SPARE + i);
            y.sub(row.sub(ROUNDER)).add(0.5f).intoArray(s, SPARE + PLANE + i);
            ((FloatVector) bits.and(0xFFFFFF).convert(I2F, 0))
                    .fma((2 * step - 1) * 0x1p-24f, (float) (1 - step))
                    .mul(unit)
                    .intoArray(s, SPARE + 2 * PLANE + i);
            var start = areaTerm.lanewise(ASHR, level.add(level))
                    .add(sideTerm.lanewise(ASHR, level))
                    .add(last.sub(level).lanewise(LSHL, MipChain.SLACK_BITS));
            var stride = width.add(2);
            var at = row.reinterpretAsInts()
                    .sub(ROUNDER_BITS)
                    .mul(stride)
                    .add(column.reinterpretAsInts().sub(ROUNDER_BITS))
                    .add(start);
            at.lanewise(LSHL, 2).intoArray(indices, i);
            at.add(stride).lanewise(LSHL, 2).intoArray(indices, PLANE + i);
        }
    }

    /** Rounds the fractions of the fragments that read the first level. */
    private static void snap(Batch batch) {
        float[] s = batch.s;
        for (int plane = SPARE; plane < SPARE + 2 * PLANE; plane += PLANE) {
            for (int i = 0; i < batch.count(); i += LANES) {
                var fraction = fromArray(FLOATS, s, plane + i);
                var first = IntVector.fromArray(INTS, batch.levels, i)
                        .compare(LT, 1 << 24)
                        .cast(FLOATS);
                fraction.blend(FloatVector.zero(FLOATS).blend(1f, fraction.compare(GE, 0.5f)), first)
                        .intoArray(s, plane + i);
            }
        }
    }

    /**
     * Plain loads of two texels each beat gathers. Even and odd fragments go to separate half planes, so that shifts
     * can bring left texels and right texels into lane order.
     */
    private static void fetch(int[] indices, byte[] texels, int n, long[] pairs) {
        for (int k = 0; k < n / 2; k++) {
            pairs[k] = MipChain.pair(texels, indices[2 * k]);
            pairs[ODD + k] = MipChain.pair(texels, indices[2 * k + 1]);
            pairs[PLANE + k] = MipChain.pair(texels, indices[PLANE + 2 * k]);
            pairs[PLANE + ODD + k] = MipChain.pair(texels, indices[PLANE + 2 * k + 1]);
        }
    }

    private static void mixRoots(Batch batch, int before, int planes) {
        float[] s = batch.s;
        long[] pairs = batch.pairs;
        int n = batch.count();
        for (int k = 0; k < n / 2; k += LANES / 2) {
            int i = 2 * k;
            var even = LongVector.fromArray(LONGS, pairs, k);
            var odd = LongVector.fromArray(LONGS, pairs, ODD + k);
            var a = even.and(LOW_HALF).or(odd.lanewise(LSHL, 32)).reinterpretAsInts();
            var b = odd.and(~LOW_HALF).or(even.lanewise(LSHR, 32)).reinterpretAsInts();
            even = LongVector.fromArray(LONGS, pairs, PLANE + k);
            odd = LongVector.fromArray(LONGS, pairs, PLANE + ODD + k);
            var c = even.and(LOW_HALF).or(odd.lanewise(LSHL, 32)).reinterpretAsInts();
            var d = odd.and(~LOW_HALF).or(even.lanewise(LSHR, 32)).reinterpretAsInts();
            var right = fromArray(FLOATS, s, SPARE + i);
            var share = fromArray(FLOATS, s, SPARE + 2 * PLANE + i);
            var high = fromArray(FLOATS, s, SPARE + PLANE + i).mul(share);
            var low = share.sub(high);
            var lowRight = right.mul(low);
            var highRight = right.mul(high);
            var lowLeft = low.sub(lowRight);
            var highLeft = high.sub(highRight);
            // A channel stays where it is in the word, and a power of two, which rounds nothing, brings it down.
            for (int channel = 0; channel < 3; channel++) {
                int mask = 1023 << (20 - 10 * channel);
                var root = (FloatVector) a.and(mask).convert(I2F, 0);
                var sum = root.mul(root).mul(lowLeft);
                root = (FloatVector) b.and(mask).convert(I2F, 0);
                sum = root.mul(root).fma(lowRight, sum);
                root = (FloatVector) c.and(mask).convert(I2F, 0);
                sum = root.mul(root).fma(highLeft, sum);
                root = (FloatVector) d.and(mask).convert(I2F, 0);
                sum = root.mul(root).fma(highRight, sum);
                var scale = broadcast(FLOATS, Float.intBitsToFloat((127 - 40 + 20 * channel) << 23));
                sum.fma(scale, fromArray(FLOATS, s, before + channel * PLANE + i))
                        .intoArray(s, planes + channel * PLANE + i);
            }
        }
    }

    private static void mixData(Batch batch, int shift, int before, int plane) {
        float[] s = batch.s;
        long[] pairs = batch.pairs;
        int n = batch.count();
        int mask = 1023 << shift;
        var scale = broadcast(FLOATS, 1f / (1 << shift));
        for (int k = 0; k < n / 2; k += LANES / 2) {
            int i = 2 * k;
            var even = LongVector.fromArray(LONGS, pairs, k);
            var odd = LongVector.fromArray(LONGS, pairs, ODD + k);
            var a = even.and(LOW_HALF).or(odd.lanewise(LSHL, 32)).reinterpretAsInts();
            var b = odd.and(~LOW_HALF).or(even.lanewise(LSHR, 32)).reinterpretAsInts();
            even = LongVector.fromArray(LONGS, pairs, PLANE + k);
            odd = LongVector.fromArray(LONGS, pairs, PLANE + ODD + k);
            var c = even.and(LOW_HALF).or(odd.lanewise(LSHL, 32)).reinterpretAsInts();
            var d = odd.and(~LOW_HALF).or(even.lanewise(LSHR, 32)).reinterpretAsInts();
            var right = fromArray(FLOATS, s, SPARE + i);
            var share = fromArray(FLOATS, s, SPARE + 2 * PLANE + i);
            var high = fromArray(FLOATS, s, SPARE + PLANE + i).mul(share);
            var low = share.sub(high);
            var lowRight = right.mul(low);
            var highRight = right.mul(high);
            var lowLeft = low.sub(lowRight);
            var highLeft = high.sub(highRight);
            var sum = ((FloatVector) a.and(mask).convert(I2F, 0)).mul(lowLeft);
            sum = ((FloatVector) b.and(mask).convert(I2F, 0)).fma(lowRight, sum);
            sum = ((FloatVector) c.and(mask).convert(I2F, 0)).fma(highLeft, sum);
            sum = ((FloatVector) d.and(mask).convert(I2F, 0)).fma(highRight, sum);
            sum.fma(scale, fromArray(FLOATS, s, before + i)).intoArray(s, plane + i);
        }
    }

    @Override
    public void bend(float[] s, int n, float strength) {
        var one = broadcast(FLOATS, 1f);
        var tiny = broadcast(FLOATS, TINY);
        for (int i = 0; i < n; i += LANES) {
            var nx = fromArray(FLOATS, s, NORMAL + i);
            var ny = fromArray(FLOATS, s, NORMAL + PLANE + i);
            var nz = fromArray(FLOATS, s, NORMAL + 2 * PLANE + i);
            var perN = one.div(nx.fma(nx, ny.fma(ny, nz.fma(nz, tiny))).sqrt());
            nx = nx.mul(perN);
            ny = ny.mul(perN);
            nz = nz.mul(perN);
            var tx = fromArray(FLOATS, s, TANGENT + i);
            var ty = fromArray(FLOATS, s, TANGENT + PLANE + i);
            var tz = fromArray(FLOATS, s, TANGENT + 2 * PLANE + i);
            // B = N × T, and then T = B × N: a square frame, to which the mesh's bitangent gives only a sign.
            var bx = ny.mul(tz).sub(nz.mul(ty));
            var by = nz.mul(tx).sub(nx.mul(tz));
            var bz = nx.mul(ty).sub(ny.mul(tx));
            var perB = one.div(bx.fma(bx, by.fma(by, bz.fma(bz, tiny))).sqrt());
            var agrees = bz.mul(fromArray(FLOATS, s, BITANGENT + 2 * PLANE + i));
            agrees = bx.fma(
                    fromArray(FLOATS, s, BITANGENT + i), by.fma(fromArray(FLOATS, s, BITANGENT + PLANE + i), agrees));
            var alongT =
                    fromArray(FLOATS, s, TEXEL + i).fma(2 * strength, -strength).mul(perB);
            var alongB = fromArray(FLOATS, s, TEXEL + PLANE + i)
                    .fma(2 * strength, -strength)
                    .mul(perB);
            alongB = alongB.blend(alongB.neg(), agrees.compare(LT, 0f));
            var alongN = fromArray(FLOATS, s, TEXEL + 2 * PLANE + i).fma(2f, -1f);
            nx.intoArray(s, SMOOTH_NORMAL + i);
            ny.intoArray(s, SMOOTH_NORMAL + PLANE + i);
            nz.intoArray(s, SMOOTH_NORMAL + 2 * PLANE + i);
            by.mul(nz)
                    .sub(bz.mul(ny))
                    .fma(alongT, bx.fma(alongB, nx.mul(alongN)))
                    .intoArray(s, NORMAL + i);
            bz.mul(nx)
                    .sub(bx.mul(nz))
                    .fma(alongT, by.fma(alongB, ny.mul(alongN)))
                    .intoArray(s, NORMAL + PLANE + i);
            bx.mul(ny)
                    .sub(by.mul(nx))
                    .fma(alongT, bz.fma(alongB, nz.mul(alongN)))
                    .intoArray(s, NORMAL + 2 * PLANE + i);
        }
    }
}
