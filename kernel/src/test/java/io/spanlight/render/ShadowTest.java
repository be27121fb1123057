package io.spanlight.render;

import static io.spanlight.render.Fixtures.BOX;
import static io.spanlight.render.Fixtures.DOWN;
import static io.spanlight.render.Fixtures.PLANE;
import static io.spanlight.render.Fixtures.SPHERE;
import static io.spanlight.render.Fixtures.UP;
import static io.spanlight.render.Fixtures.WHITE;
import static io.spanlight.render.Fixtures.draw;
import static io.spanlight.render.Fixtures.floor;
import static io.spanlight.render.Fixtures.fromAbove;
import static io.spanlight.render.Fixtures.pixels;
import static io.spanlight.render.Fixtures.placed;
import static io.spanlight.render.Fixtures.red;
import static io.spanlight.render.Fixtures.triangles;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.spanlight.Light;
import io.spanlight.Lighting;
import io.spanlight.Vec3;
import io.spanlight.reflectance.Reflectance;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Shadow maps at their default settings, against exact rays. Only a narrow band along each edge is left to the filter. */
class ShadowTest {
    private static final Vec3 LAMP = new Vec3(-3, 6, 2);

    @ParameterizedTest
    @EnumSource(names = {"NONE", "RAYS"})
    void lightFromBehindIsShadowedToo(Tracing tracing) {
        Scene scene = fromAbove(40, placed(SPHERE, 1, Vec3.ZERO), placed(PLANE, 3, DOWN.times(2)))
                .withReflectance(Reflectance.GOOCH)
                .withTracing(tracing);
        Light below = Light.directional(UP);
        Frame open = draw(scene.withLighting(Lighting.of(below)));
        Frame shadowed = draw(scene.withLighting(Lighting.of(below.withShadow(true))));
        assertThat(pixels(open).filter(pixel -> open.ids()[pixel] == 1).boxed())
                .hasSizeGreaterThan(1000)
                .allMatch(pixel -> red(open, pixel) > 0.1 && red(shadowed, pixel) == 0);
    }

    @ParameterizedTest
    @CsvSource({
        "DIRECTIONAL, 1, 5", "SPOT, 1, 5", "POINT, 1, 5",
        "DIRECTIONAL, 0.01, 5", "SPOT, 0.01, 5", "POINT, 0.01, 5",
        "DIRECTIONAL, 1000, 5", "SPOT, 1000, 5", "POINT, 1000, 5",
        "DIRECTIONAL, 1, 100", "SPOT, 1, 100", "POINT, 1, 100"
    })
    void aSphereShadowsTheFloorAndHasNoAcne(Light.Type type, double scale, double floorSize) {
        Vec3 center = UP.times(scale);
        Light light = light(type, LAMP.times(scale));
        Scene scene = Scene.of(placed(PLANE, floorSize * scale, Vec3.ZERO), placed(SPHERE, scale, center))
                .withSize(120, 90)
                .withCamera(Camera.perspective(new Vec3(4, 3, 5).times(scale), center.times(0.5), 45));
        Shadows shadows = new Shadows(scene, light);

        shadows.assertShare(
                0, 150, pixel -> shadows.on(1, pixel) && shadows.toLight(pixel).distanceTo(center) < 0.95 * scale);
        shadows.assertShare(
                1, 2000, pixel -> shadows.on(1, pixel) && shadows.toLight(pixel).distanceTo(center) > 1.05 * scale);
        shadows.assertShare(1, 150, pixel -> shadows.on(2, pixel) && red(shadows.unshadowed, pixel) > 0.15);
    }

