package io.spanlight.internal.pipeline;

import static io.spanlight.internal.lighting.Block.BLOCK;
import static io.spanlight.internal.lighting.Block.COLOR;
import static io.spanlight.internal.lighting.Block.ONES;
import static io.spanlight.internal.lighting.Block.PLANE;
import static io.spanlight.internal.simd.Fp.fma;

import io.spanlight.internal.fragment.Batch;
import io.spanlight.internal.fragment.ColorTile;
import io.spanlight.internal.layer.SurfaceTile;
import io.spanlight.internal.lighting.Tint;
import io.spanlight.internal.raster.Tile;
import java.util.Arrays;

/** Copies a finished tile to the part of the target that it overlaps. */
final class TileWriter {
    private final FrameJob job;
    private final Tile tile;
    private final ColorTile colors;
    private final SurfaceTile surfaces;
    private final int[] rows = new int[Tile.PIXELS];

    /** The overlap, in pixels of the tile. */
    private int left;

    private int right;
    private int top;
    private int bottom;

    TileWriter(FrameJob job, Tile tile, ColorTile colors, SurfaceTile surfaces) {
        this.job = job;
        this.tile = tile;
        this.colors = colors;
        this.surfaces = surfaces;
    }

    private Target overlap() {
        Target target = job.target;
        left = Math.max(target.x - tile.x, 0);
        top = Math.max(target.y - tile.y, 0);
        right = Math.min(target.x + target.width - tile.x, Tile.SIDE);
        bottom = Math.min(target.y + target.height - tile.y, Tile.SIDE);
        return target;
    }

    private int index(Target target, int column, int row) {
        return (tile.y + row - target.y) * target.width + tile.x + column - target.x;
    }

    void writeBackdrop() {
        Target target = overlap();
        int argb = job.backdrop.argb;
        for (int row = top; row < bottom; row++) {
            Arrays.fill(target.argb, index(target, left, row), index(target, right, row), argb);
        }
        if (target.linear.length > 0) {
            colors.clear();
            writeLinear(target);
        }
        if (target.wantsSurfaces()) {
            surfaces.clear();
            writeSurfaces(target);
        }
    }

    /** Takes an opaque batch's colours. A square that nothing else shares is final, and skips the sums. */
    void add(Batch batch) {
        if (batch.inPlainView(colors) && job.target.linear.length == 0) {
            int square = ColorTile.squareOf(batch.slotQuad[0]);
            colors.encoded |= 1 << square;
            job.stages.fragments.encode(batch.s, COLOR, ONES, job.backdrop, colors.packed, square * BLOCK);
            return;
        }
        for (int slot = 0; slot < batch.slots; slot++) {
            colors.open(batch.slotQuad[slot]);
        }
        job.stages.fragments.accumulate(batch, colors);
    }

    private void encodeSums() {
        for (int square = 0; square < ColorTile.SQUARES; square++) {
            int at = square * ColorTile.RGBA;
            if ((colors.opened >> square & 1) != 0) {
                if (job.backdrop.transparent) {
                    job.stages.layers.straighten(colors.sums, at);
                }
                job.stages.fragments.encode(
                        colors.sums, at, at + 3 * PLANE, job.backdrop, colors.packed, square * BLOCK);
            } else if ((colors.encoded >> square & 1) == 0) {
                Arrays.fill(colors.packed, square * BLOCK, (square + 1) * BLOCK, job.backdrop.argb);
            }
        }
    }

    void write() {
        Target target = overlap();
        encodeSums();
        if (top == 0 && right - left == Tile.SIDE) {
            job.stages.fragments.toRows(colors.packed, bottom, target.argb, index(target, 0, 0), target.width);
        } else {
            job.stages.fragments.toRows(colors.packed, bottom, rows, 0, Tile.SIDE);
            for (int row = top; row < bottom; row++) {
                System.arraycopy(rows, row * Tile.SIDE + left, target.argb, index(target, left, row), right - left);
            }
        }
        if (target.linear.length > 0) {
            writeLinear(target);
        }
        if (target.wantsSurfaces()) {
            writeSurfaces(target);
        }
    }

    private void writeLinear(Target target) {
        float[] sums = colors.sums;
        Tint behind = job.backdrop.color;
        for (int row = top; row < bottom; row++) {
            for (int column = left; column < right; column++) {
                int place = Tile.place(column, row);
                colors.open(place >> 4);
                int from = ColorTile.at(place >> 4) + (place & 15);
                int to = 4 * index(target, column, row);
                float alpha = sums[from + 3 * PLANE];
                target.linear[to] = fma(1 - alpha, behind.r, sums[from]);
                target.linear[to + 1] = fma(1 - alpha, behind.g, sums[from + PLANE]);
                target.linear[to + 2] = fma(1 - alpha, behind.b, sums[from + 2 * PLANE]);
                target.linear[to + 3] = job.backdrop.transparent ? Math.min(alpha, 1) : 1;
            }
        }
    }

    private void writeSurfaces(Target target) {
        for (int row = top; row < bottom; row++) {
            for (int column = left; column < right; column++) {
                int place = Tile.place(column, row);
                int from = (place >> 4) * SurfaceTile.ROWS + (place & 15);
                int to = index(target, column, row);
                if (target.depth.length > 0) {
                    target.depth[to] = surfaces.values[from + 3 * Tile.QUAD];
                }
                if (target.ids.length > 0) {
                    target.ids[to] = surfaces.ids[place];
                }
                for (int axis = 0; axis < 3 && target.normals.length > 0; axis++) {
                    target.normals[3 * to + axis] = surfaces.values[from + axis * Tile.QUAD];
                }
            }
        }
    }
}
