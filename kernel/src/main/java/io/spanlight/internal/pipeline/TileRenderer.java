package io.spanlight.internal.pipeline;

import static io.spanlight.internal.fragment.Batch.ALPHA;
import static io.spanlight.internal.raster.Tile.STAMP;

import io.spanlight.internal.fragment.Batch;
import io.spanlight.internal.fragment.BatchBuilder;
import io.spanlight.internal.fragment.ColorTile;
import io.spanlight.internal.fragment.Corners;
import io.spanlight.internal.layer.LayerStages;
import io.spanlight.internal.layer.Layers;
import io.spanlight.internal.layer.SurfaceTile;
import io.spanlight.internal.lighting.Block;
import io.spanlight.internal.raster.Bins;
import io.spanlight.internal.raster.Draw;
import io.spanlight.internal.raster.Patches;
import io.spanlight.internal.raster.Rasterizer;
import io.spanlight.internal.raster.Tile;
import io.spanlight.internal.raster.TriangleSetup;
import io.spanlight.internal.raster.View;
import io.spanlight.internal.shadow.ShadowMap;
import io.spanlight.internal.warmup.Aligner;
import io.spanlight.internal.work.Stopwatch;

/** One thread's way through a tile. It fills a visibility buffer first, so that only what is seen is shaded. */
final class TileRenderer implements BatchBuilder.Shader, Rasterizer.Sink {
    /** Patches that wait for their alpha. With no more than this, a cut-out still hides most of what follows it. */
    private static final int MOST_WAITING = 1024;

    final Stages stages = new Stages();

    private final FrameJob job;
    private final Bins bins;
    private final Stopwatch watch;
    private final Rasterizer rasterizer;
    private final Tile tile;
    private final Aligner aligner = new Aligner();
    private final Patches patches = new Patches();
    private final Corners corners = new Corners();
    private final Batch batch = new Batch();
    private final BatchBuilder batches;
    private final ColorTile colors = new ColorTile();
    private final SurfaceTile surfaces = new SurfaceTile();
    private final Layers layers = new Layers(stages.glass);
    private final SurfaceShader shader;
    private final TileWriter writer;
    private final Background background;

    /** For each waiting patch of a cut-out: its one sample, and its reversed depth at each lane. */
    private final int[] waitingSample = new int[MOST_WAITING];

    private final float[] waitingDepth = new float[MOST_WAITING * STAMP];

    private View view = new View();
    private Draw.Mode mode = Draw.Mode.OPAQUE;

    TileRenderer(FrameJob job, Bins bins, Stopwatch watch) {
        this.job = job;
        this.bins = bins;
        this.watch = watch;
        rasterizer = new Rasterizer(bins);
        tile = rasterizer.tile;
        batches = new BatchBuilder(rasterizer, patches, corners, batch, this);
        shader = new SurfaceShader(job, stages, corners, batch, watch);
        writer = new TileWriter(job, stages, batch, tile, colors, surfaces);
        background = new Background(job, stages, batch, tile, colors, layers);
    }

    /** Makes all the room that a pass needs, so that tiles allocate nothing. */
    void reserve(View next) {
        view = next;
        int samples = view.grid * view.grid;
        tile.reserve(samples);
        patches.reserve(samples);
        batches.reserve(bins.longest());
        shader.reserve();
        if (job.anyBlended) {
            layers.reserve(colors, samples, job.anyGlass);
        }
    }

    void release() {
        shader.release();
    }

    /** rasterize → cut out → blend → interpolate → texture → shadow → light → encode */
    void drawPicture(int x, int y) {
        enterTile();
        boolean drawn = rasterizer.begin(stages.raster.get(), view, x, y, false);
        if (!drawn && !background.varies()) {
            writer.writeBackdrop();
            watch.lap(Stopwatch.ENCODE);
            return;
        }
        colors.clear(job.backdrop.argb);
        if (job.target.wantsSurfaces()) {
            surfaces.clear();
        }
        if (drawn && (!job.paths || job.anyOverlay || job.target.wantsSurfaces())) {
            drawSurfaces();
        }
        background.add();
        writer.write();
        watch.lap(Stopwatch.ENCODE);
    }

