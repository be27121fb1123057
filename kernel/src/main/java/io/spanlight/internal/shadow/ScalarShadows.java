package io.spanlight.internal.shadow;

import static io.spanlight.internal.fragment.Batch.IN_MAP;
import static io.spanlight.internal.fragment.Batch.PENDING;
import static io.spanlight.internal.lighting.Block.NORMAL;
import static io.spanlight.internal.lighting.Block.PLANE;
import static io.spanlight.internal.lighting.Block.POSITION;
import static io.spanlight.internal.lighting.Block.VISIBILITY;
import static io.spanlight.internal.simd.Fp.ROUNDER;
import static io.spanlight.internal.simd.Fp.ROUNDER_BITS;
import static io.spanlight.internal.simd.Fp.fma;

import io.spanlight.internal.fragment.Batch;
import io.spanlight.internal.lighting.Emitter;
import io.spanlight.internal.raster.Tile;
import io.spanlight.internal.raster.View;

/** The twin of {@link VectorShadows}. */
public final class ScalarShadows implements ShadowStages {
    /** What the filter's weights can leave in full shadow, by not quite adding up to 1. */
    static final float DARK = 1e-5f;

    @Override
    public void begin(float[] s, int n, Emitter light) {
        float away = light.directional ? 0 : -1;
        for (int i = 0; i < n; i++) {
            float x = fma(s[POSITION + i], away, light.directional ? light.backX : light.x);
            float y = fma(s[POSITION + PLANE + i], away, light.directional ? light.backY : light.y);
            float z = fma(s[POSITION + 2 * PLANE + i], away, light.directional ? light.backZ : light.z);
            s[PENDING + i] =
                    fma(x, s[NORMAL + i], fma(y, s[NORMAL + PLANE + i], z * s[NORMAL + 2 * PLANE + i])) > 0 ? 1 : 0;
            s[VISIBILITY + i] = 1;
        }
    }

    @Override
    public void project(float[] s, int n, ShadowMap map, int normals) {
        float[] m = map.matrix;
        float[] a = map.axes;
        for (int i = 0; i < n; i++) {
            s[IN_MAP + i] = 0;
            if (s[PENDING + i] == 0) {
                continue;
            }
            float x = s[POSITION + i];
            float y = s[POSITION + PLANE + i];
            float z = s[POSITION + 2 * PLANE + i];
            float nx = s[normals + i];
            float ny = s[normals + PLANE + i];
            float nz = s[normals + 2 * PLANE + i];
            float slope = Math.abs(fma(nx, a[0], fma(ny, a[1], nz * a[2])))
                    + Math.abs(fma(nx, a[3], fma(ny, a[4], nz * a[5])));
            float texels = fma(slope, ShadowMap.FILTER_REACH * map.texel, ShadowMap.LEAST_LIFT * map.texel);
            float lift = fma(texels, row(m, View.W, x, y, z), map.slack);
            x = fma(nx, lift, x);
            y = fma(ny, lift, y);
            z = fma(nz, lift, z);
            float perW = 1 / row(m, View.W, x, y, z);
            float column = row(m, View.X, x, y, z) * perW;
            float row = row(m, View.Y, x, y, z) * perW;
            if (perW > 0 && column > 1 && column < map.view.width - 2 && row > 1 && row < map.view.height - 2) {
                s[IN_MAP + i] = column;
                s[IN_MAP + PLANE + i] = row;
                s[IN_MAP + 2 * PLANE + i] = row(m, View.Z, x, y, z) * perW;
                s[PENDING + i] = 0;
            }
        }
    }

    private static float row(float[] m, int row, float x, float y, float z) {
        return fma(x, m[row], fma(y, m[row + 1], fma(z, m[row + 2], m[row + 3])));
    }

    @Override
    public void filter(Batch batch, int n, ShadowMap map, float[] texels) {
        float[] s = batch.s;
        int width = map.view.width;
        for (int i = 0; i < n; i++) {
            if (s[IN_MAP + i] > 0) {
                float column = s[IN_MAP + i] + ROUNDER;
                float row = s[IN_MAP + PLANE + i] + ROUNDER;
                float x = s[IN_MAP + i] - (column - ROUNDER);
                float y = s[IN_MAP + PLANE + i] - (row - ROUNDER);
                float nearness = s[IN_MAP + 2 * PLANE + i];
                int at = map.start
                        + (Float.floatToRawIntBits(row) - ROUNDER_BITS) * width
                        + (Float.floatToRawIntBits(column) - ROUNDER_BITS);
                float shade = across(texels, at - width, x, nearness) * outer(-y);
                shade = fma(across(texels, at, x, nearness), inner(y), shade);
                shade = fma(across(texels, at + width, x, nearness), outer(y), shade);
                s[VISIBILITY + i] = 1 - shade < DARK ? 0 : 1 - shade;
            }
        }
    }

    private static float across(float[] texels, int at, float x, float nearness) {
        return (texels[at - 1] > nearness ? outer(-x) : 0)
                + (texels[at] > nearness ? inner(x) : 0)
                + (texels[at + 1] > nearness ? outer(x) : 0);
    }

    private static float outer(float offset) {
        return fma(offset, 0.5f, 0.25f) * (offset + 0.5f);
    }

    private static float inner(float offset) {
        return fma(offset, -offset, 0.75f);
    }

    @Override
    public void store(Tile tile, ShadowMap map, float[] texels) {
        for (int row = 0; row < 4 * tile.quadRows; row++) {
            int to = map.start + (tile.y + row) * map.view.width + tile.x;
            for (int column = 0; column < 4 * tile.quadColumns; column += 4) {
                System.arraycopy(tile.depth, Tile.place(column, row), texels, to + column, 4);
            }
        }
    }
}
