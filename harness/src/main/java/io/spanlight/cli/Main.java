package io.spanlight.cli;

import io.spanlight.fuzz.command.FuzzCommand;
import io.spanlight.input.message.Messages;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The entry point. Exit status: 0 done, 1 bad input, a failed write or a failed check, 2 wrong usage. */
@Command(
        name = "spanlight",
        description = "Lights and renders 3D models on the CPU.",
        mixinStandardHelpOptions = true,
        versionProvider = Main.Version.class,
        scope = ScopeType.INHERIT)
public final class Main {
    private static final List<String> COMMANDS = List.of("demo", "render", "bake", "view", "info", "fuzz");

    private Main() {}

    private static Object command(String name) {
        return switch (name) {
            case "demo" -> new DemoCommand();
            case "render" -> new RenderCommand();
            case "bake" -> new BakeCommand();
            case "view" -> new ViewCommand();
            case "info" -> new InfoCommand();
            case "fuzz" -> new FuzzCommand();
            default -> throw new IllegalArgumentException(name);
        };
    }

    /** Runs a command and exits with its status. */
    public static void main(String[] args) {
        System.exit(run(args));
    }

    /** Runs a command and returns its exit status. */
    public static int run(String... args) {
        return run(commandLine(args), args);
    }

    /** Holds only the command that {@code args} name, since each one adds to the start-up time. */
    static CommandLine commandLine(String... args) {
        CommandLine line = new CommandLine(new Main());
        boolean named = args.length > 0 && COMMANDS.contains(args[0]);
        for (String name : named ? List.of(args[0]) : COMMANDS) {
            line.addSubcommand(name, command(name));
        }
        line.getCommandSpec()
                .usageMessage()
                .footer(
                        "  bench   Times the kernel, whole frames and a JVM's start.",
                        "  help    Describes a command: spanlight help render.");
        return line;
    }

    /** Sets how arguments are read. */
    public static CommandLine configure(CommandLine line) {
        return line.setExpandAtFiles(false).setCaseInsensitiveEnumValuesAllowed(true);
    }

    /** Executes a command line, turns any failure into one line, and returns the exit status. */
    public static int run(CommandLine line, String... args) {
        configure(line)
                .setParameterExceptionHandler((e, _) -> wrongUsage(e))
                .setExecutionExceptionHandler((e, failed, _) -> fail(failed, e));
        try {
            int status = line.execute(helpAsOption(args));
            // Writers and System.out keep their errors to themselves. Asking flushes them.
            if (line.getOut().checkError() || System.out.checkError()) {
                Messages.error(line.getErr(), "standard output: cannot write; is the disk full, or the pipe closed?");
                return ExitCode.SOFTWARE;
            }
            return status;
        } catch (OutOfMemoryError e) {
            return fail(line, e);
        }
    }

    /** Turns {@code help render} into {@code render --help}. picocli's own help command could not reach {@code bench}. */
    public static String[] helpAsOption(String... args) {
        if (args.length == 0 || !args[0].equals("help")) {
            return args;
        }
        Stream<String> command =
                Stream.of(args).filter(word -> !word.equals("help")).takeWhile(word -> !word.startsWith("-"));
        return Stream.concat(command, Stream.of("--help")).toArray(String[]::new);
    }

    private static int fail(CommandLine line, Throwable failure) {
        Messages.error(line.getErr(), Failures.describe(failure));

        return ExitCode.SOFTWARE;
    }

    private static int wrongUsage(ParameterException e) {
        CommandLine line = e.getCommandLine();
        if (e.getMessage() != null && e.getMessage().startsWith("Missing required subcommand")) {
            line.usage(line.getErr());
            return ExitCode.USAGE;
        }
        String hint = "see '" + line.getCommandSpec().qualifiedName() + " --help'";
        if (e instanceof UnmatchedArgumentException unknown
                && !unknown.getSuggestions().isEmpty()) {
            hint = "did you mean " + unknown.getSuggestions().getFirst().strip() + "?";
        }
        Messages.error(line.getErr(), e.getMessage() + "; " + hint);
        return ExitCode.USAGE;
    }

    /** Answers {@code --version}. */
    public static final class Version implements IVersionProvider {
        @Override
        public String[] getVersion() {
            String version = Main.class.getPackage().getImplementationVersion();
            return new String[] {"spanlight " + Objects.requireNonNullElse(version, "(unpackaged)")};
        }
    }
}
