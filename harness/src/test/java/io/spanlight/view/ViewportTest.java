package io.spanlight.view;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.spanlight.Light;
import io.spanlight.Vec3;
import io.spanlight.render.Camera;
import io.spanlight.render.Instance;
import io.spanlight.render.Intrinsics;
import io.spanlight.render.Scene;
import io.spanlight.render.Shapes;
import io.spanlight.render.Transform;
import java.awt.geom.Point2D;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ViewportTest {
    /** At the target the 200 pixels show 10 units. */
    private final Viewport view = new Viewport(Camera.perspective(new Vec3(0, 0, 5), Vec3.ZERO, 90), 400, 200);

    private final LightHandles handles = new LightHandles(view);

    static void assertNear(Vec3 actual, double x, double y, double z) {
        assertThat(new double[] {actual.x(), actual.y(), actual.z()})
                .containsExactly(new double[] {x, y, z}, within(1e-9));
    }

    @Test
    void draggingRightTurnsTheSceneRight() {
        assertNear(view.orbit(100, 0).position(), -5, 0, 0);
    }

    @Test
    void draggingDownLooksFromAboveAndStopsShortOfThePole() {
        assertNear(view.orbit(0, 50).position(), 0, 5 / Math.sqrt(2), 5 / Math.sqrt(2));
        assertThat(view.orbit(0, 5000).position().z()).isBetween(0.01, 0.1);
    }

    @Test
    void orbitsAwayFromAViewStraightDown() {
        Viewport top = new Viewport(Camera.perspective(new Vec3(0, 5, 0), Vec3.ZERO, 90), 400, 200);
        assertNear(top.orbit(0, -100).position(), 0, 0, 5);
    }

    @Test
    void orbitsAboutTheCamerasOwnUp() {
        Camera zUp = Camera.perspective(new Vec3(0, -5, 0), Vec3.ZERO, 90).withUp(new Vec3(0, 0, 1));
        assertNear(new Viewport(zUp, 400, 200).orbit(100, 0).position(), -5, 0, 0);
    }

    @Test
    void theTargetFollowsAPan() {
        assertNear(view.pan(20, 40).target(), -1, 2, 0);
    }

    @Test
    void zoomApproachesOrNarrows() {
        assertNear(view.zoom(2, Vec3.ZERO).position(), 0, 0, 2.5);
        Camera parallel = Camera.orthographic(new Vec3(0, 0, 5), Vec3.ZERO, 8);
        assertThat(new Viewport(parallel, 400, 200).zoom(2, Vec3.ZERO).height()).isCloseTo(4, within(1e-9));
    }

    static List<Camera> cameras() {
        Camera plain = Camera.perspective(new Vec3(3, 2, 5), Vec3.ZERO, 30);
        Camera parallel = Camera.orthographic(new Vec3(3, 2, 5), Vec3.ZERO, 8);
        Intrinsics offCenter = new Intrinsics(90, 70, 150, 120, 400, 200);
        return List.of(plain, parallel, plain.withIntrinsics(offCenter), parallel.withIntrinsics(offCenter));
    }

    @ParameterizedTest
    @MethodSource("cameras")
    void zoomKeepsThePointUnderThePointerAndEnlargesWhatIsBesideIt(Camera camera) {
        Viewport before = new Viewport(camera, 100, 300, 1);
        Vec3 point = before.unproject(20, 250, 4);
        Viewport after = new Viewport(before.zoom(2, point), 100, 300, 1);

        assertThat(after.project(point).distance(20, 250)).isLessThan(1e-6);
        assertThat(after.project(before.unproject(30, 245, 4)).distance(40, 240))
                .isLessThan(1e-6);
    }

    @ParameterizedTest
    @MethodSource("cameras")
    void aNarrowWindowShowsThePicturesWholeWidth(Camera camera) {
        Vec3 corner = new Viewport(camera, 400, 200).unproject(400, 0, 3);

        assertThat(new Viewport(camera, 100, 300, 2).project(corner).distance(100, 125))
                .isLessThan(1e-6);
    }

    @ParameterizedTest
    @MethodSource("cameras")
    void aDoubleClickMakesTheSurfaceThereThePivot(Camera camera) {
        Scene scene = Scene.of(Instance.of(Shapes.plane()));
        Viewport before = new Viewport(camera, 400, 200);
        Point2D seen = before.project(new Vec3(0.3, 0, 0.2));
        Vec3 hit = new Picker().pick(scene, before, seen.getX(), seen.getY()).orElseThrow();
        assertThat(hit.minus(new Vec3(0.3, 0, 0.2)).length()).isLessThan(2 * before.pixelSize(6));

        Viewport after = new Viewport(before.pivot(hit), 400, 200);
        Viewport turned = new Viewport(after.orbit(70, 30), 400, 200);
        assertThat(turned.project(hit).distance(after.project(hit))).isLessThan(1e-6);
        assertThat(new Picker().pick(scene, before, 399.5, 0.5)).isEmpty();
    }

    @Test
    void aFramedModelStaysInAnyWindowFromAnySide() {
        Transform place = Transform.scale(9, 1, 2).then(Transform.translate(5, 6, 7));
        List<Instance> beam = List.of(Instance.of(Shapes.box()).withTransform(place));
        float[] xyz = Shapes.box().cornerPositions();
        for (Camera camera : cameras().subList(0, 2)) {
            Viewer.Content content = Viewer.Content.of(Scene.of(beam).withCamera(camera), true, beam, 1, List.of());
            for (int width : new int[] {60, 400}) {
                Viewport turned = new Viewport(content.scene().camera(), width, 200, content.leastAspect());
                double farthest = 0;
                for (int step = 0; step < 200; step++) {
                    turned = new Viewport(turned.orbit(7, step % 80 < 40 ? 3 : -3), width, 200, content.leastAspect());
                    for (int at = 0; at < xyz.length; at += 3) {
                        Point2D seen = turned.project(place.apply(new Vec3(xyz[at], xyz[at + 1], xyz[at + 2])));
                        farthest = Math.max(farthest, seen.distance(width / 2.0, 100));
                    }
                }
                assertThat(farthest / (Math.min(width, 200) / 2.0)).isBetween(0.9, 1.0);
            }
        }
    }

    @Test
    void endlessZoomLeavesACameraThatCanComeBack() {
        for (double factor : new double[] {2, 0.5}) {
            Viewport zoomed = new Viewport(view.pan(30, 30), 400, 200);
            for (int i = 0; i < 3000; i++) {
                zoomed = new Viewport(zoomed.zoom(factor, zoomed.camera().target()), 400, 200);
            }
            Viewport back = new Viewport(zoomed.zoom(1 / factor, zoomed.camera().target()), 400, 200);
            assertThat(back.distance() / zoomed.distance()).isCloseTo(factor, within(1e-3));
        }
    }

    @Test
    void aPointLightIsGrabbedWhereItIsSeenAndKeepsItsDepth() {
        Light light = Light.point(new Vec3(1, 2, 0));
        assertThat(handles.pick(List.of(Light.point(Vec3.ZERO), light), 222, 61))
                .isEqualTo(1);
        assertThat(handles.pick(List.of(light), 260, 60)).isEqualTo(-1);
        assertNear(handles.drag(light, 140, 120).position(), -3, -1, 0);
    }

    @Test
    void aLightOutOfSightHasItsHandleInTheWindow() {
        Point2D handle = handles.of(Light.point(new Vec3(-500, 500, 9)));
        assertThat(handle).isEqualTo(new Point2D.Double(16, 16));
    }

    @Test
    void aDirectionalLightComesFromWhereItIsDragged() {
        Light light = Light.directional(new Vec3(0, -1, 0));
        assertNear(handles.drag(light, 200, 100).direction(), 0, 0, -1);
        assertNear(handles.drag(light, 242, 100).direction(), -1, 0, 0);
        assertThat(handles.of(handles.drag(light, 170, 150)).distance(170, 150)).isLessThan(1e-6);
    }
}
