package io.spanlight.internal.shadow;

import static io.spanlight.internal.fragment.Batch.IN_MAP;
import static io.spanlight.internal.fragment.Batch.PENDING;
import static io.spanlight.internal.fragment.Batch.SPARE;
import static io.spanlight.internal.lighting.Block.NORMAL;
import static io.spanlight.internal.lighting.Block.PLANE;
import static io.spanlight.internal.lighting.Block.POSITION;
import static io.spanlight.internal.lighting.Block.VISIBILITY;
import static io.spanlight.internal.simd.Fp.ROUNDER;
import static io.spanlight.internal.simd.Fp.ROUNDER_BITS;
import static io.spanlight.internal.simd.Species.FLOATS;
import static io.spanlight.internal.simd.Species.INTS;
import static io.spanlight.internal.simd.Species.LANES;
import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static jdk.incubator.vector.VectorOperators.EQ;
import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.LT;
import static jdk.incubator.vector.VectorOperators.MAX;
import static jdk.incubator.vector.VectorOperators.MIN;

import io.spanlight.internal.fragment.Batch;
import io.spanlight.internal.lighting.Emitter;
import io.spanlight.internal.raster.Tile;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;

/** Shadow lookups on the Vector API. */
public final class VectorShadows implements ShadowStages {
    @Override
    public void begin(float[] s, int n, Emitter light) {
        float away = light.directional ? 0 : -1;
        float lightX = light.directional ? light.backX : light.x;
        float lightY = light.directional ? light.backY : light.y;
        float lightZ = light.directional ? light.backZ : light.z;
        var one = broadcast(FLOATS, 1f);
        for (int i = 0; i < n; i += LANES) {
            var x = fromArray(FLOATS, s, POSITION + i).fma(away, lightX);
            var y = fromArray(FLOATS, s, POSITION + PLANE + i).fma(away, lightY);
            var z = fromArray(FLOATS, s, POSITION + 2 * PLANE + i).fma(away, lightZ);
            var facing = z.mul(fromArray(FLOATS, s, NORMAL + 2 * PLANE + i));
            facing = x.fma(fromArray(FLOATS, s, NORMAL + i), y.fma(fromArray(FLOATS, s, NORMAL + PLANE + i), facing));
            FloatVector.zero(FLOATS).blend(one, facing.compare(GT, 0f)).intoArray(s, PENDING + i);
            one.intoArray(s, VISIBILITY + i);
        }
    }

    @Override
    public void project(float[] s, int n, ShadowMap map, int normals) {
        lift(s, n, map, normals);
        float[] m = map.matrix;
        float lastColumn = map.view.width - 2;
        float lastRow = map.view.height - 2;
        var zero = FloatVector.zero(FLOATS);
        for (int i = 0; i < n; i += LANES) {
            var x = fromArray(FLOATS, s, IN_MAP + i);
            var y = fromArray(FLOATS, s, IN_MAP + PLANE + i);
            var z = fromArray(FLOATS, s, IN_MAP + 2 * PLANE + i);
            var w = x.fma(broadcast(FLOATS, m[12]), y.fma(broadcast(FLOATS, m[13]), z.fma(m[14], m[15])));
            var perW = broadcast(FLOATS, 1f).div(w);
            var column = x.fma(broadcast(FLOATS, m[0]), y.fma(broadcast(FLOATS, m[1]), z.fma(m[2], m[3])))
                    .mul(perW);
            var row = x.fma(broadcast(FLOATS, m[4]), y.fma(broadcast(FLOATS, m[5]), z.fma(m[6], m[7])))
                    .mul(perW);
            var nearness = x.fma(broadcast(FLOATS, m[8]), y.fma(broadcast(FLOATS, m[9]), z.fma(m[10], m[11])))
                    .mul(perW);
            var pending = fromArray(FLOATS, s, PENDING + i);
            var held = perW.mul(pending)
                    .compare(GT, zero)
                    .and(column.compare(GT, 1f))
                    .and(column.compare(LT, lastColumn))
                    .and(row.compare(GT, 1f))
                    .and(row.compare(LT, lastRow));
            zero.blend(column, held).intoArray(s, IN_MAP + i);
            row.intoArray(s, IN_MAP + PLANE + i);
            nearness.intoArray(s, IN_MAP + 2 * PLANE + i);
            pending.blend(zero, held).intoArray(s, PENDING + i);
        }
    }

