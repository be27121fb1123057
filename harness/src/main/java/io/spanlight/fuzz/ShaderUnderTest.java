package io.spanlight.fuzz;

/** A shader of your own that claims to compute Spanlight's lighting formula. */
@FunctionalInterface
public interface ShaderUnderTest {
    /**
     * Lights one span, as {@link io.spanlight.shade.SpanShader} does. It is called several times for each case, always
     * on the thread that runs the fuzzer. Any other unchecked exception, or an {@link AssertionError}, fails the case.
     *
     * @param span what to light, and where to write the colours
     * @throws UnsupportedOperationException to skip a case that needs a feature the shader lacks
     */
    void shade(FuzzSpan span);
}
