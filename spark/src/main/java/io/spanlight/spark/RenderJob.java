package io.spanlight.spark;

import io.spanlight.cli.Job;
import io.spanlight.cli.Jobs;
import io.spanlight.cli.Main;
import io.spanlight.cli.Report;
import io.spanlight.input.InputException;
import io.spanlight.input.internal.FileAccess;
import io.spanlight.input.internal.FileNames;
import io.spanlight.input.message.Messages;
import io.spanlight.input.message.Printable;
import io.spanlight.output.JsonWriter;
import io.spanlight.spark.Outcome.Kind;
import io.spanlight.spark.hadoop.Volume;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkContext;
import org.apache.spark.SparkException;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;

/** What {@code spark-submit} starts. It is a command, and not part of the API. */
@Command(
        name = "spanlight-spark.jar",
        description = "Renders a folder of models and scene files on a cluster.",
        sortOptions = false,
        abbreviateSynopsis = true)
public final class RenderJob extends Arguments implements Callable<Integer> {
    static final String FAILURES = "_failures.jsonl";

    @Parameters(paramLabel = "INPUT", description = "A folder on any Hadoop file system, or one file.")
    private String input = "";

    @Option(
            names = {"-o", "--output"},
            required = true,
            paramLabel = "OUT",
            description = "A folder on any Hadoop file system.")
    private String output = "";

    @Option(names = "--skip-existing", description = "Leave out inputs whose files are all in OUT.")
    boolean skipExisting;

    @Option(
            names = "--split",
            paramLabel = "N",
            description = "Draw each picture in N regions, a task for each (only a few path-traced ones are split).")
    private int regions;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Show this help.")
    boolean help;

    private @Nullable JavaSparkContext spark;

    RenderJob() {}

    /** Runs the job. Exit status: 0 if it came to its end, 1 if it did not or every input failed, 2 for wrong usage. */
    public static void main(String[] args) {
        RenderJob job = new RenderJob();
        int status = Main.run(job.parser(), args);
        if (job.spark != null) {
            job.spark.stop();
        }
        // On YARN, any exit of the JVM counts as a failure.
        if (status != ExitCode.OK) {
            System.exit(status);
        }
    }

    @Override
    public Integer call() throws IOException {
        options.check();
        require(regions > 0 || !parsed().hasMatchedOption("--split"), "--split must be at least 1");
        require(!input.isBlank() && !output.isBlank(), "INPUT and OUT need names");
        require(!output.matches("(?i).*\\.(png|gif|jpe?g)"), "-o needs a folder, and not the picture " + output);
        spark = JavaSparkContext.fromSparkContext(
                SparkContext.getOrCreate(new SparkConf().setIfMissing("spark.app.name", "spanlight")));
        try {
            return run(spark);
        } catch (Exception e) {
            // Scala throws it without declaring it.
            if (e instanceof SparkException) {
                throw new IOException(
                        "Spark gave up, and --skip-existing goes on from here: "
                                + String.valueOf(e.getMessage())
                                        .lines()
                                        .findFirst()
                                        .orElse(""),
                        e);
            }
            throw e;
        }
    }

    private int run(JavaSparkContext spark) throws IOException {
        Configuration hadoop = spark.hadoopConfiguration();
        String inputName = Volume.qualify(input, hadoop).toString();
        String outName = Volume.qualify(output, hadoop).toString();
        Path given = Volume.path(inputName, hadoop);
        Path out = Volume.path(outName, hadoop);
        if (!Files.exists(given)) {
            throw new InputException(given.toString(), "no such file or folder");
        }
        boolean folder = Files.isDirectory(given);
        Path root = folder ? given : FileNames.folderOf(given);
        String rootName = folder ? inputName : inputName.substring(0, inputName.lastIndexOf('/') + 1);
        checkApart(root, out);

        Work work = new Work(spark.broadcast(new Shared(this, hadoop)), rootName, outName);

        PrintWriter err = spec.commandLine().getErr();
        options.warnings().forEach(warning -> Messages.warn(err, warning));
        Staging staging = new Staging(out);
        staging.create();
        // It is written last, so it also says that the run came to its end.
        Files.deleteIfExists(out.resolve(FAILURES));
        Report planning = new Report(err, err);
        Path here = root.getFileSystem().getPath("");
        List<Job> jobs = Jobs.plan(List.of(given), here, options.extension(), new FileAccess(root), planning);
        Run run = new Run(spark, work, root, err);
        run.draw(jobs, regions);

        Map<String, String> failures = run.failures(planning);
        staging.write(out.resolve(FAILURES), stream -> {
            for (Map.Entry<String, String> failure : failures.entrySet()) {
                Map<String, String> line = new LinkedHashMap<>();
                line.put("input", failure.getKey());
                line.put("error", failure.getValue());
                stream.write((JsonWriter.line(line) + "\n").getBytes(StandardCharsets.US_ASCII));
            }
        });
        staging.remove();
        spec.commandLine()
                .getOut()
                .println(run.count(Kind.RENDERED) + " rendered, " + run.count(Kind.SKIPPED) + " skipped, "
                        + failures.size() + " failed"
                        + (failures.isEmpty()
                                ? ""
                                : ": see " + Printable.of(out.resolve(FAILURES).toString())));
        return run.count(Kind.RENDERED) + run.count(Kind.SKIPPED) > 0 ? ExitCode.OK : ExitCode.SOFTWARE;
    }

    /** No task knows which textures the others will read, so pictures go only where there is none. */
    private void checkApart(Path root, Path out) throws IOException {
        if (!Files.exists(out)) {
            return;
        }
        require(Files.isDirectory(out), "-o needs a folder, and " + out + " is a file");
        // The same file system may have been opened twice, so its paths are compared as text.
        String inputs = root.toRealPath() + "/";
        String outputs = out.toRealPath() + "/";
        require(!inputs.startsWith(outputs), "OUT must not be or hold INPUT, whose textures it could replace");
        if (outputs.startsWith(inputs)
                && !Files.exists(out.resolve(FAILURES))
                && !Files.exists(out.resolve(Staging.NAME))) {
            try (DirectoryStream<Path> entries = Files.newDirectoryStream(out)) {
                require(!entries.iterator().hasNext(), "an OUT inside INPUT must be new, empty or from an earlier run");
            }
        }
    }

    private void require(boolean holds, String rule) {
        if (!holds) {
            throw new ParameterException(spec.commandLine(), rule);
        }
    }
}
