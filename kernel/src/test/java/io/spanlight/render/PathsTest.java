package io.spanlight.render;

import static io.spanlight.reflectance.Parameter.ABSORB;
import static io.spanlight.reflectance.Parameter.IOR;
import static io.spanlight.reflectance.Parameter.METALLIC;
import static io.spanlight.reflectance.Parameter.REFLECT;
import static io.spanlight.reflectance.Parameter.ROUGHNESS;
import static io.spanlight.reflectance.Parameter.SCATTER;
import static io.spanlight.reflectance.Parameter.TRANSMIT;
import static io.spanlight.render.Fixtures.BOX;
import static io.spanlight.render.Fixtures.DOWN;
import static io.spanlight.render.Fixtures.PLANE;
import static io.spanlight.render.Fixtures.SPHERE;
import static io.spanlight.render.Fixtures.UP;
import static io.spanlight.render.Fixtures.WHITE;
import static io.spanlight.render.Fixtures.draw;
import static io.spanlight.render.Fixtures.floor;
import static io.spanlight.render.Fixtures.fromAbove;
import static io.spanlight.render.Fixtures.meanRed;
import static io.spanlight.render.Fixtures.placed;
import static io.spanlight.render.Fixtures.reds;
import static io.spanlight.render.Fixtures.renderer;
import static io.spanlight.render.Fixtures.rgba;
import static io.spanlight.render.Fixtures.unlit;
import static io.spanlight.render.Fixtures.with;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.spanlight.Backend;
import io.spanlight.Light;
import io.spanlight.Lighting;
import io.spanlight.Material;
import io.spanlight.Rgb;
import io.spanlight.Vec3;
import io.spanlight.reflectance.Reflectance;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The path tracer, against closed forms. */
class PathsTest {
    private static final Surface GLASS = with(TRANSMIT, 1);
    private static final Environment FURNACE = Environment.of(Rgb.WHITE);

    private static Scene traced(int samples, Instance... instances) {
        return fromAbove(8, instances).withTracing(Tracing.PATHS).withSamples(samples);
    }

    private static Scene furnace(int samples, Surface surface) {
        return traced(
                        samples,
                        placed(SPHERE, 1.5, Vec3.ZERO).withSurface(surface),
                        placed(BOX, 0.4, new Vec3(0.9, 1.9, 0)).withSurface(surface))
                .withEnvironment(FURNACE)
                .withEnvironmentBackground()
                .withBounces(256);
    }

    @Test
    void lambertMirrorsGlassAndMediaVanishInAFurnace() {
        Surface milk = with(GLASS, SCATTER, 2);
        Surface mixed = with(with(REFLECT, 0.3), TRANSMIT, 0.3);
        for (Surface surface : List.of(WHITE, with(REFLECT, 1), GLASS, mixed, milk, WHITE.withOpacity(0.5))) {
            assertThat(meanRed(draw(furnace(surface.equals(mixed) ? 512 : 16, surface))))
                    .as(surface.toString())
                    .isCloseTo(1, within(0.005));
        }
    }

    @Test
    void aMediumThatScattersEachColourDifferentlyVanishesToo() {
        Surface jade = GLASS.withMaterial(GLASS.material().with(SCATTER, new Rgb(0.2, 1, 2)));
        assertThat(meanRed(draw(furnace(256, jade)))).isCloseTo(1, within(0.02));
    }

    @ParameterizedTest
    @CsvSource({"0, 0.1", "0, 0.6", "1, 0.05", "1, 0.4", "1, 1"})
    void soDoesWhitePbr(double metallic, double roughness) {
        Scene scene = furnace(64, with(with(METALLIC, metallic), ROUGHNESS, roughness));
        assertThat(meanRed(draw(scene.withReflectance(Reflectance.PBR)))).isCloseTo(1, within(0.05));
    }

    @Test
    void aGlassSlabPassesTwelveThirteenths() {
        Scene scene = traced(
                256, floor(unlit(Rgb.WHITE), 0), placed(BOX, 1.2, UP.times(2)).withSurface(GLASS));
        assertThat(meanRed(draw(scene))).isCloseTo(12.0 / 13, within(0.002));
    }

