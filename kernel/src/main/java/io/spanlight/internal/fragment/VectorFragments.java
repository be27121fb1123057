package io.spanlight.internal.fragment;

import static io.spanlight.internal.fragment.Batch.BARYCENTRIC;
import static io.spanlight.internal.fragment.Batch.COVERAGE;
import static io.spanlight.internal.fragment.Batch.SAMPLE_X;
import static io.spanlight.internal.fragment.Batch.SAMPLE_Y;
import static io.spanlight.internal.lighting.Block.BLOCK;
import static io.spanlight.internal.lighting.Block.COLOR;
import static io.spanlight.internal.lighting.Block.ONES;
import static io.spanlight.internal.lighting.Block.PLANE;
import static io.spanlight.internal.mesh.PackedMesh.CORNER;
import static io.spanlight.internal.mesh.PackedMesh.PACKET;
import static io.spanlight.internal.raster.Tile.LANE_BIT;
import static io.spanlight.internal.raster.Tile.QUAD;
import static io.spanlight.internal.simd.Fp.ROUNDER;
import static io.spanlight.internal.simd.Fp.TINY;
import static io.spanlight.internal.simd.Species.FLOATS;
import static io.spanlight.internal.simd.Species.INTS;
import static io.spanlight.internal.simd.Species.LANES;
import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static jdk.incubator.vector.VectorOperators.EQ;
import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.NE;

import io.spanlight.internal.raster.Tile;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;

/** Interpolation and encoding on the Vector API. */
public final class VectorFragments extends VectorCorners implements FragmentStages {

    @Override
    public void locate(Batch batch, Tile tile, ColorTile colors) {
        float[] s = batch.s;
        for (int i = 0; i < batch.count(); i += LANES) {
            int slot = i >> 4;
            int h = i & 15;
            var used = IntVector.fromArray(INTS, LANE_BIT, h)
                    .and(batch.lanes(slot))
                    .compare(NE, 0);
            fromArray(FLOATS, Tile.LANE_X, h).add(batch.left(slot)).intoArray(s, SAMPLE_X + i);
            fromArray(FLOATS, Tile.LANE_Y, h).add(batch.top(slot)).intoArray(s, SAMPLE_Y + i);
            FloatVector.zero(FLOATS).blend(1f, used.cast(FLOATS)).intoArray(s, COVERAGE + i);
        }
        if (tile.samples > 1 || colors.veiled) {
            for (int i = 0; i < batch.count(); i += LANES) {
                if (colors.veiled || !batch.whole(i >> 4, tile.samples)) {
                    center(batch, tile, colors, i);
                }
            }
        }
    }

    private static void center(Batch batch, Tile tile, ColorTile colors, int i) {
        float[] s = batch.s;
        int slot = i >> 4;
        float[] through = colors.veiled ? colors.transmittance : s;
        int first = colors.veiled ? tile.at(batch.slotQuad[slot], 0) + (i & 15) : ONES;
        var bits = IntVector.fromArray(INTS, LANE_BIT, i & 15);
        var count = FloatVector.zero(FLOATS);
        var x = count;
        var y = count;
        var light = count;
        for (int sample = 0; sample < tile.samples; sample++) {
            var covered = FloatVector.zero(FLOATS)
                    .blend(
                            1f,
                            bits.and(batch.lanes(slot, sample)).compare(NE, 0).cast(FLOATS));
            count = count.add(covered);
            x = covered.fma(broadcast(FLOATS, Batch.sampleX(sample, tile.grid)), x);
            y = covered.fma(broadcast(FLOATS, Batch.sampleY(sample, tile.grid)), y);
            light = covered.fma(fromArray(FLOATS, through, first + sample * QUAD), light);
        }
        count = count.add(TINY);
        x.div(count).add(fromArray(FLOATS, s, SAMPLE_X + i)).intoArray(s, SAMPLE_X + i);
        y.div(count).add(fromArray(FLOATS, s, SAMPLE_Y + i)).intoArray(s, SAMPLE_Y + i);
        light.mul(1f / tile.samples).intoArray(s, COVERAGE + i);
    }