    /** Puts the positions, lifted off their surfaces, in IN_MAP. */
    private static void lift(float[] s, int n, ShadowMap map, int normals) {
        float[] m = map.matrix;
        float[] a = map.axes;
        for (int i = 0; i < n; i += LANES) {
            var x = fromArray(FLOATS, s, POSITION + i);
            var y = fromArray(FLOATS, s, POSITION + PLANE + i);
            var z = fromArray(FLOATS, s, POSITION + 2 * PLANE + i);
            var nx = fromArray(FLOATS, s, normals + i);
            var ny = fromArray(FLOATS, s, normals + PLANE + i);
            var nz = fromArray(FLOATS, s, normals + 2 * PLANE + i);
            var across = nx.fma(broadcast(FLOATS, a[0]), ny.fma(broadcast(FLOATS, a[1]), nz.mul(a[2])))
                    .abs();
            var up = nx.fma(broadcast(FLOATS, a[3]), ny.fma(broadcast(FLOATS, a[4]), nz.mul(a[5])))
                    .abs();
            var w = x.fma(broadcast(FLOATS, m[12]), y.fma(broadcast(FLOATS, m[13]), z.fma(m[14], m[15])));
            var lift = across.add(up)
                    .fma(ShadowMap.FILTER_REACH * map.texel, ShadowMap.LEAST_LIFT * map.texel)
                    .fma(w, broadcast(FLOATS, map.slack));
            nx.fma(lift, x).intoArray(s, IN_MAP + i);
            ny.fma(lift, y).intoArray(s, IN_MAP + PLANE + i);
            nz.fma(lift, z).intoArray(s, IN_MAP + 2 * PLANE + i);
        }
    }

    @Override
    public void filter(Batch batch, int n, ShadowMap map, float[] texels) {
        // Four lanes are too few to hold a row.
        if (LANES == 4 || filterByRows(batch.s, n, map, texels)) {
            filterByGathers(batch, n, map, texels);
        }
    }

    /**
     * A vector's fragments mostly lie within a few rows of one vector's width. Loading those rows and permuting them
     * beats nine gathers. Gives column 0 to the fragments that it answers for, and returns whether it left any.
     */
    private static boolean filterByRows(float[] s, int n, ShadowMap map, float[] texels) {
        int width = map.view.width;
        int start = map.start;
        var zero = FloatVector.zero(FLOATS);
        boolean anyLeft = false;
        for (int i = 0; i < n; i += LANES) {
            var x = fromArray(FLOATS, s, IN_MAP + i);
            var y = fromArray(FLOATS, s, IN_MAP + PLANE + i);
            var nearness = fromArray(FLOATS, s, IN_MAP + 2 * PLANE + i);
            if (!x.compare(GT, zero).anyTrue()) {
                continue;
            }
            var column = x.add(ROUNDER);
            var row = y.add(ROUNDER);
            var columns = column.reinterpretAsInts().sub(ROUNDER_BITS);
            var rows = row.reinterpretAsInts().sub(ROUNDER_BITS);
            var idle = columns.compare(EQ, 0);
            int firstColumn = columns.blend(Integer.MAX_VALUE, idle).reduceLanes(MIN);
            int firstRow = rows.blend(Integer.MAX_VALUE, idle).reduceLanes(MIN);
            int lastRow = rows.blend(0, idle).reduceLanes(MAX);
            var place = columns.sub(firstColumn);
            if (lastRow - firstRow > LANES || place.compare(GT, LANES - 3).anyTrue()) {
                anyLeft = true;
                continue;
            }
            var dx = x.sub(column.sub(ROUNDER));
            var dy = y.sub(row.sub(ROUNDER));
            var left = dx.fma(-0.5f, 0.25f).mul(dx.neg().add(0.5f));
            var middle = dx.fma(dx.neg(), broadcast(FLOATS, 0.75f));
            var right = dx.fma(0.5f, 0.25f).mul(dx.add(0.5f));
            var above = dy.fma(-0.5f, 0.25f).mul(dy.neg().add(0.5f));
            var level = dy.fma(dy.neg(), broadcast(FLOATS, 0.75f));
            var below = dy.fma(0.5f, 0.25f).mul(dy.add(0.5f));
            var rowAbove = row.sub(1f);
            var rowBelow = row.add(1f);
            var shade = zero;
            for (int line = firstRow - 1; line <= lastRow + 1; line++) {
                var found = fromArray(FLOATS, texels, start + line * width + firstColumn - 1)
                        .reinterpretAsInts();
                var here = IntVector.broadcast(INTS, ROUNDER_BITS + line).reinterpretAsFloats();
                var weight = zero.blend(above, rowAbove.compare(EQ, here))
                        .blend(level, row.compare(EQ, here))
                        .blend(below, rowBelow.compare(EQ, here));
                shade = zero.blend(
                                left,
                                place.selectFrom(found).reinterpretAsFloats().compare(GT, nearness))
                        .add(
                                middle,
                                place.add(1)
                                        .selectFrom(found)
                                        .reinterpretAsFloats()
                                        .compare(GT, nearness))
                        .add(
                                right,
                                place.add(2)
                                        .selectFrom(found)
                                        .reinterpretAsFloats()
                                        .compare(GT, nearness))
                        .fma(weight, shade);
            }
            var light = broadcast(FLOATS, 1f).sub(shade);
            light = light.blend(zero, light.compare(LT, ScalarShadows.DARK));
            fromArray(FLOATS, s, VISIBILITY + i)
                    .blend(light, x.compare(GT, zero))
                    .intoArray(s, VISIBILITY + i);
            zero.intoArray(s, IN_MAP + i);
        }
        return anyLeft;
    }