    @Test
    void aMediumPassesWhatItNeitherAbsorbsNorScatters() {
        // The two faces use up the bounces, so scattered light is lost.
        Surface fog = with(with(with(GLASS, IOR, 1), ABSORB, 0.1), SCATTER, 0.3);
        Scene scene = traced(
                256, floor(unlit(Rgb.WHITE), 0), placed(BOX, 1.25, UP.times(2)).withSurface(fog));
        assertThat(meanRed(draw(scene.withBounces(2)))).isCloseTo(Math.exp(-1), within(0.003));
    }

    @ParameterizedTest
    @CsvSource({"0, 1", "1, 1.5", "2, 1.75", "64, 2"})
    void aGlowingRoomOfAlbedoOneHalfGivesAGeometricSeries(int bounces, double expected) {
        Surface wall = Surface.of(Material.DEFAULT.withDiffuse(Rgb.gray(0.5)).withEmissive(Rgb.WHITE))
                .withTwoSided(true);
        Scene scene = traced(128, placed(BOX, 6, Vec3.ZERO).withSurface(wall));
        assertThat(meanRed(draw(scene.withBounces(bounces)))).isCloseTo(expected, withinPercentage(0.5));
    }

    /** The form factor from a point to a parallel square that is centred above it, as far off as it is wide. */
    private static double formFactor() {
        double x = 0.5 / Math.sqrt(1.25);
        return 4 / Math.PI * x * Math.atan(x);
    }

    private static Scene centreOfFloor(Surface floor, Instance... more) {
        List<Instance> instances = new ArrayList<>(List.of(more));
        instances.add(floor(floor, 0));
        return traced(64)
                .withInstances(instances)
                .withCamera(Camera.orthographic(UP, Vec3.ZERO, 1e-3).withUp(new Vec3(0, 0, -1)));
    }

    /** Of radiance 1: its power is π times its area. */
    private static Lighting lamp() {
        return Lighting.of(Light.area(UP.times(2), new Vec3(2, 0, 0), new Vec3(0, 0, 2))
                .withPower(4 * Math.PI)
                .withSamples(1));
    }

    @Test
    void anAreaLightAndAGlowingSquareGiveTheirFormFactor() {
        assertThat(meanRed(draw(centreOfFloor(WHITE).withLighting(lamp()).withBounces(0))))
                .isCloseTo(formFactor(), withinPercentage(0.5));
        Surface glow = Surface.of(Material.DEFAULT.withDiffuse(Rgb.BLACK).withEmissive(Rgb.WHITE));
        assertThat(meanRed(draw(centreOfFloor(WHITE, floor(glow.withTwoSided(true), 2)))))
                .isCloseTo(formFactor(), withinPercentage(0.5));
        assertThat(meanRed(draw(centreOfFloor(WHITE, floor(glow, 2)))))
                .as("from its back")
                .isZero();
    }

    @Test
    void anAreaLightShowsInAMirrorButNotDirectly() {
        assertThat(meanRed(draw(centreOfFloor(with(REFLECT, 1)).withLighting(lamp()))))
                .isCloseTo(1, within(1e-4));
        Scene below = traced(4)
                .withLighting(lamp())
                .withCamera(Camera.perspective(Vec3.ZERO, UP, 20).withUp(new Vec3(0, 0, 1)));
        assertThat(meanRed(draw(below))).isZero();
    }

    @Test
    void anyReflectanceGivesUnderALampWhatTheRasterizerGives() {
        Surface glossy = Surface.of(
                Material.DEFAULT.withSpecular(Rgb.gray(0.5)).withShininess(20).with(ROUGHNESS, 0.4));
        Lighting fine = Lighting.of(lamp().lights().getFirst().withSamples(8), Light.point(new Vec3(1, 1, 0)));
        for (Reflectance reflectance : List.of(Reflectance.PHONG, Reflectance.PBR, Reflectance.GOOCH)) {
            Scene scene = centreOfFloor(glossy).withLighting(fine).withReflectance(reflectance);
            assertThat(meanRed(draw(scene)))
                    .as(reflectance.name())
                    .isCloseTo(meanRed(draw(scene.withTracing(Tracing.NONE))), withinPercentage(1));
        }
    }