    @Override
    public void weigh(Batch batch, float[] c) {
        if (batch.square) {
            weighSquare(batch, c);
        } else {
            weighPieces(batch, c);
        }
    }

    @Override
    public void interpolate(Batch batch, float[] c, int region, int planes) {
        if (batch.square) {
            blendSquare(batch, c, region + batch.squareTriangle, planes);
        } else {
            for (int h = 0; h < QUAD; h += LANES) {
                blendPieces(batch, c, region, planes + h, h);
            }
        }
    }

    private static void weighSquare(Batch batch, float[] c) {
        float[] s = batch.s;
        int w = Corners.WEIGHTS + batch.squareTriangle;
        var x0 = broadcast(FLOATS, c[w]);
        var y0 = broadcast(FLOATS, c[w + PACKET]);
        var c0 = broadcast(FLOATS, c[w + 2 * PACKET]);
        var x1 = broadcast(FLOATS, c[w + CORNER]);
        var y1 = broadcast(FLOATS, c[w + CORNER + PACKET]);
        var c1 = broadcast(FLOATS, c[w + CORNER + 2 * PACKET]);
        var x2 = broadcast(FLOATS, c[w + 2 * CORNER]);
        var y2 = broadcast(FLOATS, c[w + 2 * CORNER + PACKET]);
        var c2 = broadcast(FLOATS, c[w + 2 * CORNER + 2 * PACKET]);
        for (int i = 0; i < BLOCK; i += LANES) {
            var x = fromArray(FLOATS, s, SAMPLE_X + i);
            var y = fromArray(FLOATS, s, SAMPLE_Y + i);
            var b1 = x.fma(x1, y.fma(y1, c1));
            var b2 = x.fma(x2, y.fma(y2, c2));
            var b0 = x.fma(x0, y.fma(y0, c0)).sub(b1).sub(b2).abs();
            b1 = b1.abs();
            b2 = b2.abs();
            var perSum = broadcast(FLOATS, 1f).div(b0.add(b1.add(b2).add(TINY)));
            b1.mul(perSum).intoArray(s, BARYCENTRIC + i);
            b2.mul(perSum).intoArray(s, BARYCENTRIC + PLANE + i);
            perSum.intoArray(s, BARYCENTRIC + 2 * PLANE + i);
        }
    }

    private static void blendSquare(Batch batch, float[] c, int a, int planes) {
        float[] s = batch.s;
        var x0 = broadcast(FLOATS, c[a]);
        var y0 = broadcast(FLOATS, c[a + PACKET]);
        var z0 = broadcast(FLOATS, c[a + 2 * PACKET]);
        var x1 = broadcast(FLOATS, c[a + CORNER]);
        var y1 = broadcast(FLOATS, c[a + CORNER + PACKET]);
        var z1 = broadcast(FLOATS, c[a + CORNER + 2 * PACKET]);
        var x2 = broadcast(FLOATS, c[a + 2 * CORNER]);
        var y2 = broadcast(FLOATS, c[a + 2 * CORNER + PACKET]);
        var z2 = broadcast(FLOATS, c[a + 2 * CORNER + 2 * PACKET]);
        for (int i = 0; i < BLOCK; i += LANES) {
            var b1 = fromArray(FLOATS, s, BARYCENTRIC + i);
            var b2 = fromArray(FLOATS, s, BARYCENTRIC + PLANE + i);
            b1.fma(x1, b2.fma(x2, x0)).intoArray(s, planes + i);
            b1.fma(y1, b2.fma(y2, y0)).intoArray(s, planes + PLANE + i);
            b1.fma(z1, b2.fma(z2, z0)).intoArray(s, planes + 2 * PLANE + i);
        }
    }

