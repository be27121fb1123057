/** Readers for models and scene files, image output and the command line. */
@org.jspecify.annotations.NullMarked
module io.spanlight.harness {
    requires transitive io.spanlight.kernel;
    requires transitive java.desktop;
    requires static org.jspecify;
    requires com.fasterxml.jackson.databind;
    requires info.picocli;
    requires jdk.management;

    exports io.spanlight.fuzz;
    exports io.spanlight.input;
    exports io.spanlight.model;
    exports io.spanlight.image;
    exports io.spanlight.scenefile;

    opens io.spanlight.cli to
            info.picocli;
    opens io.spanlight.fuzz.cases to
            com.fasterxml.jackson.databind;
    opens io.spanlight.fuzz.command to
            info.picocli,
            com.fasterxml.jackson.databind;
}
