package io.spanlight.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/**
 * Runs jobs, a few at a time: reading a model keeps only one core busy, so several files at once finish sooner than
 * one after another on all cores. A job that fails does not stop the rest.
 */
final class Batch {
    /** Each worker holds a whole model in memory. */
    private static final int MAX_WORKERS = 4;

    private final RenderOptions options;
    private final List<Job> jobs;
    private final Report report;
    private final OutputFiles files;
    private final Queue<Integer> waiting = new ConcurrentLinkedQueue<>();
    private final Queue<Integer> crowdedOut = new ConcurrentLinkedQueue<>();

    private Batch(RenderOptions options, List<Job> jobs, OutputFiles files, Report report) {
        this.options = options;
        this.jobs = jobs;
        this.report = report;
        this.files = files;
        for (int index = 0; index < jobs.size(); index++) {
            waiting.add(index);
        }
    }

    /** Runs the jobs. Those that have the machine to themselves are drawn on {@code easel}. */
    static void run(RenderOptions options, List<Job> jobs, Easel easel, OutputFiles files, Report report)
            throws InterruptedException {
        new Batch(options, jobs, files, report).run(easel);
    }

    private void run(Easel easel) throws InterruptedException {
        report.start((long) jobs.size() * options.pictures());
        int threads = options.input.picture.threads;
        // Timed frames need the machine to themselves.
        int workers = options.repeat > 0 ? 1 : Math.min(MAX_WORKERS, Math.min(threads, jobs.size()));
        if (workers > 1) {
            List<Thread> started = new ArrayList<>();
            for (int i = 0; i < workers; i++) {
                int share = (threads + i) / workers;
                started.add(Thread.ofPlatform().name("spanlight-batch-" + i).start(() -> {
                    try (Easel own = new Easel()) {
                        work(own, share, false);
                    }
                }));
            }
            for (Thread worker : started) {
                worker.join();
            }
            waiting.addAll(crowdedOut);
        }
        work(easel, threads, true);
        files.finish(report);
    }

    private void work(Easel easel, int threads, boolean alone) {
        JobRunner runner = new JobRunner(options, easel, threads, files, report);
        for (Integer index = waiting.poll(); index != null; index = waiting.poll()) {
            Job job = jobs.get(index);
            try {
                report.done(index, runner.run(job));
            } catch (IOException | RuntimeException | VirtualMachineError | LinkageError failure) {
                // The failed job may have left the renderer holding most of the heap.
                easel.release();
                if (!alone && Failures.outOfMemory(failure) != null) {
                    crowdedOut.add(index);
                } else {
                    report.failed(job.input(), failure);
                    report.advance(options.pictures());
                }
            }
        }
    }
}
