package io.spanlight.internal.texture;

import static io.spanlight.internal.fragment.Batch.BITANGENT;
import static io.spanlight.internal.fragment.Batch.LEVEL;
import static io.spanlight.internal.fragment.Batch.SAMPLE_X;
import static io.spanlight.internal.fragment.Batch.SAMPLE_Y;
import static io.spanlight.internal.fragment.Batch.SMOOTH_NORMAL;
import static io.spanlight.internal.fragment.Batch.SPARE;
import static io.spanlight.internal.fragment.Batch.TANGENT;
import static io.spanlight.internal.fragment.Batch.TEXEL;
import static io.spanlight.internal.fragment.Batch.UV;
import static io.spanlight.internal.fragment.Batch.UV_PER_X;
import static io.spanlight.internal.fragment.Batch.UV_PER_Y;
import static io.spanlight.internal.fragment.Batch.WRAPPED;
import static io.spanlight.internal.lighting.Block.BLOCK;
import static io.spanlight.internal.lighting.Block.NORMAL;
import static io.spanlight.internal.lighting.Block.PLANE;
import static io.spanlight.internal.mesh.PackedMesh.CORNER;
import static io.spanlight.internal.mesh.PackedMesh.PACKET;
import static io.spanlight.internal.simd.Fp.ROUNDER;
import static io.spanlight.internal.simd.Fp.ROUNDER_BITS;
import static io.spanlight.internal.simd.Fp.TINY;
import static io.spanlight.internal.simd.Species.FLOATS;
import static io.spanlight.internal.simd.Species.INTS;
import static io.spanlight.internal.simd.Species.LANES;
import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static jdk.incubator.vector.VectorOperators.GE;
import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.I2F;
import static jdk.incubator.vector.VectorOperators.LT;
import static jdk.incubator.vector.VectorOperators.MAX;
import static jdk.incubator.vector.VectorOperators.MIN;
import static jdk.incubator.vector.VectorOperators.NE;

import io.spanlight.internal.fragment.Batch;
import io.spanlight.internal.fragment.Corners;
import io.spanlight.internal.raster.Tile;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;

/** Texturing on the Vector API. */
public final class VectorTextures implements TextureStages {
    @Override
    public void coordinates(Batch batch, float[] c, int region) {
        if (batch.square) {
            squareCoordinates(batch.s, c, batch.squareTriangle, region);
        } else {
            pieceCoordinates(batch, c, region);
        }
    }

    private static void squareCoordinates(float[] s, float[] c, int t, int region) {
        int w = Corners.WEIGHTS + t;
        int u = region + t;
        int v = u + PACKET;
        float totalX = -c[w];
        float totalY = -c[w + PACKET];
        float uPerX = ScalarTextures.slope(c, w, c[u + CORNER], c[u + 2 * CORNER]);
        float uPerY = ScalarTextures.slope(c, w + PACKET, c[u + CORNER], c[u + 2 * CORNER]);
        float vPerX = ScalarTextures.slope(c, w, c[v + CORNER], c[v + 2 * CORNER]);
        float vPerY = ScalarTextures.slope(c, w + PACKET, c[v + CORNER], c[v + 2 * CORNER]);
        for (int i = 0; i < BLOCK; i += LANES) {
            var x = fromArray(FLOATS, s, SAMPLE_X + i);
            var y = fromArray(FLOATS, s, SAMPLE_Y + i);
            var total = x.fma(broadcast(FLOATS, c[w]), y.fma(c[w + PACKET], c[w + 2 * PACKET]));
            var b1 = x.fma(broadcast(FLOATS, c[w + CORNER]), y.fma(c[w + CORNER + PACKET], c[w + CORNER + 2 * PACKET]));
            var b2 = x.fma(
                    broadcast(FLOATS, c[w + 2 * CORNER]),
                    y.fma(c[w + 2 * CORNER + PACKET], c[w + 2 * CORNER + 2 * PACKET]));
            var b0 = total.sub(b1).sub(b2).abs();
            b1 = b1.abs();
            b2 = b2.abs();
            var perSum = broadcast(FLOATS, 1f).div(b0.add(b1.add(b2).add(TINY)));
            var riseU = b1.fma(broadcast(FLOATS, c[u + CORNER]), b2.mul(c[u + 2 * CORNER]))
                    .mul(perSum);
            var riseV = b1.fma(broadcast(FLOATS, c[v + CORNER]), b2.mul(c[v + 2 * CORNER]))
                    .mul(perSum);
            riseU.add(c[u]).intoArray(s, UV + i);
            riseV.add(c[v]).intoArray(s, UV + PLANE + i);
            riseU.fma(totalX, uPerX).mul(perSum).intoArray(s, UV_PER_X + i);
            riseV.fma(totalX, vPerX).mul(perSum).intoArray(s, UV_PER_X + PLANE + i);
            riseU.fma(totalY, uPerY).mul(perSum).intoArray(s, UV_PER_Y + i);
            riseV.fma(totalY, vPerY).mul(perSum).intoArray(s, UV_PER_Y + PLANE + i);
        }
    }

