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
    public long fillSmall(ProjectedCluster cluster, long kept, Tile tile, int firstId) {
        long others = 0;
        for (long rest = kept; rest != 0; rest &= rest - 1) {
            int t = Long.numberOfTrailingZeros(rest);
            if (cluster.needsClipping(PackedMesh.address(t)) || !fillIfSmall(cluster, t, tile, firstId + t)) {
                others |= 1L << t;
            }
        }
        return others;
    }

    private static boolean fillIfSmall(ProjectedCluster cluster, int t, Tile tile, int id) {
        int[] v = cluster.screen;
        int i = PackedMesh.address(t);
        int dx1 = v[i + CORNER] - v[i];
        int dy1 = v[i + CORNER + PACKET] - v[i + PACKET];
        int dx2 = v[i + 2 * CORNER] - v[i];
        int dy2 = v[i + 2 * CORNER + PACKET] - v[i + PACKET];
        int sides = Math.abs(dx1)
                | Math.abs(dx2)
                | Math.abs(dx1 - dx2)
                | Math.abs(dy1)
                | Math.abs(dy2)
                | Math.abs(dy1 - dy2);
        if (sides >> SmallTriangles.SIZE_BITS != 0) {
            return false;
        }
        int sign = Integer.signum(dx1 * dy2 - dx2 * dy1);
        if (sign == 0 || sign == cluster.culledSign) {
            return true;
        }
        int a1 = sign * dy2;
        int b1 = -sign * dx2;
        int a2 = -sign * dy1;
        int b2 = sign * dx1;
        int area = Math.abs(dx1 * dy2 - dx2 * dy1);
        float z0 = Float.intBitsToFloat(v[i + 2 * PACKET]);
        float perArea = 1 / (float) area;
        float perE1 = (Float.intBitsToFloat(v[i + CORNER + 2 * PACKET]) - z0) * perArea;
        float perE2 = (Float.intBitsToFloat(v[i + 2 * CORNER + 2 * PACKET]) - z0) * perArea;

        int out1 = excluded(a1, b1);
        int out2 = excluded(a2, b2);
        int inner = area - out1 - out2 - excluded(-a1 - a2, -b1 - b2);
        int extent = cluster.extents[t];
        int toPixels = tile.grid >> 1;
        for (int row = extent >> 16 & 255; row <= extent >>> 24; row++) {
            int y = (row << cluster.sampleShift) - v[i + PACKET];
            for (int column = extent & 255; column <= (extent >> 8 & 255); column++) {
                int x = (column << cluster.sampleShift) - v[i];
                int e1 = a1 * x + b1 * y - out1;
                int e2 = a2 * x + b2 * y - out2;
                if ((e1 | e2 | inner - e1 - e2) >= 0) {
                    int place = Tile.place(column >> toPixels, row >> toPixels);
                    int at = tile.at(place >> 4, (row & (tile.grid - 1)) * tile.grid + (column & (tile.grid - 1)))
                            + (place & 15);
                    float nearness = fma((float) e1, perE1, fma((float) e2, perE2, z0));
                    if (nearness > tile.depth[at]) {
                        tile.depth[at] = nearness;
                        tile.ids[at] = id;
                    }
                }
            }
        }
        return true;
    }

    /** 1 unless this is a left or a bottom edge. */
    private static int excluded(int a, int b) {
        return ((a << 15) - b) >>> 31;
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

        for (int lanes = t.inside(column, row, sample); lanes != 0; lanes &= lanes - 1) {
            int lane = Integer.numberOfTrailingZeros(lanes);
            float nearness = t.nearnessAt(column, row, sample, lane);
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
    public boolean allEqual(int[] ids, int from, int length, int stride) {
        int differences = 0;
        for (int row = from; row < from + 4 * stride; row += stride) {
            for (int i = row; i < row + length; i++) {
                differences |= ids[i] ^ ids[from];
            }
        }
        return differences == 0;
    }

    @Override
    public int match(int[] ids, int from, int id) {
        int bits = 0;
        for (int i = 0; i < Tile.QUAD; i++) {
            bits |= (int) ((Integer.toUnsignedLong(ids[from + i] ^ id) - 1) >>> 63) << i;
        }
        return bits;
    }

    @Override
    public long matchFour(int[] ids, int from, int id) {
        long bits = 0;
        for (int i = 0; i < Long.SIZE; i += Tile.QUAD) {
            bits |= (long) match(ids, from + i, id) << i;
        }
        return bits;
    }
}
