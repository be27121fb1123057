package io.spanlight.cli;

import io.spanlight.input.internal.FileAccess;
import io.spanlight.input.internal.FileNames;
import io.spanlight.output.AtomicFile;
import java.io.File;
import java.io.IOException;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Takes the options of {@code render}, checks them against each other, and starts the jobs. */
@Command(
        name = "render",
        description = "Renders scene files, models, or folders of them.",
        sortOptions = false,
        customSynopsis = {"spanlight render [OPTIONS] -o OUT INPUT...", "       spanlight render [OPTIONS] --stay-open"
        },
        footer = "%nThe options from --view to --ground-shadow are for models, not scene files.")
final class RenderCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(
            arity = "0..*",
            paramLabel = "INPUT",
            description = "A .json scene, an OBJ, STL, PLY, glTF, GLB or 3MF model, or a folder.")
    private List<Path> inputs = new ArrayList<>();

    @Option(
            names = {"-o", "--output"},
            paramLabel = "OUT",
            description = "A .png, a .jpg, a .gif for a turntable, or a folder.")
    private @Nullable String output;

    @Mixin
    RenderOptions options;

    @Option(names = "--json", description = "Print the results as JSON.")
    private boolean json;

    @Option(
            names = "--stay-open",
            description = "Take requests from standard input: on each line, these arguments as a JSON array.")
    private boolean stayOpen;

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (stayOpen) {
            serve();
            return ExitCode.OK;
        }
        PrintWriter err = spec.commandLine().getErr();
        // A picture on standard output must not have the results after it.
        Report report = new Report(
                StandardOutput.is(outputPath()) ? err : spec.commandLine().getOut(), err);
        try (Easel easel = new Easel()) {
            return report.finish(json, render(easel, report, true));
        }
    }

    private void serve() throws IOException {
        require(
                inputs.isEmpty() && output == null && options.sceneFile == null,
                "--stay-open takes its inputs and outputs from the requests");
        PrintWriter replies = spec.commandLine().getOut();
        PrintStream standardOutput = System.out;
        // Some decoders print.
        System.setOut(System.err);
        try {
            new StayOpen(options, spec.commandLine().getParseResult().matchedOptions()).serve(System.in, replies);
        } finally {
            System.setOut(standardOutput);
        }
    }

    /** Runs as a request to a process that stays open. It prints nothing, so a client need not drain standard error. */
    Map<String, ?> reply(Easel easel) throws IOException, InterruptedException {
        require(!stayOpen, "--stay-open does not go in a request");
        Report report = Report.silent();
        return report.reply(render(easel, report, false));
    }

    /** Runs the jobs, and returns whether the output is a folder. With {@code streams} it may be a pipe or a device. */
    private boolean render(Easel easel, Report report, boolean streams) throws IOException, InterruptedException {
        Path out = outputPath();
        FileAccess access = new FileAccess(options.input.root);
        // A refusal must not tell what lies outside the root.
        boolean oneFile =
                inputs.size() == 1 && !(access.allows(inputs.getFirst()) && Files.isDirectory(inputs.getFirst()));
        boolean toFolder = isFolder(out, oneFile);
        checkUsage(out, oneFile, toFolder, streams);
        options.warnings().forEach(report::warn);
        List<Job> jobs;
        if (toFolder) {
            jobs = Jobs.plan(inputs, out, options.extension(), access, report);
            createFolders(jobs);
        } else {
            AtomicFile.requireFolder(out);
            jobs = List.of(new Job(inputs.getFirst(), out));
        }
        if (options.sceneFile != null) {
            AtomicFile.requireFolder(options.sceneFile);
        }
        Batch.run(options, jobs, easel, new OutputFiles(jobs, streams), report);
        return toFolder;
    }

    private Path outputPath() {
        require(!inputs.isEmpty(), "Missing required parameter: 'INPUT'");
        if (output == null) {
            throw new ParameterException(spec.commandLine(), "Missing required option: '--output=OUT'");
        }
        try {
            require(!output.isBlank(), "-o needs a name");
            require(!output.equals("-"), "-o needs a name, such as /dev/stdout, and not -");
            return Path.of(output);
        } catch (InvalidPathException e) {
            throw new ParameterException(spec.commandLine(), "-o " + output + ": " + e.getReason());
        }
    }

    /** A name with no extension is a folder, so that a wildcard that matches one file works like any other. */
    private boolean isFolder(Path out, boolean oneFile) {
        String name = String.valueOf(output);
        if (Files.isDirectory(out) || name.endsWith("/") || name.endsWith(File.separator)) {
            return true;
        }
        boolean picture = FileNames.hasExtension(out, ".png") || FileNames.hasExtension(out, ".gif") || Job.isJpeg(out);
        return !Files.exists(out)
                && (oneFile ? !String.valueOf(out.getFileName()).contains(".") : !picture);
    }

    private void checkUsage(Path out, boolean oneFile, boolean toFolder, boolean streams) throws IOException {
        if (!toFolder) {
            require(oneFile, "several inputs need a folder after -o, not the file " + out);
            new OutputFiles(List.of(new Job(inputs.getFirst(), out)), streams).check(out);
            boolean device = OutputFiles.isStream(out);
            require(
                    !options.gif || device || FileNames.hasExtension(out, ".gif"),
                    "--gif needs a .gif or a folder after -o");
            options.gif |= FileNames.hasExtension(out, ".gif");
            require(!options.jpeg || device || Job.isJpeg(out), "--jpeg needs a .jpg or a folder after -o");
            options.jpeg |= Job.isJpeg(out);
            require(
                    options.gif || options.jpeg || device || FileNames.hasExtension(out, ".png"),
                    "-o needs a .png, a .jpg, a .gif or a folder, not " + out + " (--channels writes EXR and NPY)");
            require(
                    !device || (options.channels.isEmpty() && (options.gif || options.turntable == 0)),
                    "several files cannot be written to " + out);
        }
        options.check();
        require(options.sceneFile == null || oneFile, "--save-scene takes one model");
    }

    private static void createFolders(List<Job> jobs) throws IOException {
        for (Job job : jobs) {
            Path folder = FileNames.folderOf(job.picture());
            try {
                Files.createDirectories(folder);
            } catch (IOException e) {
                throw AtomicFile.failure(folder, e);
            }
        }
    }

    private void require(boolean holds, String rule) {
        if (!holds) {
            throw new ParameterException(spec.commandLine(), rule);
        }
    }
}
