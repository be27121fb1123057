package io.spanlight.render;

import static io.spanlight.reflectance.Parameter.ABSORB;
import static io.spanlight.reflectance.Parameter.IOR;
import static io.spanlight.reflectance.Parameter.METALLIC;
import static io.spanlight.reflectance.Parameter.REFLECT;
import static io.spanlight.reflectance.Parameter.ROUGHNESS;
import static io.spanlight.reflectance.Parameter.THICKNESS;
import static io.spanlight.reflectance.Parameter.TRANSMISSION;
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
import static io.spanlight.render.Fixtures.red;
import static io.spanlight.render.Fixtures.reds;
import static io.spanlight.render.Fixtures.unlit;
import static io.spanlight.render.Fixtures.with;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.spanlight.Light;
import io.spanlight.Lighting;
import io.spanlight.Rgb;
import io.spanlight.Vec3;
import io.spanlight.reflectance.Reflectance;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Exact shadows, mirrors, glass and occlusion, against closed forms. */
class RaysTest {
    private static final Surface GLASS = with(TRANSMIT, 1);
    private static final Lighting SUN = Lighting.of(Light.directional(DOWN).withShadow(true));

    private static Scene traced(int side, Instance... instances) {
        return fromAbove(side, instances).withTracing(Tracing.RAYS).withAntialias(1);
    }

    /** A slab from y = 1 to 2, far wider than the view. */
    private static Instance slab(Surface surface) {
        return Instance.of(BOX)
                .withSurface(surface)
                .withTransform(Transform.scale(50, 0.5, 50).then(Transform.translate(0, 1.5, 0)));
    }

