package io.spanlight.bench;

import io.spanlight.SimdSupport;
import io.spanlight.bench.frames.FrameSuite;
import io.spanlight.bench.frames.ShadingSuite;
import io.spanlight.bench.frames.Subject;
import io.spanlight.bench.kernel.KernelSuite;
import io.spanlight.bench.meshes.MeshSuite;
import io.spanlight.bench.rays.RaySuite;
import io.spanlight.bench.report.BenchReport;
import io.spanlight.bench.report.Machine;
import io.spanlight.bench.report.Results;
import io.spanlight.bench.report.RunLog;
import io.spanlight.bench.report.Suite;
import io.spanlight.bench.scenes.StandardScene;
import io.spanlight.bench.start.StartSuite;
import io.spanlight.cli.Input;
import io.spanlight.cli.Main;
import io.spanlight.input.internal.FileNames;
import io.spanlight.input.message.Messages;
import io.spanlight.input.message.Printable;
import io.spanlight.output.AtomicFile;
import io.spanlight.render.Scene;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.Spec;

/** The {@code spanlight bench} commands. */
@Command(
        name = "spanlight bench",
        description =
                "Measures what SIMD buys on this machine: the kernel, then whole frames. Takes about two minutes.",
        mixinStandardHelpOptions = true,
        versionProvider = Main.Version.class,
        scope = ScopeType.INHERIT)
public final class BenchMain implements Callable<Integer> {
    private static final Path DEFAULT_CHART = Path.of("bench.svg");

    @Spec
    private CommandSpec spec;

    @Option(names = "--quick", scope = ScopeType.INHERIT, description = "Measure the main figures only, and sooner.")
    private boolean quick;

    @Option(names = "--json", scope = ScopeType.INHERIT, description = "Print JSON instead of tables.")
    private boolean json;

    @Option(
            names = "--chart",
            paramLabel = "FILE.svg",
            scope = ScopeType.INHERIT,
            description = "Write a chart here. Without a command, the default is bench.svg.")
    private @Nullable Path chart;

    BenchMain() {}

    public static void main(String[] args) {
        System.exit(Main.run(new CommandLine(new BenchMain()), args));
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        return run(
                Objects.requireNonNullElse(chart, DEFAULT_CHART),
                new KernelSuite(quick),
                new FrameSuite(standardScenes(), quick, false));
    }

    @Command(description = "Times the span kernel on JMH: each backend, and C where there is a compiler.")
    int kernel() throws IOException, InterruptedException {
        return run(chart, new KernelSuite(quick));
    }

    @Command(description = "Times whole frames, beside Mesa's llvmpipe where it is installed.")
    int frames(
            @Parameters(
                            paramLabel = "SCENE",
                            arity = "0..*",
                            description = "A scene or model file, or a generated scene: knot, crowd, spheres, lamps"
                                    + " or textured. The default is all five.")
                    @Nullable
                    List<String> names,
            @Option(
                            names = "--growth",
                            description = "Also measure time and memory with ten times the triangles, pixels and"
                                    + " lights. Takes some minutes.")
                    boolean growth)
            throws IOException, InterruptedException {
        List<Subject> subjects = new ArrayList<>();
        for (String name : Objects.requireNonNullElse(names, List.<String>of())) {
            subjects.add(subject(name));
        }
        return run(chart, new FrameSuite(subjects.isEmpty() ? standardScenes() : subjects, quick, growth));
    }

    @Command(description = "Times the first seconds of fresh JVMs: auto against scalar, and the wait for SIMD.")
    int start(
            @Parameters(
                            paramLabel = "SCENE",
                            arity = "0..*",
                            defaultValue = "spheres",
                            description = "A generated scene. The default is spheres.")
                    List<String> names)
            throws IOException, InterruptedException {
        List<StandardScene> scenes = new ArrayList<>();
        for (String name : names) {
            scenes.add(StandardScene.named(name)
                    .orElseThrow(() -> new IOException(name + ": not a generated scene (" + sceneNames() + ")")));
        }
        return run(chart, new StartSuite(scenes, quick));
    }

