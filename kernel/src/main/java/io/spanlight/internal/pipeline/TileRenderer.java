package io.spanlight.internal.pipeline;

import static io.spanlight.internal.fragment.Batch.ALPHA;

import io.spanlight.internal.fragment.Batch;
import io.spanlight.internal.fragment.ColorTile;
import io.spanlight.internal.fragment.Corners;
import io.spanlight.internal.fragment.Dealer;
import io.spanlight.internal.layer.LayerStages;
import io.spanlight.internal.layer.Layers;
import io.spanlight.internal.layer.SurfaceTile;
import io.spanlight.internal.raster.Bins;
import io.spanlight.internal.raster.Draw;
import io.spanlight.internal.raster.Patches;
import io.spanlight.internal.raster.Rasterizer;
import io.spanlight.internal.raster.Tile;
import io.spanlight.internal.raster.TriangleSetup;
import io.spanlight.internal.raster.View;
import io.spanlight.internal.shadow.ShadowMap;
import io.spanlight.internal.work.Stopwatch;

/** One thread's way through a tile. Visibility is settled first, so that each fragment that is shaded is seen. */
final class TileRenderer implements Dealer.Shader, Rasterizer.Sink {
    /** Patches that wait for their alpha. With no more than this, a cut-out still hides most of what follows it. */
    private static final int MOST_WAITING = 1024;

    private final FrameJob job;
    private final Bins bins;
    private final Stopwatch watch;
    private final Rasterizer rasterizer;
    private final Tile tile;
    private final Patches patches = new Patches();
    private final Corners corners = new Corners();
    private final Batch batch = new Batch();
    private final Dealer dealer;
    private final ColorTile colors = new ColorTile();
    private final SurfaceTile surfaces = new SurfaceTile();
    private final Layers layers = new Layers();
    private final SurfaceShader shader;
    private final TileWriter writer;

    /** For each waiting patch of a cut-out: its one sample, and its nearness at each lane. */
    private final int[] waitingSample = new int[MOST_WAITING];

    private final float[] waitingNearness = new float[MOST_WAITING * Tile.QUAD];

    private View view = new View();
    private Draw.Mode mode = Draw.Mode.OPAQUE;

    TileRenderer(FrameJob job, Bins bins, Stopwatch watch) {
        this.job = job;
        this.bins = bins;
        this.watch = watch;
        rasterizer = new Rasterizer(bins);
        tile = rasterizer.tile;
        dealer = new Dealer(rasterizer, patches, corners, batch, this);
        shader = new SurfaceShader(job, corners, batch, watch);
        writer = new TileWriter(job, tile, colors, surfaces);
    }

    /** Makes all the room that a pass needs, so that tiles allocate nothing. */
    void reserve(View next) {
        view = next;
        int samples = view.grid * view.grid;
        tile.reserve(samples);
        patches.reserve(samples);
        dealer.reserve(bins.longest());
        shader.reserve();
        if (job.anyBlended) {
            layers.reserve(colors, samples);
        }
    }

    void release() {
        shader.release();
    }

    /** rasterize → cut out → blend → interpolate → texture → shadow → light → encode */
    void drawPicture(int x, int y) {
        watch.start();
        if (!rasterizer.begin(job.stages.raster, view, x, y, false)) {
            writer.writeBackdrop();
            watch.lap(Stopwatch.ENCODE);
            return;
        }
        colors.clear();
        if (job.target.wantsSurfaces()) {
            surfaces.clear();
        }
        shader.enter(tile);
        rasterize();
        if (job.anyBlended) {
            drawTested(Draw.Mode.BLENDED);
            layers.compositeAll(job.stages.layers, tile, colors);
            watch.lap(Stopwatch.BLEND);
        }
        shadeVisible();
        writer.write();
        watch.lap(Stopwatch.ENCODE);
    }

    void drawShadow(ShadowMap map, int x, int y) {
        watch.start();
        rasterizer.begin(job.stages.raster, view, x, y, true);
        colors.clear();
        rasterize();
        job.stages.shadows.store(tile, map, job.shadows.texels);
        watch.lap(Stopwatch.SHADOW_MAPS);
    }

    private void rasterize() {
        rasterizer.draw(Draw.Mode.OPAQUE, null);
        if (job.anyCutOut) {
            drawTested(Draw.Mode.CUT_OUT);
        }
    }

    /** Draws that need their alpha before they can hide anything: their triangles come to {@link #accept}. */
    private void drawTested(Draw.Mode which) {
        mode = which;
        patches.count = 0;
        rasterizer.draw(which, this);
        dealer.deal(true);
    }

    @Override
    public void accept(TriangleSetup triangle, int id) {
        for (int row = triangle.top; row <= triangle.bottom; row++) {
            for (int column = triangle.left; column <= triangle.right; column++) {
                if (triangle.touches(column, row)) {
                    cover(triangle, id, column, row);
                }
            }
        }
    }

    /** A cut-out makes a patch for each sample, so that its edges are antialiased too. */
    private void cover(TriangleSetup triangle, int id, int column, int row) {
        if (patches.count > MOST_WAITING - tile.samples) {
            dealer.deal(true);
        }
        int patch = -1;
        for (int sample = 0; sample < tile.samples; sample++) {
            int at = Math.min(patches.count, MOST_WAITING - 1) * Tile.QUAD;
            long lanes = job.stages.layers.cover(triangle, tile, column, row, sample, waitingNearness, at);
            if (lanes != 0) {
                if (patch < 0 || mode == Draw.Mode.CUT_OUT) {
                    patch = patches.addEmpty(row * Tile.QUADS_PER_ROW + column, id);
                    waitingSample[patch] = sample;
                }
                patches.masks[patch * patches.words + (sample >> 2)] |= lanes << (Tile.QUAD * (sample & 3));
            }
        }
    }

    private void shadeVisible() {
        mode = Draw.Mode.OPAQUE;
        patches.collect(job.stages.raster, tile);
        dealer.deal(false);
        watch.lap(Stopwatch.RASTERIZE);
    }

    @Override
    public void prepare(int draw) {
        watch.lap(Stopwatch.RASTERIZE);
        shader.prepare(draw, view, tile, mode);
    }

    @Override
    public void shade() {
        Stages stages = job.stages;
        stages.fragments.locate(batch, tile, colors);
        stages.fragments.weigh(batch, corners.c);
        if (mode == Draw.Mode.CUT_OUT) {
            shader.alpha();
            commitCutOut();
            return;
        }
        shader.shade(surfaces, tile);
        if (mode == Draw.Mode.BLENDED) {
            layers.add(stages.layers, batch, job.forward, tile, colors);
            watch.lap(Stopwatch.BLEND);
        } else {
            writer.add(batch);
            watch.lap(Stopwatch.ENCODE);
        }
    }

    private void commitCutOut() {
        LayerStages stages = job.stages.layers;
        // A slot's first piece claims all lanes, so go backwards and let the later ones take theirs first.
        for (int i = batch.pieceCount - 1; i >= 0; i--) {
            int slot = Batch.slotOf(batch.pieces[i]);
            int patch = Batch.patchOf(batch.pieces[i]);
            int lanes = Batch.lanesOf(batch.pieces[i]) & batch.slotLanes[slot];
            batch.slotLanes[slot] &= ~lanes;
            lanes &= stages.atLeast(batch.s, ALPHA + slot * Tile.QUAD, shader.cutoff());
            int to = tile.at(patches.quad[patch], waitingSample[patch]);
            stages.commit(tile, to, lanes, waitingNearness, patch * Tile.QUAD, patches.id[patch]);
        }
        watch.lap(Stopwatch.RASTERIZE);
    }
}
