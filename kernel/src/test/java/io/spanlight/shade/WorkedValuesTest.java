package io.spanlight.shade;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.spanlight.Backend;
import io.spanlight.Highlight;
import io.spanlight.Light;
import io.spanlight.Lighting;
import io.spanlight.Material;
import io.spanlight.Rgb;
import io.spanlight.Vec3;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Each term of the formula against a value worked out from it. The fragment is at the origin and faces +Z, the eye is
 * straight above it, and the lamp at (3, 0, 4) is 5 away with N·L = 0.8.
 */
@ParameterizedClass
@EnumSource(Backend.class)
class WorkedValuesTest {
    private static final Vec3 UP = new Vec3(0, 0, 1);
    private static final Vec3 DOWN = new Vec3(0, 0, -1);
    private static final Vec3 LAMP = new Vec3(3, 0, 4);
    private static final Material MATTE = Material.DEFAULT.withDiffuse(Rgb.WHITE);
    private static final Material MIRROR =
            Material.DEFAULT.withDiffuse(Rgb.BLACK).withSpecular(Rgb.WHITE);

    private final Arena arena = Arena.ofAuto();
    private final Backend backend;

    WorkedValuesTest(Backend backend) {
        this.backend = backend;
    }

    @Test
    void emissiveAndAmbientNeedNoLight() {
        Material material = MATTE.withEmissive(new Rgb(0.1, 0.2, 0.3)).withAmbient(new Rgb(0.5, 0.25, 1));
        assertColor(Lighting.of().withAmbient(new Rgb(0.2, 0.4, 2)), material, facing(UP), new Rgb(0.2, 0.3, 2.3));
    }

    @Test
    void diffuseMultipliesEachChannel() {
        Lighting lighting = Lighting.of(Light.point(LAMP).withColor(new Rgb(1, 0.5, 2)));
        assertColor(lighting, MATTE.withDiffuse(new Rgb(0.5, 0.25, 1)), facing(UP), new Rgb(0.4, 0.1, 1.6));
    }

    @Test
    void normalsOfAnyLengthAreNormalised() {
        for (double length : new double[] {1e-42, 1e-25, 7, 1e25, 3e38}) {
            assertColor(Lighting.of(Light.point(LAMP)), MATTE, facing(UP.times(length)), Rgb.gray(0.8));
        }
    }

    @Test
    void aDirectionIsTheWayTheLightTravels() {
        assertGray(Light.directional(LAMP.times(-1)).withAttenuation(2, 2, 2).withRange(0.5), MATTE, 0.8);
        assertGray(Light.directional(LAMP), MATTE, 0);
    }

    @Test
    void phongRaisesTheMirroredLightAgainstTheEye() {
        // R = (-0.6, 0, 0.8)
        assertGray(Light.point(LAMP), MIRROR.withShininess(3), 0.512);
        assertGray(Light.point(LAMP).withSpecular(Rgb.gray(0.5)), MIRROR.withShininess(0.5), Math.sqrt(0.2));
    }

    @Test
    void blinnRaisesTheHalfVectorAgainstTheNormal() {
        // L + V = (0.6, 0, 1.8), so (N·H)² = 3.24 / 3.6
        Lighting lighting = Lighting.of(Light.point(LAMP)).withHighlight(Highlight.BLINN);
        assertColor(lighting, MIRROR.withShininess(4), facing(UP), Rgb.gray(0.81));
    }

    @Test
    void zeroToThePowerOfZeroIsOne() {
        // N·L = 0.6 and R·V = -0.28
        Lighting lighting = Lighting.of(Light.directional(DOWN));
        assertColor(lighting, MIRROR.withShininess(0), facing(new Vec3(4, 0, 3)), Rgb.WHITE);
        assertColor(lighting, MIRROR.withShininess(0.01), facing(new Vec3(4, 0, 3)), Rgb.BLACK);
    }

    @Test
    void aLightBehindTheSurfaceGivesItsAmbientAlone() {
        Light behind =
                Light.point(new Vec3(3, 0, -4)).withAmbient(Rgb.gray(0.3)).withAttenuation(2, 0, 0);
        assertGray(behind, MATTE.withSpecular(Rgb.WHITE).withShininess(0), 0.15);
    }

    @Test
    void attenuationAndRangeDimWithDistance() {
        assertGray(Light.point(LAMP).withAttenuation(1, 0.4, 0.2), MATTE, 0.8 / 8);
        assertGray(Light.point(LAMP).withRange(10), MATTE, 0.8 * 15 / 16);
        assertGray(Light.point(LAMP).withRange(4.99).withAmbient(Rgb.WHITE), MATTE, 0);
    }

    @Test
    void aSpotFadesWithinItsCutoffAndEndsThere() {
        // The fragment is 36.87° from the axis, with a cosine of 0.8.
        assertGray(Light.spot(LAMP, DOWN, 37), MATTE, 0.8);
        assertGray(Light.spot(LAMP, DOWN, 37).withExponent(2).withAmbient(Rgb.gray(0.2)), MATTE, 0.64);
        assertGray(Light.spot(LAMP, DOWN, 36.8).withAmbient(Rgb.WHITE), MATTE, 0);
    }

    @Test
    void anAreaLightIsAGridOfSpotsThatFaceAlongItsEdgesCrossProduct() {
        // Each of the samples (±1, ±2, 2) is 3 away, and both of its cosines are 2/3.
        Vec3 center = new Vec3(0, 0, 2);
        assertGray(Light.area(center, new Vec3(0, 8, 0), new Vec3(4, 0, 0)).withSamples(2), MATTE, 4.0 / 9);
        assertGray(Light.area(center, new Vec3(4, 0, 0), new Vec3(0, 8, 0)).withSamples(2), MATTE, 0);
    }

