package io.spanlight.internal.fragment;

import static io.spanlight.internal.fragment.Batch.COVERAGE;
import static io.spanlight.internal.fragment.Batch.SAMPLE_X;
import static io.spanlight.internal.fragment.Batch.SAMPLE_Y;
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
import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LT;
import static jdk.incubator.vector.VectorOperators.NE;

import io.spanlight.internal.mesh.PackedMesh;
import io.spanlight.internal.raster.Tile;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;

/** Corner transforms, interpolation and encoding on the Vector API. */
public final class VectorFragments implements FragmentStages {
    @Override
    public void transform(float[] c, int triangles, float[] m, int from, int to) {
        for (int k = 0; k < 3 * triangles; k += LANES) {
            int i = (k >> 4) * CORNER + (k & 15);
            var x = fromArray(FLOATS, c, from + i);
            var y = fromArray(FLOATS, c, from + i + PACKET);
            var z = fromArray(FLOATS, c, from + i + 2 * PACKET);
            x.fma(broadcast(FLOATS, m[0]), y.fma(broadcast(FLOATS, m[1]), z.fma(m[2], m[3])))
                    .intoArray(c, to + i);
            x.fma(broadcast(FLOATS, m[4]), y.fma(broadcast(FLOATS, m[5]), z.fma(m[6], m[7])))
                    .intoArray(c, to + i + PACKET);
            x.fma(broadcast(FLOATS, m[8]), y.fma(broadcast(FLOATS, m[9]), z.fma(m[10], m[11])))
                    .intoArray(c, to + i + 2 * PACKET);
        }
    }

    @Override
    public void weights(float[] c, int triangles) {
        // Homogeneous positions need no division, so this holds for corners behind the eye too.
        for (int t = 0; t < triangles; t += LANES) {
            int i = Corners.WEIGHTS + PackedMesh.address(t);
            var x0 = fromArray(FLOATS, c, i);
            var y0 = fromArray(FLOATS, c, i + PACKET);
            var w0 = fromArray(FLOATS, c, i + 2 * PACKET);
            var x1 = fromArray(FLOATS, c, i + CORNER);
            var y1 = fromArray(FLOATS, c, i + CORNER + PACKET);
            var w1 = fromArray(FLOATS, c, i + CORNER + 2 * PACKET);
            var x2 = fromArray(FLOATS, c, i + 2 * CORNER);
            var y2 = fromArray(FLOATS, c, i + 2 * CORNER + PACKET);
            var w2 = fromArray(FLOATS, c, i + 2 * CORNER + 2 * PACKET);
            y1.mul(w2).sub(w1.mul(y2)).intoArray(c, i);
            w1.mul(x2).sub(x1.mul(w2)).intoArray(c, i + PACKET);
            x1.mul(y2).sub(y1.mul(x2)).intoArray(c, i + 2 * PACKET);
            y2.mul(w0).sub(w2.mul(y0)).intoArray(c, i + CORNER);
            w2.mul(x0).sub(x2.mul(w0)).intoArray(c, i + CORNER + PACKET);
            x2.mul(y0).sub(y2.mul(x0)).intoArray(c, i + CORNER + 2 * PACKET);
            y0.mul(w1).sub(w0.mul(y1)).intoArray(c, i + 2 * CORNER);
            w0.mul(x1).sub(x0.mul(w1)).intoArray(c, i + 2 * CORNER + PACKET);
            x0.mul(y1).sub(y0.mul(x1)).intoArray(c, i + 2 * CORNER + 2 * PACKET);
        }
    }

    @Override
    public void faces(float[] c, int triangles, float[] eye, float handedness, float behind) {
        for (int t = 0; t < triangles; t += LANES) {
            int i = PackedMesh.address(t);
            var x = fromArray(FLOATS, c, i);
            var y = fromArray(FLOATS, c, i + PACKET);
            var z = fromArray(FLOATS, c, i + 2 * PACKET);
            var ax = fromArray(FLOATS, c, i + CORNER).sub(x);
            var ay = fromArray(FLOATS, c, i + CORNER + PACKET).sub(y);
            var az = fromArray(FLOATS, c, i + CORNER + 2 * PACKET).sub(z);
            var bx = fromArray(FLOATS, c, i + 2 * CORNER).sub(x);
            var by = fromArray(FLOATS, c, i + 2 * CORNER + PACKET).sub(y);
            var bz = fromArray(FLOATS, c, i + 2 * CORNER + 2 * PACKET).sub(z);
            var nx = ay.mul(bz).sub(az.mul(by));
            var ny = az.mul(bx).sub(ax.mul(bz));
            var nz = ax.mul(by).sub(ay.mul(bx));
            var towardsEye =
                    nx.fma(x.fma(-eye[3], eye[0]), ny.fma(y.fma(-eye[3], eye[1]), nz.mul(z.fma(-eye[3], eye[2]))));
            var side = broadcast(FLOATS, 1f)
                    .blend(behind, towardsEye.mul(handedness).compare(LT, 0f));
            side.intoArray(c, Corners.SIDES + i);
            var sign = side.mul(handedness);
            nx.mul(sign).intoArray(c, Corners.FACES + i);
            ny.mul(sign).intoArray(c, Corners.FACES + i + PACKET);
            nz.mul(sign).intoArray(c, Corners.FACES + i + 2 * PACKET);
        }
    }