    private static void weighPieces(Batch batch, float[] c) {
        float[] s = batch.s;
        float[] weights = batch.pieceWeights;
        for (int k = 0; k < batch.pieceCount * QUAD; k += LANES) {
            long piece = batch.pieces[k >> 4];
            int i = Batch.slotOf(piece) * QUAD + (k & (QUAD - LANES));
            int w = Corners.WEIGHTS + Batch.triangleOf(piece);
            var x = fromArray(FLOATS, s, SAMPLE_X + i);
            var y = fromArray(FLOATS, s, SAMPLE_Y + i);
            // Inside the triangle the three share a sign. Dropping it folds any stray sample back in.
            var total = x.fma(broadcast(FLOATS, c[w]), y.fma(c[w + PACKET], c[w + 2 * PACKET]));
            var b1 = x.fma(broadcast(FLOATS, c[w + CORNER]), y.fma(c[w + CORNER + PACKET], c[w + CORNER + 2 * PACKET]));
            var b2 = x.fma(
                    broadcast(FLOATS, c[w + 2 * CORNER]),
                    y.fma(c[w + 2 * CORNER + PACKET], c[w + 2 * CORNER + 2 * PACKET]));
            var b0 = total.sub(b1).sub(b2).abs();
            b1 = b1.abs();
            b2 = b2.abs();
            var perSum = broadcast(FLOATS, 1f).div(b0.add(b1.add(b2).add(TINY)));
            b1.mul(perSum).intoArray(weights, 3 * k);
            b2.mul(perSum).intoArray(weights, 3 * k + LANES);
            perSum.intoArray(weights, 3 * k + 2 * LANES);
        }
    }

    /** A slot is built up in registers: reading back what the last piece stored would stall on an unaligned array. */
    private static void blendPieces(Batch batch, float[] c, int region, int planes, int h) {
        float[] s = batch.s;
        float[] weights = batch.pieceWeights;
        long[] pieces = batch.pieces;
        var bits = IntVector.fromArray(INTS, LANE_BIT, h);
        var x = FloatVector.zero(FLOATS);
        var y = x;
        var z = x;
        for (int k = 0; k < batch.pieceCount; k++) {
            long piece = pieces[k];
            int i = planes + Batch.slotOf(piece) * QUAD;
            int a = region + Batch.triangleOf(piece);
            var b1 = fromArray(FLOATS, weights, 3 * (k * QUAD + h));
            var b2 = fromArray(FLOATS, weights, 3 * (k * QUAD + h) + LANES);
            var ownX = b1.fma(broadcast(FLOATS, c[a + CORNER]), b2.fma(c[a + 2 * CORNER], c[a]));
            var ownY = b1.fma(
                    broadcast(FLOATS, c[a + CORNER + PACKET]), b2.fma(c[a + 2 * CORNER + PACKET], c[a + PACKET]));
            var ownZ = b1.fma(
                    broadcast(FLOATS, c[a + CORNER + 2 * PACKET]),
                    b2.fma(c[a + 2 * CORNER + 2 * PACKET], c[a + 2 * PACKET]));
            var own = bits.and((int) piece).compare(NE, 0).cast(FLOATS);
            x = x.blend(ownX, own);
            y = y.blend(ownY, own);
            z = z.blend(ownZ, own);
            x.intoArray(s, i);
            y.intoArray(s, i + PLANE);
            z.intoArray(s, i + 2 * PLANE);
        }
    }

    @Override
    public void accumulate(Batch batch, ColorTile colors) {
        float[] s = batch.s;
        float[] sums = colors.sums;
        var zero = FloatVector.zero(FLOATS);
        for (int i = 0; i < batch.count(); i += LANES) {
            int at = ColorTile.at(batch.slotQuad[i >> 4]) + (i & 15);
            var share = fromArray(FLOATS, s, COVERAGE + i);
            var used = share.compare(GT, zero);
            var r = zero.blend(fromArray(FLOATS, s, COLOR + i), used);
            var g = zero.blend(fromArray(FLOATS, s, COLOR + PLANE + i), used);
            var b = zero.blend(fromArray(FLOATS, s, COLOR + 2 * PLANE + i), used);
            r.fma(share, fromArray(FLOATS, sums, at)).intoArray(sums, at);
            g.fma(share, fromArray(FLOATS, sums, at + PLANE)).intoArray(sums, at + PLANE);
            b.fma(share, fromArray(FLOATS, sums, at + 2 * PLANE)).intoArray(sums, at + 2 * PLANE);
            share.add(fromArray(FLOATS, sums, at + 3 * PLANE)).intoArray(sums, at + 3 * PLANE);
        }
    }

