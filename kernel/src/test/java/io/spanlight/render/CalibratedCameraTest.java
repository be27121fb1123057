package io.spanlight.render;

import static io.spanlight.render.Fixtures.BOX;
import static io.spanlight.render.Fixtures.PLANE;
import static io.spanlight.render.Fixtures.draw;
import static io.spanlight.render.Fixtures.pixels;
import static io.spanlight.render.Fixtures.placed;
import static io.spanlight.render.Fixtures.red;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.spanlight.Light;
import io.spanlight.Lighting;
import io.spanlight.Vec3;
import io.spanlight.internal.raster.View;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Cameras from OpenCV's and OpenGL's numbers, against those libraries' formulas. */
class CalibratedCameraTest {
    private static final Intrinsics K = new Intrinsics(150, 90, 20.25, 61.5, 120, 80);
    private static final Transform POSE =
            Transform.rotateY(25).then(Transform.rotateX(130)).then(Transform.translate(1.5, -1.5, 6));

    private static Camera camera(boolean orthographic) {
        Camera posed = Camera.ofIntrinsics(K, POSE);
        return orthographic
                ? Camera.orthographic(posed.position(), posed.target(), 1)
                        .withUp(posed.up())
                        .withIntrinsics(new Intrinsics(25, 15, K.cx(), K.cy(), 120, 80))
                : posed;
    }

    private static Scene scene(Camera camera, Instance... instances) {
        return Scene.of(instances).withSize(120, 80).withCamera(camera);
    }

    private static void assertNear(Vec3 actual, Vec3 expected, double tolerance) {
        assertThat(actual.minus(expected).length())
                .as("%s and %s", actual, expected)
                .isLessThan(tolerance);
    }

