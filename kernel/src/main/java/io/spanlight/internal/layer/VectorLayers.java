package io.spanlight.internal.layer;

import static io.spanlight.internal.fragment.Batch.ALPHA;
import static io.spanlight.internal.fragment.Batch.TEXEL;
import static io.spanlight.internal.lighting.Block.BLOCK;
import static io.spanlight.internal.lighting.Block.COLOR;
import static io.spanlight.internal.lighting.Block.NORMAL;
import static io.spanlight.internal.lighting.Block.PLANE;
import static io.spanlight.internal.lighting.Block.POSITION;
import static io.spanlight.internal.raster.Tile.LANE_BIT;
import static io.spanlight.internal.raster.Tile.QUAD;
import static io.spanlight.internal.simd.Fp.ROUNDER;
import static io.spanlight.internal.simd.Fp.TINY;
import static io.spanlight.internal.simd.Species.FLOATS;
import static io.spanlight.internal.simd.Species.INTS;
import static io.spanlight.internal.simd.Species.LANES;
import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static jdk.incubator.vector.VectorOperators.GE;
import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.LT;
import static jdk.incubator.vector.VectorOperators.NE;

import io.spanlight.internal.fragment.Batch;
import io.spanlight.internal.fragment.ColorTile;
import io.spanlight.internal.raster.Tile;
import io.spanlight.internal.raster.TriangleSetup;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;

/** Cut-outs, blending and extra outputs on the Vector API. */
public final class VectorLayers implements LayerStages {
    @Override
    public int cover(TriangleSetup t, Tile tile, int column, int row, int sample, float[] out, int at) {
        int from = tile.at(row * Tile.QUADS_PER_ROW + column, sample);
        long covered = 0;
        for (int h = 0; h < QUAD; h += LANES) {
            var x = IntVector.fromArray(INTS, Tile.LANE_COLUMN, h).add(4 * column);
            var y = IntVector.fromArray(INTS, Tile.LANE_ROW, h).add(4 * row);
            var inside = x.mul(t.a0)
                    .add(y.mul(t.b0))
                    .compare(GE, t.thresholds[3 * sample])
                    .and(x.mul(t.a1).add(y.mul(t.b1)).compare(GE, t.thresholds[3 * sample + 1]))
                    .and(x.mul(t.a2).add(y.mul(t.b2)).compare(GE, t.thresholds[3 * sample + 2]));
            var nearness = fromArray(FLOATS, Tile.LANE_Y, h)
                    .add((float) (4 * (row - t.top)))
                    .fma(t.perRow, t.nearness[sample]);
            nearness = fromArray(FLOATS, Tile.LANE_X, h)
                    .add((float) (4 * (column - t.left)))
                    .fma(broadcast(FLOATS, t.perColumn), nearness);
            nearness.intoArray(out, at + h);
            covered |= (inside.toLong()
                            & nearness.compare(GT, fromArray(FLOATS, tile.depth, from + h))
                                    .toLong())
                    << h;
        }
        return (int) covered;
    }

    @Override
    public int atLeast(float[] values, int at, float cutoff) {
        long lanes = 0;
        for (int h = 0; h < QUAD; h += LANES) {
            lanes |= fromArray(FLOATS, values, at + h).compare(GE, cutoff).toLong() << h;
        }
        return (int) lanes;
    }

    @Override
    public void commit(Tile tile, int to, int lanes, float[] nearness, int from, int id) {
        for (int h = 0; h < QUAD; h += LANES) {
            var next = fromArray(FLOATS, nearness, from + h);
            var old = fromArray(FLOATS, tile.depth, to + h);
            var wins = IntVector.fromArray(INTS, LANE_BIT, h)
                    .and(lanes)
                    .compare(NE, 0)
                    .and(next.compare(GT, old).cast(INTS));
            old.blend(next, wins.cast(FLOATS)).intoArray(tile.depth, to + h);
            IntVector.fromArray(INTS, tile.ids, to + h).blend(id, wins).intoArray(tile.ids, to + h);
        }
    }