    @Override
    public void encode(float[] planes, int color, int alpha, Backdrop backdrop, int[] packed, int at) {
        float behind = backdrop.transparent ? 0 : 1;
        for (int i = 0; i < BLOCK; i += LANES) {
            var cover = fromArray(FLOATS, planes, alpha + i).add(behind);
            cover.blend(1f, cover.compare(GT, 1f))
                    .mul(255f)
                    .add(ROUNDER)
                    .reinterpretAsInts()
                    .intoArray(packed, at + i);
        }
        encodeChannel(planes, color, alpha, backdrop.color.r, backdrop.srgb, packed, at);
        encodeChannel(planes, color + PLANE, alpha, backdrop.color.g, backdrop.srgb, packed, at);
        encodeChannel(planes, color + 2 * PLANE, alpha, backdrop.color.b, backdrop.srgb, packed, at);
    }

    /** Shifts one more byte into the packed pixels. */
    private static void encodeChannel(
            float[] planes, int channel, int alpha, float behind, boolean srgb, int[] packed, int at) {
        float slope = srgb ? SrgbCurve.TOE_SLOPE : 255;
        float curveAbove = srgb ? SrgbCurve.TOE_END : 2;
        var one = broadcast(FLOATS, 1f);
        var c0 = broadcast(FLOATS, SrgbCurve.C0);
        var c1 = broadcast(FLOATS, SrgbCurve.C1);
        var c2 = broadcast(FLOATS, SrgbCurve.C2);
        var c3 = broadcast(FLOATS, SrgbCurve.C3);
        var c4 = broadcast(FLOATS, SrgbCurve.C4);
        var c5 = broadcast(FLOATS, SrgbCurve.C5);
        for (int i = 0; i < BLOCK; i += LANES) {
            var x = one.sub(fromArray(FLOATS, planes, alpha + i))
                    .fma(broadcast(FLOATS, behind), fromArray(FLOATS, planes, channel + i));
            // As ints, floats that are not negative keep their order, and an int minimum is one instruction.
            x = FloatVector.zero(FLOATS)
                    .blend(x, x.compare(GT, 0f))
                    .reinterpretAsInts()
                    .min(0x3F800000)
                    .reinterpretAsFloats();
            var even = x.fma(SrgbCurve.C8, SrgbCurve.C6).fma(x, c4).fma(x, c2).fma(x, c0);
            var odd = x.fma(SrgbCurve.C9, SrgbCurve.C7).fma(x, c5).fma(x, c3).fma(x, c1);
            var code = x.mul(slope)
                    .blend(odd.fma(x.sqrt(), even), x.compare(GT, curveAbove))
                    .add(ROUNDER)
                    .reinterpretAsInts();
            IntVector.fromArray(INTS, packed, at + i)
                    .lanewise(LSHL, 8)
                    .or(code.and(255))
                    .intoArray(packed, at + i);
        }
    }

    /** Loads 12 lanes apart bring the same row of neighbouring quads to neighbouring lanes. */
    @Override
    public void toRows(int[] packed, int rows, int[] out, int at, int stride) {
        var quadOfLane = IntVector.fromArray(INTS, Tile.LANE_ROW, 0);
        for (int k = 0; k < rows * Tile.SIDE; k += LANES) {
            int from = ColorTile.packedAt(k & (Tile.SIDE - 1), k >> Tile.SHIFT);
            var row = IntVector.fromArray(INTS, packed, from);
            for (int quad = 1; quad < LANES / 4; quad++) {
                row = row.blend(IntVector.fromArray(INTS, packed, from + 12 * quad), quadOfLane.compare(EQ, quad));
            }
            row.intoArray(out, at + (k >> Tile.SHIFT) * stride + (k & (Tile.SIDE - 1)));
        }
    }
}