    @ParameterizedTest
    @CsvSource({
        "DIRECTIONAL, 0.01, 5",
        "DIRECTIONAL, 1, 100",
        "DIRECTIONAL, 1000, 100",
        "SPOT, 0.01, 100",
        "SPOT, 1000, 5",
        "POINT, 0.01, 5",
        "POINT, 1000, 100"
    })
    void aBoxsShadowStartsAtItsFoot(Light.Type type, double scale, double floorSize) {
        Vec3 center = UP.times(scale);
        Scene scene = Scene.of(placed(PLANE, floorSize * scale, Vec3.ZERO), placed(BOX, scale, center))
                .withSize(160, 120)
                .withCamera(Camera.perspective(new Vec3(5, 4, 1).times(scale), new Vec3(scale, 0, 0), 40));
        Shadows shadows = new Shadows(scene, light(type, LAMP.times(scale)));

        // The strip of floor along the shaded face: its first pixels touch the box.
        shadows.assertShare(0, 100, pixel -> {
            Vec3 p = shadows.toLight(pixel).origin().times(1 / scale);
            return shadows.on(1, pixel) && p.x() < 1.2 && p.x() > 1 && Math.abs(p.z()) < 0.7;
        });
        shadows.assertShare(
                1,
                2000,
                pixel -> shadows.on(1, pixel) && !shadows.toLight(pixel).meetsCube(center, 1.05 * scale));
        shadows.assertShare(1, 100, pixel -> shadows.on(2, pixel));
    }

    @Test
    void aWideSlabCostsAParallelViewNoSharpness() {
        Instance slab = Instance.of(BOX)
                .withSurface(WHITE)
                .withTransform(Transform.scale(1000, 1, 1000).then(Transform.translate(0, -1, 0)));
        Scene scene = Scene.of(slab, placed(SPHERE, 1, UP))
                .withSize(120, 90)
                .withCamera(Camera.orthographic(new Vec3(4, 3, 5), UP.times(0.5), 6));
        Shadows shadows = new Shadows(scene, light(Light.Type.DIRECTIONAL, LAMP));

        shadows.assertShare(
                0, 100, pixel -> shadows.on(1, pixel) && shadows.toLight(pixel).distanceTo(UP) < 0.9);
        shadows.assertShare(
                1, 2000, pixel -> shadows.on(1, pixel) && shadows.toLight(pixel).distanceTo(UP) > 1.1);
    }

    @Test
    void aPointLightsCubeHasNoSeams() {
        // Seen from above, the floor spans five of the cube's faces, and the ball sits where three of them meet.
        Vec3 lamp = UP.times(0.4);
        Vec3 ball = new Vec3(0.15, 0.25, 0.15);
        Shadows open = new Shadows(fromAbove(150, floor(WHITE, 0), placed(SPHERE, 0.08, ball)), Light.point(lamp));
        open.assertShare(
                0, 400, pixel -> open.on(1, pixel) && open.toLight(pixel).distanceTo(ball) < 0.076);
        open.assertShare(
                1, 15_000, pixel -> open.on(1, pixel) && open.toLight(pixel).distanceTo(ball) > 0.084);

        Instance shade = placed(SPHERE, 0.1, lamp).withSurface(WHITE.withTwoSided(true));
        Shadows closed = new Shadows(fromAbove(150, floor(WHITE, 0), shade), Light.point(lamp));
        closed.assertShare(0, 20_000, pixel -> closed.on(1, pixel));
    }

    @Test
    void aCasterOutsideTheViewStillCasts() {
        Vec3 behindTheCamera = new Vec3(30, 30, 0);
        Scene scene = fromAbove(32, floor(WHITE, 0), placed(BOX, 3, behindTheCamera));
        Shadows shadows = new Shadows(scene, Light.directional(behindTheCamera.times(-1)));
        shadows.assertShare(0, 1024, _ -> true);
    }

    @Test
    void anObjectCanOptOutOfCasting() {
        Scene scene =
                fromAbove(32, floor(WHITE, 0), placed(BOX, 0.3, UP.times(0.3)).withCastsShadow(false));
        new Shadows(scene, Light.directional(new Vec3(1, -1, 0))).assertShare(1, 1024, _ -> true);
    }

