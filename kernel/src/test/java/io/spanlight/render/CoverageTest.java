package io.spanlight.render;

import static io.spanlight.render.Fixtures.BOX;
import static io.spanlight.render.Fixtures.PLANE;
import static io.spanlight.render.Fixtures.SPHERE;
import static io.spanlight.render.Fixtures.WHITE;
import static io.spanlight.render.Fixtures.draw;
import static io.spanlight.render.Fixtures.floor;
import static io.spanlight.render.Fixtures.fromAbove;
import static io.spanlight.render.Fixtures.normal;
import static io.spanlight.render.Fixtures.pixels;
import static io.spanlight.render.Fixtures.placed;
import static io.spanlight.render.Fixtures.red;
import static io.spanlight.render.Fixtures.reds;
import static io.spanlight.render.Fixtures.triangles;
import static io.spanlight.render.Fixtures.unlit;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.spanlight.Light;
import io.spanlight.Lighting;
import io.spanlight.Rgb;
import io.spanlight.Vec3;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which pixels a triangle gets. Half-transparent white shows a crack as 0 and a double cover as 0.75. */
class CoverageTest {
    private static final Surface VEIL = unlit(Rgb.WHITE).withOpacity(0.5).withTwoSided(true);

    @Property(tries = 30, seed = "5")
    void sharedEdgesLeaveNoCrackAndNoDoubleCover(@ForAll long seed, @ForAll boolean onSamples) {
        var random = new SplittableRandom(seed);
        int n = random.nextInt(2, 12);
        Vec3[] grid = new Vec3[(n + 1) * (n + 1)];
        for (int i = 0; i < grid.length; i++) {
            int row = i / (n + 1);
            double x = 3 * (i % (n + 1) + random.nextDouble(-0.2, 0.2)) / n - 1.5;
            double z = 3 * (row + random.nextDouble(-0.2, 0.2)) / n - 1.5;
            // Multiples of half a pixel put vertices and whole edges exactly on pixel centres.
            grid[i] = onSamples ? new Vec3(Math.rint(x * 128) / 128, 0, Math.rint(z * 128) / 128) : new Vec3(x, 0, z);
        }
        Vec3[] corners = IntStream.range(0, n * n)
                .map(cell -> cell + cell / n)
                .flatMap(i -> IntStream.of(i, i + n + 1, i + 1, i + 1, i + n + 1, i + n + 2))
                .mapToObj(i -> grid[i])
                .toArray(Vec3[]::new);
        Scene scene = fromAbove(128, Instance.of(triangles(corners).build()).withSurface(VEIL));
        assertCoveredOnce(scene.withAntialias(1 << random.nextInt(3)));
    }

    @Property(tries = 40, seed = "6")
    void aClosedMeshAroundTheCameraCoversEachPixelOnce(@ForAll long seed, @ForAll boolean box) {
        var random = new SplittableRandom(seed);
        Camera camera = Camera.perspective(point(random, 0.5), point(random, 5), random.nextDouble(10, 140));
        assertCoveredOnce(Scene.of(Instance.of(box ? BOX : SPHERE).withSurface(VEIL))
                .withSize(70, 50)
                .withCamera(random.nextBoolean() ? camera : camera.withClip(0.02, 10)));
    }