    @Override
    public void stash(Batch batch, int slot, int samples, float[] forward, float[] layers, int at) {
        float[] s = batch.s;
        var zero = FloatVector.zero(FLOATS);
        var infinity = broadcast(FLOATS, Float.POSITIVE_INFINITY);
        for (int h = 0; h < QUAD; h += LANES) {
            int i = slot * QUAD + h;
            var bits = zero;
            for (int sample = 0; sample < samples; sample++) {
                var covered = IntVector.fromArray(INTS, LANE_BIT, h)
                        .and(batch.lanes(slot, sample))
                        .compare(NE, 0);
                bits = bits.add(zero.blend((float) (1 << sample), covered.cast(FLOATS)));
            }
            var distance = fromArray(FLOATS, s, POSITION + 2 * PLANE + i).mul(forward[2]);
            distance = fromArray(FLOATS, s, POSITION + PLANE + i).fma(broadcast(FLOATS, forward[1]), distance);
            distance = fromArray(FLOATS, s, POSITION + i).fma(broadcast(FLOATS, forward[0]), distance);
            var alpha = fromArray(FLOATS, s, ALPHA + i);
            var shows = bits.compare(GT, zero).and(alpha.compare(GT, zero)).and(distance.compare(LT, infinity));
            zero.blend(fromArray(FLOATS, s, COLOR + i), shows).intoArray(layers, at + h);
            zero.blend(fromArray(FLOATS, s, COLOR + PLANE + i), shows).intoArray(layers, at + QUAD + h);
            zero.blend(fromArray(FLOATS, s, COLOR + 2 * PLANE + i), shows).intoArray(layers, at + 2 * QUAD + h);
            broadcast(FLOATS, 1f).blend(alpha, alpha.compare(LT, 1f)).intoArray(layers, at + Layers.OPACITY + h);
            infinity.blend(distance, shows).intoArray(layers, at + Layers.DISTANCE + h);
            zero.blend(bits, shows).intoArray(layers, at + Layers.SAMPLES + h);
        }
    }

    @Override
    public boolean exchange(float[] layers, int first, int second) {
        long any = 0;
        for (int h = 0; h < QUAD; h += LANES) {
            var nearer = fromArray(FLOATS, layers, second + Layers.DISTANCE + h)
                    .compare(LT, fromArray(FLOATS, layers, first + Layers.DISTANCE + h));
            any |= nearer.toLong();
            for (int i = h; i < Layers.SIZE; i += QUAD) {
                var a = fromArray(FLOATS, layers, first + i);
                var b = fromArray(FLOATS, layers, second + i);
                a.blend(b, nearer).intoArray(layers, first + i);
                b.blend(a, nearer).intoArray(layers, second + i);
            }
        }
        return any != 0;
    }

    @Override
    public void composite(float[] layers, int at, Tile tile, int quad, ColorTile colors) {
        float[] sums = colors.sums;
        var zero = FloatVector.zero(FLOATS);
        for (int h = 0; h < QUAD; h += LANES) {
            var bits = fromArray(FLOATS, layers, at + Layers.SAMPLES + h)
                    .add(ROUNDER)
                    .reinterpretAsInts();
            var opacity = fromArray(FLOATS, layers, at + Layers.OPACITY + h);
            var share = zero;
            for (int sample = 0; sample < tile.samples; sample++) {
                int i = tile.at(quad, sample) + h;
                var through = fromArray(FLOATS, colors.transmittance, i);
                var taken = zero.blend(
                        through.mul(opacity),
                        bits.and(1 << sample).compare(NE, 0).cast(FLOATS));
                var left = through.sub(taken);
                left.blend(zero, left.compare(LT, Layers.BLOCKED)).intoArray(colors.transmittance, i);
                share = share.add(taken);
            }
            share = share.mul(1f / tile.samples);
            int to = ColorTile.at(quad) + h;
            for (int c = 0; c < 3; c++) {
                fromArray(FLOATS, layers, at + c * QUAD + h)
                        .fma(share, fromArray(FLOATS, sums, to + c * PLANE))
                        .intoArray(sums, to + c * PLANE);
            }
            share.add(fromArray(FLOATS, sums, to + 3 * PLANE)).intoArray(sums, to + 3 * PLANE);
        }
    }