    @ParameterizedTest
    @EnumSource(names = {"DIRECTIONAL", "SPOT", "POINT"})
    void aCutOutCutsItsShadow(Light.Type type) {
        // A screen above the camera, whose half at x < 0 is a hole.
        Texture halves = Texture.ofSrgb(2, 1, new int[] {0x00FFFFFF, 0xFFFFFFFF})
                .withWrap(Texture.Wrap.CLAMP, Texture.Wrap.CLAMP);
        Instance screen = floor(WHITE.withDiffuseMap(halves).withAlphaCutoff(0.5), 6);
        Shadows shadows = new Shadows(fromAbove(40, floor(WHITE, 0), screen), light(type, UP.times(12)));
        shadows.assertShare(1, 700, pixel -> pixel % 40 < 18);
        shadows.assertShare(0, 700, pixel -> pixel % 40 >= 22);
    }

    @Test
    void anAreaLightCastsAPenumbra() {
        // A screen over x > 0 lies halfway up, so a floor point at x sees the samples left of -x.
        Light panel =
                Light.area(UP.times(12), new Vec3(2, 0, 0), new Vec3(0, 0, 2)).withSamples(4);
        Scene scene = fromAbove(40, floor(WHITE, 0), placed(PLANE, 3, new Vec3(3, 6, 0)));
        Shadows shadows = new Shadows(scene, panel);
        for (int step = 0; step <= 4; step++) {
            int pixel = 20 * 40 + Math.min(10 * step, 39);
            assertThat(shadows.share(pixel)).as("step %d", step).isCloseTo(1 - step / 4.0, within(0.05));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "DIRECTIONAL, 1, 2, 0.6, false",
        "DIRECTIONAL, 1, 2, 0.6, true",
        "DIRECTIONAL, 0, 1, 0, false",
        "DIRECTIONAL, 5, 0.15, 1, true",
        "POINT, 3, 2, 4, false",
        "POINT, -3, 4, 2, true",
        "SPOT, 4, 3, -2, false"
    })
    void noLightEntersAClosedRoom(Light.Type type, double x, double y, double z, boolean onGround) {
        Scene room = onGround ? room(placed(PLANE, 5, DOWN.times(0.9))) : room();
        new Shadows(room, light(type, new Vec3(x, y, z))).assertShare(0, 1000, _ -> true);
    }

    @Test
    void noAreaLightEntersAClosedRoom() {
        Light panel = Light.area(new Vec3(2, 4, 1), new Vec3(1, 0, 0), new Vec3(0, 0, 1))
                .withSamples(2);
        new Shadows(room(), panel).assertShare(0, 1000, _ -> true);
    }

    @Test
    void aLampInARoomLeavesNoSeamInItsCorners() {
        // The ends of the seams, where three walls meet, are out of sight.
        Scene room = room().withCamera(Camera.perspective(new Vec3(-0.5, 0, -0.8), new Vec3(1, 0, 1), 30));
        new Shadows(room, Light.point(new Vec3(0.3, 0.4, -0.1)).withShadowMapSize(128))
                .assertShare(1, 19_000, _ -> true);
    }

    private static Scene room(Instance... others) {
        List<Instance> all = new ArrayList<>(List.of(others));
        all.add(Instance.of(BOX).withSurface(WHITE.withTwoSided(true)));
        return Scene.of(all.toArray(Instance[]::new))
                .withSize(160, 120)
                .withAntialias(2)
                .withCamera(Camera.perspective(new Vec3(-0.5, 0, -0.8), new Vec3(1, -0.6, 1), 70));
    }

