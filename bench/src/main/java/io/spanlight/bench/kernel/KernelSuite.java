package io.spanlight.bench.kernel;

import io.spanlight.Light;
import io.spanlight.SimdSupport;
import io.spanlight.bench.kernel.Case.Shader;
import io.spanlight.bench.kernel.KernelResults.BackendRow;
import io.spanlight.bench.kernel.KernelResults.Row;
import io.spanlight.bench.report.CCompiler;
import io.spanlight.bench.report.PeerUnavailableException;
import io.spanlight.bench.report.RunLog;
import io.spanlight.bench.report.Suite;
import io.spanlight.input.internal.Text;
import io.spanlight.jvm.ChildJvm;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Times the standard workload and, unless quick, that workload with one thing changed at a time. */
public final class KernelSuite implements Suite {
    /** The pixels of a 1080p frame: 75 MB of planes. */
    static final int FRAME = 1920 * 1080;

    private static final Case STANDARD = Case.STANDARD;
    private static final List<Case> SPAN_LENGTHS = IntStream.of(1, 4, 16, 64, 256, 1024, 4096, FRAME)
            .mapToObj(STANDARD::withSpan)
            .toList();
    private static final List<Case> LIGHT_COUNTS = IntStream.of(1, 4, 16)
            .mapToObj(n -> STANDARD.withLights(Light.Type.POINT, n))
            .toList();
    private static final List<Case> LIGHT_TYPES = Stream.of(Light.Type.values())
            .map(t -> STANDARD.withLights(t, STANDARD.lights()))
            .toList();

    private static final int STANDARD_ROUNDS = 31;
    private static final int WIDTH_ROUNDS = 15;
    private static final int SWEEP_ROUNDS = 5;
    private static final int NARROWEST_C_BITS = 256;

    private final boolean quick;
    private final int bits = SimdSupport.current().vectorBits();
    private final List<Integer> narrowerWidths =
            ChildJvm.vectorWidths().reversed().stream().skip(1).toList();

    public KernelSuite(boolean quick) {
        this.quick = quick;
    }

    @Override
    public int steps() {
        return quick ? 1 : 2 + narrowerWidths.size();
    }

    @Override
    public KernelResults run(RunLog log) throws IOException, InterruptedException {
        Path folder = Files.createTempDirectory("spanlight-bench");
        folder.toFile().deleteOnExit();

        log.step("kernel: the standard workload");
        Path library = compile(folder, bits == 0 ? 512 : Math.max(bits, NARROWEST_C_BITS), log);
        List<Case> cases = onEachShader(List.of(STANDARD), library);
        cases.add(1, STANDARD.withShader(Shader.AUTO));
        Fork standard = measure(cases, STANDARD_ROUNDS, library, log);
        if (quick) {
            return results(cases, standard, List.of(), null);
        }

        List<Row> widths = new ArrayList<>(List.of(row(standard, STANDARD)));
        for (int narrow : narrowerWidths) {
            log.step("kernel: " + narrow + "-bit vectors");
            Path narrowLibrary = library == null || narrow < NARROWEST_C_BITS ? null : compile(folder, narrow, log);
            Fork fork = measure(
                    onEachShader(List.of(STANDARD), narrowLibrary),
                    WIDTH_ROUNDS,
                    narrowLibrary,
                    log,
                    ChildJvm.vectorWidthOption(narrow));
            widths.add(row(fork, STANDARD));
        }

        log.step("kernel: span lengths, numbers and types of lights");
        List<Case> swept = Stream.of(List.of(STANDARD), LIGHT_COUNTS, LIGHT_TYPES, SPAN_LENGTHS)
                .flatMap(List::stream)
                .distinct()
                .toList();
        Fork sweeps = measure(onEachShader(swept, library), SWEEP_ROUNDS, library, log);
        return results(cases, standard, widths, sweeps);
    }

    private static @Nullable Path compile(Path folder, int vectorBits, RunLog log)
            throws IOException, InterruptedException {
        try {
            return CBaseline.compile(CCompiler.usual(), folder, vectorBits);
        } catch (PeerUnavailableException e) {
            log.note("The C baseline was skipped: " + e.getMessage());
            return null;
        }
    }

    private static List<Case> onEachShader(List<Case> specs, @Nullable Path library) {
        List<Case> cases = new ArrayList<>();
        for (Case spec : specs) {
            Stream.of(Shader.SIMD, Shader.SCALAR, Shader.REFERENCE)
                    .map(spec::withShader)
                    .forEach(cases::add);
            if (library != null && CBaseline.supports(spec)) {
                cases.add(spec.withShader(Shader.C));
            }
        }
        return cases;
    }

    private static Fork measure(List<Case> cases, int rounds, @Nullable Path library, RunLog log, String... jvmOptions)
            throws IOException {
        Fork fork = Fork.run(cases, rounds, library, jvmOptions);
        if (!fork.settled()) {
            log.noteUnsettled("kernel");
        }
        return fork;
    }

    private static KernelResults results(List<Case> cases, Fork standard, List<Row> widths, @Nullable Fork sweeps) {
        List<BackendRow> backends = new ArrayList<>();
        for (Case spec : cases) {
            Fork.Timing timing = standard.timing(spec);
            backends.add(new BackendRow(
                    Text.nameOf(spec.shader()), timing.nanos(), timing.spread(), timing.allocatedBytes()));
        }
        Row headline = row(standard, STANDARD);
        return new KernelResults(
                standard.vectorBits(),
                headline.simdNsPerFragment(),
                headline.scalarNsPerFragment(),
                headline.referenceNsPerFragment(),
                Objects.requireNonNull(standard.nanos(STANDARD, Shader.AUTO)),
                headline.cNsPerFragment(),
                backends,
                widths,
                rows(sweeps, SPAN_LENGTHS),
                rows(sweeps, LIGHT_COUNTS),
                rows(sweeps, LIGHT_TYPES));
    }

    private static List<Row> rows(@Nullable Fork fork, List<Case> specs) {
        return fork == null
                ? List.of()
                : specs.stream().map(spec -> row(fork, spec)).toList();
    }

    private static Row row(Fork fork, Case spec) {
        Fork.Timing simd = fork.timing(spec.withShader(Shader.SIMD));
        return new Row(
                fork.vectorBits(),
                spec.span(),
                spec.lights(),
                Text.nameOf(spec.lightType()),
                simd.nanos(),
                fork.timing(spec.withShader(Shader.SCALAR)).nanos(),
                fork.timing(spec.withShader(Shader.REFERENCE)).nanos(),
                fork.nanos(spec, Shader.C),
                simd.allocatedBytes());
    }
}
