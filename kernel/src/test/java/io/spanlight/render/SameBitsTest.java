package io.spanlight.render;

import static io.spanlight.render.Fixtures.OUTPUTS;
import static io.spanlight.render.Fixtures.draw;
import static io.spanlight.render.Fixtures.mixed;
import static io.spanlight.render.Fixtures.normal;
import static io.spanlight.render.Fixtures.pixels;
import static io.spanlight.render.Fixtures.renderer;
import static io.spanlight.render.Fixtures.rgba;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.spanlight.Backend;
import io.spanlight.Lighting;
import io.spanlight.Vec3;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The ways of drawing a picture that must not change it. */
class SameBitsTest {
    private final Scene scene = mixed(150, 100).withOutline(1.5);
    private final Frame whole = draw(scene);

    @ParameterizedTest
    @CsvSource({"SCALAR, 7", "SIMD, 2", "AUTO, 3"})
    void backendsAndThreads(Backend backend, int threads) {
        try (Renderer renderer = renderer(backend, threads)) {
            assertPartOf(whole, renderer.render(scene, Frame.of(150, 100, OUTPUTS)));
        }
    }

    @ParameterizedTest
    @CsvSource({"0, 0, 150, 100", "64, 0, 64, 64", "63, 61, 3, 5", "149, 99, 1, 1", "17, 33, 120, 1"})
    void aRectangleAlone(int x, int y, int width, int height) {
        try (Renderer renderer = renderer(Backend.SCALAR, 2)) {
            assertPartOf(whole, renderer.render(scene, Frame.ofRegion(x, y, width, height, OUTPUTS)));
        }
    }

    @ParameterizedTest
    @EnumSource
    void tracedPicturesInRectanglesAndOnThreads(Tracing tracing) {
        Scene traced = EveryStage.optical()
                .withSize(80, 40)
                .withTracing(tracing)
                .withSamples(3)
                .withOcclusion(1)
                .withAntialias(2);
        Frame all = draw(traced);
        try (Renderer renderer = renderer(Backend.SCALAR, 3)) {
            assertPartOf(all, renderer.render(traced, Frame.of(80, 40, OUTPUTS)));
            assertPartOf(all, renderer.render(traced, Frame.ofRegion(37, 13, 30, 19, OUTPUTS)));
        }
    }

    @Test
    void overlappingRectanglesOfTheLargestPicture() {
        Scene huge = scene.withSize(16_384, 16_384);
        try (Renderer renderer = renderer(Backend.SCALAR, 2)) {
            Frame outer = renderer.render(huge, Frame.ofRegion(9000, 9000, 200, 200, OUTPUTS));
            assertThat(outer.ids()).doesNotContain(0);
            assertPartOf(outer, renderer.render(huge, Frame.ofRegion(9071, 9033, 70, 90, OUTPUTS)));
        }
    }

    @Test
    void aRectangleOutsideThePictureIsRefused() {
        try (Renderer renderer = renderer(Backend.SCALAR, 1)) {
            assertThatThrownBy(() -> renderer.render(scene, Frame.ofRegion(140, 0, 11, 1)))
                    .isInstanceOf(IllegalArgumentException.class)
                    .hasMessageContaining("does not fit");
        }
    }

    @Test
    void anAnimationInOneRendererAndFrameHasThePicturesOfFreshOnes() {
        Frame frame = Frame.of(150, 100, OUTPUTS);
        Set<Integer> pictures = new HashSet<>();
        try (Renderer renderer = renderer(Backend.SCALAR, 2)) {
            for (int step = 0; step < 6; step++) {
                Transform turn = Transform.rotateY(20.0 * step);
                Scene moved = scene.withInstances(scene.instances().stream()
                                .skip(step % 3)
                                .map(instance -> instance.withTransform(
                                        instance.transform().then(turn)))
                                .toList())
                        .withLighting(Lighting.of(scene.lighting().lights().subList(step % 2, 3 - step % 3 / 2)))
                        .withCamera(Camera.perspective(new Vec3(step, 2.5, 4), Vec3.ZERO, 45))
                        .withAntialias(1 << step % 3);
                assertPartOf(draw(moved), renderer.render(moved, frame));
                pictures.add(Arrays.hashCode(frame.argb()));
            }
        }
        assertThat(pictures).hasSize(6);
    }

    private static void assertPartOf(Frame outer, Frame part) {
        int[] same = pixels(part)
                .map(pixel -> (part.y() - outer.y() + pixel / part.width()) * outer.width()
                        + part.x()
                        - outer.x()
                        + pixel % part.width())
                .toArray();
        assertThat(pixels(part).filter(i -> !outputs(part, i).equals(outputs(outer, same[i]))))
                .isEmpty();
    }

    private static List<Object> outputs(Frame frame, int pixel) {
        return List.of(
                frame.argb()[pixel],
                Arrays.stream(rgba(frame, pixel)).boxed().toList(),
                frame.depth()[pixel],
                normal(frame, pixel),
                frame.ids()[pixel]);
    }
}