    @Command(description = "Times new vertices for a mesh against building it again, and watches the memory.")
    int meshes(
            @Parameters(
                            paramLabel = "SCENE",
                            defaultValue = "knot",
                            description = "A scene or model file, or a generated scene. The default is knot.")
                    String name)
            throws IOException, InterruptedException {
        return run(chart, new MeshSuite(subject(name), quick));
    }

    @Command(description = "Times each reflectance against Phong, traced shadows against a shadow map, and paths.")
    int shading(
            @Parameters(
                            paramLabel = "SCENE",
                            arity = "0..1",
                            description = "A scene or model file, or a generated scene. The default is spheres for the"
                                    + " reflectances, and knot for the rays.")
                    @Nullable
                    String name)
            throws IOException, InterruptedException {
        Subject shaded = subject(Objects.requireNonNullElse(name, "spheres"));
        return run(chart, new ShadingSuite(shaded, name == null ? subject("knot") : shaded, quick));
    }

    private Subject subject(String name) throws IOException {
        Optional<StandardScene> standard = StandardScene.named(name);
        return standard.isPresent() ? Subject.of(standard.get()) : load(name);
    }

    @Command(description = "Times ray queries and the BVH's build on one thread, beside Embree where it is installed.")
    int rays(
            @Parameters(
                            paramLabel = "MODEL",
                            defaultValue = "knot",
                            description = "A model or scene file, or a generated scene. The default is knot.")
                    String name)
            throws IOException, InterruptedException {
        Optional<StandardScene> standard = StandardScene.named(name);
        return run(chart, new RaySuite(standard.isPresent() ? Subject.of(standard.get()) : load(name), quick));
    }

    private static String sceneNames() {
        return Stream.of(StandardScene.values()).map(StandardScene::label).collect(Collectors.joining(", "));
    }

    private static List<Subject> standardScenes() {
        return Stream.of(StandardScene.values()).map(Subject::of).toList();
    }

    private Subject load(String file) throws IOException {
        if (!file.contains(".") && !Files.exists(Path.of(file))) {
            throw new IOException(file + ": neither a file nor a generated scene (" + sceneNames() + ")");
        }
        Input loaded = Input.read(Path.of(file));
        loaded.warnings().forEach(warning -> Messages.warn(spec.commandLine().getErr(), warning));
        Scene scene = loaded.scene();
        // A lone model would be antialiased, which the feature table times and llvmpipe cannot match.
        return new Subject(file, loaded.isLoneModel() ? scene.withAntialias(1) : scene, null);
    }

    private int run(@Nullable Path chartFile, Suite... suites) throws IOException, InterruptedException {
        if (chartFile != null) {
            checkChart(chartFile);
        }
        PrintWriter out = spec.commandLine().getOut();
        PrintWriter err = spec.commandLine().getErr();
        RunLog log = new RunLog(err, Stream.of(suites).mapToInt(Suite::steps).sum());
        if (!SimdSupport.current().isAvailable()) {
            log.note("simd ran as scalar: " + SimdSupport.current().reason());
        }
        List<Results> results = new ArrayList<>();
        for (Suite suite : suites) {
            results.add(suite.run(log));
        }
        BenchReport report = new BenchReport(Machine.current(), results, log.notes());
        out.println(json ? report.json() : report.text());
        out.flush();
        if (chartFile != null) {
            AtomicFile.write(chartFile, report.svg().getBytes(StandardCharsets.UTF_8));
            err.println("Wrote " + Printable.of(chartFile.toString()));
            err.flush();
        }
        return ExitCode.OK;
    }

    /** Refuses now what would fail after the run. The extension keeps a chart from replacing a scene. */
    private void checkChart(Path file) throws IOException {
        if (!FileNames.hasExtension(file, ".svg")) {
            throw new ParameterException(spec.commandLine(), "--chart needs a name that ends in .svg, not " + file);
        }
        AtomicFile.requireFolder(file);
        Path folder = Objects.requireNonNull(file.toAbsolutePath().getParent());
        if (Files.isDirectory(file) || !Files.isWritable(folder)) {
            throw new IOException(file + ": cannot write there; name another place with --chart");
        }
    }
}
