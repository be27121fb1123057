package io.spanlight.cli;

import io.spanlight.input.internal.FileAccess;
import io.spanlight.input.internal.FileNames;
import io.spanlight.output.AtomicFile;
import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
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
        abbreviateSynopsis = true,
        footer = "%nThe options from --view to --ground-shadow are for models, not scene files.")
final class RenderCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(
            arity = "1..*",
            paramLabel = "INPUT",
            description = "A .json scene, an OBJ, STL, PLY, glTF, GLB or 3MF model, or a folder.")
    private List<Path> inputs = new ArrayList<>();

    @Option(
            names = {"-o", "--output"},
            required = true,
            paramLabel = "OUT",
            description = "A .png, a .gif for a turntable, or a folder.")
    private String output = "";

    @Mixin
    RenderOptions options;

    @Option(names = "--json", description = "Print the results as JSON.")
    private boolean json;

    @Override
    public Integer call() throws IOException, InterruptedException {
        Path out = outputPath();
        boolean oneFile = inputs.size() == 1 && !Files.isDirectory(inputs.getFirst());
        boolean toFolder = isFolder(out);
        checkUsage(out, oneFile, toFolder);

        PrintWriter err = spec.commandLine().getErr();
        // A picture on standard output must not have the results after it.
        Report report =
                new Report(StandardOutput.is(out) ? err : spec.commandLine().getOut(), err);
        options.warnings().forEach(report::warn);
        FileAccess access = new FileAccess(options.input.root);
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
        try (Easel easel = new Easel()) {
            Batch.run(options, jobs, easel, new OutputFiles(jobs), report);
        }
        return report.finish(json, toFolder);
    }

    private Path outputPath() {
        try {
            require(!output.isBlank(), "-o needs a name");
            require(!output.equals("-"), "-o needs a name, such as /dev/stdout, and not -");
            return Path.of(output);
        } catch (InvalidPathException e) {
            throw new ParameterException(spec.commandLine(), "-o " + output + ": " + e.getReason());
        }
    }

    /** A name with no extension is a folder, so that a wildcard that matches one file works like any other. */
    private boolean isFolder(Path out) {
        if (Files.isDirectory(out) || output.endsWith("/") || output.endsWith(File.separator)) {
            return true;
        }
        boolean several = inputs.size() > 1 || Files.isDirectory(inputs.getFirst());
        boolean picture = FileNames.hasExtension(out, ".png") || FileNames.hasExtension(out, ".gif");
        return !Files.exists(out)
                && (several ? !picture : !String.valueOf(out.getFileName()).contains("."));
    }

    private void checkUsage(Path out, boolean oneFile, boolean toFolder) throws IOException {
        if (!toFolder) {
            require(oneFile, "several inputs need a folder after -o, not the file " + out);
            new OutputFiles(List.of(new Job(inputs.getFirst(), out))).check(out);
            boolean device = isDevice(out) || StandardOutput.is(out);
            require(
                    !options.gif || device || FileNames.hasExtension(out, ".gif"),
                    "--gif needs a .gif or a folder after -o");
            options.gif |= FileNames.hasExtension(out, ".gif");
            require(
                    options.gif || device || FileNames.hasExtension(out, ".png"),
                    "-o needs a .png, a .gif or a folder, not " + out + " (--channels writes EXR and NPY)");
            require(
                    !device || (options.channels.isEmpty() && (options.gif || options.turntable == 0)),
                    "several files cannot be written to " + out);
        }
        options.check();
        require(options.sceneFile == null || oneFile, "--save-scene takes one model");
    }

    private static boolean isDevice(Path file) {
        return Files.exists(file) && !Files.isRegularFile(file) && !Files.isDirectory(file);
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