    private static void pieceCoordinates(Batch batch, float[] c, int region) {
        float[] s = batch.s;
        for (int k = 0; k < batch.pieceCount * Tile.QUAD; k += LANES) {
            long piece = batch.pieces[k >> 4];
            int i = Batch.slotOf(piece) * Tile.QUAD + (k & 15);
            int t = Batch.triangleOf(piece);
            int w = Corners.WEIGHTS + t;
            var own = IntVector.fromArray(INTS, Tile.LANE_BIT, k & 15)
                    .and((int) piece)
                    .compare(NE, 0)
                    .cast(FLOATS);
            var x = fromArray(FLOATS, s, SAMPLE_X + i);
            var y = fromArray(FLOATS, s, SAMPLE_Y + i);
            var total = x.fma(broadcast(FLOATS, c[w]), y.fma(c[w + PACKET], c[w + 2 * PACKET]));
            var b1 = x.fma(broadcast(FLOATS, c[w + CORNER]), y.fma(c[w + CORNER + PACKET], c[w + CORNER + 2 * PACKET]));
            var b2 = x.fma(
                    broadcast(FLOATS, c[w + 2 * CORNER]),
                    y.fma(c[w + 2 * CORNER + PACKET], c[w + 2 * CORNER + 2 * PACKET]));
            var b0 = total.sub(b1).sub(b2).abs();
            b1 = b1.abs();
            b2 = b2.abs();
            var perSum = broadcast(FLOATS, 1f).div(b0.add(b1.add(b2).add(TINY)));
            float totalX = -c[w];
            float totalY = -c[w + PACKET];
            for (int axis = 0; axis < 2; axis++) {
                int a = region + t + axis * PACKET;
                int to = i + axis * PLANE;
                float e1 = c[a + CORNER];
                float e2 = c[a + 2 * CORNER];
                var rise = b1.fma(broadcast(FLOATS, e1), b2.mul(e2)).mul(perSum);
                // The quotient rule. The weights' common sign is lost, and only the squares are used.
                var perX = rise.fma(totalX, ScalarTextures.slope(c, w, e1, e2)).mul(perSum);
                var perY = rise.fma(totalY, ScalarTextures.slope(c, w + PACKET, e1, e2))
                        .mul(perSum);
                fromArray(FLOATS, s, UV + to).blend(rise.add(c[a]), own).intoArray(s, UV + to);
                fromArray(FLOATS, s, UV_PER_X + to).blend(perX, own).intoArray(s, UV_PER_X + to);
                fromArray(FLOATS, s, UV_PER_Y + to).blend(perY, own).intoArray(s, UV_PER_Y + to);
            }
        }
    }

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
    public int level(float[] s, int n, float[] m, MipChain chain, int planes) {
        var uPerU = broadcast(FLOATS, m[0] * chain.width(0));
        var uPerV = broadcast(FLOATS, m[1] * chain.width(0));
        var vPerU = broadcast(FLOATS, m[3] * chain.height(0));
        var vPerV = broadcast(FLOATS, m[4] * chain.height(0));
        var zero = FloatVector.zero(FLOATS);
        int last = (chain.levels - 1) << 24;
        var least = IntVector.broadcast(INTS, last);
        var greatest = IntVector.zero(INTS);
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
            ((FloatVector) bits.convert(I2F, 0)).mul(0x1p-24f).intoArray(s, LEVEL + i);
            least = least.min(bits);
            greatest = greatest.max(bits);
            zero.intoArray(s, planes + i);
            zero.intoArray(s, planes + PLANE + i);
            zero.intoArray(s, planes + 2 * PLANE + i);
        }
        return Sampler.range((float) least.reduceLanes(MIN) * 0x1p-24f, (float) greatest.reduceLanes(MAX) * 0x1p-24f);
    }

    @Override
    public void filter(Batch batch, Sampler sampler, MipChain chain, int level, int planes) {
        long needed = address(batch, sampler, chain, level);
        fetch(batch.indices, chain.texels, chain.stride(level), needed);
        for (int channel = 0; channel < chain.channels; channel++) {
            if (chain.roots) {
                mixRoots(batch, needed, 20 - 10 * channel, planes + channel * PLANE);
            } else {
                mixData(batch, needed, 20 - 10 * channel, planes + channel * PLANE);
            }
        }
    }

    /** Fills a plane of texel indices, and in SPARE the fractions and the level's share. Returns the vectors done. */
    private static long address(Batch batch, Sampler sampler, MipChain chain, int level) {
        float[] s = batch.s;
        float width = chain.width(level);
        float height = chain.height(level);
        int stride = chain.stride(level);
        int origin = chain.at(level, 0, 0) - ROUNDER_BITS * (stride + 1);
        float unit = chain.unit();
        float firstX = -sampler.wrapU.overhang();
        float firstY = -sampler.wrapV.overhang();
        float lastX = width - 1 - firstX;
        float lastY = height - 1 - firstY;
        long needed = 0;
        for (int i = 0; i < batch.count(); i += LANES) {
            var share = broadcast(FLOATS, 1f)
                    .sub(fromArray(FLOATS, s, LEVEL + i).sub((float) level).abs());
            var inRange = share.compare(GT, 0f);
            needed |= (-inRange.toLong() >>> 63) << (i / LANES);
            FloatVector.zero(FLOATS).blend(share, inRange).mul(unit).intoArray(s, SPARE + 2 * PLANE + i);
            var x = fromArray(FLOATS, s, WRAPPED + i).fma(width, -0.5f);
            var y = fromArray(FLOATS, s, WRAPPED + PLANE + i).fma(height, -0.5f);
            x = x.blend(firstX, x.compare(LT, firstX)).blend(lastX, x.compare(GT, lastX));
            y = y.blend(firstY, y.compare(LT, firstY)).blend(lastY, y.compare(GT, lastY));
            var floorX = x.sub(0.5f).add(ROUNDER);
            var floorY = y.sub(0.5f).add(ROUNDER);
            x.sub(floorX.sub(ROUNDER)).intoArray(s, SPARE + i);
            y.sub(floorY.sub(ROUNDER)).intoArray(s, SPARE + PLANE + i);
            floorY.reinterpretAsInts()
                    .mul(stride)
                    .add(floorX.reinterpretAsInts())
                    .add(origin)
                    .intoArray(batch.indices, i);
        }
        if (sampler.snaps(level)) {
            snap(s, batch.count());
        }
        return needed;
    }

    private static void snap(float[] s, int n) {
        for (int i = SPARE; i < SPARE + n; i += LANES) {
            FloatVector.zero(FLOATS)
                    .blend(1f, fromArray(FLOATS, s, i).compare(GE, 0.5f))
                    .intoArray(s, i);
            FloatVector.zero(FLOATS)
                    .blend(1f, fromArray(FLOATS, s, i + PLANE).compare(GE, 0.5f))
                    .intoArray(s, i + PLANE);
        }
    }

    /** Replaces the indices with four planes of texels. Plain loads beat gathers here, since more can miss at once. */
    private static void fetch(int[] indices, int[] texels, int stride, long needed) {
        for (long rest = needed; rest != 0; ) {
            int first = Long.numberOfTrailingZeros(rest);
            int end = first + Long.numberOfTrailingZeros(~(rest >>> first));
            for (int i = first * LANES; i < end * LANES; i++) {
                int at = indices[i];
                indices[i] = texels[at];
                indices[PLANE + i] = texels[at + 1];
                indices[2 * PLANE + i] = texels[at + stride];
                indices[3 * PLANE + i] = texels[at + stride + 1];
            }
            rest &= -2L << (end - 1);
        }
    }

    private static void mixRoots(Batch batch, long needed, int shift, int plane) {
        float[] s = batch.s;
        int[] texels = batch.indices;
        // The channel stays where it is in the word, and a power of two, which rounds nothing, brings it down.
        int mask = 1023 << shift;
        float scale = 1f / (1L << (2 * shift));
        for (long rest = needed; rest != 0; rest &= rest - 1) {
            int i = Long.numberOfTrailingZeros(rest) * LANES;
            var a = (FloatVector) IntVector.fromArray(INTS, texels, i).and(mask).convert(I2F, 0);
            var b = (FloatVector)
                    IntVector.fromArray(INTS, texels, PLANE + i).and(mask).convert(I2F, 0);
            var c = (FloatVector)
                    IntVector.fromArray(INTS, texels, 2 * PLANE + i).and(mask).convert(I2F, 0);
            var d = (FloatVector)
                    IntVector.fromArray(INTS, texels, 3 * PLANE + i).and(mask).convert(I2F, 0);
            a = a.mul(a);
            b = b.mul(b);
            c = c.mul(c);
            d = d.mul(d);
            var right = fromArray(FLOATS, s, SPARE + i);
            var low = b.sub(a).fma(right, a);
            var high = d.sub(c).fma(right, c);
            high.sub(low)
                    .fma(fromArray(FLOATS, s, SPARE + PLANE + i), low)
                    .mul(scale)
                    .fma(fromArray(FLOATS, s, SPARE + 2 * PLANE + i), fromArray(FLOATS, s, plane + i))
                    .intoArray(s, plane + i);
        }
    }

    private static void mixData(Batch batch, long needed, int shift, int plane) {
        float[] s = batch.s;
        int[] texels = batch.indices;
        // The channel stays where it is in the word, and a power of two, which rounds nothing, brings it down.
        int mask = 1023 << shift;
        float scale = 1f / (1L << shift);
        for (long rest = needed; rest != 0; rest &= rest - 1) {
            int i = Long.numberOfTrailingZeros(rest) * LANES;
            var a = (FloatVector) IntVector.fromArray(INTS, texels, i).and(mask).convert(I2F, 0);
            var b = (FloatVector)
                    IntVector.fromArray(INTS, texels, PLANE + i).and(mask).convert(I2F, 0);
            var c = (FloatVector)
                    IntVector.fromArray(INTS, texels, 2 * PLANE + i).and(mask).convert(I2F, 0);
            var d = (FloatVector)
                    IntVector.fromArray(INTS, texels, 3 * PLANE + i).and(mask).convert(I2F, 0);
            var right = fromArray(FLOATS, s, SPARE + i);
            var low = b.sub(a).fma(right, a);
            var high = d.sub(c).fma(right, c);
            high.sub(low)
                    .fma(fromArray(FLOATS, s, SPARE + PLANE + i), low)
                    .mul(scale)
                    .fma(fromArray(FLOATS, s, SPARE + 2 * PLANE + i), fromArray(FLOATS, s, plane + i))
                    .intoArray(s, plane + i);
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
