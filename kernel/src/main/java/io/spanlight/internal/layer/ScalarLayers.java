package io.spanlight.internal.layer;

import static io.spanlight.internal.fragment.Batch.ALPHA;
import static io.spanlight.internal.fragment.Batch.TEXEL;
import static io.spanlight.internal.lighting.Block.BLOCK;
import static io.spanlight.internal.lighting.Block.COLOR;
import static io.spanlight.internal.lighting.Block.NORMAL;
import static io.spanlight.internal.lighting.Block.PLANE;
import static io.spanlight.internal.lighting.Block.POSITION;
import static io.spanlight.internal.raster.Tile.QUAD;
import static io.spanlight.internal.simd.Fp.TINY;
import static io.spanlight.internal.simd.Fp.fma;

import io.spanlight.internal.fragment.Batch;
import io.spanlight.internal.fragment.ColorTile;
import io.spanlight.internal.raster.Tile;
import io.spanlight.internal.raster.TriangleSetup;

/** The twin of {@link VectorLayers}. */
public final class ScalarLayers implements LayerStages {
    @Override
    public int cover(TriangleSetup t, Tile tile, int column, int row, int sample, float[] out, int at) {
        int from = tile.at(row * Tile.QUADS_PER_ROW + column, sample);
        int covered = 0;
        for (int lanes = t.inside(column, row, sample); lanes != 0; lanes &= lanes - 1) {
            int lane = Integer.numberOfTrailingZeros(lanes);
            out[at + lane] = t.nearnessAt(column, row, sample, lane);
            covered |= (out[at + lane] > tile.depth[from + lane] ? 1 : 0) << lane;
        }
        return covered;
    }

    @Override
    public int atLeast(float[] values, int at, float cutoff) {
        int lanes = 0;
        for (int lane = 0; lane < QUAD; lane++) {
            lanes |= (values[at + lane] >= cutoff ? 1 : 0) << lane;
        }
        return lanes;
    }

    @Override
    public void commit(Tile tile, int to, int lanes, float[] nearness, int from, int id) {
        for (int rest = lanes; rest != 0; rest &= rest - 1) {
            int lane = Integer.numberOfTrailingZeros(rest);
            if (nearness[from + lane] > tile.depth[to + lane]) {
                tile.depth[to + lane] = nearness[from + lane];
                tile.ids[to + lane] = id;
            }
        }
    }

    @Override
    public void stash(Batch batch, int slot, int samples, float[] forward, float[] layers, int at) {
        float[] s = batch.s;
        for (int lane = 0; lane < QUAD; lane++) {
            int i = slot * QUAD + lane;
            int bits = 0;
            for (int sample = 0; sample < samples; sample++) {
                bits |= (batch.lanes(slot, sample) >> lane & 1) << sample;
            }
            float distance = distance(s, i, forward);
            boolean shows = bits != 0 && s[ALPHA + i] > 0 && distance < Float.POSITIVE_INFINITY;
            for (int channel = 0; channel < 3; channel++) {
                layers[at + channel * QUAD + lane] = shows ? s[COLOR + channel * PLANE + i] : 0;
            }
            layers[at + Layers.OPACITY + lane] = s[ALPHA + i] < 1 ? s[ALPHA + i] : 1;
            layers[at + Layers.DISTANCE + lane] = shows ? distance : Float.POSITIVE_INFINITY;
            layers[at + Layers.SAMPLES + lane] = shows ? (float) bits : 0;
        }
    }

    private static float distance(float[] s, int i, float[] forward) {
        return fma(
                s[POSITION + i],
                forward[0],
                fma(s[POSITION + PLANE + i], forward[1], s[POSITION + 2 * PLANE + i] * forward[2]));
    }

    @Override
    public boolean exchange(float[] layers, int first, int second) {
        boolean any = false;
        for (int lane = 0; lane < QUAD; lane++) {
            if (layers[second + Layers.DISTANCE + lane] < layers[first + Layers.DISTANCE + lane]) {
                any = true;
                for (int i = lane; i < Layers.SIZE; i += QUAD) {
                    float farther = layers[first + i];
                    layers[first + i] = layers[second + i];
                    layers[second + i] = farther;
                }
            }
        }
        return any;
    }

    @Override
    public void composite(float[] layers, int at, Tile tile, int quad, ColorTile colors) {
        for (int lane = 0; lane < QUAD; lane++) {
            float share = 0;
            for (int bits = (int) layers[at + Layers.SAMPLES + lane]; bits != 0; bits &= bits - 1) {
                int i = tile.at(quad, Integer.numberOfTrailingZeros(bits)) + lane;
                float taken = colors.transmittance[i] * layers[at + Layers.OPACITY + lane];
                float left = colors.transmittance[i] - taken;
                colors.transmittance[i] = left < Layers.BLOCKED ? 0 : left;
                share += taken;
            }
            share *= 1f / tile.samples;
            int to = ColorTile.at(quad) + lane;
            for (int c = 0; c < 3; c++) {
                colors.sums[to + c * PLANE] = fma(layers[at + c * QUAD + lane], share, colors.sums[to + c * PLANE]);
            }
            colors.sums[to + 3 * PLANE] += share;
        }
    }

    @Override
    public void shadowAlpha(float[] s, int n) {
        for (int i = 0; i < n; i++) {
            float whole = s[TEXEL + i] + s[TEXEL + PLANE + i] + s[TEXEL + 2 * PLANE + i];
            float left = s[COLOR + i] + s[COLOR + PLANE + i] + s[COLOR + 2 * PLANE + i];
            s[ALPHA + i] *= (whole - left) / (whole + TINY);
        }
    }

    @Override
    public void keepNearest(Batch batch, int sample, int alpha, float[] forward, int id, SurfaceTile surfaces) {
        float[] s = batch.s;
        for (int i = 0; i < batch.count(); i++) {
            int quad = batch.slotQuad[i >> 4];
            int to = quad * SurfaceTile.ROWS + (i & 15);
            float distance = distance(s, i, forward);
            if ((batch.lanes(i >> 4, sample) >> (i & 15) & 1) != 0
                    && s[alpha + i] > 0
                    && distance < surfaces.values[to + 3 * QUAD]) {
                float x = s[NORMAL + i];
                float y = s[NORMAL + PLANE + i];
                float z = s[NORMAL + 2 * PLANE + i];
                float scale = 1 / (float) Math.sqrt(fma(x, x, fma(y, y, fma(z, z, TINY))));
                surfaces.values[to] = x * scale;
                surfaces.values[to + QUAD] = y * scale;
                surfaces.values[to + 2 * QUAD] = z * scale;
                surfaces.values[to + 3 * QUAD] = distance;
                surfaces.ids[quad * QUAD + (i & 15)] = id;
            }
        }
    }

    @Override
    public void straighten(float[] sums, int square) {
        for (int i = square; i < square + BLOCK; i++) {
            float scale = 1 / (sums[i + 3 * PLANE] + TINY);
            sums[i] *= scale;
            sums[i + PLANE] *= scale;
            sums[i + 2 * PLANE] *= scale;
        }
    }
}
