package io.spanlight.internal.raster;

import static io.spanlight.internal.mesh.PackedMesh.CORNER;
import static io.spanlight.internal.mesh.PackedMesh.PACKET;
import static io.spanlight.internal.simd.Fp.ROUNDER;
import static io.spanlight.internal.simd.Fp.ROUNDER_BITS;
import static io.spanlight.internal.simd.Species.FLOATS;
import static io.spanlight.internal.simd.Species.INTS;
import static io.spanlight.internal.simd.Species.LANES;
import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.EQ;
import static jdk.incubator.vector.VectorOperators.GE;
import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.LE;
import static jdk.incubator.vector.VectorOperators.LSHL;

import io.spanlight.internal.mesh.PackedMesh;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;

/** The rasterizer on the Vector API: a lane is a triangle until set-up, and a pixel of a quad after it. */
public final class VectorRaster implements RasterStages {
    @Override
    public void project(ProjectedCluster cluster) {
        float[] c = cluster.corners;
        float[] m = cluster.matrix;
        int[] screen = cluster.screen;
        var one = broadcast(FLOATS, 1f);
        var clipped = broadcast(FLOATS, Float.intBitsToFloat(ProjectedCluster.NEEDS_CLIPPING));
        float nearest = cluster.nearest;
        int offsetX = cluster.offsetX - ROUNDER_BITS;
        int offsetY = cluster.offsetY - ROUNDER_BITS;
        int end = 3 * ((cluster.triangles + PACKET - 1) & -PACKET);
        for (int k = 0; k < end; k += LANES) {
            int i = (k >> 4) * CORNER + (k & 15);
            var x = fromArray(FLOATS, c, i);
            var y = fromArray(FLOATS, c, i + PACKET);
            var z = fromArray(FLOATS, c, i + 2 * PACKET);
            var w = x.fma(broadcast(FLOATS, m[12]), y.fma(broadcast(FLOATS, m[13]), z.fma(m[14], m[15])));
            var perW = one.div(w);
            var column = x.fma(broadcast(FLOATS, m[0]), y.fma(broadcast(FLOATS, m[1]), z.fma(m[2], m[3])))
                    .mul(perW);
            var row = x.fma(broadcast(FLOATS, m[4]), y.fma(broadcast(FLOATS, m[5]), z.fma(m[6], m[7])))
                    .mul(perW);
            var nearness = x.fma(broadcast(FLOATS, m[8]), y.fma(broadcast(FLOATS, m[9]), z.fma(m[10], m[11])))
                    .mul(perW);
            var inside = w.compare(GT, 0f)
                    .and(nearness.compare(LE, nearest))
                    .and(column.abs().compare(LE, View.GUARD_BAND))
                    .and(row.abs().compare(LE, View.GUARD_BAND));
            column.add(ROUNDER).reinterpretAsInts().add(offsetX).intoArray(screen, i);
            row.add(ROUNDER).reinterpretAsInts().add(offsetY).intoArray(screen, i + PACKET);
            clipped.blend(nearness, inside).reinterpretAsInts().intoArray(screen, i + 2 * PACKET);
        }
    }

