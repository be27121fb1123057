package io.spanlight.bench.mesa;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.spanlight.Light;
import io.spanlight.Lighting;
import io.spanlight.Vec3;
import io.spanlight.bench.report.PeerUnavailableException;
import io.spanlight.bench.scenes.StandardScene;
import io.spanlight.render.Camera;
import io.spanlight.render.Instance;
import io.spanlight.render.Mesh;
import io.spanlight.render.Scene;
import io.spanlight.render.Shading;
import io.spanlight.render.Shapes;
import io.spanlight.render.Surface;
import io.spanlight.render.Texture;
import io.spanlight.render.Transform;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What is worked out for OpenGL before any call to it. */
class GlSideTest {
    private static final Instance BOX = Instance.of(Shapes.box());
    private static final Scene SCENE = Scene.of(BOX);

    @Test
    void everyGeneratedSceneCanBeCompared() {
        for (StandardScene standard : StandardScene.values()) {
            assertThat(Fidelity.missing(standard.build())).isEmpty();
        }
    }

    @Test
    void whatOpenGlWouldLeaveOutIsNamed() {
        Light area = Light.area(Vec3.ZERO, new Vec3(1, 0, 0), new Vec3(0, 1, 0));
        Texture map = Texture.ofSrgb(1, 1, new int[] {-1});

        assertThat(Fidelity.missing(SCENE.withAntialias(2).withShading(Shading.FLAT)))
                .containsExactly("antialiasing", "flat shading");
        assertThat(Fidelity.missing(SCENE.withLighting(Lighting.of(area.withShadow(true)))))
                .containsExactly("shadows", "area lights");
        assertThat(Fidelity.missing(SCENE.withLighting(Lighting.of(Collections.nCopies(257, Light.point(Vec3.ZERO))))))
                .containsExactly("more than 256 lights");
        assertThat(missing(Surface.DEFAULT.withDiffuseMap(map))).containsExactly("textures from files");
        assertThat(missing(Surface.DEFAULT.withNormalMap(map))).containsExactly("textures from files");
        assertThat(missing(Surface.DEFAULT.withOpacity(0.5))).containsExactly("transparency");
        assertThat(missing(Surface.DEFAULT.withUnlit(true))).containsExactly("unlit surfaces");
        assertThat(missing(Surface.DEFAULT.withTwoSided(true))).isEmpty();
    }

    private static List<String> missing(Surface surface) {
        return Fidelity.missing(Scene.of(BOX.withSurface(surface)));
    }

    @Test
    void cornersAreWeldedOnlyWhereTheirNormalsAgree() {
        Mesh box = Shapes.box();
        IndexedMesh indexed = new IndexedMesh(box, false);

        assertThat(indexed.vertices.remaining()).isEqualTo(24 * IndexedMesh.STRIDE);
        assertThat(indexed.indices).hasSize(36);
        for (int i = 0; i < 3 * 36; i++) {
            int at = indexed.indices[i / 3] * IndexedMesh.STRIDE + i % 3;
            assertThat(indexed.vertices.get(at)).isEqualTo(box.cornerPositions()[i]);
            assertThat(indexed.vertices.get(at + 3)).isEqualTo(box.cornerNormals()[i]);
        }
    }

    @Test
    void theViewsCornerLandsOnClipSpacesCorner() {
        Scene wide = Scene.of(BOX.withTransform(Transform.scale(100))).withSize(200, 100);
        Vec3 eye = new Vec3(5, 0, 0);

        // From +X, right is −Z. Both views are 4 high at a distance of 2.
        for (Camera camera : List.of(Camera.perspective(eye, Vec3.ZERO, 90), Camera.orthographic(eye, Vec3.ZERO, 4))) {
            double[] toClip = Matrices.worldToClip(wide.withCamera(camera.withClip(2, 9)));
            double[] clip = Matrices.product(toClip, Matrices.of(Transform.translate(3, 2, -4)));
            double w = clip[15];
            assertThat(new double[] {clip[3] / w, clip[7] / w, clip[11] / w})
                    .containsExactly(new double[] {1, 1, -1}, within(1e-12));
        }
    }

    @Test
    void depthsAMillimetreApartDifferAsFloatsWithTheCameraAmongTheObjects() {
        Scene around = Scene.of(BOX.withTransform(Transform.scale(100)))
                .withCamera(Camera.perspective(Vec3.ZERO, new Vec3(0, 0, -5), 45));
        double[] toClip = Matrices.worldToClip(around);

        assertThat((float) (toClip[11] / 5.001 - toClip[10]))
                .isGreaterThan(Math.nextUp((float) (toClip[11] / 5 - toClip[10])));
    }

    @Test
    void normalsUseTheInverseTranspose() {
        Transform mirroredShear = Transform.ofRows(-2, 1, 0, 7, 0, 1, 0, 8, 0, 0, 4, 9);

        assertThat(Matrices.determinant(mirroredShear)).isEqualTo(-8);
        assertThat(Matrices.forNormals(mirroredShear))
                .containsExactly(new double[] {-0.5, 0, 0, 0.5, 1, 0, 0, 0, 0.25}, within(1e-12));
    }

    @Test
    void aMissingLibrarySaysHowToGetIt(@TempDir Path folder) {
        assertThatThrownBy(
                        () -> Llvmpipe.load(List.of(folder.resolve("libEGL.so").toString())))
                .isInstanceOf(PeerUnavailableException.class)
                .hasMessageContaining("apt install libegl1");
    }
}
