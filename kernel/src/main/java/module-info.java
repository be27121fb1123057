/** The span shader and the renderer. */
@org.jspecify.annotations.NullMarked
module io.spanlight.kernel {
    requires static jdk.incubator.vector;
    requires static org.jspecify;
    requires jdk.management;
}
