package io.spanlight.bench.kernel;

import io.spanlight.jvm.ChildJvm;
import io.spanlight.timing.Samples;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.format.OutputFormatFactory;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** One run of {@link SpanBenchmark} in a JVM of its own, and what it found. */
record Fork(Map<Case, Timing> timings, int vectorBits, boolean settled) {
    /** Medians over a case's iterations, per fragment. */
    record Timing(double nanos, double spread, double allocatedBytes) {}

    /** JMH starts the fork at a main class of its own, which adds no module. */
    private static final List<String> NEEDED = List.of(
            "--add-modules=jdk.incubator.vector",
            "--enable-native-access=ALL-UNNAMED",
            "--sun-misc-unsafe-memory-access=allow");

    private static final Duration ITERATION = Duration.ofMillis(20);

    Timing timing(Case spec) {
        return Objects.requireNonNull(timings.get(spec));
    }

    /** The time per fragment, if that shader ran the case. */
    @Nullable
    Double nanos(Case spec, Case.Shader shader) {
        Timing timing = timings.get(spec.withShader(shader));
        return timing == null ? null : timing.nanos();
    }

    /** The fork inherits this JVM's options, and then gets {@code jvmOptions}. */
    static Fork run(List<Case> cases, int rounds, @Nullable Path library, String... jvmOptions) throws IOException {
        // JMH's lock file in the shared temporary folder would refuse a second user of the machine.
        System.setProperty("jmh.ignoreLock", "true");
        Options options = new OptionsBuilder()
                .include(Pattern.quote(SpanBenchmark.class.getName()))
                .param("cases", cases.stream().map(Case::encode).collect(Collectors.joining(" ")))
                .param("library", library == null ? "none" : library.toString())
                .mode(Mode.AverageTime)
                .timeUnit(TimeUnit.NANOSECONDS)
                .forks(1)
                .jvmArgs(ChildJvm.options(Stream.concat(NEEDED.stream(), Stream.of(jvmOptions))
                                .toList())
                        .toArray(String[]::new))
                .syncIterations(false)
                .warmupIterations(cases.size())
                .warmupTime(TimeValue.milliseconds(ITERATION.toMillis()))
                .measurementIterations(rounds * cases.size())
                .measurementTime(TimeValue.milliseconds(ITERATION.toMillis()))
                .shouldFailOnError(true)
                .build();
        // Even a silent JMH copies what the fork prints to standard output, where it would spoil the JSON.
        ByteArrayOutputStream printed = new ByteArrayOutputStream();
        Runner runner = new Runner(
                options, OutputFormatFactory.createFormatInstance(new PrintStream(printed), VerboseMode.SILENT));
        try {
            return sort(
                    cases,
                    new ArrayList<>(runner.runSingle().getAggregatedResult().getIterationResults()));
        } catch (RunnerException e) {
            String said = ChildJvm.complaint(
                    printed.toString(Charset.defaultCharset()), rootCause(e).toString());
            throw new IOException("the kernel benchmark failed: " + said, e);
        }
    }

    private static Fork sort(List<Case> cases, List<IterationResult> iterations) {
        Map<Case, Timing> timings = new HashMap<>();
        for (int c = 0; c < cases.size(); c++) {
            Case spec = cases.get(c);
            Samples nanos = new Samples();
            Samples bytes = new Samples();
            for (int i = c; i < iterations.size(); i += cases.size()) {
                nanos.add(iterations.get(i).getPrimaryResult().getScore() / spec.fragments());
                bytes.add(observed(iterations.get(i), "allocatedBytes") / spec.fragments());
            }
            timings.put(spec, new Timing(nanos.median(), nanos.spread(), bytes.median()));
        }
        IterationResult last = iterations.getLast();
        return new Fork(timings, (int) observed(last, "vectorBits"), observed(last, "settled") == 1);
    }

    private static double observed(IterationResult iteration, String name) {
        return Objects.requireNonNull(iteration.getSecondaryResults().get(name)).getScore();
    }

    /** JMH hands the fork's exception back as a suppressed one. */
    private static Throwable rootCause(Throwable e) {
        Throwable inner = e.getSuppressed().length > 0 ? e.getSuppressed()[0] : e.getCause();
        return inner == null ? e : rootCause(inner);
    }
}
