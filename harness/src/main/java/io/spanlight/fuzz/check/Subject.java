package io.spanlight.fuzz.check;

import io.spanlight.Backend;
import io.spanlight.Lighting;
import io.spanlight.Material;
import io.spanlight.SimdSupport;
import io.spanlight.Vec3;
import io.spanlight.shade.Fragments;
import io.spanlight.shade.Planes;
import io.spanlight.shade.SpanShader;
import java.util.Locale;
import java.util.function.BiFunction;

/** A shader under test. Setting it up is a step of its own, so that shading can be measured alone. */
public record Subject(String name, BiFunction<Lighting, Vec3, Shader> setUp) {
    /** A shader that has its lights and its eye. */
    public interface Shader {
        void shade(Material material, Fragments fragments, Planes out, int offset, int length);
    }

    /** The code that runs for a backend: without vector support, SIMD falls back to scalar. */
    static String nameOf(Backend backend) {
        boolean fallsBack = backend == Backend.SIMD && !SimdSupport.current().isAvailable();
        return (fallsBack ? Backend.SCALAR : backend).name().toLowerCase(Locale.ROOT);
    }

    static Subject of(Backend backend) {
        return new Subject(
                nameOf(backend), (lighting, eye) -> SpanShader.of(lighting, eye).withBackend(backend)::shade);
    }
}
