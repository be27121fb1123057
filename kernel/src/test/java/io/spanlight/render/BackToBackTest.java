package io.spanlight.render;

import static org.assertj.core.api.Assertions.assertThat;

import io.spanlight.Vec3;
import java.util.List;
import org.junit.jupiter.api.Test;

class BackToBackTest {
    private static final float[] SQUARE = {-1, -1, 0, 1, -1, 0, 1, 1, 0, -1, 1, 0};

    /** The two are cut along different diagonals. The sizes reach both ways of filling, and the close view clips. */
    @Test
    void theFaceTowardsTheCameraShowsInAnyOrder() {
        Instance front = square(0, 1, 2, 0, 2, 3).withId(1);
        Instance back = square(3, 2, 1, 3, 1, 0).withId(2);
        try (Renderer renderer = Renderer.builder().threads(1).build()) {
            for (Vec3 eye :
                    List.of(new Vec3(0, 0, 4), new Vec3(3, 2, 1), new Vec3(1, -3, -2), new Vec3(0.5, 0.2, -0.1))) {
                for (Camera camera :
                        List.of(Camera.perspective(eye, Vec3.ZERO, 50), Camera.orthographic(eye, Vec3.ZERO, 4))) {
                    for (int size : new int[] {24, 200}) {
                        for (Scene scene : List.of(Scene.of(front, back), Scene.of(back, front))) {
                            Frame frame = Frame.of(size, size, Frame.Channel.IDS);
                            assertThat(renderer.render(
                                                    scene.withSize(size, size).withCamera(camera), frame)
                                            .ids())
                                    .contains(eye.z() > 0 ? 1 : 2)
                                    .doesNotContain(eye.z() > 0 ? 2 : 1);
                        }
                    }
                }
            }
        }
    }

    private static Instance square(int... indices) {
        return Instance.of(Mesh.builder().positions(SQUARE).indices(indices).build())
                .withSurface(Surface.DEFAULT.withTwoSided(true));
    }
}
