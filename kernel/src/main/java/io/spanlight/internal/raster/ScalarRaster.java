package io.spanlight.internal.raster;

import static io.spanlight.internal.mesh.PackedMesh.CORNER;
import static io.spanlight.internal.mesh.PackedMesh.PACKET;
import static io.spanlight.internal.simd.Fp.ROUNDER;
import static io.spanlight.internal.simd.Fp.ROUNDER_BITS;
import static io.spanlight.internal.simd.Fp.fma;

import io.spanlight.internal.mesh.PackedMesh;

/** The twin of {@link VectorRaster}. */
public final class ScalarRaster implements RasterStages {
    @Override
    public void project(ProjectedCluster cluster) {
        float[] c = cluster.corners;
        float[] m = cluster.matrix;
        int[] screen = cluster.screen;
        for (int t = 0; t < cluster.triangles; t++) {
            for (int corner = 0; corner < 3; corner++) {
                int i = PackedMesh.address(t) + corner * CORNER;
                float x = c[i];
                float y = c[i + PACKET];
                float z = c[i + 2 * PACKET];
                float w = row(m, View.W, x, y, z);
                float perW = 1 / w;
                float column = row(m, View.X, x, y, z) * perW;
                float row = row(m, View.Y, x, y, z) * perW;
                float nearness = row(m, View.Z, x, y, z) * perW;
                boolean inside = w > 0
                        && nearness <= cluster.nearest
                        && Math.abs(column) <= View.GUARD_BAND
                        && Math.abs(row) <= View.GUARD_BAND;
                screen[i] = Float.floatToRawIntBits(column + ROUNDER) + (cluster.offsetX - ROUNDER_BITS);
                screen[i + PACKET] = Float.floatToRawIntBits(row + ROUNDER) + (cluster.offsetY - ROUNDER_BITS);
                screen[i + 2 * PACKET] = inside ? Float.floatToRawIntBits(nearness) : ProjectedCluster.NEEDS_CLIPPING;
            }
        }
    }

    private static float row(float[] m, int row, float x, float y, float z) {
        return fma(x, m[row], fma(y, m[row + 1], fma(z, m[row + 2], m[row + 3])));
    }

    @Override
    public long cull(ProjectedCluster cluster) {
        int[] v = cluster.screen;
        long kept = 0;
        for (int t = 0; t < cluster.triangles; t++) {
            int i = PackedMesh.address(t);
            long extent = cluster.extent(v, i, i + CORNER, i + 2 * CORNER);
            cluster.extents[t] = (int) extent;
            kept |= (extent >= 0 || cluster.needsClipping(i) ? 1L : 0L) << t;
        }
        return kept;
    }

    @Override
    public void fill(TriangleSetup t, Tile tile, int id) {
        for (int row = t.top; row <= t.bottom; row++) {
            for (int column = t.left; column <= t.right; column++) {
                if (t.touches(column, row)) {
                    for (int sample = 0; sample < tile.samples; sample++) {
                        fill(t, tile, id, column, row, sample);
                    }
                }
            }
        }
    }

    private static void fill(TriangleSetup t, Tile tile, int id, int column, int row, int sample) {
        int at = tile.at(row * Tile.QUADS_PER_ROW + column, sample);
        float first = t.rise(column, row) + t.nearness[sample];
        for (int lanes = t.inside(column, row, sample); lanes != 0; lanes &= lanes - 1) {
            int lane = Integer.numberOfTrailingZeros(lanes);
            float nearness = t.slope(lane) + first;
            if (nearness > tile.depth[at + lane]) {
                tile.depth[at + lane] = nearness;
                tile.ids[at + lane] = id;
            }
        }
    }

    @Override
    public boolean anyBehind(float[] depth, int from, int to, float nearness) {
        for (int i = from; i < to; i++) {
            if (depth[i] <= nearness) {
                return true;
            }
        }
        return false;
    }

    @Override
    public long match(int[] ids, int from, int count, int id) {
        long bits = 0;
        for (int i = 0; i < count; i++) {
            bits |= (Integer.toUnsignedLong(ids[from + i] ^ id) - 1) >>> 63 << i;
        }
        return bits;
    }
}
