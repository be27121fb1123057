package io.spanlight.shade;

import static org.assertj.core.api.Assertions.assertThat;

import io.spanlight.Backend;
import io.spanlight.Highlight;
import io.spanlight.Light;
import io.spanlight.Lighting;
import io.spanlight.Material;
import io.spanlight.Rgb;
import io.spanlight.Vec3;
import java.lang.foreign.Arena;
import java.util.Arrays;
import java.util.SplittableRandom;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;

/** The backends on ordinary input. The fuzzer in the harness takes the awkward input. */
class BackendAgreementTest {
    @Property(tries = 150, seed = "1")
    void simdHasTheBitsOfScalarAndBothAreCloseToTheReference(
            @ForAll("lightings") Lighting lighting,
            @ForAll("materials") Material material,
            @ForAll @IntRange(max = 40) int offset,
            @ForAll @IntRange(max = 300) int length,
            @ForAll boolean orthographic,
            @ForAll long seed) {
        try (Arena arena = Arena.ofConfined()) {
            int size = offset + length + 17;
            Fragments fragments = Spans.cloud(arena, size, new SplittableRandom(seed));
            SpanShader shader =
                    orthographic ? SpanShader.orthographic(lighting, Spans.EYE) : SpanShader.of(lighting, Spans.EYE);
            float[][] reference =
                    shade(shader.withBackend(Backend.REFERENCE), material, fragments, size, offset, length);
            float[][] scalar = shade(shader.withBackend(Backend.SCALAR), material, fragments, size, offset, length);
            assertThat(shade(shader.withBackend(Backend.SIMD), material, fragments, size, offset, length))
                    .isEqualTo(scalar);
            assertThat(shade(shader, material, fragments, size, offset, length)).isEqualTo(scalar);
            // A cosine that moves by 10⁻⁶ changes its power by up to the exponent times that.
            double exponents = material.shininess()
                    + lighting.lights().stream().mapToDouble(Light::exponent).sum();
            for (int c = 0; c < 3; c++) {
                for (int i = offset; i < offset + length; i++) {
                    double allowed = 2e-5 * Math.max(1, reference[c][i]) + 1e-6 * exponents * reference[c][i];
                    assertThat((double) Math.abs(scalar[c][i] - reference[c][i]))
                            .isLessThanOrEqualTo(allowed);
                }
            }
        }
    }

    /** Also checks that everything outside the span keeps its value. */
    private static float[][] shade(
            SpanShader shader, Material material, Fragments fragments, int size, int offset, int length) {
        Planes out = Spans.planes(Arena.ofAuto(), size, _ -> new Vec3(-1, -1, -1));
        shader.shade(material, fragments, out, offset, length);
        float[][] colors = Spans.values(out);
        for (float[] channel : colors) {
            float[] outside = channel.clone();
            Arrays.fill(outside, offset, offset + length, -1);
            assertThat(outside).containsOnly(-1);
        }
        return colors;
    }

    @Provide
    Arbitrary<Lighting> lightings() {
        return Combinators.combine(lights().list().ofMaxSize(5), colors(), Arbitraries.of(Highlight.class))
                .as((lights, ambient, highlight) ->
                        Lighting.of(lights).withAmbient(ambient).withHighlight(highlight));
    }

    @Provide
    Arbitrary<Material> materials() {
        return Combinators.combine(
                        colors(), colors(), colors(), colors(), Arbitraries.oneOf(between(1, 100), between(1, 10_000)))
                .as((kd, ka, ks, ke, shininess) -> Material.DEFAULT
                        .withDiffuse(kd)
                        .withAmbient(ka)
                        .withSpecular(ks)
                        .withEmissive(ke)
                        .withShininess(shininess));
    }

    private static Arbitrary<Light> lights() {
        Arbitrary<Vec3> places = Combinators.combine(between(-3, 3), between(-3, 3), between(2, 4))
                .as(Vec3::new);
        Arbitrary<Light> shapes = Arbitraries.oneOf(
                places.map(place -> Light.directional(place.times(-1))),
                places.map(Light::point),
                Combinators.combine(places, between(1, 90), between(0, 50))
                        .as((place, cutoff, exponent) ->
                                Light.spot(place, place.times(-1), cutoff).withExponent(exponent)),
                places.map(place ->
                        Light.area(place, new Vec3(0, 1, 0), new Vec3(2, 0, 0)).withSamples(2)));
        return Combinators.combine(shapes, colors(), colors(), colors(), between(0, 1), between(1, 20))
                .as((light, ld, ls, la, k, range) -> light.withColor(ld)
                        .withSpecular(ls)
                        .withAmbient(la)
                        .withAttenuation(1, k, k / 3)
                        .withRange(range));
    }

    private static Arbitrary<Rgb> colors() {
        return Arbitraries.oneOf(
                Arbitraries.just(Rgb.BLACK),
                Combinators.combine(between(0, 1), between(0, 1), between(0, 1)).as(Rgb::new));
    }

    private static Arbitrary<Double> between(double least, double most) {
        return Arbitraries.doubles().between(least, most);
    }
}
