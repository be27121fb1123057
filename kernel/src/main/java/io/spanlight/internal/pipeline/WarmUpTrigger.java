package io.spanlight.internal.pipeline;

import io.spanlight.internal.raster.Tile;
import io.spanlight.internal.raster.View;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Follows the frames that wait for vector stages, and decides when compiling those is worth its seconds of a core: once
 * earlier frames add up to steady work, or when much of one frame is left.
 */
final class WarmUpTrigger {
    private static final long STEADY_WORK_NANOS = 400_000_000;
    private static final long LONG_REST_NANOS = 8_000_000_000L;

    /** Sooner than this, a frame's pace is that of cold code. */
    private static final long SETTLING_NANOS = 2_000_000_000;

    private static final AtomicLong SCALAR_NANOS = new AtomicLong();

    private final FrameJob job;
    private long started;

    /** The frame's work so far and in all, in tiles of a shadow map. */
    private long workDone;

    private long work;

    WarmUpTrigger(FrameJob job) {
        this.job = job;
    }

    void beginFrame(long nanoTime) {
        started = nanoTime;
        workDone = 0;
        work = tilesOf(job.target.width, job.target.height) * pictureTileWork();
        for (int index = 0; index < job.shadows.count(); index++) {
            View view = job.shadows.map(index).view;
            work += tilesOf(view.width, view.height);
        }
        if (SCALAR_NANOS.get() > STEADY_WORK_NANOS) {
            Stages.warmUp(job);
        }
    }

    /** Returns whether the frame has run long enough to look for a handover within it. */
    boolean beforeTiles(int tiles, boolean ofPicture) {
        long elapsed = System.nanoTime() - started;
        boolean settled = elapsed > SETTLING_NANOS;
        if (settled && (double) elapsed * (work - workDone) / Math.max(workDone, 1) > LONG_REST_NANOS) {
            Stages.warmUp(job);
        }
        workDone += (long) tiles * (ofPicture ? pictureTileWork() : 1);
        return settled;
    }

    void endFrame() {
        SCALAR_NANOS.addAndGet(System.nanoTime() - started);
    }

    private static long tilesOf(int width, int height) {
        return (long) Math.ceilDiv(width, Tile.SIDE) * Math.ceilDiv(height, Tile.SIDE);
    }

    private int pictureTileWork() {
        return 4 * job.view.grid;
    }
}
