package io.spanlight.render;

import static io.spanlight.render.Fixtures.DOWN;
import static io.spanlight.render.Fixtures.PLANE;
import static io.spanlight.render.Fixtures.UP;
import static io.spanlight.render.Fixtures.WHITE;
import static io.spanlight.render.Fixtures.draw;
import static io.spanlight.render.Fixtures.floor;
import static io.spanlight.render.Fixtures.fromAbove;
import static io.spanlight.render.Fixtures.pixels;
import static io.spanlight.render.Fixtures.placed;
import static io.spanlight.render.Fixtures.red;
import static io.spanlight.render.Fixtures.reds;
import static io.spanlight.render.Fixtures.triangles;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.spanlight.Light;
import io.spanlight.Lighting;
import io.spanlight.Material;
import io.spanlight.Rgb;
import io.spanlight.Vec3;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Lit pixels against closed forms. */
class IlluminationTest {
    private static final double ALBEDO = 0.8;

    @Test
    void aLampOverAPlaneFollowsTheInverseSquareAndCosineLaws() {
        Vec3 lamp = new Vec3(0.3, 1.5, -0.2);
        double watts = 60;
        Scene scene = Scene.of(placed(PLANE, 50, Vec3.ZERO).withSurface(Surface.DEFAULT))
                .withSize(80, 60)
                .withCamera(Camera.perspective(new Vec3(1, 3, 4), Vec3.ZERO, 40))
                .withLighting(Lighting.of(Light.point(lamp).withPower(watts)));
        assertReds(scene, 2e-4, pixel -> {
            double r = lamp.minus(Ray.through(scene, pixel).onFloor()).length();
            return ALBEDO / Math.PI * (lamp.y() / r) * watts / (4 * Math.PI * r * r);
        });
    }

    @Test
    void anAreaLightConvergesOnItsFormFactor() {
        // The form factor from a point to a parallel square of half side h, at distance h above it.
        double formFactor = 4 / Math.PI * Math.sqrt(0.5) * Math.atan(Math.sqrt(0.5));
        double watts = 10;
        double exact = ALBEDO * formFactor * watts / (Math.PI * 4);
        Light panel = Light.area(UP, new Vec3(2, 0, 0), new Vec3(0, 0, 2)).withPower(watts);
        double lastError = 1;
        for (int samples : new int[] {4, 8, 16, 32}) {
            Frame frame =
                    draw(fromAbove(1, floor(Surface.DEFAULT, 0)).withLighting(Lighting.of(panel.withSamples(samples))));
            double error = Math.abs(red(frame, 0) / exact - 1);
            // The midpoint rule is of second order.
            assertThat(error).isLessThan(lastError / 3);
            lastError = error;
        }
        assertThat(lastError).isLessThan(1e-3);
    }

    /** Frames end a highlight early, by a bound on its peak that each of these factors must raise. */
    @ParameterizedTest
    @CsvSource({
        "1, 1, 1, 0, 1",
        "1e6, 1, 1, 0, 1",
        "1, 1e6, 1, 0, 1",
        "1, 1, 1e-6, 0, 1",
        "1, 1, 0, 1e-6, 1",
        "1, 1, 1, 0, 200"
    })
    void aHighlightKeepsAsMuchOfItsTailAsCanBeSeen(double ks, double ls, double kc, double kq, int count) {
        Vec3 lamp = new Vec3(0, 0.3, 0);
        Light light = Light.point(lamp).withSpecular(Rgb.gray(ls)).withAttenuation(kc, 0, kq);
        Material mirror = Material.DEFAULT
                .withDiffuse(Rgb.BLACK)
                .withSpecular(Rgb.gray(ks))
                .withShininess(20);
        Scene scene = fromAbove(48, floor(Surface.of(mirror), 0))
                .withLighting(Lighting.of(Collections.nCopies(count, light)));
        Frame frame = draw(scene);
        pixels(frame).forEach(pixel -> {
            double d = lamp.minus(Ray.through(scene, pixel).onFloor()).length();
            double exact = count * ks * ls / (kc + kq * d * d) * Math.pow(lamp.y() / d, 20);
            // The kernel's tolerance, and what a cosine's error of 10⁻⁶ becomes in the power.
            double tolerance = 2e-5 * Math.max(1, exact) + exact * 20 * 1e-6 * d / lamp.y();
            assertThat(red(frame, pixel)).isCloseTo(exact, within(tolerance));
        });
    }

