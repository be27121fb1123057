package io.spanlight.scenefile;

import static org.assertj.core.api.Assertions.assertThat;

import io.spanlight.Highlight;
import io.spanlight.Light;
import io.spanlight.Material;
import io.spanlight.Rgb;
import io.spanlight.Vec3;
import io.spanlight.input.InputException;
import io.spanlight.render.Camera;
import io.spanlight.render.Encoding;
import io.spanlight.render.Instance;
import io.spanlight.render.Scene;
import io.spanlight.render.Shading;
import io.spanlight.render.Surface;
import io.spanlight.render.Texture;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The kept files of version 1 mean what they always have. */
class VersionOneTest {
    private static SceneFile loaded;
    private static Scene scene;

    private static SceneFile load(String name) throws InputException {
        return SceneReader.create()
                .read(SceneFixture.RESOURCES.resolve("version1").resolve(name));
    }

    @BeforeAll
    static void loadEveryKey() throws InputException {
        loaded = load("every-key.json");
        scene = loaded.scene();
    }

    @Test
    void picture() {
        assertThat(loaded.warnings()).singleElement().asString().contains("normalMap): has no effect under gouraud");
        assertThat(loaded.files().stream().map(file -> file.getFileName().toString()))
                .containsExactly("every-key.json", "quad.obj", "stripes.png");
        assertThat(List.<Object>of(scene.width(), scene.height(), scene.antialias(), scene.encoding(), scene.shading()))
                .containsExactly(96, 64, 2, Encoding.LINEAR, Shading.GOURAUD);
        assertThat(scene.background()).isEqualTo(Rgb.fromSrgb(0x336699));
        assertThat(SceneFixture.draw(scene).ids()).contains(0, 2, 3, 4, 77);
    }

    @Test
    void camera() {
        Camera camera = scene.camera();
        assertThat(List.of(camera.position(), camera.target(), camera.up()))
                .containsExactly(new Vec3(1, 4, 9), new Vec3(0, 1, 0), new Vec3(0.1, 1, 0));
        assertThat(List.of(camera.near(), camera.far(), camera.fovY())).containsExactly(0.5, 50.0, 40.0);
    }

    @Test
    void orthographicCameraOnNothing() throws InputException {
        Scene other = load("orthographic.json").scene();
        assertThat(other.hasTransparentBackground()).isTrue();
        assertThat(other.camera().height()).isEqualTo(3);
        assertThat(other.camera().target()).isEqualTo(Vec3.ZERO);
    }

    @Test
    void lights() {
        assertThat(scene.lighting().ambient()).isEqualTo(new Rgb(0.1, 0.2, 0.3));
        assertThat(scene.lighting().highlight()).isEqualTo(Highlight.BLINN);
        assertThat(scene.lighting().lights())
                .usingRecursiveComparison()
                .isEqualTo(List.of(
                        Light.directional(new Vec3(0, -1, 0))
                                .withPower(1.5)
                                .withShadow(true)
                                .withShadowMapSize(128),
                        Light.point(new Vec3(1, 5, 3))
                                .withColor(Rgb.gray(0.5))
                                .withAttenuation(1, 0.25, 0.125)
                                .withRange(20),
                        Light.spot(new Vec3(-3, 5, 0), new Vec3(3, -4, 0), 30)
                                .withExponent(2.5)
                                .withColor(new Rgb(0.5, 0.25, 0))
                                .withSpecular(Rgb.WHITE)
                                .withAmbient(Rgb.gray(0.0625)),
                        Light.area(new Vec3(0, 6, 0), new Vec3(2, 0, 0), new Vec3(0, 0, 1))
                                .withSamples(2)
                                .withColor(Rgb.gray(0.25))));
    }

    @Test
    void placementScalesThenTurnsAboutXAndYThenShifts() {
        // (1, 1, 1) becomes (2, 3, 4), (2, -4, 3), (3, -4, -2) and (4, -2, 1).
        assertThat(scene.instances().getFirst().transform().apply(new Vec3(1, 1, 1)))
                .isEqualTo(new Vec3(4, -2, 1));
        assertThat(scene.instances().stream().map(Instance::castsShadow))
                .containsExactly(true, false, true, true, true);
    }

    @Test
    void materials() {
        List<Surface> surfaces =
                scene.instances().stream().map(Instance::surface).toList();
        assertThat(surfaces.get(0).material())
                .usingRecursiveComparison()
                .isEqualTo(Material.DEFAULT
                        .withDiffuse(new Rgb(0.5, 0.25, 0.125))
                        .withAmbient(Rgb.gray(0.75))
                        .withSpecular(Rgb.gray(0.5))
                        .withEmissive(Rgb.gray(0.125))
                        .withShininess(37.5));
        assertThat(surfaces.stream().map(Surface::twoSided).limit(4)).containsExactly(true, false, false, false);
        assertThat(surfaces.stream().map(Surface::unlit)).containsExactly(false, true, false, false, false);
        assertThat(surfaces.stream().map(Surface::isShadowCatcher)).containsExactly(false, false, false, false, true);
        assertThat(surfaces.get(1).opacity()).isEqualTo(0.5);
        assertThat(surfaces.get(1).blend()).isTrue();

        Surface mapped = surfaces.get(2);
        assertThat(List.of(
                        mapped.material().diffuse(),
                        mapped.material().specular(),
                        mapped.material().emissive()))
                .containsExactly(Rgb.WHITE, Rgb.WHITE, Rgb.gray(0.25));
        assertThat(mapped.alphaCutoff()).hasValue(0.25);
        assertThat(mapped.diffuseMap().map(map -> List.of(map.wrapU(), map.wrapV())))
                .hasValue(List.of(Texture.Wrap.CLAMP, Texture.Wrap.MIRROR));
        assertThat(mapped.specularMap())
                .isPresent()
                .isEqualTo(mapped.emissiveMap())
                .isEqualTo(surfaces.get(3).lightMap());
        assertThat(surfaces.get(3).normalMap()).isPresent().isNotEqualTo(mapped.specularMap());
    }
}
