package io.spanlight.render;

import static io.spanlight.render.Fixtures.*;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.spanlight.Backend;
import io.spanlight.Rgb;
import io.spanlight.Vec3;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** White things before a white background, so that all darkness is ink, whose area has a closed form. */
class OutlineTest {
    private static final int SIDE = 100;

    private static Instance white(Mesh mesh, double size, Vec3 center) {
        return placed(mesh, size, center).withSurface(unlit(Rgb.WHITE));
    }

    private static Scene inked(double width, Instance... instances) {
        return fromAbove(SIDE, instances)
                .withBackground(Rgb.WHITE)
                .withAntialias(4)
                .withOutline(width);
    }

    private static double ink(Scene scene) {
        Frame frame = draw(scene);
        return pixels(frame).mapToDouble(pixel -> 1 - red(frame, pixel)).sum();
    }

    @ParameterizedTest
    @CsvSource({"0.5, 1", "2, 1", "7, 1", "2, 0.01", "2, 1000"})
    void aSphereGetsARingOfTheWidthAtAnyScale(double width, double scale) {
        // From three radii away, a sphere's outline has the tangent 1/√8.
        double radius = SIDE / 2.0 / Math.sqrt(8) / Math.tan(Math.toRadians(30));
        Scene scene = inked(width, white(SPHERE, scale, Vec3.ZERO))
                .withCamera(Camera.perspective(new Vec3(1, 2, 2).times(scale), Vec3.ZERO, 60));
        double ring = Math.PI * width * (2 * radius + width);
        assertThat(ink(scene)).isCloseTo(ring, within(0.04 * ring));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, -1})
    void aCubeShowsNineOfItsEdgesEvenWhenMirrored(double mirror) {
        Instance cube = white(BOX, 1, Vec3.ZERO).withTransform(Transform.scale(0.5 * mirror, 0.5, 0.5));
        Scene scene = inked(2, cube).withCamera(Camera.orthographic(new Vec3(3, 3, 3), Vec3.ZERO, 2));
        double edge = SIDE / 2.0 * Math.sqrt(2 / 3.0);
        assertThat(ink(scene)).isCloseTo(9 * edge * 2 + Math.PI * 4, within(12.0));
    }

    @Test
    void aBoundaryGetsHalfOfItsLineOnEachSideAndADiagonalNone() {
        Frame frame = draw(inked(4, white(PLANE, 0.5, Vec3.ZERO)));
        for (int x = 0; x < SIDE; x++) {
            boolean line = (x >= 23 && x < 27) || (x >= 73 && x < 77);
            assertThat(red(frame, 40 * SIDE + x)).as("column %d", x).isEqualTo(line ? 0 : 1);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"RAYS", "PATHS"})
    void raysDoNotMeetTheLinesOfThisFrameOrTheLast(Tracing tracing) {
        Scene scene =
                inked(4, white(PLANE, 0.5, Vec3.ZERO)).withTracing(tracing).withSamples(1);
        try (Renderer renderer = Fixtures.renderer(Backend.SCALAR, 1)) {
            renderer.render(scene.withOutline(20));
            Frame frame = renderer.render(scene, Frame.of(SIDE, SIDE, Frame.Channel.LINEAR));
            assertThat(pixels(frame).mapToDouble(pixel -> 1 - red(frame, pixel)).sum())
                    .isCloseTo(ink(scene.withTracing(Tracing.NONE)), within(1e-3));
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"RAYS", "PATHS"})
    void tracedPicturesHaveThemToo(Tracing tracing) {
        Scene scene =
                inked(4, white(PLANE, 0.5, Vec3.ZERO)).withTracing(tracing).withSamples(2);
        assertThat(ink(scene)).isCloseTo(4 * 50 * 4, within(8.0));
    }

    @Test
    void aLidJustAboveABoxHidesItsLines() {
        assertThat(ink(inked(2, white(BOX, 0.5, Vec3.ZERO), white(PLANE, 2, UP.times(0.75)))))
                .isZero();
    }

    @Test
    void theBackOfAOneSidedSurfaceAndAShadowCatcherHaveNoLines() {
        Instance sheet = white(PLANE, 0.5, Vec3.ZERO);
        assertThat(ink(inked(2, sheet.withTransform(Transform.scale(0.5, -0.5, 0.5)))))
                .isZero();
        assertThat(ink(inked(2, sheet.withSurface(Surface.SHADOW_CATCHER)))).isZero();
    }

    @Test
    void anEdgeThatPassesBehindTheEyeKeepsItsWidth() {
        // The floor's edge x = 0 runs straight down the picture from the horizon.
        Scene scene = inked(4, white(PLANE, 100, new Vec3(100, 0, 0)))
                .withCamera(Camera.perspective(UP, new Vec3(0, 1, -1), 60));
        Frame frame = draw(scene);
        for (int row = 65; row < SIDE; row++) {
            assertThat(IntStream.range(row * SIDE, (row + 1) * SIDE)
                            .mapToDouble(pixel -> 1 - red(frame, pixel))
                            .sum())
                    .isCloseTo(4, within(0.01));
        }
    }

    @Test
    void linesChangeNoOtherChannelAndNoShadow() {
        Scene scene = mixed(90, 60);
        Frame plain = draw(scene);
        Frame outlined = draw(scene.withOutline(1));
        assertThat(outlined.ids()).isEqualTo(plain.ids());
        assertThat(outlined.depth()).isEqualTo(plain.depth());
        assertThat(outlined.normals()).isEqualTo(plain.normals());
        assertThat(pixels(plain).filter(pixel -> red(outlined, pixel) > red(plain, pixel) + 1e-6))
                .isEmpty();
        assertThat(pixels(plain).filter(pixel -> red(outlined, pixel) < red(plain, pixel) - 1e-6))
                .hasSizeBetween(200, 1200);
    }

    @Test
    void aRendererKeepsNoLinesFromTheFrameBefore() {
        Scene scene = inked(3, white(BOX, 0.5, Vec3.ZERO));
        try (Renderer renderer = renderer(Backend.SCALAR, 2)) {
            renderer.render(inked(9, white(SPHERE, 0.9, Vec3.ZERO), white(SPHERE, 0.3, UP)));
            assertThat(renderer.render(scene, Frame.of(SIDE, SIDE, OUTPUTS)).linear())
                    .isEqualTo(draw(scene).linear());
        }
    }
}