    @Override
    public void face(float[] c, int triangles, int region) {
        for (int k = 0; k < 3 * triangles; k += LANES) {
            int i = region + (k >> 4) * CORNER + (k & 15);
            var x = fromArray(FLOATS, c, i);
            var y = fromArray(FLOATS, c, i + PACKET);
            var z = fromArray(FLOATS, c, i + 2 * PACKET);
            var side = fromArray(FLOATS, c, Corners.SIDES + k / CORNER * PackedMesh.PACKET_FLOATS + (k & 15));
            var scale = side.div(x.fma(x, y.fma(y, z.fma(z, broadcast(FLOATS, TINY))))
                    .sqrt());
            x.mul(scale).intoArray(c, i);
            y.mul(scale).intoArray(c, i + PACKET);
            z.mul(scale).intoArray(c, i + 2 * PACKET);
        }
    }

    @Override
    public void locate(Batch batch, Tile tile, ColorTile colors) {
        float[] s = batch.s;
        for (int i = 0; i < batch.count(); i += LANES) {
            int slot = i >> 4;
            int h = i & 15;
            var used = IntVector.fromArray(INTS, LANE_BIT, h)
                    .and(batch.slotLanes[slot])
                    .compare(NE, 0);
            fromArray(FLOATS, Tile.LANE_X, h).add(batch.left(slot)).intoArray(s, SAMPLE_X + i);
            fromArray(FLOATS, Tile.LANE_Y, h).add(batch.top(slot)).intoArray(s, SAMPLE_Y + i);
            FloatVector.zero(FLOATS).blend(1f, used.cast(FLOATS)).intoArray(s, COVERAGE + i);
        }
        if (tile.samples > 1 || colors.veiled) {
            for (int i = 0; i < batch.count(); i += LANES) {
                if (colors.veiled || !batch.whole(i >> 4, tile.samples)) {
                    centre(batch, tile, colors, i);
                }
            }
        }
    }