    @Property(tries = 60, seed = "7")
    void clippedTrianglesShowWhatExactRaysHit(@ForAll long seed, @ForAll boolean orthographic) {
        var random = new SplittableRandom(seed);
        List<Vec3[]> soup = Stream.generate(() ->
                        new Vec3[] {point(random, 2), point(random, 2), point(random, random.nextBoolean() ? 2 : 300)})
                .limit(8)
                .toList();
        Vec3 eye = point(random, 1);
        Camera camera = orthographic ? Camera.orthographic(eye, Vec3.ZERO, 2) : Camera.perspective(eye, Vec3.ZERO, 70);
        Scene scene = Scene.of(soup.stream()
                        .map(corners -> Instance.of(triangles(corners).build()))
                        .toList())
                .withSize(67, 30)
                .withCamera(camera.withClip(random.nextDouble(0.01, 0.5), random.nextDouble(1, 4)));
        Frame frame = draw(scene);
        pixels(frame).forEach(pixel -> {
            // Vertices snap to 1/256 of a pixel, so any hit within a few of those counts.
            Set<Integer> ids = new HashSet<>();
            double nearest = Ray.MISS;
            double farthest = 0;
            for (int corner = 0; corner < 9; corner++) {
                int row = corner / 3;
                Hit hit = cast(scene, soup, Ray.through(scene, pixel, (corner % 3 - 1) / 64.0, (row - 1) / 64.0));
                ids.add(hit.id);
                nearest = Math.min(nearest, hit.depth);
                farthest = Math.max(farthest, hit.depth);
            }
            if (ids.size() == 1) {
                assertThat(ids).as("pixel %d", pixel).containsExactly(frame.ids()[pixel]);
                assertThat((double) frame.depth()[pixel]).isBetween(nearest - 1e-4, farthest + 1e-4);
            }
        });
    }

    @Test
    void aPixelBelongsToWhatCoversItsCenter() {
        // In pixels the square reaches from 1.49 to 4.49 across, and from 1.51 to 4.51 down.
        Instance square = placed(PLANE, 1.5 / 4, new Vec3(2.99 / 4 - 1, 0, 3.01 / 4 - 1));
        Frame frame = draw(fromAbove(8, square));
        assertThat(pixels(frame).filter(pixel -> frame.ids()[pixel] == 1))
                .containsExactly(17, 18, 19, 25, 26, 27, 33, 34, 35);
    }

    @Test
    void backFacesAreCulledUnlessTwoSidedAndThenLitFromBehind() {
        Instance upsideDown = floor(WHITE, 0).withTransform(Transform.rotateX(180));
        assertThat(draw(fromAbove(4, upsideDown)).ids()).containsOnly(0);
        Scene twoSided = fromAbove(4, upsideDown.withSurface(WHITE.withTwoSided(true)));
        for (Shading shading : Shading.values()) {
            Frame frame = draw(
                    twoSided.withShading(shading).withLighting(Lighting.of(Light.directional(new Vec3(3, -4, 0)))));
            assertThat(reds(frame)).containsOnly(new double[] {0.8}, within(1e-5));
        }
    }

    @ParameterizedTest
    @CsvSource({"-1, 1, 1", "1, -1, 1", "-1, -1, -1", "-1, 1, -1"})
    void aMirrorKeepsTheOutsideOutside(double x, double y, double z) {
        Frame frame = draw(fromAbove(4, Instance.of(BOX).withTransform(Transform.scale(x, y, z))));
        assertThat(frame.depth()).containsOnly(new float[] {4}, within(1e-5f));
        assertThat(normal(frame, 5).y()).isCloseTo(1, within(1e-6));
    }

    private record Hit(int id, double depth) {}

    private static Hit cast(Scene scene, List<Vec3[]> soup, Ray ray) {
        Hit nearest = new Hit(0, Ray.MISS);
        for (int i = 0; i < soup.size(); i++) {
            double depth = ray.hitFront(soup.get(i)[0], soup.get(i)[1], soup.get(i)[2]);
            if (depth >= scene.camera().near() && depth <= scene.camera().far() && depth < nearest.depth) {
                nearest = new Hit(i + 1, depth);
            }
        }
        return nearest;
    }

    private static void assertCoveredOnce(Scene scene) {
        assertThat(Arrays.stream(reds(draw(scene))).filter(red -> Math.abs(red - 0.5) > 1e-5))
                .isEmpty();
    }

    private static Vec3 point(SplittableRandom random, double reach) {
        return new Vec3(random.nextDouble(-1, 1), random.nextDouble(-1, 1), random.nextDouble(-1, 1)).times(reach);
    }
}
