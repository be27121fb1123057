package io.spanlight.internal.pipeline;

import static io.spanlight.internal.fragment.Batch.SAMPLE_X;
import static io.spanlight.internal.fragment.Batch.SAMPLE_Y;
import static io.spanlight.internal.lighting.Block.BLOCK;
import static io.spanlight.internal.lighting.Block.NORMAL;
import static io.spanlight.internal.lighting.Block.PLANE;
import static io.spanlight.internal.lighting.Block.POSITION;
import static io.spanlight.internal.trace.Trace.OWNER;
import static io.spanlight.internal.trace.Trace.SAMPLE;
import static io.spanlight.internal.trace.Trace.SEED;

import io.spanlight.internal.raster.Tile;
import io.spanlight.internal.stage.Floats;
import io.spanlight.internal.trace.Trace;
import io.spanlight.internal.trace.Wave;
import io.spanlight.internal.work.Stopwatch;
import io.spanlight.internal.work.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Averages paths for each pixel of a target, or for each of some points. An item's samples go in waves and are summed
 * in their order, so neither memory nor bits depend on the threads or on the region.
 */
final class PathPass implements Workers.Job {
    private static final int SIDE_OF_ITEM = 16;
    private static final int SAMPLES_AT_ONCE = Wave.SIZE / BLOCK;

    private static final float[] NO_POINTS = {};

    private final FrameJob job;
    private final Workers workers;
    private final List<Worker> threads = new ArrayList<>();

    /** One thread's tracer, and for each of its item's pixels or points, the number and the sums. */
    private final class Worker {
        final int[] numbers = new int[BLOCK];
        final double[] totals = new double[4 * BLOCK];
        final PathTracer tracer;
        final Stopwatch watch;

        Worker(Stages stages, Stopwatch watch) {
            tracer = new PathTracer(job, stages, watch);
            this.watch = watch;
        }
    }

    /** Points in the frame's space, or none for pixels. */
    private float[] positions = NO_POINTS;

    private float[] normals = NO_POINTS;
    private final Look white = new Look();
    private float clearance;

    /** For each pixel or point: the premultiplied colour, and the alpha. */
    float[] results = {};

    PathPass(FrameJob job, Workers workers) {
        this.job = job;
        this.workers = workers;
    }

    void addThread(Stages stages, Stopwatch watch) {
        threads.add(new Worker(stages, watch));
    }

    void tracePixels() {
        Target target = job.target;
        trace(
                target.width * target.height,
                Math.ceilDiv(target.width, SIDE_OF_ITEM) * Math.ceilDiv(target.height, SIDE_OF_ITEM));
    }

    /** For a white Lambert surface at each. */
    void tracePoints(float[] places, float[] directions) {
        positions = places;
        normals = directions;
        white.loadWhite();
        job.scratch = Math.max(job.scratch, white.end);
        double size = Float.MIN_NORMAL;
        for (float coordinate : places) {
            size = Math.max(size, Math.abs(coordinate));
        }
        clearance = (float) (size * 0x1p-17);
        trace(places.length / 3, Math.ceilDiv(places.length / 3, BLOCK));
    }

    private void trace(int count, int items) {
        if (results.length < 4 * count) {
            results = new float[4 * count];
        }
        job.progress.begin((long) count * job.trace.samples);

        workers.forEach(items, this);
    }

    void release() {
        positions = NO_POINTS;
        normals = NO_POINTS;
        threads.forEach(thread -> thread.tracer.shader.release());
    }

    @Override
    public void run(int worker, int item) {
        Worker thread = threads.get(worker);
        int count = list(item, thread.numbers);
        Arrays.fill(thread.totals, 0);
        thread.watch.start();
        for (int first = 0; first < job.trace.samples; first += SAMPLES_AT_ONCE) {
            int samples = Math.min(SAMPLES_AT_ONCE, job.trace.samples - first);

            if (worker == 0) {
                thread.tracer.stages.favorWarmUp(workers);
            }
            traceWave(thread, count * samples, first, samples);
            job.progress.advance((long) count * samples);
        }
        thread.watch.lap(Stopwatch.LIGHT);
        for (int i = 0; i < 4 * count; i++) {
            double mean = thread.totals[i] / job.trace.samples;
            results[4 * thread.numbers[i / 4] + i % 4] =
                    (float) (i % 4 < 3 ? mean : job.backdrop.transparent ? 1 - mean : 1);
        }
    }

    private int list(int item, int[] numbers) {
        int count = 0;
        if (positions.length > 0) {
            for (int point = item * BLOCK; count < BLOCK && 3 * point < positions.length; point++) {
                numbers[count++] = point;
            }
            return count;
        }
        Target target = job.target;
        int columns = Math.ceilDiv(target.width, SIDE_OF_ITEM);
        int left = item % columns * SIDE_OF_ITEM;
        int top = item / columns * SIDE_OF_ITEM;
        for (int y = top; y < Math.min(top + SIDE_OF_ITEM, target.height); y++) {
            for (int x = left; x < Math.min(left + SIDE_OF_ITEM, target.width); x++) {
                numbers[count++] = y * target.width + x;
            }
        }
        return count;
    }

    private void traceWave(Worker thread, int paths, int firstSample, int samples) {
        PathTracer tracer = thread.tracer;
        tracer.begin(paths);
        for (int from = 0; from < paths; from += BLOCK) {
            int count = Math.min(BLOCK, paths - from);
            int lanes = Math.ceilDiv(count, Tile.STAMP) * Tile.STAMP;
            for (int lane = 0; lane < lanes; lane++) {
                int path = from + Math.min(lane, count - 1);
                tracer.s.set(OWNER + lane, path);
                tracer.s.set(SAMPLE + lane, Trace.sampleCode(firstSample + path % samples));
                place(tracer.s, lane, thread.numbers[path / samples]);
            }
            if (positions.length > 0) {
                tracer.stages.sampler.get().seedByPosition(lanes, tracer.s);
                tracer.startAtSurface(count, white, clearance);
            } else {
                tracer.startAtCamera(count);
            }
        }
        tracer.run(positions.length == 0);
        for (int path = 0; path < paths; path++) {
            for (int channel = 0, at = path / samples * 4; channel < 4; channel++) {
                thread.totals[at + channel] += tracer.sums[4 * path + channel];
            }
        }
    }

    private void place(Floats s, int lane, int number) {
        if (positions.length > 0) {
            for (int axis = 0; axis < 3; axis++) {
                s.set(POSITION + axis * PLANE + lane, positions[3 * number + axis]);
                s.set(NORMAL + axis * PLANE + lane, normals[3 * number + axis]);
            }
            return;
        }
        int x = job.target.x + number % job.target.width;
        int y = job.target.y + number / job.target.width;
        s.set(SAMPLE_X + lane, x);
        s.set(SAMPLE_Y + lane, y);
        s.set(SEED + lane, Trace.seedOf((y + 1L) << 32 | x));
    }
}