    private void drawSurfaces() {
        shader.enter(tile);
        rasterize();
        if (job.anyBlended) {
            drawTested(Draw.Mode.BLENDED);
            layers.compositeAll(stages.layers.get(), tile, colors);
            watch.lap(Stopwatch.BLEND);
        }
        shadeVisible();
    }

    void drawShadow(ShadowMap map, int x, int y) {
        enterTile();
        rasterizer.begin(stages.raster.get(), view, x, y, true);
        colors.hasTransparentLayers = false;
        rasterize();
        int at = map.start + y * view.width + x;
        stages.shadows
                .get()
                .store(4 * tile.stampRows, 4 * tile.stampColumns, tile.depth, job.shadows.texels, at, view.width);
        watch.lap(Stopwatch.SHADOW_MAPS);
    }

    private void enterTile() {
        if (aligner.isDue(stages.backend, Tile.PIXELS)) {
            aligner.align(batch.s);
            Block.reset(batch.s);
            aligner.align(corners.c);
            aligner.align(tile.depth);
            aligner.align(tile.ids);
            aligner.align(colors.sums);
            aligner.align(colors.packed);
        }
        watch.start();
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
        batches.flush(true);
    }

    @Override
    public void accept(TriangleSetup triangle, int id) {
        for (int run = 0; run < triangle.runCount; run++) {
            for (int stamp = triangle.runs[run] & 255; stamp < triangle.runs[run] >> 8; stamp++) {
                cover(triangle, id, stamp);
            }
        }
    }

    /** A cut-out makes a patch for each sample, so that its edges are antialiased too. */
    private void cover(TriangleSetup triangle, int id, int stamp) {
        if (patches.count > MOST_WAITING - tile.samples) {
            batches.flush(true);
        }
        int patch = -1;
        for (int sample = 0; sample < tile.samples; sample++) {
            int at = Math.min(patches.count, MOST_WAITING - 1) * STAMP;
            long lanes = stages.layers
                    .get()
                    .cover(
                            STAMP,
                            triangle.edges,
                            triangle.plane,
                            stamp,
                            sample,
                            tile.depth,
                            tile.at(stamp, sample),
                            waitingDepth,
                            at);
            if (lanes != 0) {
                if (patch < 0 || mode == Draw.Mode.CUT_OUT) {
                    patch = patches.addEmpty(stamp, id);
                    waitingSample[patch] = sample;
                }
                patches.masks[patch * patches.words + (sample >> 2)] |= lanes << (STAMP * (sample & 3));
            }
        }
    }

    private void shadeVisible() {
        mode = Draw.Mode.OPAQUE;
        patches.collect(stages.raster.get(), tile);
        if (job.traces && !job.paths && tile.samples > 1) {
            patches.splitBySample(tile.samples);
        }
        batches.flush(false);
        watch.lap(Stopwatch.RASTERIZE);
    }

    @Override
    public void prepare(int draw) {
        watch.lap(Stopwatch.RASTERIZE);
        shader.prepare(draw, view, tile, mode);
    }

    @Override
    public void shade() {
        batch.locate(stages.fragments.get(), corners, tile, colors);
        if (mode == Draw.Mode.CUT_OUT) {
            shader.alpha();
            commitCutOut();
            return;
        }
        if (!shader.shade(surfaces, tile)) {
            return;
        }
        if (mode == Draw.Mode.BLENDED) {
            layers.add(stages.layers.get(), batch, shader.tint(), job.forward, tile, colors);
            watch.lap(Stopwatch.BLEND);
        } else {
            layers.tint(batch, tile, colors);
            writer.addBatch(background.varies());
            watch.lap(Stopwatch.ENCODE);
        }
    }

    private void commitCutOut() {
        LayerStages tests = stages.layers.get();
        for (int i = batch.pieceCount - 1; i >= 0; i--) {
            int slot = Batch.slotOf(batch.pieces[i]);
            int patch = Batch.patchOf(batch.pieces[i]);
            tests.alphaTest(
                    STAMP,
                    (int) batch.pieces[i] & batch.slotLanes[slot],
                    batch.s,
                    ALPHA + slot * STAMP,
                    shader.cutoff(),
                    waitingDepth,
                    patch * STAMP,
                    patches.id[patch],
                    tile.depth,
                    tile.ids,
                    tile.at(patches.stamp[patch], waitingSample[patch]));
        }
        watch.lap(Stopwatch.RASTERIZE);
    }
}