    @Test
    void projectsAsOpenCvDoes() {
        Vec3 point = new Vec3(0.3, -0.2, 0.7);
        Vec3 seen = POSE.apply(point);
        Vec3 expected = new Vec3(150 * seen.x() / seen.z() + 20.25, 90 * seen.y() / seen.z() + 61.5, seen.z());
        assertNear(camera(false).project(point, 120, 80), expected, 1e-10);
        assertNear(camera(false).unproject(expected, 120, 80), point, 1e-10);
        assertThat(camera(false).pose().toMatrix()).containsExactly(POSE.toMatrix(), within(1e-12));
        // At twice the size, the corner at (-0.5, -0.5) stays where it is.
        Vec3 doubled = new Vec3(2 * expected.x() + 0.5, 2 * expected.y() + 0.5, seen.z());
        assertNear(camera(false).project(point, 240, 160), doubled, 1e-10);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void depthsUnprojectOntoTheSurfaceAndAlongTheViewsRays(boolean orthographic) {
        Camera camera = camera(orthographic);
        Frame frame = draw(scene(camera, placed(BOX, 1, Vec3.ZERO)));
        View view = new View();
        view.size(120, 80, 1);
        camera.aim(view);
        float[] rays = new float[18];
        view.rays(rays);
        int[] hits = pixels(frame).filter(i -> frame.ids()[i] != 0).toArray();
        assertThat(hits.length).isGreaterThan(1000);
        for (int i : hits) {
            int row = i / 120;
            Vec3 p = camera.unproject(new Vec3(i % 120, row, frame.depth()[i]), 120, 80);
            assertThat(Math.max(Math.abs(p.x()), Math.max(Math.abs(p.y()), Math.abs(p.z()))))
                    .isCloseTo(1, within(3e-4));
            Vec3 along = at(rays, 9, i % 120 + 0.5, row + 0.5).times(frame.depth()[i]);
            assertNear(
                    camera.position()
                            .plus(at(rays, 0, i % 120 + 0.5, row + 0.5))
                            .plus(along),
                    p,
                    1e-5);
        }
    }

    private static Vec3 at(float[] r, int i, double x, double y) {
        return new Vec3(r[i], r[i + 1], r[i + 2])
                .plus(new Vec3(r[i + 3], r[i + 4], r[i + 5]).times(x))
                .plus(new Vec3(r[i + 6], r[i + 7], r[i + 8]).times(y));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void shadowsAndRangesReachAViewFarOffTheAxis(boolean orthographic) {
        Vec3 eye = new Vec3(-12, 6, 9);
        Vec3 below = new Vec3(-12, 0, 9);
        Camera down = orthographic ? Camera.orthographic(eye, below, 1) : Camera.perspective(eye, below, 40);
        double per = orthographic ? 1 : 6;
        Camera camera = down.withIntrinsics(new Intrinsics(20 * per, 10 * per, 60 - 240, 40 + 90, 120, 80));
        Lighting lighting = Lighting.of(
                Light.directional(new Vec3(0, -1, 0)).withShadow(true),
                Light.point(new Vec3(2.5, 0.5, 3)).withRange(1));
        Frame frame = draw(scene(camera, placed(PLANE, 30, Vec3.ZERO), placed(BOX, 1, new Vec3(0, 9, 0)))
                .withLighting(lighting));
        pixels(frame).forEach(i -> {
            int row = i / 120;
            Vec3 p = camera.unproject(new Vec3(i % 120, row, 6), 120, 80);
            double out = Math.max(Math.abs(p.x()), Math.abs(p.z()));
            if (p.minus(new Vec3(2.5, 0, 3)).length() < 0.5) {
                assertThat(red(frame, i)).isGreaterThan(1.05);
            } else if (Math.abs(out - 1) > 0.05 && out < 2) {
                assertThat(red(frame, i)).as("%s", p).isCloseTo(out < 1 ? 0 : 1, within(1e-4));
            }
        });
    }

    @Test
    void aPointIsSquareInOblongPixels() {
        Mesh dot = Mesh.builder().topology(Topology.POINTS).positions(0, 0, 0).build();
        Frame frame = draw(scene(camera(false), Instance.of(dot).withSurface(Surface.DEFAULT.withWidthInPixels(9))));
        assertThat(span(frame, i -> i % 120).getMax()
                        - span(frame, i -> i % 120).getMin())
                .isEqualTo(8);
        assertThat(span(frame, i -> i / 120).getCount()).isEqualTo(81);
    }

    private static IntSummaryStatistics span(Frame frame, IntUnaryOperator coordinate) {
        return pixels(frame).filter(i -> frame.ids()[i] != 0).map(coordinate).summaryStatistics();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void framingCentersInThePictureAndNotOnTheAxis(boolean orthographic) {
        Instance box = placed(BOX, 1, new Vec3(5, 6, 7));
        Frame frame = draw(scene(camera(orthographic).framing(List.of(box), 1.5), box));
        IntSummaryStatistics columns = span(frame, i -> i % 120);
        IntSummaryStatistics rows = span(frame, i -> i / 120);
        assertThat(columns.getMin() + columns.getMax()).isCloseTo(119, within(5));
        assertThat(rows.getMin() + rows.getMax()).isCloseTo(79, within(5));
        assertThat(Math.min(columns.getMin() / 120.0, rows.getMin() / 80.0)).isBetween(0.05, 0.09);
    }

    /** glFrustum and glOrtho from -1 to 3, -2 to 1 and 2 to 10. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void matricesGoInAndOutAsOpenGlHasThem(boolean orthographic) {
        double[] m = orthographic
                ? new double[] {0.5, 0, 0, -0.5, 0, 2 / 3.0, 0, 1 / 3.0, 0, 0, -0.25, -1.5, 0, 0, 0, 1}
                : new double[] {1, 0, 0.5, 0, 0, 4 / 3.0, -1 / 3.0, 0, 0, 0, -1.5, -5, 0, 0, -1, 0};
        Camera camera = Camera.ofMatrices(POSE, m, 120, 80);
        assertNear(camera.project(POSE.inverse().apply(new Vec3(-1, 1, -2)), 120, 80), new Vec3(-0.5, -0.5, 2), 1e-10);
        assertNear(camera.project(POSE.inverse().apply(new Vec3(3, -2, -2)), 120, 80), new Vec3(119.5, 79.5, 2), 1e-10);
        assertThat(new double[] {camera.near(), camera.far()}).containsExactly(new double[] {2, 10}, within(1e-12));
        assertThat(camera.projectionMatrix(120, 80)).containsExactly(m, within(1e-12));
        assertThat(camera.viewMatrix().toMatrix()).containsExactly(POSE.toMatrix(), within(1e-12));
    }

    @Test
    void aTransformHasAnInverse() {
        Transform map = Transform.ofMatrix(0, 2, 0, 1, 4, 0, 0, 2, 1, 0, -1, 3, 0, 0, 0, 1);
        assertThat(map.apply(new Vec3(1, 2, 3))).isEqualTo(new Vec3(5, 6, 1));
        assertThat(map.inverse().apply(new Vec3(5, 6, 1))).isEqualTo(new Vec3(1, 2, 3));
        assertThatThrownBy(Transform.scale(1, 0, 1)::inverse).hasMessageContaining("no inverse");
    }

    @Test
    void commonSlipsAreRefused() {
        assertThatThrownBy(() -> Transform.ofMatrix(1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 5, 0, 0, 1))
                .hasMessageContaining("transposed");
        double[] transposed = {1, 0, 0, 0, 0, 1, 0, 0, 0, 0, -1.5, -1, 0, 0, -5, 0};
        assertThatThrownBy(() -> Camera.ofMatrices(POSE, transposed, 8, 8)).hasMessageContaining("transposed");
        assertThatThrownBy(() -> Camera.ofIntrinsics(K, Transform.scale(1, -1, 1)))
                .hasMessageContaining("pose");
        assertThatThrownBy(() -> Camera.ofIntrinsics(K, Transform.scale(2))).hasMessageContaining("pose");
        assertThatThrownBy(() -> new Intrinsics(0, 1, 0, 0, 8, 8)).hasMessageContaining("fx");
    }
}
