package io.spanlight.spark;

import io.spanlight.cli.Main;
import io.spanlight.cli.RenderOptions;
import java.util.List;
import org.apache.spark.TaskContext;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.Spec;

/**
 * The options of {@code render}, less those that mean nothing on a cluster. They travel as the words that were given,
 * and each task parses those again, so an option that {@code render} gains needs no code here.
 */
class Arguments {
    @Spec
    CommandSpec spec;

    @Mixin
    RenderOptions options;

    /** The parser that fills in this object. */
    final CommandLine parser() {
        CommandLine line = Main.configure(new CommandLine(this));
        for (String name : List.of("--root", "--repeat", "--save-scene")) {
            line.getCommandSpec().remove(line.getCommandSpec().findOption(name));
        }
        return line;
    }

    final ParseResult parsed() {
        return spec.commandLine().getParseResult();
    }

    /** How many threads the running task draws with. */
    final int threads() {
        return parsed().matchedOptionValue(
                        "--threads", Math.max(1, TaskContext.get().cpuAmount().intValue()));
    }
}
