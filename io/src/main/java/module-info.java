/** Readers and writers of models, scene files and images. */
@org.jspecify.annotations.NullMarked
// The harness is built after this module, and the decoders' jars have no descriptors.
@SuppressWarnings({"module", "requires-automatic"})
module io.spanlight.io {
    requires transitive io.spanlight.kernel;
    requires transitive java.desktop;
    requires java.xml;
    requires static org.jspecify;
    requires com.fasterxml.jackson.core;
    // Static, since jlink refuses automatic modules. Where the jars are on the module path, ImageIO binds the first as
    // a service, and one automatic module brings in all the others.
    requires static com.twelvemonkeys.imageio.webp;
    requires static drako;

    exports io.spanlight.input;
    exports io.spanlight.model;
    exports io.spanlight.image;
    exports io.spanlight.scenefile;
    exports io.spanlight.bake to
            io.spanlight.harness;
    exports io.spanlight.image.decode to
            io.spanlight.harness;
    exports io.spanlight.input.internal to
            io.spanlight.harness;
    exports io.spanlight.input.message to
            io.spanlight.harness;
    exports io.spanlight.model.format to
            io.spanlight.harness;
    exports io.spanlight.model.load to
            io.spanlight.harness;
    exports io.spanlight.model.studio to
            io.spanlight.harness;
    exports io.spanlight.output to
            io.spanlight.harness;
    exports io.spanlight.scenefile.keys to
            io.spanlight.harness;
}
