package io.spanlight.internal.pipeline;

import static io.spanlight.internal.fragment.Batch.COVERAGE;
import static io.spanlight.internal.fragment.Batch.SAMPLE_X;
import static io.spanlight.internal.fragment.Batch.SAMPLE_Y;
import static io.spanlight.internal.fragment.Batch.SLOTS;
import static io.spanlight.internal.lighting.Block.BLOCK;
import static io.spanlight.internal.lighting.Block.COLOR;
import static io.spanlight.internal.lighting.Block.ONES;
import static io.spanlight.internal.lighting.Block.PLANE;
import static io.spanlight.internal.lighting.Block.TO_LIGHT;
import static io.spanlight.internal.lighting.Block.ZEROS;

import io.spanlight.internal.fragment.Batch;
import io.spanlight.internal.fragment.ColorTile;
import io.spanlight.internal.fragment.PixelStages;
import io.spanlight.internal.layer.Layers;
import io.spanlight.internal.raster.Tile;
import io.spanlight.internal.stage.Floats;

/** Fills what a tile's surfaces leave open, where that is more than one colour: what paths found, the environment, or a tint. */
final class Background {
    private final FrameJob job;
    private final Stages stages;
    private final Batch batch;
    private final Tile tile;
    private final ColorTile colors;
    private final Layers layers;

    Background(FrameJob job, Stages stages, Batch batch, Tile tile, ColorTile colors, Layers layers) {
        this.job = job;
        this.stages = stages;
        this.batch = batch;
        this.tile = tile;
        this.colors = colors;
        this.layers = layers;
    }

    /** Whether it does so all over the picture. Every fragment must then go through the sums. */
    boolean varies() {
        return job.backdrop.showsSky || job.paths;
    }

    /** Follows all surfaces. */
    void add() {
        boolean tinted = colors.tinted && !job.backdrop.transparent;
        for (int square = 0; square < ColorTile.SQUARES; square++) {
            boolean inPicture = 4 * (square & 3) < tile.stampColumns && (square & 12) < tile.stampRows;
            if (inPicture && (varies() || (tinted && (colors.opened >> square & 1) != 0))) {
                add(square);
            }
        }
    }

    private void add(int square) {
        int first = Tile.stampOfTurn(square * Tile.SQUARE_STAMPS);
        PixelStages pixels = stages.pixels.get();
        colors.open(first);
        batch.fillSquare(first, 0);
        stages.fragments.get().locate(SLOTS, batch.s, batch.slotStamp, batch.slotLanes);
        if (job.paths) {
            readTraced();
        }
        if (pixels.uncovered(BLOCK, colors.sums, square * ColorTile.RGBA, batch.s) == 0) {
            return;
        }
        if (!job.paths) {
            readBackdrop();
        }
        layers.tint(batch, tile, colors);
        pixels.accumulate(BLOCK, batch.s, COVERAGE, batch.slotStamp, colors.sums);
    }

    private void readBackdrop() {
        float[] color = job.backdrop.color;
        boolean sky = job.backdrop.showsSky;
        stages.lighting
                .get()
                .addScaled(BLOCK, batch.s, COLOR, ZEROS, sky ? ZEROS : ONES, 0, color[0], color[1], color[2]);
        if (sky) {
            stages.pixels
                    .get()
                    .viewRays(BLOCK, batch.s, job.viewRays, tile.x + Tile.SIDE / 2f, tile.y + Tile.SIDE / 2f);
            job.sky.add(stages.environment, stages.lighting.get(), batch, TO_LIGHT, ZEROS, ONES, COLOR);
        }
    }

    /** Fills COLOR and COVERAGE. Pixels outside the target take the nearest one's. */
    private void readTraced() {
        Target target = job.target;
        Floats s = batch.s;
        for (int i = 0; i < BLOCK; i++) {
            int x = Math.clamp((int) (s.get(SAMPLE_X + i) + Tile.SIDE / 2f) + tile.x - target.x, 0, target.width - 1);
            int y = Math.clamp((int) (s.get(SAMPLE_Y + i) + Tile.SIDE / 2f) + tile.y - target.y, 0, target.height - 1);
            int at = 4 * (y * target.width + x);
            float alpha = job.trace.pixels[at + 3];
            s.set(COVERAGE + i, Math.max(alpha, 0));
            for (int channel = 0; channel < 3; channel++) {
                s.set(COLOR + channel * PLANE + i, job.trace.pixels[at + channel] / alpha);
            }
        }
    }
}
