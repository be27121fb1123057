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
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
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
    InputOptions input;

    @Option(
            names = "--turntable",
            paramLabel = "N",
            converter = Converters.ToCount.class,
            description = "N views once around, as numbered PNGs or one GIF.")
    int turntable;

    @Option(names = "--gif", description = "Turntables in a folder become GIFs.")
    boolean gif;

    @Option(
            names = "--turn-seconds",
            paramLabel = "S",
            converter = Converters.ToNumber.class,
            description = "How long a GIF takes to go round (4).")
    private double turnSeconds = 4;

    @Option(
            names = "--region",
            paramLabel = "WxH+X+Y",
            converter = Converters.ToRegion.class,
            description = "Only this rectangle, counted from the top left.")
    Converters.@Nullable Region region;

    @Option(
            names = "--channels",
            paramLabel = "NAME",
            split = ",",
            description = "Also write linear, depth, normals or ids, beside the picture.")
    Set<DataChannel> channels = EnumSet.noneOf(DataChannel.class);

    @Option(names = "--channel-format", paramLabel = "NAME", description = "exr or npy (exr).")
    DataChannel.Format channelFormat = DataChannel.Format.EXR;

    @Option(names = "--save-scene", paramLabel = "FILE", description = "Also save a model's scene as a .json to edit.")
    @Nullable
    Path sceneFile;

    @Option(
            names = "--repeat",
            paramLabel = "N",
            converter = Converters.ToCount.class,
            description = "Warm up, then time N frames.")
    int repeat;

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
        warnings().forEach(report::warn);
        FileAccess access = new FileAccess(input.root);
        List<Job> jobs;
        if (toFolder) {
            jobs = Jobs.plan(inputs, out, gif ? ".gif" : ".png", access, report);
            createFolders(jobs);
        } else {
            AtomicFile.requireFolder(out);
            jobs = List.of(new Job(inputs.getFirst(), out));
        }
        if (sceneFile != null) {
            AtomicFile.requireFolder(sceneFile);
        }
        Batch.run(this, jobs, report);
        return report.finish(json, toFolder);
    }

    /** How many pictures, or frames of a GIF, each input gives. */
    int pictures() {
        return gif ? gifTiming().frames() : Math.max(1, turntable);
    }

    GifTiming gifTiming() {
        return GifTiming.of(turntable, turnSeconds);
    }

    /** The warnings that hold for every input. */
    List<String> warnings() {
        List<String> warnings = new ArrayList<>(input.warnings());
        String timing = gif ? gifTiming().warning(turntable, turnSeconds) : null;
        if (timing != null) {
            warnings.add(timing);
        }
        return warnings;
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
            require(!gif || device || FileNames.hasExtension(out, ".gif"), "--gif needs a .gif or a folder after -o");
            gif |= FileNames.hasExtension(out, ".gif");
            require(
                    gif || device || FileNames.hasExtension(out, ".png"),
                    "-o needs a .png, a .gif or a folder, not " + out + " (--channels writes EXR and NPY)");
            require(
                    !device || (channels.isEmpty() && (gif || turntable == 0)),
                    "several files cannot be written to " + out);
        }
        require(!gif || turntable > 0, "a GIF needs --turntable N");
        require(!gif || channels.isEmpty(), "--channels does not go with a GIF");
        require(gif || !given("--turn-seconds"), "--turn-seconds is for a GIF");
        require(!channels.isEmpty() || !given("--channel-format"), "--channel-format needs --channels");
        require(turnSeconds > 0, "--turn-seconds must be greater than 0");
        require(repeat == 0 || turntable == 0, "--repeat does not go with --turntable");
        require(sceneFile == null || oneFile, "--save-scene takes one model");
        require(sceneFile == null || FileNames.hasExtension(sceneFile, ".json"), "--save-scene needs a .json file");
    }

    private static boolean isDevice(Path file) {
        return Files.exists(file) && !Files.isRegularFile(file) && !Files.isDirectory(file);
    }

    private boolean given(String option) {
        return spec.commandLine().getParseResult().hasMatchedOption(option);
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
