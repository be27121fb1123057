/**
 * Phong lighting on the Vector API, and a software renderer around it.
 *
 * <p>Start Java with {@code --add-modules jdk.incubator.vector}. Without it everything still works and gives the same
 * bits, more slowly; {@link io.spanlight.SimdSupport} says which is the case.
 */
@org.jspecify.annotations.NullMarked
@SuppressWarnings("module") // The harness is built later.
module io.spanlight.kernel {
    requires static jdk.incubator.vector;
    requires static org.jspecify;
    requires jdk.management;

    exports io.spanlight;
    exports io.spanlight.reflectance;
    exports io.spanlight.render;
    exports io.spanlight.shade;

    // The fuzzer bounds a user's definition by interval arithmetic.
    exports io.spanlight.internal.formula to
            io.spanlight.harness;
}
