package io.spanlight.internal.pipeline;

import static io.spanlight.internal.lighting.Block.BLOCK;
import static io.spanlight.internal.lighting.Block.COLOR;
import static io.spanlight.internal.lighting.Block.ONES;
import static io.spanlight.internal.lighting.Block.PLANE;

import io.spanlight.internal.fragment.Batch;
import io.spanlight.internal.fragment.ColorTile;
import io.spanlight.internal.layer.SurfaceTile;
import io.spanlight.internal.raster.Tile;
import java.util.Arrays;

/** Copies a finished tile to the part of the target that it overlaps. */
final class TileWriter {
    private final FrameJob job;
    private final Stages stages;
    private final Batch batch;
    private final Tile tile;
    private final ColorTile colors;
    private final SurfaceTile surfaces;
    private final int[] rows = new int[Tile.PIXELS];

    /** The overlap, in pixels of the tile. */
    private int left;

    private int right;
    private int top;
    private int bottom;

    TileWriter(FrameJob job, Stages stages, Batch batch, Tile tile, ColorTile colors, SurfaceTile surfaces) {
        this.job = job;
        this.stages = stages;
        this.batch = batch;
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
            colors.opened = 0;
            resolve();
            writeLinear(target);
        }
        if (target.wantsSurfaces()) {
            surfaces.clear();
            writeSurfaces(target);
        }
    }

    /** Takes an opaque batch's colours. Fragments that share their pixels with nothing are final, and skip the sums. */
    void addBatch(boolean needsSums) {
        boolean alone = (batch.square || tile.samples == 1) && !colors.hasTransparentLayers;
        if (alone && !needsSums && job.target.linear.length == 0) {
            job.backdrop.encode(stages.pixels.get(), batch, batch.s, COLOR, ONES, colors.packed);
            return;
        }
        for (int slot = 0; slot < batch.slots; slot++) {
            colors.open(batch.slotStamp[slot]);
        }
        int coverage = batch.inPlainView(colors) ? ONES : Batch.COVERAGE;
        stages.pixels.get().accumulate(batch.count(), batch.s, coverage, batch.slotStamp, colors.sums);
    }

    /** Finishes and encodes the sums. The linear output needs them for every square. */
    private void resolve() {
        for (int square = 0; square < ColorTile.SQUARES; square++) {
            int first = Tile.stampOfTurn(square * Tile.SQUARE_STAMPS);
            if (job.target.linear.length > 0) {
                colors.open(first);
            }
            if ((colors.opened >> square & 1) != 0) {
                int at = square * ColorTile.RGBA;
                stages.pixels
                        .get()
                        .resolve(BLOCK, colors.sums, at, job.backdrop.color, job.backdrop.transparent ? 1 : 0);
                batch.fillSquare(first, 0);
                job.backdrop.encode(stages.pixels.get(), batch, colors.sums, at, at + 3 * PLANE, colors.packed);
            }
        }
    }

    void write() {
        Target target = overlap();
        resolve();
        if (top == 0 && right - left == Tile.SIDE) {
            stages.pixels.get().toRows(bottom, colors.packed, target.argb, index(target, 0, 0), target.width);
        } else {
            stages.pixels.get().toRows(bottom, colors.packed, rows, 0, Tile.SIDE);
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
        for (int row = top; row < bottom; row++) {
            for (int column = left; column < right; column++) {
                int place = Tile.place(column, row);
                int from = ColorTile.at(place >> 4) + (place & 15);
                int to = 4 * index(target, column, row);
                for (int channel = 0; channel < 4; channel++) {
                    target.linear[to + channel] = colors.sums.get(from + channel * PLANE);
                }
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
                    target.depth[to] = surfaces.values[from + 3 * Tile.STAMP];
                }
                if (target.ids.length > 0) {
                    target.ids[to] = surfaces.ids[place];
                }
                if (target.triangles.length > 0) {
                    target.triangles[to] = surfaces.triangles.numbers[place];
                }
                for (int axis = 0; axis < 2 && target.uvs.length > 0; axis++) {
                    target.uvs[2 * to + axis] = surfaces.triangles.uvs[2 * place + axis];
                }
                for (int axis = 0; axis < 3 && target.normals.length > 0; axis++) {
                    target.normals[3 * to + axis] = surfaces.values[from + axis * Tile.STAMP];
                }
            }
        }
    }
}
