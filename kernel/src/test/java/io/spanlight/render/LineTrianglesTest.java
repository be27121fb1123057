package io.spanlight.render;

import static io.spanlight.render.Fixtures.WHITE;
import static org.assertj.core.api.Assertions.assertThat;

import io.spanlight.Light;
import io.spanlight.Lighting;
import io.spanlight.Rgb;
import io.spanlight.Vec3;
import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Triangles with no area close the T-junctions of CAD meshes, and snapping makes them cover a sample now and then. */
class LineTrianglesTest {
    private static final int ROWS = 40;

    @ParameterizedTest
    @CsvSource({"FLAT, false", "FLAT, true", "GOURAUD, true", "PHONG, true"})
    void areLitLikeTheFacesAroundThem(Shading shading, boolean twoSided) {
        Instance rows = Instance.of(junctions()).withSurface(WHITE.withTwoSided(twoSided));
        for (int degrees = 7; degrees < 37; degrees += 6) {
            Frame frame = Fixtures.draw(Scene.of(rows.withTransform(Transform.rotateZ(degrees)))
                    .withSize(400, 400)
                    .withShading(shading)
                    .withBackground(Rgb.WHITE)
                    .withCamera(Camera.orthographic(new Vec3(0, 0, 9), Vec3.ZERO, 90))
                    .withLighting(Lighting.of(Light.directional(new Vec3(0, 0, -1)))));

            // N·L is 1 all over the plane, so it is as white as the background.
            assertThat(Arrays.stream(frame.argb()).filter(pixel -> pixel != -1).count())
                    .isZero();
        }
    }

    /** Flat diamonds whose lower half is split at a point on the upper half's edge. */
    private static Mesh junctions() {
        float[] positions = new float[15 * ROWS];
        int[] indices = new int[12 * ROWS];
        int[] corners = {0, 2, 3, 0, 4, 1, 1, 4, 2, 0, 1, 2};
        for (int row = 0; row < ROWS; row++) {
            float y = 2 * row - ROWS;
            float[] diamond = {-40, y, 0, -8, y, 0, 40, y, 0, 0, y + 1, 0, 0, y - 1, 0};
            System.arraycopy(diamond, 0, positions, 15 * row, 15);
            for (int k = 0; k < 12; k++) {
                indices[12 * row + k] = 5 * row + corners[k];
            }
        }
        return Mesh.builder().positions(positions).indices(indices).build();
    }
}