    @Test
    void powerGivesRadianceFromWatts() {
        double squaredPi = Math.PI * Math.PI;
        assertGray(Light.point(LAMP).withPower(100 * squaredPi), MATTE, 0.8);
        assertGray(Light.spot(LAMP, DOWN, 60).withPower(100 * squaredPi), MATTE, 0.8);
        assertGray(Light.directional(LAMP.times(-1)).withPower(Math.PI), MATTE, 0.8);
        Light panel = Light.area(LAMP, new Vec3(0, 1, 0), new Vec3(1, 0, 0)).withSamples(1);
        assertGray(panel.withPower(25 * squaredPi), MATTE, 0.64);
    }

    @Test
    void aZeroNormalGetsEmissiveAndAmbientOnly() {
        Lighting lighting =
                Lighting.of(Light.point(LAMP).withAmbient(Rgb.gray(0.2))).withAmbient(Rgb.gray(0.1));
        Material material =
                MATTE.withEmissive(Rgb.gray(0.4)).withSpecular(Rgb.WHITE).withShininess(0);
        assertColor(lighting, material, facing(Vec3.ZERO), Rgb.gray(0.7));
    }

    @Test
    void aLightAtTheFragmentAddsNothing() {
        Material material = MATTE.withSpecular(Rgb.WHITE).withShininess(0);
        assertGray(Light.point(Vec3.ZERO).withPower(10), material, 0);
        assertGray(Light.point(Vec3.ZERO).withAmbient(Rgb.WHITE), material, 0);
        assertGray(Light.spot(Vec3.ZERO, DOWN, 90).withAmbient(Rgb.WHITE), material, 0);
    }

    @Test
    void visibilityDimsItsOwnLightButNotItsAmbient() {
        Lighting lighting = Lighting.of(
                Light.directional(DOWN).withColor(new Rgb(1, 0, 0)),
                Light.point(LAMP).withColor(new Rgb(0, 1, 0)).withAmbient(new Rgb(0, 0, 1)));
        Fragments fragments = facing(UP).withVisibility(1, MemorySegment.ofArray(new float[] {0.25f}));
        assertColor(lighting, MATTE, fragments, new Rgb(1, 0.2, 1));
    }

    @Test
    void colorPlanesReplaceTheMaterialsConstants() {
        Lighting lighting = Lighting.of(Light.point(LAMP)).withAmbient(Rgb.gray(0.1));
        Material material = Material.DEFAULT.withEmissive(Rgb.gray(9)).withShininess(2);
        Fragments fragments = facing(UP)
                .withDiffuse(one(new Vec3(1, 0, 0)))
                .withSpecular(one(new Vec3(0, 1, 0)))
                .withEmissive(one(new Vec3(0, 0, 0.5)));
        assertColor(lighting, material, fragments, new Rgb(0.9, 0.64, 0.5));
        assertColor(lighting, material, fragments.withAmbient(one(UP)), new Rgb(0.8, 0.64, 0.6));
    }

    @Test
    void aFarFragmentDoesNotCostItsNeighbourALightWithARange() {
        for (double side : new double[] {1, -1}) {
            Planes positions = Spans.planes(arena, 2, i -> UP.times(7.873241e7 * side * i));
            Fragments facing = Fragments.of(positions, Spans.planes(arena, 2, _ -> UP.times(-side)));
            Lighting lighting = Lighting.of(Light.point(UP.times(-2.5 * side)).withRange(3));
            float[][] colors = Spans.shade(SpanShader.of(lighting, Spans.EYE).withBackend(backend), MATTE, facing, 2);
            assertThat((double) colors[0][0]).isCloseTo(1 - Math.pow(2.5 / 3, 4), within(2e-5));
        }
    }

    @Test
    void blinnsCosineStaysACosineWithTheLightOppositeTheEye() {
        Vec3 eye = new Vec3(3.5940144f, 1.3844707f, -1.0186656f);
        Lighting lighting = Lighting.of(Light.directional(new Vec3(0.6169214f, -0.5585966f, -0.5544166f)))
                .withHighlight(Highlight.BLINN);
        Fragments fragment =
                Fragments.of(one(new Vec3(2.977093, 1.9430673, -0.46424896)), one(new Vec3(-0.67861396, 1, 0)));
        float[][] color =
                Spans.shade(SpanShader.of(lighting, eye).withBackend(backend), MIRROR.withShininess(1), fragment, 1);
        assertThat(color[0][0]).isBetween(0f, 1.00002f);
    }

    private void assertGray(Light light, Material material, double expected) {
        assertColor(Lighting.of(light), material, facing(UP), Rgb.gray(expected));
    }

    private void assertColor(Lighting lighting, Material material, Fragments fragment, Rgb expected) {
        float[][] color = Spans.shade(SpanShader.of(lighting, Spans.EYE).withBackend(backend), material, fragment, 1);
        assertThat(new double[] {color[0][0], color[1][0], color[2][0]})
                .containsExactly(
                        new double[] {expected.r(), expected.g(), expected.b()},
                        within(backend == Backend.REFERENCE ? 2e-7 : 2e-5));
    }

    private Fragments facing(Vec3 normal) {
        return Fragments.of(one(Vec3.ZERO), one(normal));
    }

    private Planes one(Vec3 value) {
        return Spans.planes(arena, 1, _ -> value);
    }
}
