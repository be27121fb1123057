package io.spanlight.bench.scenes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.spanlight.Backend;
import io.spanlight.Vec3;
import io.spanlight.render.Mesh;
import io.spanlight.render.Renderer;
import io.spanlight.render.Scene;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;

class StandardSceneTest {
    private static int[] draw(Scene scene) {
        try (Renderer renderer = Renderer.builder().backend(Backend.SCALAR).build()) {
            return renderer.render(scene.withSize(96, 54)).argb();
        }
    }

    private static Vec3 corner(float[] xyz, int corner) {
        return new Vec3(xyz[3 * corner], xyz[3 * corner + 1], xyz[3 * corner + 2]);
    }

    @Test
    void theManualHasEachScenesTriangleCount() throws Exception {
        String manual = Files.readString(Path.of("../docs/benchmarks.md"));
        for (StandardScene scene : StandardScene.values()) {
            assertThat(manual)
                    .contains(String.format(
                            Locale.ROOT,
                            "| `%s` | %,d |",
                            scene.label(),
                            scene.build().triangleCount()));
        }
    }

    @Test
    void meshesFaceOutwardsAndTheirNormalsAgree() {
        for (Mesh mesh : List.of(Meshes.sphere(1), Meshes.knot(1))) {
            float[] positions = mesh.cornerPositions();
            float[] normals = mesh.cornerNormals();
            double volume = 0;
            for (int first = 0; first < 3 * mesh.triangleCount(); first += 3) {
                Vec3 a = corner(positions, first);
                Vec3 face = corner(positions, first + 1)
                        .minus(a)
                        .cross(corner(positions, first + 2).minus(a));
                volume += a.dot(face) / 6;
                assertThat(face.dot(corner(normals, first))).isGreaterThan(-1e-12);
            }
            assertThat(volume).isBetween(1.0, 4 * Math.PI / 3);
        }
    }

    @Test
    void everyFeatureChangesThePicture() {
        Scene plain = StandardScene.KNOT.build();
        int[] before = draw(plain);
        for (Feature feature : Feature.values()) {
            assertThat(draw(feature.addTo(plain).orElseThrow()))
                    .as("%s", feature)
                    .isNotEqualTo(before);
        }
    }

    @Test
    void aFeatureThatWouldChangeNothingIsLeftOut() {
        Scene textured = StandardScene.TEXTURED.build().withAntialias(2);
        assertThat(Feature.values())
                .allSatisfy(feature -> assertThat(feature.addTo(textured)).isEmpty());
    }

    @Test
    void growthIsTenfold() {
        Scene pixels = Growth.PIXELS.build(StandardScene.SPHERES);

        assertThat(Growth.TRIANGLES.build(StandardScene.SPHERES).triangleCount())
                .isCloseTo(552_980, withinPercentage(1));
        assertThat(pixels.width() * pixels.height()).isCloseTo(10 * 1920 * 1080, withinPercentage(0.1));
        assertThat(Growth.LIGHTS.build(StandardScene.SPHERES).lighting().lights())
                .hasSize(80);
    }

    @Test
    void splitLightsGiveTheSamePicture() {
        int[] usual = draw(StandardScene.KNOT.build());
        int[] split = draw(Growth.LIGHTS.build(StandardScene.KNOT));
        for (int i = 0; i < usual.length; i++) {
            assertThat(split[i] >> 8 & 0xff).isCloseTo(usual[i] >> 8 & 0xff, within(1));
        }
    }
}