    /** Above the camera, and over the half of the floor where x is below an edge. */
    private static Instance roof(Surface surface, double edge) {
        return placed(PLANE, 10, new Vec3(edge - 10, 6, 0)).withSurface(surface);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 4})
    void aShadowsEdgeHasThePixelsShareOfIt(int antialias) {
        // The edge halves the fifth column of eight.
        Frame frame = draw(
                traced(8, floor(WHITE, 0), roof(WHITE, 0.125)).withLighting(SUN).withAntialias(antialias));
        assertThat(Arrays.copyOf(reds(frame), 8))
                .containsExactly(new double[] {0, 0, 0, 0, 0.5, 1, 1, 1}, within(1e-6));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.01, 1, 1000})
    void nothingShadowsItselfAtAnyScale(double scale) {
        Transform place = Transform.rotateZ(17)
                .then(Transform.rotateY(31))
                .then(Transform.translate(40, 30, 20))
                .then(Transform.scale(scale));
        Vec3 center = new Vec3(40, 30, 20).times(scale);
        for (Instance alone :
                List.of(placed(SPHERE, 1, Vec3.ZERO), placed(BOX, 0.6, Vec3.ZERO), placed(PLANE, 300, Vec3.ZERO))) {
            Light lamp = Light.point(center.plus(new Vec3(-3, 2, 2).times(scale)));
            Scene scene = Scene.of(alone.withTransform(alone.transform().then(place)))
                    .withSize(64, 64)
                    .withTracing(Tracing.RAYS)
                    .withCamera(Camera.perspective(center.plus(new Vec3(0, 2, 3).times(scale)), center, 40));
            Frame unshadowed = draw(scene.withLighting(Lighting.of(lamp)));
            assertThat(meanRed(unshadowed)).isGreaterThan(0.05);
            assertThat(reds(draw(scene.withLighting(Lighting.of(lamp.withShadow(true))))))
                    .containsExactly(reds(unshadowed), within(1e-6));
        }
    }

    @Test
    void pixelsOnARoomsSeamsAreInsideIt() {
        // From here the seams run through pixel centres.
        Camera camera = Camera.perspective(new Vec3(0, 1, 2.9), new Vec3(0, 1, 0), 70);
        Scene room = Scene.of(
                        floor(WHITE, 0).withTransform(Transform.scale(3)),
                        Instance.of(BOX).withSurface(WHITE.withTwoSided(true)).withTransform(Transform.scale(3)))
                .withSize(128, 96)
                .withCamera(camera)
                .withTracing(Tracing.RAYS);
        Light lamp = Light.point(new Vec3(0, 1.5, 0));
        assertThat(reds(draw(room.withLighting(Lighting.of(lamp.withShadow(true))))))
                .containsExactly(reds(draw(room.withLighting(Lighting.of(lamp)))), within(1e-6));
        Light sun = Light.directional(new Vec3(1, -1, 0.7)).withShadow(true);
        assertThat(reds(draw(room.withLighting(Lighting.of(sun))))).containsOnly(0);
    }

    @Test
    void aSheetJustAboveTheFloorShadowsIt() {
        Light low = Light.directional(new Vec3(1, -1e-3, 0)).withShadow(true);
        // Rays to the light pass a height of 10⁻⁴ after a tenth of a unit.
        Frame frame = draw(traced(20, floor(WHITE, 0), placed(PLANE, 10, new Vec3(-10, 1e-4, 0)))
                .withLighting(Lighting.of(low)));
        assertThat(red(frame, 10)).isZero();
        assertThat(red(frame, 11)).isCloseTo(1e-3, withinPercentage(1));
    }

    @Test
    void blendedSurfacesAndCutOutsCastWhatTheyCover() {
        Scene scene = traced(2).withLighting(SUN);
        assertThat(meanRed(draw(scene.withInstances(List.of(floor(WHITE, 0), roof(WHITE.withOpacity(0.25), 5))))))
                .isCloseTo(0.75, within(1e-6));
        Texture halves =
                Texture.ofSrgb(2, 1, new int[] {0xFFFFFFFF, 0x00FFFFFF}).withFilter(Texture.Filter.NEAREST);
        Instance stencil = floor(WHITE.withDiffuseMap(halves).withAlphaCutoff(0.5), 6);
        assertThat(reds(draw(scene.withInstances(List.of(floor(WHITE, 0), stencil)))))
                .containsExactly(new double[] {0, 1, 0, 1}, within(1e-6));
    }

    @Test
    void aMirrorTakesItsShareAndTheReflectanceKeepsTheRest() {
        Scene scene = traced(2, floor(with(REFLECT, 0.25), 0), floor(unlit(Rgb.gray(2)), 6))
                .withLighting(Lighting.of(Light.directional(DOWN)));
        assertThat(meanRed(draw(scene))).isCloseTo(0.75 + 0.25 * 2, within(1e-5));
        assertThat(meanRed(draw(scene.withBounces(0)))).isCloseTo(0.75, within(1e-5));
    }

    @Test
    void aMirrorShowsTexturesAndBlendedSurfaces() {
        Texture halves =
                Texture.ofSrgb(2, 1, new int[] {0xFF000000, 0xFFFFFFFF}).withFilter(Texture.Filter.NEAREST);
        Scene scene = traced(
                2,
                floor(with(REFLECT, 1), 0),
                floor(unlit(Rgb.gray(4)).withOpacity(0.25), 6),
                floor(unlit(Rgb.WHITE).withDiffuseMap(halves), 7));
        assertThat(reds(draw(scene))).containsExactly(new double[] {1, 1.75, 1, 1.75}, within(1e-5));
    }

    @Test
    void aGlassSlabPassesTwelveThirteenths() {
        assertThat(meanRed(draw(traced(2, floor(unlit(Rgb.WHITE), 0), slab(GLASS)))))
                .isCloseTo(12.0 / 13, within(1e-4));
    }

    @Test
    void glassAbsorbsByBeersLaw() {
        double once = Math.exp(-0.3);
        assertThat(meanRed(draw(traced(2, floor(unlit(Rgb.WHITE), 0), slab(with(GLASS, ABSORB, 0.3))))))
                .isCloseTo(0.96 * 0.96 * once / (1 - 0.04 * 0.04 * once * once), within(1e-4));
    }

    @ParameterizedTest
    @ValueSource(doubles = {30, 56.31, 80})
    void glassReflectsByFresnelsEquations(double degrees) {
        double in = Math.toRadians(degrees);
        double out = Math.asin(Math.sin(in) / 1.5);
        double reflected = (Math.pow(Math.sin(in - out) / Math.sin(in + out), 2)
                        + Math.pow(Math.tan(in - out) / Math.tan(in + out), 2))
                / 2;
        assertThat(meanRed(draw(atAngle(in, with(GLASS, ABSORB, 1e3))))).isCloseTo(reflected, within(1e-4));
    }

    @Test
    void theReflectionIsTotalPastTheCriticalAngle() {
        Surface bubble = with(with(GLASS, IOR, 0.5), ABSORB, 1e3);
        assertThat(meanRed(draw(atAngle(Math.toRadians(31), bubble)))).isCloseTo(1, within(1e-5));
        assertThat(meanRed(draw(atAngle(0.01, bubble)))).isCloseTo(1.0 / 9, within(1e-4));
    }

    private static Scene atAngle(double radians, Surface surface) {
        Vec3 top = UP.times(2);
        return traced(1, slab(surface))
                .withEnvironment(Environment.of(Rgb.WHITE))
                .withCamera(
                        Camera.orthographic(top.plus(new Vec3(Math.sin(radians), Math.cos(radians), 0)), top, 0.01));
    }

    @Test
    void glassBendsRaysBySnellsLaw() {
        // At 45° the ray moves sideways by tan(asin(sin 45° / 1.5)) in the slab, and by 1 below it.
        double x = -1 - Math.tan(Math.asin(Math.sqrt(0.5) / 1.5));
        Scene scene = atAngle(Math.PI / 4, GLASS).withEnvironment(null);
        Instance target = placed(PLANE, 0.01, new Vec3(x, 0, 0)).withSurface(unlit(Rgb.WHITE));
        assertThat(meanRed(draw(scene.withInstances(List.of(slab(GLASS), target)))))
                .isGreaterThan(0.9);
    }

    @Test
    void aSolidPbrSurfaceRefractsAndASmoothOneMirrors() {
        Surface smooth = with(ROUGHNESS, 0);
        Scene scene = traced(2).withReflectance(Reflectance.PBR);
        Instance above = floor(unlit(Rgb.WHITE), 6);
        assertThat(meanRed(draw(scene.withInstances(List.of(floor(with(smooth, METALLIC, 1), 0), above)))))
                .isCloseTo(1, within(0.01));
        Surface glass = with(with(smooth, TRANSMISSION, 1), THICKNESS, 1);
        assertThat(meanRed(draw(scene.withInstances(List.of(floor(unlit(Rgb.WHITE), 0), slab(glass))))))
                .isCloseTo(12.0 / 13, within(0.005));
    }

    @ParameterizedTest
    @EnumSource(names = {"NONE", "RAYS"})
    void occlusionIsTheCosineWeightedShareWithinReach(Tracing tracing) {
        // A ceiling at height h is within d where the cosine is above h/d, which is a share of 1 − (h/d)².
        Scene scene = traced(
                        8,
                        floor(WHITE, 0),
                        placed(PLANE, 100, UP.times(6))
                                .withTransform(Transform.scale(100, -1, 100).then(Transform.translate(0, 6, 0))))
                .withTracing(tracing)
                .withLighting(Lighting.of(Light.directional(DOWN)).withAmbient(Rgb.gray(0.5)))
                .withEnvironment(Environment.of(Rgb.gray(1.5)));
        assertThat(meanRed(draw(scene.withOcclusion(12)))).isCloseTo(1 + 2 * 0.25, within(0.01));
        assertThat(meanRed(draw(scene.withOcclusion(5)))).isCloseTo(1 + 2, within(1e-5));
    }
}
