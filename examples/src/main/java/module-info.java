/** Programs that embed Spanlight. As a module, they can reach only what it exports. */
module io.spanlight.examples {
    requires io.spanlight.harness;
    requires java.desktop;
    requires jdk.httpserver;
}