    private static void filterByGathers(Batch batch, int n, ShadowMap map, float[] texels) {
        float[] s = batch.s;
        int[] indices = batch.indices;
        int width = map.view.width;
        var zero = FloatVector.zero(FLOATS);
        for (int i = 0; i < n; i += LANES) {
            var x = fromArray(FLOATS, s, IN_MAP + i);
            var held = x.compare(GT, zero);
            if (!held.anyTrue()) {
                continue;
            }
            var y = fromArray(FLOATS, s, IN_MAP + PLANE + i);
            var nearness = fromArray(FLOATS, s, IN_MAP + 2 * PLANE + i);
            var column = x.add(ROUNDER);
            var row = y.add(ROUNDER);
            var center = row.reinterpretAsInts()
                    .sub(ROUNDER_BITS)
                    .mul(width)
                    .add(column.reinterpretAsInts().sub(ROUNDER_BITS));
            IntVector.zero(INTS).blend(center.sub(width + 1), held.cast(INTS)).intoArray(indices, i);
            x = x.sub(column.sub(ROUNDER));
            y = y.sub(row.sub(ROUNDER));
            var left = x.fma(-0.5f, 0.25f).mul(x.neg().add(0.5f));
            var middle = x.fma(x.neg(), broadcast(FLOATS, 0.75f));
            var right = x.fma(0.5f, 0.25f).mul(x.add(0.5f));
            y.fma(-0.5f, 0.25f).mul(y.neg().add(0.5f)).intoArray(s, SPARE + i);
            y.fma(y.neg(), broadcast(FLOATS, 0.75f)).intoArray(s, SPARE + PLANE + i);
            y.fma(0.5f, 0.25f).mul(y.add(0.5f)).intoArray(s, SPARE + 2 * PLANE + i);
            var shade = zero;
            for (int line = 0; line < 3; line++) {
                int first = map.start + line * width;
                shade = zero.blend(
                                left,
                                fromArray(FLOATS, texels, first, indices, i).compare(GT, nearness))
                        .add(zero.blend(
                                middle,
                                fromArray(FLOATS, texels, first + 1, indices, i).compare(GT, nearness)))
                        .add(zero.blend(
                                right,
                                fromArray(FLOATS, texels, first + 2, indices, i).compare(GT, nearness)))
                        .fma(fromArray(FLOATS, s, SPARE + line * PLANE + i), shade);
            }
            var light = broadcast(FLOATS, 1f).sub(shade);
            light = light.blend(zero, light.compare(LT, ScalarShadows.DARK));
            fromArray(FLOATS, s, VISIBILITY + i).blend(light, held).intoArray(s, VISIBILITY + i);
        }
    }

    /** Loads 12 lanes apart bring the same row of neighbouring quads to neighbouring lanes. */
    @Override
    public void store(Tile tile, ShadowMap map, float[] texels) {
        var quadOfLane = fromArray(FLOATS, Tile.LANE_Y, 0);
        for (int line = 0; line < 4 * tile.quadRows; line++) {
            int from = Tile.place(0, line);
            int to = map.start + (tile.y + line) * map.view.width + tile.x;
            for (int column = 0; column < 4 * tile.quadColumns; column += LANES) {
                var row = fromArray(FLOATS, tile.depth, from + 4 * column);
                for (int quad = 1; quad < LANES / 4; quad++) {
                    row = row.blend(
                            fromArray(FLOATS, tile.depth, from + 4 * column + 12 * quad),
                            quadOfLane.compare(EQ, (float) quad));
                }
                row.intoArray(texels, to + column);
            }
        }
    }
}
