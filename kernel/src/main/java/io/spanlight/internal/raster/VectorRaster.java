package io.spanlight.internal.raster;

import static io.spanlight.internal.mesh.PackedMesh.CORNER;
import static io.spanlight.internal.mesh.PackedMesh.PACKET;
import static io.spanlight.internal.raster.SmallTriangles.A1;
import static io.spanlight.internal.raster.SmallTriangles.A2;
import static io.spanlight.internal.raster.SmallTriangles.AREA;
import static io.spanlight.internal.raster.SmallTriangles.B1;
import static io.spanlight.internal.raster.SmallTriangles.B2;
import static io.spanlight.internal.raster.SmallTriangles.C1;
import static io.spanlight.internal.raster.SmallTriangles.C2;
import static io.spanlight.internal.raster.SmallTriangles.NEARNESS;
import static io.spanlight.internal.raster.SmallTriangles.PER_E1;
import static io.spanlight.internal.raster.SmallTriangles.PER_E2;
import static io.spanlight.internal.raster.SmallTriangles.QUAD_SUBPIXELS;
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
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.LT;
import static jdk.incubator.vector.VectorOperators.NE;

import io.spanlight.internal.mesh.PackedMesh;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;

/** The rasterizer on the Vector API: a lane is a triangle until set-up, and a pixel of a quad after it. */
public final class VectorRaster implements RasterStages {
    /** A quad's next vector lies 2 to this power subpixels further down. */
    private static final int VECTOR_DOWN_BITS = Integer.numberOfTrailingZeros(LANES / 4 * View.SUBPIXELS);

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
        long allClipped = 0;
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
            allClipped |= clipped << t;
        }
        cluster.clipped = allClipped;
        return kept & (-1L >>> (PackedMesh.CLUSTER - cluster.triangles));
    }

    @Override
    public long fillSmall(ProjectedCluster cluster, long kept, Tile tile, int firstId) {
        long small = 0;
        long drawn = 0;
        for (int t = 0; t < cluster.triangles; t += LANES) {
            if ((kept >>> t & ((1L << LANES) - 1)) != 0) {
                long bits = setUpEdges(cluster, t);
                small |= (bits >>> 32) << t;
                drawn |= (bits & Tile.ALL_LANES) << t;
                setUpDepths(cluster, t);
            }
        }
        int visits = cluster.small.listVisits(kept & small & drawn, cluster.extents, tile.grid);
        if (tile.samples == 1) {
            fillPixels(cluster.small, visits, tile, firstId);
        } else {
            fillSamples(cluster.small, visits, tile, firstId);
        }
        return kept & ~small;
    }

    /** Returns the small triangles in the high half, and those with an area of the right sign in the low. */
    private static long setUpEdges(ProjectedCluster cluster, int t) {
        int[] v = cluster.screen;
        int[] edges = cluster.small.edges;
        int i = PackedMesh.address(t);
        var x = IntVector.fromArray(INTS, v, i);
        var y = IntVector.fromArray(INTS, v, i + PACKET);
        var dx1 = IntVector.fromArray(INTS, v, i + CORNER).sub(x);
        var dy1 = IntVector.fromArray(INTS, v, i + CORNER + PACKET).sub(y);
        var dx2 = IntVector.fromArray(INTS, v, i + 2 * CORNER).sub(x);
        var dy2 = IntVector.fromArray(INTS, v, i + 2 * CORNER + PACKET).sub(y);
        var sides = dx1.abs()
                .or(dx2.abs())
                .or(dx1.sub(dx2).abs())
                .or(dy1.abs())
                .or(dy2.abs())
                .or(dy1.sub(dy2).abs());
        var area = dx1.mul(dy2).sub(dx2.mul(dy1));
        var sign = area.lanewise(ASHR, 31).or(1);
        dy2.mul(sign).intoArray(edges, A1 + t);
        dx2.mul(sign).neg().intoArray(edges, B1 + t);
        dy1.mul(sign).neg().intoArray(edges, A2 + t);
        dx1.mul(sign).intoArray(edges, B2 + t);
        area.abs().intoArray(edges, AREA + t);
        long small = sides.compare(LT, 1 << SmallTriangles.SIZE_BITS).toLong() & ~cluster.clipped >>> t;
        return small << 32
                | area.compare(NE, 0).and(sign.compare(NE, cluster.culledSign)).toLong();
    }

    /** Also moves the edge functions' origin from the first corner to the first quad. */
    private static void setUpDepths(ProjectedCluster cluster, int t) {
        int[] v = cluster.screen;
        int[] edges = cluster.small.edges;
        float[] depths = cluster.small.depths;
        int i = PackedMesh.address(t);
        var area = IntVector.fromArray(INTS, edges, AREA + t);
        var perArea = broadcast(FLOATS, 1f).div(area.convert(VectorOperators.I2F, 0));
        var z0 = IntVector.fromArray(INTS, v, i + 2 * PACKET).reinterpretAsFloats();
        z0.intoArray(depths, NEARNESS + t);
        IntVector.fromArray(INTS, v, i + CORNER + 2 * PACKET)
                .reinterpretAsFloats()
                .sub(z0)
                .mul(perArea)
                .intoArray(depths, PER_E1 + t);
        IntVector.fromArray(INTS, v, i + 2 * CORNER + 2 * PACKET)
                .reinterpretAsFloats()
                .sub(z0)
                .mul(perArea)
                .intoArray(depths, PER_E2 + t);
        var extent = IntVector.fromArray(INTS, cluster.extents, t);
        var x = extent.and(255)
                .lanewise(LSHL, cluster.sampleShift)
                .and(-QUAD_SUBPIXELS)
                .sub(IntVector.fromArray(INTS, v, i));
        var y = extent.lanewise(LSHR, 16)
                .and(255)
                .lanewise(LSHL, cluster.sampleShift)
                .and(-QUAD_SUBPIXELS)
                .sub(IntVector.fromArray(INTS, v, i + PACKET));
        var a1 = IntVector.fromArray(INTS, edges, A1 + t);
        var b1 = IntVector.fromArray(INTS, edges, B1 + t);
        var a2 = IntVector.fromArray(INTS, edges, A2 + t);
        var b2 = IntVector.fromArray(INTS, edges, B2 + t);
        // Each is negative unless its edge is a left or a bottom one. The third edge is minus the sum of the others.
        var side1 = a1.lanewise(LSHL, 15).sub(b1);
        var side2 = a2.lanewise(LSHL, 15).sub(b2);
        var out1 = side1.lanewise(LSHR, 31);
        var out2 = side2.lanewise(LSHR, 31);
        a1.mul(x).add(b1.mul(y)).sub(out1).intoArray(edges, C1 + t);
        a2.mul(x).add(b2.mul(y)).sub(out2).intoArray(edges, C2 + t);
        area.sub(out1).sub(out2).sub(side1.add(side2).neg().lanewise(LSHR, 31)).intoArray(edges, AREA + t);
    }

    private static void fillPixels(SmallTriangles small, int visits, Tile tile, int firstId) {
        int[] edges = small.edges;
        float[] depths = small.depths;
        float[] depth = tile.depth;
        int[] ids = tile.ids;
        for (int k = 0; k < visits; k++) {
            int visit = small.visits[k];
            int t = visit & 63;
            int start = (visit >> 8 & 255) * Tile.QUAD;
            var area = IntVector.broadcast(INTS, edges[AREA + t]);
            var x = IntVector.fromArray(INTS, SmallTriangles.X, (visit >> 16 & 15) * Tile.QUAD);
            var y = IntVector.fromArray(INTS, SmallTriangles.Y, (visit >> 24 & 15) * Tile.QUAD);
            var b1 = IntVector.broadcast(INTS, edges[B1 + t]);
            var b2 = IntVector.broadcast(INTS, edges[B2 + t]);
            var e1 = x.mul(edges[A1 + t]).add(y.mul(b1)).add(edges[C1 + t]);
            var e2 = x.mul(edges[A2 + t]).add(y.mul(b2)).add(edges[C2 + t]);
            var perE2 = broadcast(FLOATS, depths[PER_E2 + t]);
            var perE1 = broadcast(FLOATS, depths[PER_E1 + t]);
            var z0 = broadcast(FLOATS, depths[NEARNESS + t]);
            var id = IntVector.broadcast(INTS, firstId + t);
            for (int h = 0; h < Tile.QUAD; h += LANES) {
                var outside = e1.or(e2).or(area.sub(e1).sub(e2));
                var nearness = ((FloatVector) e2.convert(VectorOperators.I2F, 0)).fma(perE2, z0);
                nearness = ((FloatVector) e1.convert(VectorOperators.I2F, 0)).fma(perE1, nearness);
                var old = fromArray(FLOATS, depth, start + h);
                var oldIds = IntVector.fromArray(INTS, ids, start + h);
                var wins = outside.compare(GT, -1).cast(FLOATS).and(nearness.compare(GT, old));
                old.blend(nearness, wins).intoArray(depth, start + h);
                oldIds.blend(id, wins.cast(INTS)).intoArray(ids, start + h);
                e1 = e1.add(b1.lanewise(LSHL, VECTOR_DOWN_BITS));
                e2 = e2.add(b2.lanewise(LSHL, VECTOR_DOWN_BITS));
            }
        }
    }

    /** Four samples at a time: all of a 2 by 2 grid, or one row of a 4 by 4 grid. */
    private static void fillSamples(SmallTriangles small, int visits, Tile tile, int firstId) {
        int[] edges = small.edges;
        float[] depths = small.depths;
        float[] depth = tile.depth;
        int[] ids = tile.ids;
        int step = View.SUBPIXELS / tile.grid;
        int thirdX = tile.sampleColumn(2) * step;
        int thirdY = tile.sampleRow(2) * step;
        int stride = tile.samples * Tile.QUAD;
        for (int first = 0; first < tile.samples; first += 4) {
            int down = tile.sampleRow(first) * step;
            for (int k = 0; k < visits * Tile.QUAD; k += LANES) {
                int visit = small.visits[k >> 4];
                int h = k & (Tile.QUAD - LANES);
                int t = visit & 63;
                int start = (visit >> 8 & 255) * stride + first * Tile.QUAD + h;
                var x = IntVector.fromArray(INTS, SmallTriangles.X, (visit >> 16 & 15) * Tile.QUAD + h);
                var y = IntVector.fromArray(INTS, SmallTriangles.Y, (visit >> 24 & 15) * Tile.QUAD + h)
                        .add(down);
                var base1 = x.mul(edges[A1 + t]).add(y.mul(edges[B1 + t])).add(edges[C1 + t]);
                var base2 = x.mul(edges[A2 + t]).add(y.mul(edges[B2 + t])).add(edges[C2 + t]);
                var area = IntVector.broadcast(INTS, edges[AREA + t]);
                var id = IntVector.broadcast(INTS, firstId + t);
                var z0 = broadcast(FLOATS, depths[NEARNESS + t]);
                var perE1 = broadcast(FLOATS, depths[PER_E1 + t]);
                var perE2 = broadcast(FLOATS, depths[PER_E2 + t]);
                int second1 = edges[A1 + t] * step;
                int second2 = edges[A2 + t] * step;
                int third1 = edges[A1 + t] * thirdX + edges[B1 + t] * thirdY;
                int third2 = edges[A2 + t] * thirdX + edges[B2 + t] * thirdY;
                for (int sample = 0; sample < 4; sample++) {
                    int at = start + sample * Tile.QUAD;
                    var e1 = base1.add((sample & 1) * second1 + (sample >> 1) * third1);
                    var e2 = base2.add((sample & 1) * second2 + (sample >> 1) * third2);
                    var outside = e1.or(e2).or(area.sub(e1).sub(e2));
                    var nearness = ((FloatVector) e2.convert(VectorOperators.I2F, 0)).fma(perE2, z0);
                    nearness = ((FloatVector) e1.convert(VectorOperators.I2F, 0)).fma(perE1, nearness);
                    var old = fromArray(FLOATS, depth, at);
                    var oldIds = IntVector.fromArray(INTS, ids, at);
                    var wins = outside.compare(GT, -1).cast(FLOATS).and(nearness.compare(GT, old));
                    old.blend(nearness, wins).intoArray(depth, at);
                    oldIds.blend(id, wins.cast(INTS)).intoArray(ids, at);
                }
            }
        }
    }

    @Override
    public void fill(TriangleSetup t, Tile tile, int id) {
        for (int row = t.top; row <= t.bottom; row++) {
            int first = t.firstTouched(row);
            int last = t.lastTouched(row, first);
            for (int sample = 0; sample < tile.samples; sample++) {
                for (int h = 0; h < Tile.QUAD; h += LANES) {
                    fillRow(t, tile, id, row, first, last, sample, h);
                }
            }
        }
    }

    private static void fillRow(
            TriangleSetup t, Tile tile, int triangle, int row, int first, int last, int sample, int h) {
        float[] depth = tile.depth;
        int[] ids = tile.ids;
        var columns = IntVector.fromArray(INTS, Tile.LANE_COLUMN, h).add(4 * first);
        var rows = IntVector.fromArray(INTS, Tile.LANE_ROW, h).add(4 * row);
        var e0 = columns.mul(t.a0).add(rows.mul(t.b0)).sub(t.thresholds[3 * sample]);
        var e1 = columns.mul(t.a1).add(rows.mul(t.b1)).sub(t.thresholds[3 * sample + 1]);
        var e2 = columns.mul(t.a2).add(rows.mul(t.b2)).sub(t.thresholds[3 * sample + 2]);
        var step0 = IntVector.broadcast(INTS, 4 * t.a0);
        var step1 = IntVector.broadcast(INTS, 4 * t.a1);
        var step2 = IntVector.broadcast(INTS, 4 * t.a2);
        var id = IntVector.broadcast(INTS, triangle);
        var x = fromArray(FLOATS, Tile.LANE_X, h).add((float) (4 * (first - t.left)));
        var start = fromArray(FLOATS, Tile.LANE_Y, h)
                .add((float) (4 * (row - t.top)))
                .fma(t.perRow, t.nearness[sample]);
        var perColumn = broadcast(FLOATS, t.perColumn);
        int stride = tile.samples * Tile.QUAD;
        int end = tile.at(row * Tile.QUADS_PER_ROW + last, sample) + h;
        for (int at = end - (last - first) * stride; at <= end; at += stride) {
            var nearness = x.fma(perColumn, start);
            var old = fromArray(FLOATS, depth, at);
            var oldIds = IntVector.fromArray(INTS, ids, at);
            var wins = e0.or(e1).or(e2).compare(GT, -1).cast(FLOATS).and(nearness.compare(GT, old));
            old.blend(nearness, wins).intoArray(depth, at);
            oldIds.blend(id, wins.cast(INTS)).intoArray(ids, at);
            e0 = e0.add(step0);
            e1 = e1.add(step1);
            e2 = e2.add(step2);
            x = x.add(4f);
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
    public boolean allEqual(int[] ids, int from, int length, int stride) {
        var id = IntVector.broadcast(INTS, ids[from]);
        for (int i = from; i < from + length; i += LANES) {
            var differences = IntVector.fromArray(INTS, ids, i)
                    .sub(id)
                    .or(IntVector.fromArray(INTS, ids, i + stride).sub(id))
                    .or(IntVector.fromArray(INTS, ids, i + 2 * stride).sub(id))
                    .or(IntVector.fromArray(INTS, ids, i + 3 * stride).sub(id));
            if (differences.compare(NE, 0).anyTrue()) {
                return false;
            }
        }
        return true;
    }

    @Override
    public int match(int[] ids, int from, int id) {
        long bits = 0;
        for (int i = 0; i < Tile.QUAD; i += LANES) {
            bits |= IntVector.fromArray(INTS, ids, from + i).compare(EQ, id).toLong() << i;
        }
        return (int) bits;
    }

    @Override
    public long matchFour(int[] ids, int from, int id) {
        long bits = 0;
        for (int i = 0; i < Long.SIZE; i += LANES) {
            bits |= IntVector.fromArray(INTS, ids, from + i).compare(EQ, id).toLong() << i;
        }
        return bits;
    }
}
