package io.spanlight.internal.pipeline;

import io.spanlight.Material;
import io.spanlight.Rgb;
import io.spanlight.internal.outline.Outliner;
import io.spanlight.internal.raster.Draw;
import io.spanlight.internal.work.Workers;
import java.util.Arrays;

/**
 * Adds a frame's outlines to its draws. They are blended, though opaque, so that the surface beneath still gives the
 * depth, normal and id.
 */
final class Outlines implements Workers.Job {
    /** The draws are dealt into this many groups whatever the number of threads, so that the lines keep their order. */
    private static final int GROUPS = 16;

    private final SurfaceState ink = new SurfaceState(Material.DEFAULT.withDiffuse(Rgb.BLACK));
    private final Outliner[] outliners = new Outliner[GROUPS];
    private final FrameJob job;

    Outlines(FrameJob job) {
        this.job = job;
        ink.unlit = true;
        ink.twoSided = true;
        ink.overlay = true;
        Arrays.setAll(outliners, _ -> new Outliner());
    }

    void add(Workers workers) {
        int groups = Math.min(job.count, GROUPS);
        workers.forEach(groups, this);
        for (int group = 0; group < groups; group++) {
            Outliner outliner = outliners[group];
            for (int i = 0, meshes = outliner.finish(); i < meshes; i++) {
                job.add(outliner.mesh(i), outliner.transform, ink, false, 0);
            }
        }
    }

    @Override
    public void run(int worker, int group) {
        outliners[group].begin(job.view, job.origin, job.outline);
        for (int i = group; i < job.count; i += GROUPS) {
            Draw draw = job.draws[i];
            if (draw.mode != Draw.Mode.HIDDEN && !draw.isWidened() && !job.surfaces[i].catcher) {
                outliners[group].add(draw);
            }
        }
    }
}