    @Override
    public long cull(ProjectedCluster cluster) {
        int[] v = cluster.screen;
        int shift = cluster.sampleShift;
        int up = (1 << shift) - 1;
        float culledSign = cluster.culledSign;
        long kept = 0;
        for (int t = 0; t < cluster.triangles; t += LANES) {
            int i = PackedMesh.address(t);
            var x0 = IntVector.fromArray(INTS, v, i);
            var y0 = IntVector.fromArray(INTS, v, i + PACKET);
            var x1 = IntVector.fromArray(INTS, v, i + CORNER);
            var y1 = IntVector.fromArray(INTS, v, i + CORNER + PACKET);
            var x2 = IntVector.fromArray(INTS, v, i + 2 * CORNER);
            var y2 = IntVector.fromArray(INTS, v, i + 2 * CORNER + PACKET);
            var left = x0.min(x1).min(x2).add(up).lanewise(ASHR, shift).max(0);
            var right = x0.max(x1).max(x2).lanewise(ASHR, shift).min(cluster.lastColumn);
            var top = y0.min(y1).min(y2).add(up).lanewise(ASHR, shift).max(0);
            var bottom = y0.max(y1).max(y2).lanewise(ASHR, shift).min(cluster.lastRow);
            left.or(right.lanewise(LSHL, 8))
                    .or(top.lanewise(LSHL, 16))
                    .or(bottom.lanewise(LSHL, 24))
                    .intoArray(cluster.extents, t);
            // Rounding keeps the order of the two products, so this drops no triangle that set-up would keep.
            var plus = ((FloatVector) x1.sub(x0).convert(VectorOperators.I2F, 0))
                    .mul(y2.sub(y0).convert(VectorOperators.I2F, 0));
            var minus = ((FloatVector) x2.sub(x0).convert(VectorOperators.I2F, 0))
                    .mul(y1.sub(y0).convert(VectorOperators.I2F, 0));
            long facing = plus.sub(minus).mul(culledSign).compare(LE, 0f).toLong();
            long sampled = right.sub(left).or(bottom.sub(top)).compare(GE, 0).toLong();
            long clipped = IntVector.fromArray(INTS, v, i + 2 * PACKET)
                    .max(IntVector.fromArray(INTS, v, i + CORNER + 2 * PACKET))
                    .max(IntVector.fromArray(INTS, v, i + 2 * CORNER + 2 * PACKET))
                    .compare(EQ, ProjectedCluster.NEEDS_CLIPPING)
                    .toLong();
            kept |= ((facing & sampled) | clipped) << t;
        }
        return kept & (-1L >>> (PackedMesh.CLUSTER - cluster.triangles));
    }

    @Override
    public void fill(TriangleSetup t, Tile tile, int id) {
        float[] depth = tile.depth;
        int[] ids = tile.ids;
        int[] thresholds = t.thresholds;
        int samples = tile.samples;
        for (int h = 0; h < Tile.QUAD; h += LANES) {
            var laneColumn = IntVector.fromArray(INTS, Tile.LANE_COLUMN, h);
            var laneRow = IntVector.fromArray(INTS, Tile.LANE_ROW, h);
            var e0 = laneColumn.mul(t.a0).add(laneRow.mul(t.b0));
            var e1 = laneColumn.mul(t.a1).add(laneRow.mul(t.b1));
            var e2 = laneColumn.mul(t.a2).add(laneRow.mul(t.b2));
            var slope = fromArray(FLOATS, Tile.LANE_X, h)
                    .mul(t.perColumn)
                    .add(fromArray(FLOATS, Tile.LANE_Y, h).mul(t.perRow));
            // One loop over quads and samples: most triangles make a trip or two, and C2 wraps counted loops in set-up.
            int column = t.left;
            int row = t.top;
            int sample = 0;
            do {
                if (t.touches(column, row)) {
                    int x = 4 * column;
                    int y = 4 * row;
                    int at = ((row * Tile.QUADS_PER_ROW + column) * samples + sample) * Tile.QUAD + h;
                    var nearness = slope.add(t.rise(column, row) + t.nearness[sample]);
                    var old = fromArray(FLOATS, depth, at);
                    var wins = e0.compare(GE, thresholds[3 * sample] - (t.a0 * x + t.b0 * y))
                            .and(e1.compare(GE, thresholds[3 * sample + 1] - (t.a1 * x + t.b1 * y)))
                            .and(e2.compare(GE, thresholds[3 * sample + 2] - (t.a2 * x + t.b2 * y)))
                            .and(nearness.compare(GT, old).cast(INTS));
                    old.blend(nearness, wins.cast(FLOATS)).intoArray(depth, at);
                    if (!tile.depthOnly) {
                        IntVector.fromArray(INTS, ids, at).blend(id, wins).intoArray(ids, at);
                    }
                    if (++sample < samples) {
                        continue;
                    }
                    sample = 0;
                }
                int wrap = (t.right - ++column) >> 31;
                column += (t.left - column) & wrap;
                row -= wrap;
            } while (row <= t.bottom);
        }
    }

    @Override
    public boolean anyBehind(float[] depth, int from, int to, float nearness) {
        for (int i = from; i < to; i += LANES) {
            if (fromArray(FLOATS, depth, i).compare(LE, nearness).anyTrue()) {
                return true;
            }
        }
        return false;
    }

    @Override
    public long match(int[] ids, int from, int count, int id) {
        long bits = IntVector.fromArray(INTS, ids, from).compare(EQ, id).toLong();
        for (int i = LANES; i < count; i += LANES) {
            bits |= IntVector.fromArray(INTS, ids, from + i).compare(EQ, id).toLong() << i;
        }
        return bits;
    }
}
