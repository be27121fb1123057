package io.spanlight.model;

import static org.assertj.core.api.Assertions.assertThat;

import io.spanlight.Backend;
import io.spanlight.Rgb;
import io.spanlight.Vec3;
import io.spanlight.render.Camera;
import io.spanlight.render.Mesh;
import io.spanlight.render.Renderer;
import io.spanlight.render.Scene;
import io.spanlight.render.Shapes;
import java.io.IOException;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class DefaultPictureTest {
    private static final Studio STUDIO = Studio.DEFAULT.withSize(64, 64);
    private static final String BALL = obj(Shapes.sphere(), 1, 0, false);
    private static final String BOX = obj(Shapes.box(), 1, 0, false);

    @Test
    void farSpecksAreNotFramed() throws IOException {
        for (String model : new String[] {BALL, BOX}) {
            String specks = obj(Shapes.box(), 0.01, 2000, false) + obj(Shapes.sphere(), 0.01, -20, false);
            assertThat(camera(model + specks)).isEqualTo(camera(model));
            assertThat(camera(specks + model)).isEqualTo(camera(model));
        }
    }

    @Test
    void aSkyDomeIsNotFramed() throws IOException {
        assertThat(camera(obj(Shapes.sphere(), 10, 0, true) + BALL)).isEqualTo(camera(BALL));
        assertThat(camera(BALL + obj(Shapes.sphere(), 500, 30, false))).isEqualTo(camera(BALL));
        assertThat(camera(BALL + obj(Shapes.box(), 100, 0, true))).isEqualTo(camera(BALL));
        assertThat(camera(BOX + obj(Shapes.box(), 100, 0, false) + obj(Shapes.box(), 0.01, 1e5, false)))
                .isEqualTo(camera(BOX));
    }

    @Test
    void farPartsAerialsFloorsAndCasesAreFramed() throws IOException {
        String aerial = "v 0 0 0\nv 0 0.0001 0\nv 100 0 0\nf -3 -2 -1\n";
        assertThat(camera(BALL + obj(Shapes.sphere(), 0.3, 100, false)).target().x())
                .isGreaterThan(20);
        assertThat(camera(BALL + aerial).target().x()).isGreaterThan(20);
        assertThat(camera(BALL + obj(Shapes.plane(), 100, 0, false)).position().length())
                .isGreaterThan(100);
        String housing = obj(Shapes.box(), 5, 0, false);
        assertThat(camera(BALL + housing)).isEqualTo(camera(housing));
    }

    @Test
    void onlyAModelThatWouldVanishGetsALighterBackground() throws IOException {
        for (String text : new String[] {BALL, BOX}) {
            Model model = Models.read("a.obj", text);
            for (double gray : new double[] {0.1, 0.15, 0.2}) {
                assertThat(STUDIO.withColor(Rgb.gray(gray)).scene(model).background())
                        .isEqualTo(Rgb.gray(0.5));
            }
            for (Rgb color : new Rgb[] {Rgb.BLACK, Rgb.gray(0.5), new Rgb(0.2, 0, 0)}) {
                assertThat(STUDIO.withColor(color).scene(model).background()).isEqualTo(Rgb.gray(0.1));
            }
        }
        Model painted = Models.read("a.obj", BALL.replaceAll("(?m)^v .*", "$0 0.42 0.42 0.42"));
        assertThat(STUDIO.scene(painted).background()).isEqualTo(Rgb.gray(0.5));
    }

    @Test
    void aBentQuadHidesItsLiningInAnyOrder() throws IOException {
        String quad = "v 0 0 0 C\nv 1 0 0.2 C\nv 1 1 0 C\nv 0 1 0.2 C\n";
        String front = quad.replace("C", "1 0 0") + "f -4 -3 -2 -1\n";
        for (String corners : new String[] {"-1 -2 -3 -4", "-2 -3 -4 -1"}) {
            String back = quad.replace("C", "0 1 0") + "f " + corners + "\n";
            for (String text : new String[] {front + back, back + front}) {
                Scene scene =
                        STUDIO.withUnlit(true).scene(Models.read("a.obj", text)).withAntialias(1);
                try (Renderer renderer =
                        Renderer.builder().backend(Backend.SCALAR).threads(1).build()) {
                    assertThat(Arrays.stream(renderer.render(scene).argb()).distinct())
                            .containsExactlyInAnyOrder(0xFFFF0000, 0xFF595959);
                }
            }
        }
    }

    private static Camera camera(String text) throws IOException {
        return STUDIO.scene(Models.read("a.obj", text)).camera();
    }

    /** A shape, scaled and then moved along X. */
    private static String obj(Mesh shape, double scale, double x, boolean inward) {
        float[] p = shape.cornerPositions();
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < p.length; i += 3) {
            Vec3 v = new Vec3(p[i], p[i + 1], p[i + 2]).times(scale);
            text.append("v " + (v.x() + x) + " " + v.y() + " " + v.z() + "\n");
            text.append(i % 9 < 6 ? "" : inward ? "f -1 -2 -3\n" : "f -3 -2 -1\n");
        }
        return text.toString();
    }
}
