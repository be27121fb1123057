package io.spanlight.cli;

import io.spanlight.input.internal.FileAccess;
import io.spanlight.output.JsonWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/** Answers requests to render, in order, with one line each. Only a renderer and compiled code outlive a request. */
final class StayOpen {
    private final RenderOptions options;
    private final List<OptionSpec> defaults;
    private final FileAccess access;
    private final @Nullable Path root;

    /** The options {@code given} beside {@code --stay-open} are every request's defaults. */
    StayOpen(RenderOptions options, List<OptionSpec> given) throws IOException {
        this.options = options;
        this.access = new FileAccess(options.input.root);
        this.root = options.input.root == null ? null : options.input.root.toRealPath();
        this.defaults = given.stream()
                .filter(option -> !List.of("--stay-open", "--root").contains(option.longestName()))
                .toList();
        options.input.picture.light.load(root);
    }

    /** Serves until {@code in} ends or {@code out} fails. */
    void serve(InputStream in, PrintWriter out) throws IOException {
        RequestReader requests = new RequestReader(in);
        try (Easel easel = new Easel();
                Rehearsal rehearsal = new Rehearsal(options.input.picture, () -> parse(Rehearsal.REQUEST))) {
            while (!out.checkError()) {
                rehearsal.setIdle(requests.isIdle());
                Map<String, ?> reply;
                try {
                    List<String> arguments = requests.next();
                    if (arguments == null) {
                        return;
                    }
                    rehearsal.setIdle(false);
                    reply = answer(arguments, easel);
                } catch (IllegalArgumentException e) {
                    reply = Map.of("error", Failures.describe(e));
                }
                out.print(JsonWriter.line(reply) + "\n");
                out.flush();
            }
        }
    }

    private Map<String, ?> answer(List<String> arguments, Easel easel) {
        try {
            RenderCommand request = parse(arguments);
            Path narrower = request.options.input.root;
            if (narrower != null && !access.allows(narrower)) {
                return Map.of("error", "--root " + narrower + ": outside the root folder " + root);
            }
            request.options.input.root = narrower == null ? root : narrower;
            return request.reply(easel);
        } catch (ParameterException e) {
            return Map.of("error", String.valueOf(e.getMessage()));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return Map.of("error", "interrupted");
        } catch (IOException | RuntimeException | VirtualMachineError | LinkageError failure) {
            return Map.of("error", Failures.describe(failure));
        }
    }

    /** Without {@code Main} above it, the command has no {@code --help} or {@code --version} to print. */
    private RenderCommand parse(List<String> arguments) {
        RenderCommand request = new RenderCommand();
        CommandLine line = Main.configure(new CommandLine(request)).setInterpolateVariables(false);
        ParseResult own = line.parseArgs(arguments.toArray(String[]::new));
        for (OptionSpec option : defaults) {
            if (!own.hasMatchedOption(option.longestName())) {
                line.getCommandSpec().findOption(option.longestName()).setValue(option.getValue());
            }
        }
        if (!own.hasMatchedOption("--environment")) {
            request.options.use(options.input.picture.light.panorama);
        }
        return request;
    }
}
