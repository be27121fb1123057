package io.spanlight.render;

import static io.spanlight.reflectance.Parameter.CLEARCOAT;
import static io.spanlight.reflectance.Parameter.METALLIC;
import static io.spanlight.reflectance.Parameter.OCCLUSION;
import static io.spanlight.reflectance.Parameter.REFLECT;
import static io.spanlight.reflectance.Parameter.ROUGHNESS;
import static io.spanlight.reflectance.Parameter.TRANSMIT;
import static io.spanlight.render.Fixtures.DOWN;
import static io.spanlight.render.Fixtures.SPHERE;
import static io.spanlight.render.Fixtures.UP;
import static io.spanlight.render.Fixtures.draw;
import static io.spanlight.render.Fixtures.floor;
import static io.spanlight.render.Fixtures.fromAbove;
import static io.spanlight.render.Fixtures.meanRed;
import static io.spanlight.render.Fixtures.pixels;
import static io.spanlight.render.Fixtures.placed;
import static io.spanlight.render.Fixtures.red;
import static io.spanlight.render.Fixtures.reds;
import static io.spanlight.render.Fixtures.rgba;
import static io.spanlight.render.Fixtures.unlit;
import static io.spanlight.render.Fixtures.with;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.spanlight.Light;
import io.spanlight.Lighting;
import io.spanlight.Material;
import io.spanlight.Rgb;
import io.spanlight.Vec3;
import io.spanlight.reflectance.Reflectance;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Light from all around, thin glass and tone mapping, without rays. */
class EnvironmentTest {
    /** Radiance of 1.2 + x + y/2 at each texel's direction. */
    private static final Environment GRADIENT = gradient();

    private static Environment gradient() {
        float[] rgb = new float[3 * 128 * 64];
        for (int i = 0; i < rgb.length; i++) {
            int row = i / 3 / 128;
            double polar = Math.PI * (row + 0.5) / 64;
            double around = 2 * Math.PI * ((i / 3 % 128 + 0.5) / 128 - 0.5);
            rgb[i] = (float) radiance(new Vec3(Math.sin(polar) * Math.sin(around), Math.cos(polar), 0));
        }
        return Environment.ofPanorama(128, 64, rgb);
    }

    private static double radiance(Vec3 direction) {
        return 1.2 + direction.x() + direction.y() / 2;
    }

    private static Scene ball(Surface surface, Environment environment) {
        return fromAbove(16, placed(SPHERE, 1, Vec3.ZERO).withSurface(surface))
                .withEnvironment(environment)
                .withAntialias(1);
    }

    private static void assertOnBall(Frame frame, double tolerance, ToDoubleFunction<Vec3> ofNormal) {
        assertThat(pixels(frame).filter(pixel -> frame.ids()[pixel] != 0))
                .hasSizeGreaterThan(150)
                .allSatisfy(pixel -> assertThat(red(frame, pixel))
                        .isCloseTo(ofNormal.applyAsDouble(Fixtures.normal(frame, pixel)), within(tolerance)));
    }

    @ParameterizedTest
    @EnumSource
    void lambertReturnsTheCosineWeightedMean(Shading shading) {
        // The cosine keeps two thirds of a linear term.
        Surface gray = Surface.of(Material.DEFAULT.withDiffuse(Rgb.gray(0.5)));
        assertOnBall(draw(ball(gray, GRADIENT).withShading(shading)), 0.005, n -> 0.5 * radiance(n.times(2.0 / 3)));
    }

    @Test
    void aMirrorShowsTheEnvironmentAsItIsTurned() {
        Frame frame = draw(ball(with(REFLECT, 1), GRADIENT.withRotation(90).withIntensity(2)));
        assertOnBall(frame, 0.02, n -> {
            Vec3 mirrored = n.times(2 * n.y()).minus(UP);
            // A quarter turn takes +X to −Z.
            return 2 * radiance(new Vec3(-mirrored.z(), mirrored.y(), 0));
        });
    }