    @Test
    void grazingLightPutsAPenumbraInItsPlace() {
        // An upright panel, low and far to the left, shines over a box.
        Vec3 lamp = new Vec3(-4, 1, 0);
        Vec3 box = new Vec3(-1.5, 0.15, 0);
        Light panel = Light.area(lamp, new Vec3(0, 0.4, 0), new Vec3(0, 0, 0.4))
                .withSamples(3)
                .withShadowMapSize(48);
        Shadows shadows = new Shadows(fromAbove(64, floor(WHITE, 0), placed(BOX, 0.15, box)), panel);
        double expected = 0;
        double found = 0;
        for (int pixel = 0; pixel < 64 * 64; pixel++) {
            Vec3 p = Ray.through(shadows.scene, pixel).onFloor();
            for (int sample = 0; sample < 9; sample++) {
                int row = sample / 3;
                Vec3 to = lamp.plus(new Vec3(0, row - 1, sample % 3 - 1).times(0.4 / 3))
                        .minus(p);
                double light = to.y() * -to.x() / Math.pow(to.length(), 2) / 9;
                expected += new Ray(p, to).meetsCube(box, 0.15) ? light : 0;
            }
            found += red(shadows.unshadowed, pixel) - red(shadows.shadowed, pixel);
        }
        assertThat(found).as("the light that is blocked").isCloseTo(expected, within(0.04 * expected));
    }

    @ParameterizedTest
    @CsvSource({"2, 0.26", "4, 0.13"})
    void antialiasingSmoothsAnEdgeThatIsSharperThanAPixel(int grid, double tolerance) {
        // Light from (0, 2, 1) drops the screen's edge on the line z = x / 10.
        Vec3[] corners = {new Vec3(-1.5, 6, 2.85), new Vec3(0, 6, 6), new Vec3(1.5, 6, 3.15)};
        Instance screen = Instance.of(triangles(corners).build());
        Scene scene = fromAbove(48, floor(WHITE, 0), screen).withAntialias(grid);
        Shadows shadows = new Shadows(scene, Light.directional(new Vec3(0, -2, -1)));
        for (int pixel = 18 * 48; pixel < 28 * 48; pixel++) {
            double lit = 0;
            for (int i = 0; i < 400; i++) {
                int row = i / 20;
                Vec3 p = Ray.through(scene, pixel, (i % 20 - 9.5) / 20, (row - 9.5) / 20)
                        .onFloor();
                lit += p.z() < p.x() / 10 ? 1 / 400.0 : 0;
            }
            assertThat(shadows.share(pixel)).as("pixel %d", pixel).isCloseTo(lit, within(tolerance));
        }
    }

    private static Light light(Light.Type type, Vec3 from) {
        return switch (type) {
            case DIRECTIONAL -> Light.directional(from.times(-1));
            case SPOT -> Light.spot(from, from.times(-1), 50);
            default -> Light.point(from);
        };
    }

    /** A scene drawn with and without its light's shadow. */
    private static final class Shadows {
        final Scene scene;
        final Light light;
        final Frame unshadowed;
        final Frame shadowed;

        Shadows(Scene scene, Light light) {
            this.scene = scene;
            this.light = light;
            unshadowed = draw(scene.withLighting(Lighting.of(light)));
            shadowed = draw(scene.withLighting(Lighting.of(light.withShadow(true))));
        }

        boolean on(int id, int pixel) {
            return unshadowed.ids()[pixel] == id;
        }

        /** From the floor under a pixel to the light. */
        Ray toLight(int pixel) {
            Vec3 p = Ray.through(scene, pixel).onFloor();
            return new Ray(
                    p,
                    light.type() == Light.Type.DIRECTIONAL
                            ? light.direction().times(-1)
                            : light.position().minus(p));
        }

        double share(int pixel) {
            return red(shadowed, pixel) / red(unshadowed, pixel);
        }

        /** Of the light that the chosen pixels would get without shadows, they get this share. */
        void assertShare(double expected, int leastPixels, IntPredicate chosen) {
            int[] lit = pixels(shadowed)
                    .filter(pixel -> red(unshadowed, pixel) > 0)
                    .filter(chosen)
                    .toArray();
            assertThat(lit.length).isGreaterThanOrEqualTo(leastPixels);
            assertThat(Arrays.stream(lit)
                            .filter(pixel -> !(Math.abs(share(pixel) - expected) <= 0.01))
                            .mapToObj(pixel ->
                                    "(" + pixel % scene.width() + ", " + pixel / scene.width() + "): " + share(pixel))
                            .limit(20))
                    .as("pixels that should get %s of the light", expected)
                    .isEmpty();
        }
    }
}
