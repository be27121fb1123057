/** The command line, the fuzzer and the viewer. Passes on the readers and the kernel. */
@org.jspecify.annotations.NullMarked
module io.spanlight.harness {
    requires transitive io.spanlight.kernel;
    requires transitive io.spanlight.io;
    requires transitive java.desktop;
    requires static org.jspecify;
    requires com.fasterxml.jackson.core;
    requires com.fasterxml.jackson.databind;
    requires info.picocli;
    requires jdk.management;

    exports io.spanlight.fuzz;

    opens io.spanlight.cli to
            info.picocli;
    opens io.spanlight.fuzz.cases to
            com.fasterxml.jackson.databind;
    opens io.spanlight.fuzz.command to
            info.picocli,
            com.fasterxml.jackson.databind;
}