    @Test
    void theBackgroundCanShowIt() {
        Scene scene = fromAbove(1).withEnvironment(GRADIENT).withEnvironmentBackground();
        Vec3 direction = new Vec3(0.6, 0.8, 0);
        assertThat(meanRed(draw(scene.withCamera(Camera.perspective(Vec3.ZERO, direction, 10)))))
                .isCloseTo(radiance(direction), within(0.01));
    }

    @Test
    void whitePbrVanishesInAFurnace() {
        for (double metallic : new double[] {0, 0.5, 1}) {
            for (double roughness : new double[] {0, 0.2, 0.5, 0.8, 1}) {
                Surface surface = with(with(with(METALLIC, metallic), ROUGHNESS, roughness), CLEARCOAT, roughness);
                Scene scene = ball(surface, Environment.of(Rgb.gray(0.75))).withReflectance(Reflectance.PBR);
                assertOnBall(draw(scene.withLighting(Lighting.of().withAmbient(Rgb.gray(0.25)))), 0.05, _ -> 1);
            }
        }
    }

    @Test
    void mapsMultiplyTheirParametersByChannel() {
        Texture packed = Texture.ofLinear(1, 1, new int[] {0xFF3366CC});
        Surface mapped = with(with(METALLIC, 1), ROUGHNESS, 1)
                .withMap(OCCLUSION, packed)
                .withMap(ROUGHNESS, packed.withChannel(Texture.Channel.GREEN))
                .withMap(METALLIC, packed.withChannel(Texture.Channel.BLUE));
        Surface constant = with(with(with(METALLIC, 0.8), ROUGHNESS, 0.4), OCCLUSION, 0.2);
        Scene scene = ball(mapped, GRADIENT)
                .withReflectance(Reflectance.PBR)
                .withLighting(Lighting.of(Light.directional(DOWN)));
        assertThat(reds(draw(scene)))
                .containsExactly(
                        reds(draw(scene.withInstances(
                                List.of(placed(SPHERE, 1, Vec3.ZERO).withSurface(constant))))),
                        within(0.03));
    }

    @Test
    void thinGlassTintsWhatIsBehindAndKeepsItsReflection() {
        Surface glass = Surface.of(Material.DEFAULT.withDiffuse(Rgb.BLACK).with(TRANSMIT, new Rgb(1, 0.5, 0.25)));
        Scene scene = fromAbove(2, floor(glass, 1))
                .withEnvironment(Environment.of(Rgb.gray(10)))
                .withBackground(Rgb.WHITE);
        double share = 0.96 + 10 * 0.04;
        double[] expected = {share, share / 2, share / 4, 1};
        assertThat(rgba(draw(scene), 0)).containsExactly(expected, within(0.005));
        Scene floored = scene.withInstances(List.of(floor(glass, 1), floor(unlit(Rgb.WHITE), 0)))
                .withBackground(Rgb.BLACK);
        assertThat(rgba(draw(floored), 0)).containsExactly(expected, within(0.005));
    }

    @Test
    void exposureAndNeutralToneMappingLeaveTheLinearChannelAlone() {
        Rgb color = new Rgb(1, 0.25, 0.1);
        Scene scene = fromAbove(1, floor(unlit(color), 0)).withExposure(2).withToneMapping(ToneMapping.NEUTRAL);
        // Less the offset of 0.04 the peak is 1.96, which is compressed and then desaturated.
        double peak = 1 - 0.24 * 0.24 / (1.96 - 0.52);
        double white = 1 - 1 / (0.15 * (1.96 - peak) + 1);
        DoubleUnaryOperator mapped = value -> (2 * value - 0.04) * peak / 1.96 * (1 - white) + peak * white;
        int expected = new Rgb(mapped.applyAsDouble(1), mapped.applyAsDouble(0.25), mapped.applyAsDouble(0.1)).toSrgb();
        Frame frame = draw(scene);
        assertThat(frame.argb()[0] & 0xFFFFFF).isEqualTo(expected & 0xFFFFFF);
        assertThat(rgba(frame, 0)).containsExactly(new double[] {1, 0.25, 0.1, 1}, within(1e-6));
        assertThat(draw(scene.withInstances(List.of()).withBackground(color)).argb())
                .isEqualTo(frame.argb());
    }
}