    @Test
    void cullingLightsByRangeAndConeChangesNoPixel() {
        var random = new SplittableRandom(8);
        List<Light> lights = new ArrayList<>();
        for (int i = 0; i < 60; i++) {
            Vec3 place = new Vec3(random.nextDouble(-1, 1), 0.1, random.nextDouble(-1, 1));
            lights.add(
                    i % 2 == 0
                            ? Light.point(place).withRange(0.3)
                            : Light.spot(place, DOWN, 90).withExponent(2).withRange(0.5));
        }
        Scene scene = fromAbove(150, floor(WHITE, 0)).withLighting(Lighting.of(lights));
        assertReds(
                scene,
                1e-4,
                pixel -> lights.stream()
                        .mapToDouble(light -> {
                            double d = light.position()
                                    .minus(Ray.through(scene, pixel).onFloor())
                                    .length();
                            return Math.pow(0.1 / d, 1 + light.exponent())
                                    * Math.max(1 - Math.pow(d / light.range(), 4), 0);
                        })
                        .sum());
    }

    @ParameterizedTest
    @EnumSource
    void eachShadingLightsItsOwnPoints(Shading shading) {
        Vec3[] corners = {new Vec3(-9, 0, 3), new Vec3(9, 0, 3), new Vec3(0, 0, -30)};
        Vec3 lamp = new Vec3(1, 4, 0);
        ToDoubleFunction<Vec3> light = p -> 3 * lamp.y() / lamp.minus(p).length();
        Scene scene = Scene.of(Instance.of(triangles(corners).build()).withSurface(WHITE))
                .withSize(40, 30)
                .withShading(shading)
                .withCamera(Camera.perspective(new Vec3(0, 3, 4), new Vec3(0, 0, -1), 30))
                .withLighting(Lighting.of(Light.point(lamp).withColor(Rgb.gray(3))));
        assertReds(scene, 5e-4, pixel -> {
            Vec3 p = Ray.through(scene, pixel).onFloor();
            double far = (3 - p.z()) / 33;
            double right = (1 - far + p.x() / 9) / 2;
            return switch (shading) {
                case FLAT -> light.applyAsDouble(new Vec3(0, 0, -8));
                case GOURAUD ->
                    (1 - far - right) * light.applyAsDouble(corners[0])
                            + right * light.applyAsDouble(corners[1])
                            + far * light.applyAsDouble(corners[2]);
                case PHONG -> light.applyAsDouble(p);
            };
        });
    }

    @Test
    void aHighlightFollowsTheEye() {
        Vec3 eye = new Vec3(0, 2, 3);
        Vec3 lamp = new Vec3(0.2, 2, -3);
        Material mirror =
                Material.DEFAULT.withDiffuse(Rgb.BLACK).withSpecular(Rgb.WHITE).withShininess(20);
        Scene scene = Scene.of(placed(PLANE, 20, Vec3.ZERO).withMaterial(mirror))
                .withSize(40, 30)
                .withCamera(Camera.perspective(eye, Vec3.ZERO, 30))
                .withLighting(Lighting.of(Light.point(lamp)));
        assertReds(scene, 5e-4, pixel -> {
            Vec3 p = Ray.through(scene, pixel).onFloor();
            Vec3 lampsImage = new Vec3(lamp.x(), -lamp.y(), lamp.z());
            return Math.pow(p.minus(lampsImage).normalized().dot(eye.minus(p).normalized()), 20);
        });
    }

    @Test
    void aSceneFarFromTheOriginKeepsItsDigits() {
        Vec3 far = new Vec3(4e6, -3e6, 5e6);
        Vec3 lamp = new Vec3(0.3, 0.7, 0.1);
        Scene near = fromAbove(20, floor(WHITE, 0));
        Scene moved = near.withInstances(List.of(placed(PLANE, 1, far)))
                .withCamera(Camera.orthographic(far.plus(UP), far, 2)
                        .withUp(near.camera().up()))
                .withLighting(Lighting.of(Light.point(far.plus(lamp))));
        assertReds(
                moved,
                1e-4,
                pixel -> lamp.y()
                        / lamp.minus(Ray.through(near, pixel).onFloor()).length());
    }

    private static void assertReds(Scene scene, double error, IntToDoubleFunction expected) {
        Frame frame = draw(scene);
        assertThat(reds(frame))
                .containsExactly(pixels(frame).mapToDouble(expected).toArray(), within(error));
    }
}
