package io.spanlight.spark;

import io.spanlight.cli.Easel;
import io.spanlight.cli.Job;
import io.spanlight.cli.JobRunner;
import io.spanlight.cli.Report;
import io.spanlight.render.Frame;
import io.spanlight.render.Scene;
import io.spanlight.render.Tracing;
import io.spanlight.spark.Outcome.Kind;
import io.spanlight.spark.hadoop.Volume;
import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.broadcast.Broadcast;

/**
 * All that a task needs to know of a run of the job. An <i>item</i> is two names: an input's below the root, and its
 * picture's below OUT.
 */
record Work(Broadcast<Shared> shared, String root, String out) implements Serializable {

    /** Ends a job that is left for the driver to decide on. */
    private static final class Heavy extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    /** The work, opened on one machine. For one thread. */
    final class Site {
        final RenderJob arguments = new RenderJob();
        private final Path inputs = Volume.path(root, shared.value().hadoop());
        private final Path outputs = Volume.path(out, shared.value().hadoop());
        private final Easel easel;

        Site(Easel easel) throws IOException {
            this.easel = easel;
            shared.value().fill(arguments);
            arguments.options.confine(inputs);
        }

        Job job(String[] item) {
            return new Job(inputs.resolve(item[0]), outputs.resolve(item[1]));
        }

        JobRunner runner(int threads) {
            return new JobRunner(arguments.options, easel, threads, new Staging(outputs), Report.silent());
        }

        Outcome run(JobRunner runner, String[] item) {
            Job job = job(item);
            try {
                if (arguments.skipExisting && runner.isDone(job)) {
                    return new Outcome(Kind.SKIPPED);
                }
                List<String> warnings = new ArrayList<>(runner.run(job).warnings());
                warnings.removeAll(arguments.options.warnings());
                return new Outcome(Kind.RENDERED, warnings.toArray(String[]::new));
            } catch (Heavy _) {
                return new Outcome(Kind.HEAVY);
            } catch (IOException | RuntimeException | VirtualMachineError | LinkageError failure) {
                return new Outcome(Kind.FAILED, Executor.failure(job, failure, easel));
            }
        }
    }

    /** A task: draws and writes whole pictures, but with {@code spareHeavy} none that is path-traced. */
    Iterator<Outcome> draw(Iterator<String[]> items, boolean spareHeavy) throws IOException {
        Site site = new Site(Executor.easel());
        JobRunner runner = site.runner(site.arguments.threads());
        if (spareHeavy) {
            runner.delegatingTo(Work::declineUnlessHeavy);
        }
        List<Outcome> outcomes = new ArrayList<>();
        while (items.hasNext()) {
            Executor.checkRunning();
            outcomes.add(site.run(runner, items.next()));
        }
        return outcomes.iterator();
    }

    private static boolean declineUnlessHeavy(int view, Scene scene, Frame target) {
        if (scene.tracing() == Tracing.PATHS) {
            throw new Heavy();
        }
        return false;
    }
}
