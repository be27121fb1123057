package io.spanlight.fuzz.check;

import io.spanlight.Backend;
import io.spanlight.Material;
import io.spanlight.SimdSupport;
import io.spanlight.fuzz.cases.SpanCase;
import io.spanlight.input.internal.Text;
import io.spanlight.shade.Fragments;
import io.spanlight.shade.Planes;
import java.util.function.Function;

/** A shader under test. Setting it up is a step of its own, so that shading can be measured alone. */
public record Subject(String name, Function<SpanCase, Shader> setUp) {
    /** A shader that has its lights and its eye. */
    public interface Shader {
        void shade(Material material, Fragments fragments, Planes out, long offset, long length);
    }

    /** The code that runs for a backend: without vector support, SIMD falls back to scalar. */
    static String nameOf(Backend backend) {
        boolean fallsBack = backend == Backend.SIMD && !SimdSupport.current().isAvailable();
        return Text.nameOf(fallsBack ? Backend.SCALAR : backend);
    }

    static Subject of(Backend backend) {
        return new Subject(nameOf(backend), span -> span.toShader().withBackend(backend)::shade);
    }
}
