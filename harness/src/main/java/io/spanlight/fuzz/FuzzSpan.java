package io.spanlight.fuzz;

import io.spanlight.Lighting;
import io.spanlight.Material;
import io.spanlight.Vec3;
import io.spanlight.fuzz.cases.SpanCase;
import io.spanlight.shade.Fragments;
import io.spanlight.shade.Planes;

/**
 * One span for a {@link ShaderUnderTest} to light: all that a {@link io.spanlight.shade.SpanShader} would be given.
 *
 * <p>The fuzzer owns the planes. They are confined to the calling thread, valid during the call alone, and aligned to
 * no more than a float.
 *
 * <p>A later release may describe more here, but will use it only where the {@link SpanFuzzer} is told to. So a shader
 * that is right today stays right.
 */
public final class FuzzSpan {
    private final SpanCase span;
    private final Lighting lighting;
    private final Material material;
    private final Fragments fragments;
    private final Planes out;
    private final long offset;
    private final long length;

    FuzzSpan(SpanCase span, Material material, Fragments fragments, Planes out, long offset, long length) {
        this.span = span;
        this.lighting = span.lighting().toLighting();
        this.material = material;
        this.fragments = fragments;
        this.out = out;
        this.offset = offset;
        this.length = length;
    }

    /** {@return the lights, the ambient colour and the kind of highlight} */
    public Lighting lighting() {
        return lighting;
    }

    /** {@return whether the projection is parallel, so that V is the same for all fragments} */
    public boolean isOrthographic() {
        return span.orthographic();
    }

    /** {@return the viewer's position in the space of the fragments or, if orthographic, the unit vector V} */
    public Vec3 eye() {
        return span.orthographic()
                ? span.eye().toVec3().normalized()
                : span.eye().toVec3();
    }

    /** {@return the shininess, and the colours for which the fragments have no planes} */
    public Material material() {
        return material;
    }

    /** {@return the input planes, which must not be written, and may end where the span does} */
    public Fragments fragments() {
        return fragments;
    }

    /** {@return the planes for red, green and blue in linear light; nothing outside the span may be written} */
    public Planes out() {
        return out;
    }

    /** {@return the index of the span's first fragment, in every plane} */
    public long offset() {
        return offset;
    }

    /** {@return the number of fragments, which may be 0} */
    public long length() {
        return length;
    }

    @Override
    public String toString() {
        return "FuzzSpan{offset=" + offset + ", length=" + length + ", eye=" + eye() + ", material=" + material
                + ", lighting=" + lighting + "}";
    }
}
