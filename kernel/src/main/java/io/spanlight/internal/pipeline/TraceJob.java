package io.spanlight.internal.pipeline;

import static io.spanlight.internal.trace.Trace.FAR;

import io.spanlight.internal.lighting.Colors;
import io.spanlight.internal.lighting.LightTable;
import io.spanlight.internal.ray.RayScene;
import io.spanlight.internal.work.Workers;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What a frame's rays share. One thread prepares it, and then any number read it. */
public final class TraceJob {
    public int bounces;
    public int samples;
    public long seed;

    /** The frame's lights, with area lights whole. */
    final LightTable lamps = new LightTable();

    boolean anyMedium;
    boolean anyScattering;

    /** The view's, as floats. */
    final float[] eye = new float[4];

    /** Where the camera's rays start. */
    float nearestDepth;

    /** What paths found for the target's pixels, as {@link PathPass#results}. */
    float[] pixels = {};

    private @Nullable RayScene scene;
    private @Nullable EmissiveSurfaces emissive;
    private @Nullable Workers workers;

    /** Follows {@link FrameJob#placeLights}. */
    void prepare(FrameJob job, Workers threads) {
        workers = threads;
        scene = scene == null ? new RayScene() : scene;
        scene.build(job.draws, job.count, threads);
        for (int i = 0; i < eye.length; i++) {
            eye[i] = (float) job.view.eye[i];
        }
        anyMedium = false;
        anyScattering = false;
        for (int i = 0; i < job.count; i++) {
            Look look = job.looks[i];
            anyScattering |= job.paths && look.solid && Colors.largest(look.medium, Look.SCATTER) > 0;
            anyMedium |= anyScattering || (look.solid && Colors.largest(look.medium, Look.ABSORB) > 0);
        }
        if (job.paths) {
            lamps.keepsAreas = true;
            lamps.load(job.lighting, job.origin, job.view.eye);
            emissive = new EmissiveSurfaces(job);
            nearestDepth = (float) Math.max(job.view.near, job.view.perspective ? 0 : leastDepth(job));
        }
    }

    /** A little before all draws, so that an orthographic camera's rays start no farther off than they must. */
    private static double leastDepth(FrameJob job) {
        double least = FAR;
        for (int i = 0; i < job.count; i++) {
            double depth = 0;
            for (int axis = 0; axis < 3; axis++) {
                double from = job.draws[i].box[axis];
                double to = job.draws[i].box[3 + axis];
                depth += Math.min(from * job.forward[axis], to * job.forward[axis])
                        - (Math.abs(from) + Math.abs(to)) * 1e-3;
            }
            least = Math.min(least, depth);
        }
        return least < FAR ? least : 0;
    }

    /** A tile or a wave can take long, so whoever is about to trace also learns here that the frame is cancelled. */
    RayScene scene() {
        Objects.requireNonNull(workers).checkCancelled();
        return Objects.requireNonNull(scene);
    }

    EmissiveSurfaces emissive() {
        return Objects.requireNonNull(emissive);
    }

    /** Chooses the random numbers for one use. */
    int key(int use) {
        return (int) (((seed * 8 + use + 1) * 0x9E3779B97F4A7C15L) >>> 32);
    }

    void release() {
        emissive = null;
        if (scene != null) {
            scene.release();
        }
    }
}
