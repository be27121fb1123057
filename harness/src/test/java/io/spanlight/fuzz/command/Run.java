package io.spanlight.fuzz.command;

import io.spanlight.cli.Main;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine;

/** One execution of the command in this JVM. */
record Run(int status, String out, String err) {
    static Run of(List<String> common, String... more) {
        return of(Stream.concat(common.stream(), Stream.of(more)).toArray(String[]::new));
    }

    static Run of(String... arguments) {
        var out = new StringWriter();
        var err = new StringWriter();
        CommandLine line =
                new CommandLine(new FuzzCommand()).setOut(new PrintWriter(out)).setErr(new PrintWriter(err));
        int status = Main.run(line, arguments);
        return new Run(status, out.toString(), err.toString());
    }
}
