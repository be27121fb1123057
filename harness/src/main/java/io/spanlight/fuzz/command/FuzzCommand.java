package io.spanlight.fuzz.command;

import static java.util.Objects.requireNonNullElse;

import io.spanlight.SimdSupport;
import io.spanlight.fuzz.cases.FuzzCase;
import io.spanlight.fuzz.cases.ReflectanceSpec;
import io.spanlight.fuzz.cases.Replay;
import io.spanlight.fuzz.cases.SpanCase;
import io.spanlight.fuzz.check.Checker;
import io.spanlight.fuzz.check.Painters;
import io.spanlight.input.InputException;
import io.spanlight.jvm.ChildJvm;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** {@code spanlight fuzz}. */
@Command(
        name = "fuzz",
        description = "Checks the backends against each other on this CPU and JVM.",
        sortOptions = false)
public final class FuzzCommand implements Callable<Integer> {
    private static final long DEFAULT_CASES = 1000;

    @Spec
    private CommandSpec spec;

    @Option(names = "--seed", paramLabel = "N", description = "Chooses the cases (default: a fresh one).")
    private @Nullable Long seed;

    @Option(
            names = "--cases",
            paramLabel = "N",
            description = "Stops after N cases (default: 1000, unless --seconds is given).")
    private @Nullable Long cases;

    @Option(names = "--seconds", paramLabel = "S", description = "Stops after S seconds.")
    private @Nullable Double seconds;

    @Option(names = "--replay", paramLabel = "FILE", description = "Repeats one saved case.")
    private @Nullable Path replay;

    @Option(
            names = "--widths",
            paramLabel = "BITS",
            split = ",",
            description = "Runs once at each vector width, each in a JVM of its own: all, or some of 128,256,512.")
    private List<String> widths = new ArrayList<>();

    @Option(
            names = "--warm-up",
            paramLabel = "S",
            description =
                    "Spends up to S seconds checking again, compiled, the cases that ran interpreted (default: 4).")
    private double warmUp = 4;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "DIR",
            description = "Saves failures' replay files and pictures here (default: fuzz-failures).")
    private Path output = Path.of("fuzz-failures");

    @Option(names = "--json", description = "Prints the report as JSON.")
    private boolean json;

    @Override
    public Integer call() throws IOException, InterruptedException {
        checkUsage();
        long chosenSeed = seed == null ? ThreadLocalRandom.current().nextInt(1_000_000_000) : seed;
        FuzzCase saved = replay == null ? null : Replay.read(replay).fuzzCase();
        if (saved instanceof SpanCase span && span.material().kind() == ReflectanceSpec.Kind.GIVEN) {
            throw new InputException(
                    String.valueOf(replay),
                    "needs a reflectance from Java: give it to SpanFuzzer.of(reflectance).replay");
        }
        PrintWriter out = spec.commandLine().getOut();
        List<Integer> chosenWidths = chosenWidths();
        Summary summary;
        if (widths.isEmpty()) {
            summary = runHere(chosenSeed, saved);
        } else if (chosenWidths.isEmpty()) {
            summary = WidthsReport.of(List.of(runHere(chosenSeed, saved)));
        } else {
            summary = runAt(chosenWidths, chosenSeed);
        }
        if (json) {
            out.println(summary.toJson());
        } else {
            summary.print(out);
        }
        return summary.failures() == 0 ? ExitCode.OK : ExitCode.SOFTWARE;
    }

    private void checkUsage() {
        require(cases == null || cases > 0, "--cases must be at least 1");
        require(seconds == null || seconds > 0, "--seconds must be greater than 0");
        require(warmUp >= 0, "--warm-up must not be negative");
        require(
                replay == null || (seed == null && cases == null && seconds == null),
                "--replay runs one saved case, so it takes no --seed, --cases or --seconds");
    }

    private FuzzReport runHere(long chosenSeed, @Nullable FuzzCase saved) {
        PrintWriter err = spec.commandLine().getErr();
        var budget = new Campaign.Budget(
                requireNonNullElse(cases, seconds == null ? DEFAULT_CASES : Long.MAX_VALUE),
                requireNonNullElse(seconds, Double.POSITIVE_INFINITY),
                warmUp);
        try (var checker = new Checker(new Painters())) {
            var campaign = new Campaign(checker, new Evidence(output, err), budget);
            if (replay != null && saved != null) {
                return campaign.replay(replay, saved);
            }
            // Said first, so that even a crash of the JVM can be repeated.
            int bits = SimdSupport.current().vectorBits();
            err.println("fuzzing seed " + chosenSeed + (bits == 0 ? " without vector code" : " at " + bits + " bits"));
            err.flush();
            try (var progress = new FuzzProgress(err)) {
                return campaign.run(chosenSeed, progress);
            }
        }
    }

    private WidthsReport runAt(List<Integer> chosenWidths, long chosenSeed) throws IOException, InterruptedException {
        List<String> arguments = List.of(
                "--output=" + output,
                "--warm-up=" + warmUp,
                replay == null ? "--seed=" + chosenSeed : "--replay=" + replay);
        List<String> limits = new ArrayList<>();
        if (cases != null) {
            limits.add("--cases=" + cases);
        }
        if (seconds != null) {
            limits.add("--seconds=" + seconds);
        }
        return Children.atWidths(chosenWidths, arguments, limits);
    }

    /** Empty without the option, and for "all" where this JVM runs no vector code. */
    private List<Integer> chosenWidths() {
        List<Integer> possible = ChildJvm.vectorWidths();
        for (String width : widths) {
            require(
                    width.equalsIgnoreCase("all") || possible.stream().anyMatch(bits -> width.equals(bits.toString())),
                    "--widths must be all"
                            + (possible.isEmpty()
                                    ? " where no vector code runs"
                                    : ", or some of this machine's " + possible)
                            + ", not '" + width + "'");
        }
        boolean all = widths.stream().anyMatch("all"::equalsIgnoreCase);
        return possible.stream()
                .filter(bits -> all || widths.contains(bits.toString()))
                .toList();
    }

    private void require(boolean condition, String message) {
        if (!condition) {
            throw new ParameterException(spec.commandLine(), message);
        }
    }
}