    @Override
    public void shadowAlpha(float[] s, int n) {
        for (int i = 0; i < n; i += LANES) {
            var whole = fromArray(FLOATS, s, TEXEL + i)
                    .add(fromArray(FLOATS, s, TEXEL + PLANE + i))
                    .add(fromArray(FLOATS, s, TEXEL + 2 * PLANE + i));
            var left = fromArray(FLOATS, s, COLOR + i)
                    .add(fromArray(FLOATS, s, COLOR + PLANE + i))
                    .add(fromArray(FLOATS, s, COLOR + 2 * PLANE + i));
            whole.sub(left)
                    .div(whole.add(TINY))
                    .mul(fromArray(FLOATS, s, ALPHA + i))
                    .intoArray(s, ALPHA + i);
        }
    }

    @Override
    public void keepNearest(Batch batch, int sample, int alpha, float[] forward, int id, SurfaceTile surfaces) {
        float[] s = batch.s;
        float[] values = surfaces.values;
        for (int i = 0; i < batch.count(); i += LANES) {
            int quad = batch.slotQuad[i >> 4];
            int to = quad * SurfaceTile.ROWS + (i & 15);
            var distance = fromArray(FLOATS, s, POSITION + 2 * PLANE + i).mul(forward[2]);
            distance = fromArray(FLOATS, s, POSITION + PLANE + i).fma(broadcast(FLOATS, forward[1]), distance);
            distance = fromArray(FLOATS, s, POSITION + i).fma(broadcast(FLOATS, forward[0]), distance);
            var old = fromArray(FLOATS, values, to + 3 * QUAD);
            var wins = IntVector.fromArray(INTS, LANE_BIT, i & 15)
                    .and(batch.lanes(i >> 4, sample))
                    .compare(NE, 0)
                    .cast(FLOATS)
                    .and(fromArray(FLOATS, s, alpha + i).compare(GT, 0f))
                    .and(distance.compare(LT, old));
            var x = fromArray(FLOATS, s, NORMAL + i);
            var y = fromArray(FLOATS, s, NORMAL + PLANE + i);
            var z = fromArray(FLOATS, s, NORMAL + 2 * PLANE + i);
            var scale = broadcast(FLOATS, 1f)
                    .div(x.fma(x, y.fma(y, z.fma(z, broadcast(FLOATS, TINY)))).sqrt());
            fromArray(FLOATS, values, to).blend(x.mul(scale), wins).intoArray(values, to);
            fromArray(FLOATS, values, to + QUAD).blend(y.mul(scale), wins).intoArray(values, to + QUAD);
            fromArray(FLOATS, values, to + 2 * QUAD).blend(z.mul(scale), wins).intoArray(values, to + 2 * QUAD);
            old.blend(distance, wins).intoArray(values, to + 3 * QUAD);
            int lane = quad * QUAD + (i & 15);
            IntVector.fromArray(INTS, surfaces.ids, lane)
                    .blend(id, wins.cast(INTS))
                    .intoArray(surfaces.ids, lane);
        }
    }

    @Override
    public void straighten(float[] sums, int square) {
        for (int i = square; i < square + BLOCK; i += LANES) {
            var scale = broadcast(FLOATS, 1f)
                    .div(fromArray(FLOATS, sums, i + 3 * PLANE).add(TINY));
            fromArray(FLOATS, sums, i).mul(scale).intoArray(sums, i);
            fromArray(FLOATS, sums, i + PLANE).mul(scale).intoArray(sums, i + PLANE);
            fromArray(FLOATS, sums, i + 2 * PLANE).mul(scale).intoArray(sums, i + 2 * PLANE);
        }
    }
}
