package io.spanlight.internal.pipeline;

import io.spanlight.Backend;
import io.spanlight.internal.raster.Bins;
import io.spanlight.internal.raster.Tile;
import io.spanlight.internal.raster.View;
import io.spanlight.internal.shadow.ShadowMap;
import io.spanlight.internal.simd.VectorProbe;
import io.spanlight.internal.work.Stopwatch;
import io.spanlight.internal.work.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Draws frames. One thread calls it, and shares each phase with the workers. */
public final class FramePipeline {
    /** Neighbouring tiles share cache lines, so threads take several in a row, until the last ones even them out. */
    private static final int RUN = 4;

    public final FrameJob job = new FrameJob();

    private final Workers workers;
    private final Stopwatch[] watches;
    private final Bins bins;
    private final List<TileRenderer> renderers = new ArrayList<>();
    private final Workers.Job drawItem = this::drawItem;

    /** The pass in hand: a shadow map, or else the picture; and its tiles. */
    private @Nullable ShadowMap map;

    private @Nullable Outlines outlines;
    private @Nullable PathPass paths;
    private int firstColumn;
    private int firstRow;
    private int columns;
    private int runs;

    public FramePipeline(Workers workers) {
        this.workers = workers;
        watches = new Stopwatch[workers.count()];
        Arrays.setAll(watches, worker -> new Stopwatch());
        bins = new Bins(watches);
    }

    /** Draws the job, and returns the backend that did. */
    public Backend draw(Backend backend, Target target) {
        job.target = target;
        job.placeLights(backend == Backend.REFERENCE);
        if (job.outline > 0) {
            outlines = outlines == null ? new Outlines(job) : outlines;
            outlines.add(workers);
        }
        begin(backend);
        if (job.paths) {
            job.view.grid = job.anyOverlay ? 4 : 1;
            paths().tracePixels();
            job.trace.pixels = paths().results;
            // What is left takes no time worth telling.
            job.progress.listen(null);
        }
        renderers.getFirst().stages.favorWarmUp(workers);
        drawPasses();
        boolean missed = false;
        for (int worker = 0; worker < renderers.size(); worker++) {
            missed |= renderers.get(worker).stages.missed();
        }
        return switch (backend) {
            case AUTO, SIMD -> missed || VectorProbe.BITS == 0 ? Backend.SCALAR : Backend.SIMD;
            case SCALAR, REFERENCE -> backend;
        };
    }

    /** The red, green and blue that a white Lambert surface returns at points in the frame's space, by paths. */
    public float[] diffuseLight(Backend backend, float[] positions, float[] normals) {
        job.placeLights(false);
        begin(backend);
        paths().tracePoints(positions, normals);
        float[] light = new float[positions.length];
        for (int i = 0; i < light.length; i++) {
            light[i] = paths().results[i / 3 * 4 + i % 3];
        }
        return light;
    }

    private void begin(Backend backend) {
        while (renderers.size() < workers.count()) {
            renderers.add(new TileRenderer(job, bins, watches[renderers.size()]));
        }
        for (int worker = 0; worker < renderers.size(); worker++) {
            renderers.get(worker).stages.begin(backend);
            watches[worker].reset(job.target.stageNanos.length > 0);
        }
        if (job.needsRays()) {
            job.trace.prepare(job, workers);
        }
    }

    private PathPass paths() {
        if (paths == null) {
            paths = new PathPass(job, workers);
            for (int worker = 0; worker < renderers.size(); worker++) {
                paths.addThread(renderers.get(worker).stages, watches[worker]);
            }
        }
        return paths;
    }

    /** For each shadow map and then for the picture: cull and bin meshlets, then draw tiles. */
    private void drawPasses() {
        Target target = job.target;

        for (int index = 0; index < job.shadows.count(); index++) {
            map = job.shadows.map(index);
            drawPass(map.view, 0, 0, map.view.width, map.view.height);
        }
        map = null;
        drawPass(job.view, target.x, target.y, target.width, target.height);
        Arrays.fill(target.stageNanos, 0);
        for (Stopwatch watch : watches) {
            watch.addTo(target.stageNanos);
        }
    }

    /** Tiles lie on the whole view's grid and are drawn whole, so a rectangle gets the bits that the picture has. */
    private void drawPass(View view, int x, int y, int width, int height) {
        bins.build(view, job.draws, job.count, map != null, workers);
        if (map != null) {
            job.shadows.noteCasters(map, bins);
        }
        firstColumn = x / Tile.SIDE;
        firstRow = y / Tile.SIDE;
        columns = Math.ceilDiv(x + width, Tile.SIDE) - firstColumn;
        int tiles = columns * (Math.ceilDiv(y + height, Tile.SIDE) - firstRow);
        for (int worker = 0; worker < renderers.size(); worker++) {
            renderers.get(worker).reserve(view);
        }
        job.progress.begin(tiles);
        runs = Math.max(tiles - 16 * workers.count(), 0) / RUN;
        workers.forEach(tiles - runs * (RUN - 1), drawItem);
    }

    private void drawItem(int worker, int item) {
        int first = item + Math.min(item, runs) * (RUN - 1);
        for (int tile = first; tile < first + (item < runs ? RUN : 1); tile++) {
            drawTile(worker, tile);
        }
    }

    private void drawTile(int worker, int tile) {
        int x = (firstColumn + tile % columns) * Tile.SIDE;
        int y = (firstRow + tile / columns) * Tile.SIDE;
        if (map == null) {
            if (worker == 0 && job.occlusion > 0) {
                renderers.getFirst().stages.favorWarmUp(workers);
            }
            renderers.get(worker).drawPicture(x, y);
            job.progress.advance(1);
        } else {
            renderers.get(worker).drawShadow(map, x, y);
        }
    }

    public void release() {
        job.release();
        if (paths != null) {
            paths.release();
        }
        for (int worker = 0; worker < renderers.size(); worker++) {
            renderers.get(worker).release();
        }
    }
}
