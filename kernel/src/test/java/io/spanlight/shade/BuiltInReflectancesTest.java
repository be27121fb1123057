package io.spanlight.shade;

import static io.spanlight.reflectance.Parameter.BANDS;
import static io.spanlight.reflectance.Parameter.IOR;
import static io.spanlight.reflectance.Parameter.METALLIC;
import static io.spanlight.reflectance.Parameter.ROUGHNESS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.spanlight.Backend;
import io.spanlight.Light;
import io.spanlight.Lighting;
import io.spanlight.Material;
import io.spanlight.Rgb;
import io.spanlight.Vec3;
import io.spanlight.reflectance.Reflectance;
import java.lang.foreign.Arena;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** The manual's formulas, written out again in {@code double}. The fragment is at the origin and faces +Z. */
@ParameterizedClass
@EnumSource(names = {"SCALAR", "REFERENCE"})
class BuiltInReflectancesTest {
    private static final Vec3 N = new Vec3(0, 0, 1);

    private final Random random = new Random(13);
    private final Backend backend;

    BuiltInReflectancesTest(Backend backend) {
        this.backend = backend;
    }

    private double shade(Material material, Vec3 l, Vec3 v) {
        try (Arena arena = Arena.ofConfined()) {
            Fragments fragment = Fragments.of(Spans.planes(arena, 1, _ -> Vec3.ZERO), Spans.planes(arena, 1, _ -> N));
            SpanShader shader = SpanShader.of(Lighting.of(Light.directional(l.times(-1))), v)
                    .withBackend(backend);
            return Spans.shade(shader, material, fragment, 1)[0][0];
        }
    }

    private Vec3 above() {
        return new Vec3(random.nextGaussian(), random.nextGaussian(), random.nextDouble(0.05, 2)).normalized();
    }

    private Material anyPbr() {
        return Material.DEFAULT
                .withReflectance(Reflectance.PBR)
                .withDiffuse(Rgb.gray(random.nextDouble()))
                .with(METALLIC, random.nextDouble())
                .with(ROUGHNESS, random.nextDouble())
                .with(IOR, random.nextDouble(1, 3));
    }

    @Test
    void pbrIsGltfsMetallicRoughness() {
        for (int trial = 0; trial < 300; trial++) {
            Material material = anyPbr();
            Vec3 l = above();
            Vec3 v = trial % 2 == 0 ? above() : new Vec3(0.02 - l.x(), -l.y(), l.z()).normalized();
            Vec3 h = l.plus(v).normalized();
            double c = material.diffuse().r();
            double m = material.get(METALLIC).r();
            double a2 = Math.pow(Math.max(material.get(ROUGHNESS).r(), 0.03), 4);
            double f0 =
                    Math.pow((material.get(IOR).r() - 1) / (material.get(IOR).r() + 1), 2);
            double d = a2 / (Math.PI * Math.pow(h.z() * h.z() * (a2 - 1) + 1, 2));
            double vis = 0.5
                    / (l.z() * Math.sqrt(v.z() * v.z() * (1 - a2) + a2)
                            + v.z() * Math.sqrt(l.z() * l.z() * (1 - a2) + a2));
            DoubleUnaryOperator fresnel = f -> f + (1 - f) * Math.pow(1 - v.dot(h), 5);
            double dielectric = (1 - fresnel.applyAsDouble(f0)) * c / Math.PI + fresnel.applyAsDouble(f0) * d * vis;
            double f = (1 - m) * dielectric + m * fresnel.applyAsDouble(c) * d * vis;
            assertThat(shade(material, l, v)).isCloseTo(Math.PI * f * l.z(), withinPercentage(0.02));
        }
    }

    @Test
    void pbrIsReciprocal() {
        for (int trial = 0; trial < 100; trial++) {
            Material material = anyPbr();
            Vec3 l = above();
            Vec3 v = above();
            assertThat(shade(material, l, v) / l.z()).isCloseTo(shade(material, v, l) / v.z(), withinPercentage(0.02));
        }
    }

    @Test
    void toonRaisesTheCosineToABandAndSwitchesTheHighlight() {
        Material toon = Material.DEFAULT
                .withReflectance(Reflectance.TOON)
                .withDiffuse(Rgb.WHITE)
                .withSpecular(Rgb.gray(10));
        // N·L and R·V are 0.8, whose cube is just above one half.
        Vec3 l = new Vec3(0.6, 0, 0.8);
        assertThat(shade(toon.withShininess(3), l, N)).isCloseTo(11, within(1e-5));
        assertThat(shade(toon.withShininess(3.2).with(BANDS, 7), l, N)).isCloseTo(6.0 / 7, within(1e-5));
        assertThat(shade(toon, new Vec3(1, 0, 0.01), N)).isCloseTo(1.0 / 3, within(1e-5));
        assertThat(shade(toon, new Vec3(1, 0, -0.01), N)).isZero();
    }

    @Test
    void goochGoesFromCoolToWarmAllRound() {
        Material gooch = Material.DEFAULT.withReflectance(Reflectance.GOOCH).withDiffuse(Rgb.gray(0.5));
        for (double cosine : new double[] {-1, -0.6, 0, 0.8}) {
            double warmth = (1 + cosine) / 2;
            assertThat(shade(gooch, new Vec3(Math.sqrt(1 - cosine * cosine), 0, cosine), N))
                    .isCloseTo((1 - warmth) * 0.15 * 0.5 + warmth * (0.4 + 0.6 * 0.5), within(1e-5));
        }
    }
}
