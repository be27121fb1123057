package io.spanlight.spark;

import io.spanlight.cli.Easel;
import io.spanlight.cli.Failures;
import io.spanlight.cli.Job;
import java.util.Deque;
import java.util.concurrent.ConcurrentLinkedDeque;
import org.apache.hadoop.util.ShutdownHookManager;
import org.apache.spark.TaskContext;
import org.apache.spark.TaskKilledException;

/** What the tasks of one JVM share: a warm renderer for each that runs at once, kept from task to task. */
final class Executor {
    private static final Deque<Easel> IDLE = new ConcurrentLinkedDeque<>();

    private Executor() {}

    /** Lends an easel until the running task ends. */
    static Easel easel() {
        Easel idle = IDLE.poll();
        Easel easel = idle == null ? new Easel() : idle;
        TaskContext.get().addTaskCompletionListener((TaskContext _) -> IDLE.push(easel));
        return easel;
    }

    /** Throws if the running task or its JVM is being stopped, so that no file gets the blame and Spark tries again. */
    static void checkRunning() {
        TaskContext task = TaskContext.get();
        if ((task != null && task.isInterrupted()) || ShutdownHookManager.get().isShutdownInProgress()) {
            throw new TaskKilledException("stopped");
        }
    }

    /** Puts a job's failure into words, and frees what it may have left in the renderer. */
    static String failure(Job job, Throwable failure, Easel easel) {
        checkRunning();
        if (Failures.outOfMemory(failure) != null) {
            easel.release();
            return job.input()
                    + ": out of memory; raise spark.executor.memory, or spark.task.cpus to run fewer at once";
        }
        return Failures.describe(job.input(), failure);
    }
}
