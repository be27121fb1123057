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
    /** Vectors shorter than a quad go through its pieces in pairs, which share the loads of each triangle. */
    private static final boolean PAIRED = LANES < QUAD;

    /** From the first of a pair to the second. Without pairs the two are the same, and C2 loads them once. */
    private static final int NEXT = PAIRED ? LANES : 0;

    /** Each fragment's place in a square, which spares squares SAMPLE_X and SAMPLE_Y. */
    private static final float[] SQUARE_X = new float[BLOCK];

    private static final float[] SQUARE_Y = new float[BLOCK];

    static {
        for (int i = 0; i < BLOCK; i++) {
            SQUARE_X[i] = Tile.LANE_X[i & 15] + 4 * (i >> 4 & 3);
            SQUARE_Y[i] = Tile.LANE_Y[i & 15] + 4 * (i >> 6);
        }
    }

    @Override
    public void locate(Batch batch, Tile tile, ColorTile colors) {
        if (batch.inPlainView(colors)) {
            return;
        }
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
            blendPieces(batch, c, Corners.WEIGHTS, SAMPLE_X, BARYCENTRIC);
            scaleWeights(batch.s, batch.count());
        }
    }

    @Override
    public void interpolate(Batch batch, float[] c, int region, int planes) {
        if (batch.square) {
            blendSquare(batch, c, region + batch.squareTriangle, planes);
        } else {
            blendPieces(batch, c, region, BARYCENTRIC, planes);
        }
    }

    private static void weighSquare(Batch batch, float[] c) {
        float[] s = batch.s;
        int w = Corners.WEIGHTS + batch.squareTriangle;
        var c1 = broadcast(FLOATS, c[w]);
        var c2 = broadcast(FLOATS, c[w + PACKET]);
        var c0 = broadcast(FLOATS, c[w + 2 * PACKET]);
        var x1 = broadcast(FLOATS, c[w + CORNER]);
        var x2 = broadcast(FLOATS, c[w + CORNER + PACKET]);
        var x0 = broadcast(FLOATS, c[w + CORNER + 2 * PACKET]);
        var y1 = broadcast(FLOATS, c[w + 2 * CORNER]);
        var y2 = broadcast(FLOATS, c[w + 2 * CORNER + PACKET]);
        var y0 = broadcast(FLOATS, c[w + 2 * CORNER + 2 * PACKET]);
        var left = broadcast(FLOATS, batch.left(0));
        var top = broadcast(FLOATS, batch.top(0));
        for (int i = 0; i < BLOCK; i += LANES) {
            var x = fromArray(FLOATS, SQUARE_X, i).add(left);
            var y = fromArray(FLOATS, SQUARE_Y, i).add(top);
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

    /** Inside the triangle the three weights share a sign. Dropping it folds any stray sample back in. */
    private static void scaleWeights(float[] s, int n) {
        for (int i = 0; i < n; i += LANES) {
            var b1 = fromArray(FLOATS, s, BARYCENTRIC + i);
            var b2 = fromArray(FLOATS, s, BARYCENTRIC + PLANE + i);
            var b0 = fromArray(FLOATS, s, BARYCENTRIC + 2 * PLANE + i)
                    .sub(b1)
                    .sub(b2)
                    .abs();
            b1 = b1.abs();
            b2 = b2.abs();
            var perSum = broadcast(FLOATS, 1f).div(b0.add(b1.add(b2).add(TINY)));
            b1.mul(perSum).intoArray(s, BARYCENTRIC + i);
            b2.mul(perSum).intoArray(s, BARYCENTRIC + PLANE + i);
            perSum.intoArray(s, BARYCENTRIC + 2 * PLANE + i);
        }
    }

    /** Fills three planes with a region's attribute, from two planes that weigh its edges. */
    private static void blendPieces(Batch batch, float[] c, int region, int weights, int planes) {
        for (int h = 0; h < QUAD; h += 2 * LANES) {
            blendLanes(batch, c, region, weights + h, planes + h, h);
        }
    }

    /**
     * A slot is built up in registers: reading back what the last piece stored would stall on an unaligned array. One
     * axis is finished before the next is loaded, or 16 registers would not do.
     */
    private static void blendLanes(Batch batch, float[] c, int region, int weights, int planes, int h) {
        float[] s = batch.s;
        long[] pieces = batch.pieces;
        var x = FloatVector.zero(FLOATS);
        var y = x;
        var z = x;
        var nextX = x;
        var nextY = x;
        var nextZ = x;
        for (int k = 0; k < batch.pieceCount; k++) {
            long piece = pieces[k];
            int from = weights + Batch.slotOf(piece) * QUAD;
            int to = planes + Batch.slotOf(piece) * QUAD;
            int a = region + Batch.triangleOf(piece);
            var b1 = fromArray(FLOATS, s, from);
            var nextB2 = fromArray(FLOATS, s, from + PLANE + NEXT);
            var b2 = fromArray(FLOATS, s, from + PLANE);
            var nextB1 = fromArray(FLOATS, s, from + NEXT);
            // The lowest and highest index first, which leaves no bounds check for the masks to be live across.
            float lowest = c[a];
            float highest = c[a + 2 * CORNER + 2 * PACKET];
            var lanes = IntVector.broadcast(INTS, (int) piece >> h);
            var foreign = IntVector.fromArray(INTS, LANE_BIT, 0)
                    .and(lanes)
                    .compare(EQ, 0)
                    .cast(FLOATS);
            var nextForeign = IntVector.fromArray(INTS, LANE_BIT, NEXT)
                    .and(lanes)
                    .compare(EQ, 0)
                    .cast(FLOATS);

            var first = broadcast(FLOATS, lowest);
            var edge2 = broadcast(FLOATS, c[a + 2 * CORNER]);
            var edge1 = broadcast(FLOATS, c[a + CORNER]);
            x = b1.fma(edge1, b2.fma(edge2, first)).blend(x, foreign);
            if (PAIRED) {
                nextX = nextB1.fma(edge1, nextB2.fma(edge2, first)).blend(nextX, nextForeign);
            }

            first = broadcast(FLOATS, c[a + PACKET]);
            edge2 = broadcast(FLOATS, c[a + 2 * CORNER + PACKET]);
            edge1 = broadcast(FLOATS, c[a + CORNER + PACKET]);
            y = b1.fma(edge1, b2.fma(edge2, first)).blend(y, foreign);
            if (PAIRED) {
                nextY = nextB1.fma(edge1, nextB2.fma(edge2, first)).blend(nextY, nextForeign);
            }

            first = broadcast(FLOATS, c[a + 2 * PACKET]);
            edge2 = broadcast(FLOATS, highest);
            edge1 = broadcast(FLOATS, c[a + CORNER + 2 * PACKET]);
            z = b1.fma(edge1, b2.fma(edge2, first)).blend(z, foreign);
            if (PAIRED) {
                nextZ = nextB1.fma(edge1, nextB2.fma(edge2, first)).blend(nextZ, nextForeign);
            }

            x.intoArray(s, to);
            if (PAIRED) {
                nextZ.intoArray(s, to + 2 * PLANE + NEXT);
                nextX.intoArray(s, to + NEXT);
                nextY.intoArray(s, to + PLANE + NEXT);
            }
            z.intoArray(s, to + 2 * PLANE);
            y.intoArray(s, to + PLANE);
        }
    }

    @Override
    public void accumulate(Batch batch, ColorTile colors) {
        float[] s = batch.s;
        float[] sums = colors.sums;
        int coverage = batch.inPlainView(colors) ? ONES : COVERAGE;
        var zero = FloatVector.zero(FLOATS);
        for (int i = 0; i < batch.count(); i += LANES) {
            int at = ColorTile.at(batch.slotQuad[i >> 4]) + (i & 15);
            var share = fromArray(FLOATS, s, coverage + i);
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
