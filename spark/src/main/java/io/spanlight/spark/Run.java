package io.spanlight.spark;

import io.spanlight.cli.Easel;
import io.spanlight.cli.Job;
import io.spanlight.cli.JobRunner;
import io.spanlight.cli.Report;
import io.spanlight.input.message.Messages;
import io.spanlight.spark.Outcome.Kind;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.spark.api.java.JavaSparkContext;

/** The driver's part: deals the inputs out to tasks, and counts what came of them. */
final class Run {
    /** Few enough that a lost task costs little, and enough to hide what a task costs to start. */
    private static final int INPUTS_A_TASK = 50;

    /** So that slots which finish early find more to do. */
    private static final int TASKS_A_SLOT = 4;

    /** Executors may still be starting when the slots are counted. */
    private static final int FEWEST_TASKS = 16;

    private final JavaSparkContext spark;
    private final Work work;
    private final Path root;
    private final PrintWriter err;
    private final Map<Kind, Integer> counts = new EnumMap<>(Kind.class);
    private final Map<String, String> failures = new TreeMap<>();

    Run(JavaSparkContext spark, Work work, Path root, PrintWriter err) {
        this.spark = spark;
        this.work = work;
        this.root = root;
        this.err = err;
    }

    /** Draws jobs whose pictures are named relative to OUT, each in {@code regions}, or with 0 in as many as pay. */
    void draw(List<Job> jobs, int regions) throws IOException {
        List<String[]> items = new ArrayList<>();
        for (Job job : jobs) {
            items.add(new String[] {
                root.relativize(job.input()).toString(), job.picture().toString()
            });
        }
        if (regions > 1) {
            drawInRegions(items, regions);
            return;
        }
        List<String[]> heavy = drawWhole(items, regions == 0);
        // Whole pictures waste nothing, as long as there are enough to keep half of the slots busy.
        if (2 * heavy.size() > spark.defaultParallelism()) {
            drawWhole(heavy, false);
        } else {
            drawInRegions(heavy, tasks());
        }
    }

    int count(Kind kind) {
        return counts.getOrDefault(kind, 0);
    }

    /** The error for each input that failed here or in {@code planning}, by name. */
    Map<String, String> failures(Report planning) {
        planning.failures().forEach((input, error) -> failures.put(input.toString(), error));
        return failures;
    }

    /** Returns the items that were spared. */
    private List<String[]> drawWhole(List<String[]> items, boolean spareHeavy) {
        if (items.isEmpty()) {
            return items;
        }
        int tasks = Math.min(items.size(), Math.max(tasks(), items.size() / INPUTS_A_TASK));
        Work shared = work;
        List<Outcome> outcomes = spark.parallelize(items, tasks)
                .mapPartitions(some -> shared.draw(some, spareHeavy))
                .collect();
        List<String[]> spared = new ArrayList<>();
        for (int i = 0; i < items.size(); i++) {
            if (outcomes.get(i).kind == Kind.HEAVY) {
                spared.add(items.get(i));
            } else {
                note(items.get(i), outcomes.get(i));
            }
        }
        return spared;
    }

    private void drawInRegions(List<String[]> items, int regions) throws IOException {
        try (Easel easel = new Easel()) {
            Work.Site site = work.new Site(easel);
            JobRunner runner = site.runner(1);
            for (String[] item : items) {
                note(item, site.run(runner.delegatingTo(new Regions(spark, work, runner, item, regions)), item));
            }
        }
    }

    private int tasks() {
        return Math.max(FEWEST_TASKS, TASKS_A_SLOT * spark.defaultParallelism());
    }

    private void note(String[] item, Outcome outcome) {
        counts.merge(outcome.kind, 1, Integer::sum);
        for (String message : outcome.messages) {
            if (outcome.kind == Kind.FAILED) {
                failures.put(root.resolve(item[0]).toString(), message);
            } else {
                Messages.warn(err, message);
            }
        }
    }
}