    @Test
    void everyLightCastsShadowsAndAmbientLightIsLeftOut() {
        Lighting sun = Lighting.of(Light.directional(DOWN)).withAmbient(Rgb.WHITE);
        assertThat(meanRed(draw(centreOfFloor(WHITE).withLighting(sun)))).isCloseTo(1, within(1e-5));
        assertThat(meanRed(draw(
                        centreOfFloor(WHITE, floor(WHITE, 2)).withLighting(sun).withBounces(0))))
                .isZero();
    }

    @Test
    void aSmallSunInAPanoramaIsFoundWithFewSamples() {
        // The cap within θ of the zenith gives sin²θ.
        float[] rgb = new float[3 * 512 * 256];
        Arrays.fill(rgb, 0, 3 * 512 * 16, 16);
        Scene scene = centreOfFloor(WHITE)
                .withEnvironment(Environment.ofPanorama(512, 256, rgb))
                .withSamples(16);
        assertThat(meanRed(draw(scene))).isCloseTo(16 * Math.pow(Math.sin(Math.PI / 16), 2), withinPercentage(2));
        assertThat(meanRed(draw(scene.withBounces(0)))).isZero();
    }

    @Test
    void theCameraLooksThroughBackFaces() {
        Instance lid = Instance.of(PLANE)
                .withSurface(unlit(Rgb.BLACK))
                .withTransform(Transform.rotateX(180).then(Transform.translate(0, 1, 0)));
        assertThat(meanRed(draw(traced(2, floor(unlit(Rgb.WHITE), 0), lid)))).isCloseTo(1, within(1e-6));
    }

    @Test
    void thePixelIsABoxAndATransparentBackgroundGetsItsShare() {
        // The edge is a quarter into the fifth column.
        Instance left = placed(PLANE, 2, new Vec3(0.0625 - 2, 0, 0)).withSurface(unlit(Rgb.gray(0.5)));
        Frame frame = draw(traced(16, left).withTransparentBackground());
        assertThat(rgba(frame, 4)).containsExactly(new double[] {0.5, 0.5, 0.5, 0.25}, within(1e-6));
        assertThat(rgba(frame, 5)).containsOnly(0);
        assertThat(frame.ids()[3]).isEqualTo(1);
        assertThat(frame.depth()[3]).isCloseTo(5, within(1e-5f));
    }

    @Test
    void theSeedChoosesTheNoise() {
        Scene scene = centreOfFloor(WHITE).withLighting(lamp()).withSamples(1);
        assertThat(reds(draw(scene.withSeed(1L << 40)))).isNotEqualTo(reds(draw(scene)));
    }

    @Test
    void pointsOnASurfaceGetItsDiffuseLight() {
        Scene scene = centreOfFloor(WHITE).withLighting(lamp()).withSamples(1024);
        try (Renderer renderer = renderer(Backend.SCALAR, 2)) {
            float[] light =
                    renderer.diffuseLight(scene, new double[] {0, 0, 0, 0, 3, 0}, new float[] {0, 7, 0, 0, 1, 0});
            assertThat((double) light[0]).isCloseTo(formFactor(), withinPercentage(0.5));
            assertThat(light[3]).isZero();
        }
    }

    @Test
    void aLongPictureTellsItsProgressAndCanBeCancelled() {
        Scene scene = centreOfFloor(WHITE).withLighting(lamp());
        try (Renderer renderer = renderer(Backend.SCALAR, 1)) {
            List<Double> shares = new ArrayList<>();
            double[] expected = reds(renderer.render(scene, Frame.of(8, 8, Frame.Channel.LINEAR), shares::add));
            assertThat(shares).containsExactly(0.25, 0.5, 0.75, 1.0);
            AtomicInteger waves = new AtomicInteger();
            assertThatThrownBy(() -> renderer.render(scene.withSamples(65_536), Frame.of(8, 8), _ -> {
                        waves.incrementAndGet();
                        Thread.currentThread().interrupt();
                    }))
                    .isInstanceOf(CancellationException.class);
            assertThat(Thread.interrupted()).isTrue();
            assertThat(waves).hasValue(1);
            assertThat(reds(renderer.render(scene, Frame.of(8, 8, Frame.Channel.LINEAR))))
                    .isEqualTo(expected);
        }
    }
}
