package io.spanlight.fuzz;

import io.spanlight.Lighting;
import io.spanlight.Material;
import io.spanlight.Vec3;
import io.spanlight.shade.Fragments;
import io.spanlight.shade.Planes;

/** A shader of your own that claims to compute Spanlight's lighting formula. */
@FunctionalInterface
public interface ShaderUnderTest {
    /**
     * Lights a span, as {@link io.spanlight.shade.SpanShader} does. The fuzzer calls this on its own
     * thread only. It owns the planes, which are confined to that thread and freed after the call.
     *
     * @param lighting the lights, the ambient colour and the kind of highlight
     * @param eye the viewer's position, in the space of the fragments
     * @param material the colours for which {@code fragments} has no planes, and the shininess
     * @param fragments the input planes, which must not be written
     * @param out red, green and blue in linear light; nothing outside the span may be written
     * @param offset the index of the span's first fragment in every plane
     * @param length the number of fragments, which may be 0
     * @throws UnsupportedOperationException to skip a case that needs a feature the shader lacks
     */
    void shade(Lighting lighting, Vec3 eye, Material material, Fragments fragments, Planes out, int offset, int length);
}
