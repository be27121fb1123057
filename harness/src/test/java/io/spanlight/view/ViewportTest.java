package io.spanlight.view;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.spanlight.Light;
import io.spanlight.Vec3;
import io.spanlight.render.Camera;
import java.awt.geom.Point2D;
import java.util.List;
import org.junit.jupiter.api.Test;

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
        assertNear(view.zoom(2).position(), 0, 0, 2.5);
        Camera parallel = Camera.orthographic(new Vec3(0, 0, 5), Vec3.ZERO, 8);
        assertThat(new Viewport(parallel, 400, 200).zoom(2).height()).isEqualTo(4);
    }

    @Test
    void endlessZoomLeavesACameraThatCanComeBack() {
        for (double factor : new double[] {2, 0.5}) {
            Viewport zoomed = new Viewport(view.pan(30, 30), 400, 200);
            for (int i = 0; i < 3000; i++) {
                zoomed = new Viewport(zoomed.zoom(factor), 400, 200);
            }
            Viewport back = new Viewport(zoomed.zoom(1 / factor), 400, 200);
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
