package io.spanlight.fuzz.cases;

import static java.util.Objects.requireNonNullElse;

import io.spanlight.Vec3;
import io.spanlight.reflectance.Reflectance;
import io.spanlight.shade.SpanShader;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * A span of fragments, with its lights and the way it lies in memory.
 *
 * @param eye the viewer's position or, if orthographic, the direction towards the viewer
 */
public record SpanCase(
        LightingSpec lighting,
        Triple eye,
        @Omissible boolean orthographic,
        MaterialSpec material,
        Layout layout,
        List<FragmentSpec> fragments)
        implements FuzzCase {

    /**
     * Where a span lies in its planes.
     *
     * @param offset the index of the first fragment
     * @param skew floats between a 64-byte boundary and the start of each plane
     * @param tight whether the input planes end with the span, so that reading past it throws
     * @param split where the span is cut in two, modulo its length + 1
     */
    public record Layout(
            @Omissible int offset,
            @Omissible int skew,
            @Omissible boolean tight,
            @Omissible int split) {
        private static final int MAX = 1 << 20;

        public Layout {
            if (Math.min(offset, Math.min(skew, split)) < 0 || Math.max(offset, skew) > MAX) {
                throw new IllegalArgumentException("offset, skew and split must be from 0 to " + MAX);
            }
        }
    }

    public int length() {
        return fragments.size();
    }

    public SpanShader toShader() {
        return orthographic
                ? SpanShader.orthographic(lighting.toLighting(), eye.toVec3())
                : SpanShader.of(lighting.toLighting(), eye.toVec3());
    }

    /** From a point to the viewer; a unit vector if orthographic. */
    public Vec3 eyeFrom(Vec3 point) {
        return orthographic ? eye.toVec3().normalized() : eye.toVec3().minus(point);
    }

    public Triple diffuse(FragmentSpec fragment) {
        return requireNonNullElse(fragment.diffuse(), material.diffuse());
    }

    public Triple ambient(FragmentSpec fragment) {
        return requireNonNullElse(fragment.ambient(), requireNonNullElse(material.ambient(), diffuse(fragment)));
    }

    public Triple specular(FragmentSpec fragment) {
        return requireNonNullElse(fragment.specular(), material.specular());
    }

    public Triple emissive(FragmentSpec fragment) {
        return requireNonNullElse(fragment.emissive(), material.emissive());
    }

    public SpanCase withLighting(LightingSpec lighting) {
        return new SpanCase(lighting, eye, orthographic, material, layout, fragments);
    }

    /** Whether a fragment has no NaN or infinity in any plane. */
    public boolean finite(int fragment) {
        return fragments.get(fragment).finite()
                && lighting.lights().stream().allMatch(light -> Float.isFinite(light.visibilityAt(fragment)));
    }

    /** This case with 1 in place of every NaN and infinity. */
    public SpanCase healed() {
        return new SpanCase(
                lighting.map(LightSpec::healed),
                eye,
                orthographic,
                material,
                layout,
                fragments.stream().map(FragmentSpec::healed).toList());
    }

    /** This case with all its points and directions mapped by a rotation about the origin. */
    public SpanCase turned(UnaryOperator<Triple> turn) {
        return new SpanCase(
                lighting.map(light -> light.turned(turn)),
                turn.apply(eye),
                orthographic,
                material,
                layout,
                fragments.stream().map(fragment -> fragment.turned(turn)).toList());
    }

    @Override
    public void validate() {
        var _ = toShader();
        var _ = material.toMaterial(Reflectance.PHONG);
    }

    @Override
    public String summary() {
        return "span, fragments: " + length() + ", lights: " + lighting.lights().size();
    }
}