    private static void centre(Batch batch, Tile tile, ColorTile colors, int i) {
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
    public void interpolate(Batch batch, float[] c, int regionA, int planesA, int regionB, int planesB) {
        float[] s = batch.s;
        for (int k = 0; k < batch.pieces * QUAD; k += LANES) {
            int piece = k >> 4;
            int i = batch.pieceSlot[piece] * QUAD + (k & 15);
            int t = batch.pieceTriangle[piece];
            int w = Corners.WEIGHTS + t;
            var own = IntVector.fromArray(INTS, LANE_BIT, k & 15)
                    .and(batch.pieceLanes[piece])
                    .compare(NE, 0)
                    .cast(FLOATS);
            var x = fromArray(FLOATS, s, SAMPLE_X + i);
            var y = fromArray(FLOATS, s, SAMPLE_Y + i);
            // Inside the triangle the three share a sign. Dropping it folds any stray sample back in.
            var b0 = x.fma(broadcast(FLOATS, c[w]), y.fma(c[w + PACKET], c[w + 2 * PACKET]))
                    .abs();
            var b1 = x.fma(broadcast(FLOATS, c[w + CORNER]), y.fma(c[w + CORNER + PACKET], c[w + CORNER + 2 * PACKET]))
                    .abs();
            var b2 = x.fma(
                            broadcast(FLOATS, c[w + 2 * CORNER]),
                            y.fma(c[w + 2 * CORNER + PACKET], c[w + 2 * CORNER + 2 * PACKET]))
                    .abs();
            var perSum = broadcast(FLOATS, 1f).div(b0.add(b1).add(b2.add(TINY)));
            b1 = b1.mul(perSum);
            b2 = b2.mul(perSum);
            for (int axis = 0; axis < 3; axis++) {
                int a = regionA + t + axis * PACKET;
                int b = regionB + t + axis * PACKET;
                int toA = planesA + i + axis * PLANE;
                int toB = planesB + i + axis * PLANE;
                var valueA = b1.fma(broadcast(FLOATS, c[a + CORNER] - c[a]), b2.fma(c[a + 2 * CORNER] - c[a], c[a]));
                var valueB = b1.fma(broadcast(FLOATS, c[b + CORNER] - c[b]), b2.fma(c[b + 2 * CORNER] - c[b], c[b]));
                fromArray(FLOATS, s, toA).blend(valueA, own).intoArray(s, toA);
                fromArray(FLOATS, s, toB).blend(valueB, own).intoArray(s, toB);
            }
        }
    }

    @Override
    public void accumulate(Batch batch, ColorTile colors) {
        float[] s = batch.s;
        float[] sums = colors.sums;
        var zero = FloatVector.zero(FLOATS);
        for (int i = 0; i < batch.count(); i += LANES) {
            int at = batch.slotQuad[i >> 4] * ColorTile.RGBA + (i & 15);
            var share = fromArray(FLOATS, s, COVERAGE + i);
            var used = share.compare(GT, zero);
            var r = zero.blend(fromArray(FLOATS, s, COLOR + i), used);
            var g = zero.blend(fromArray(FLOATS, s, COLOR + PLANE + i), used);
            var b = zero.blend(fromArray(FLOATS, s, COLOR + 2 * PLANE + i), used);
            r.fma(share, fromArray(FLOATS, sums, at)).intoArray(sums, at);
            g.fma(share, fromArray(FLOATS, sums, at + QUAD)).intoArray(sums, at + QUAD);
            b.fma(share, fromArray(FLOATS, sums, at + 2 * QUAD)).intoArray(sums, at + 2 * QUAD);
            share.add(fromArray(FLOATS, sums, at + 3 * QUAD)).intoArray(sums, at + 3 * QUAD);
        }
    }

    @Override
    public void encode(ColorTile colors, int quads, Backdrop backdrop) {
        float slope = backdrop.srgb ? SrgbCurve.TOE_SLOPE : 255;
        float curveAbove = backdrop.srgb ? SrgbCurve.TOE_END : 2;
        encodeAlpha(colors, quads, backdrop.transparent ? 0 : 1);
        encodeChannel(colors, quads, 0, backdrop.color.r, slope, curveAbove);
        encodeChannel(colors, quads, QUAD, backdrop.color.g, slope, curveAbove);
        encodeChannel(colors, quads, 2 * QUAD, backdrop.color.b, slope, curveAbove);
    }

    private static void encodeAlpha(ColorTile colors, int quads, float behind) {
        for (int i = 0; i < quads * QUAD; i += LANES) {
            var alpha =
                    fromArray(FLOATS, colors.sums, ColorTile.at(i) + 3 * QUAD).add(behind);
            alpha = broadcast(FLOATS, 1f).blend(alpha, alpha.compare(LT, 1f));
            alpha.mul(255f).add(ROUNDER).reinterpretAsInts().intoArray(colors.packed, i);
        }
    }

    /** Shifts one more byte into the packed pixels. */
    private static void encodeChannel(
            ColorTile colors, int quads, int row, float behind, float slope, float curveAbove) {
        float[] sums = colors.sums;
        int[] packed = colors.packed;
        var one = broadcast(FLOATS, 1f);
        for (int i = 0; i < quads * QUAD; i += LANES) {
            int at = ColorTile.at(i);
            var x = one.sub(fromArray(FLOATS, sums, at + 3 * QUAD))
                    .fma(broadcast(FLOATS, behind), fromArray(FLOATS, sums, at + row));
            x = FloatVector.zero(FLOATS).blend(x, x.compare(GT, 0f));
            x = one.blend(x, x.compare(LT, one));
            var square = x.sqrt();
            var t = square.sqrt();
            var high = t.fma(SrgbCurve.C5, SrgbCurve.C4).fma(square, t.fma(SrgbCurve.C3, SrgbCurve.C2));
            var curve = high.fma(square, t.fma(SrgbCurve.C1, SrgbCurve.C0));
            var code = x.mul(slope)
                    .blend(curve, x.compare(GT, curveAbove))
                    .add(ROUNDER)
                    .reinterpretAsInts();
            IntVector.fromArray(INTS, packed, i)
                    .lanewise(LSHL, 8)
                    .or(code.and(255))
                    .intoArray(packed, i);
        }
    }

    @Override
    public void toRows(int[] quads, int rows, int[] out, int at, int stride) {
        for (int row = 0; row < rows; row++) {
            int from = Tile.place(0, row);
            int to = at + row * stride;
            for (int column = 0; column < Tile.SIDE; column += 4) {
                IntVector.fromArray(IntVector.SPECIES_128, quads, from + 4 * column)
                        .intoArray(out, to + column);
            }
        }
    }
}
