package io.spanlight.scenefile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.spanlight.Material;
import io.spanlight.Rgb;
import io.spanlight.Vec3;
import io.spanlight.image.TextureReader;
import io.spanlight.input.InputException;
import io.spanlight.input.internal.FileAccess;
import io.spanlight.model.Model;
import io.spanlight.model.ModelReader;
import io.spanlight.model.Studio;
import io.spanlight.model.format.Format;
import io.spanlight.model.studio.Settings;
import io.spanlight.model.studio.Shot;
import io.spanlight.model.studio.Turntable;
import io.spanlight.output.HdrEncoder;
import io.spanlight.render.Camera;
import io.spanlight.render.Encoding;
import io.spanlight.render.Environment;
import io.spanlight.render.Frame;
import io.spanlight.render.Instance;
import io.spanlight.render.Scene;
import io.spanlight.render.Shapes;
import io.spanlight.render.Surface;
import io.spanlight.render.Transform;
import io.spanlight.scenefile.keys.ParsedScene;
import io.spanlight.scenefile.keys.SceneWriter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StudioTest extends SceneFixture {
    private static final Studio SMALL = Studio.DEFAULT.withSize(80, 60);

    /** A box of 4 by 2 by 1 units, with a corner at (offset, offset, offset). */
    private Path box(double unit, double offset) throws IOException {
        StringBuilder obj = new StringBuilder();
        for (int i = 0; i < 8; i++) {
            obj.append("v " + (offset + 4 * unit * (i & 1)) + " " + (offset + unit * (i & 2)) + " "
                    + (offset + unit * (i >> 2)) + "\n");
        }
        obj.append("f 1 3 4 2\nf 5 6 8 7\nf 1 2 6 5\nf 3 7 8 4\nf 1 5 7 3\nf 2 4 8 6\n");
        return Files.writeString(folder.resolve("box.obj"), obj);
    }

    private Model box() throws IOException {
        return ModelReader.create().read(box(1, 0));
    }

    private static Settings small() {
        Settings settings = new Settings();
        settings.width = 80;
        settings.height = 60;
        return settings;
    }

    private Shot shot(Settings settings) throws IOException {
        return new Shot(settings, box().instances(), Format.OBJ);
    }

    private List<Scene> turntable(String text, int views) throws IOException {
        FileAccess access = new FileAccess(null);
        ParsedScene parsed = ParsedScene.read(
                access.open(load(text).files().getFirst()), folder, access, ModelReader.create(), scene -> scene);
        return IntStream.range(0, views)
                .mapToObj(Turntable.around(parsed.scene(), !parsed.hasCamera(), !parsed.hasLights(), views))
                .toList();
    }

    /** The share of the width and of the height that is not transparent, none of it on the border. */
    private static double[] extent(Scene scene) {
        int[] argb = draw(scene.withTransparentBackground()).argb();
        int[] shown =
                IntStream.range(0, argb.length).filter(i -> argb[i] >>> 24 > 0).toArray();
        IntSummaryStatistics x =
                Arrays.stream(shown).map(i -> i % scene.width()).summaryStatistics();
        IntSummaryStatistics y =
                Arrays.stream(shown).map(i -> i / scene.width()).summaryStatistics();
        assertThat(List.of(x.getMin(), y.getMin(), scene.width() - 1 - x.getMax(), scene.height() - 1 - y.getMax()))
                .allMatch(margin -> margin > 0);
        return new double[] {
            (x.getMax() - x.getMin() + 1.0) / scene.width(), (y.getMax() - y.getMin() + 1.0) / scene.height()
        };
    }

    @ParameterizedTest
    @CsvSource({
        "200,40,1,0,false",
        "40,200,1,0,true",
        "80,60,1e-6,0,false",
        "80,60,1e6,0,true",
        "80,60,1,5e6,false",
        "80,60,1e-15,0,false",
        "80,60,2e14,0,false",
        "80,60,1,2e11,false"
    })
    void anyModelFillsAnyFrame(int width, int height, double unit, double offset, boolean orthographic)
            throws IOException {
        Model model = ModelReader.create().read(box(unit, offset));
        double[] extent = extent(Studio.DEFAULT
                .withSize(width, height)
                .withOrthographic(orthographic)
                .scene(model));
        assertThat(Math.max(extent[0], extent[1])).isGreaterThan(0.8);
    }

    @ParameterizedTest
    @CsvSource({
        "0,1,0, 0,0, 0,0,1", "0,1,0, 90,0, 1,0,0", "0,1,0, 0,90, 0,1,0",
        "0,0,1, 0,0, 0,-1,0", "0,0,1, 90,0, 1,0,0", "0,0,1, 30,-90, 0,0,-1"
    })
    void anglesCountFromTheFront(
            double upX, double upY, double upZ, double azimuth, double elevation, double x, double y, double z)
            throws IOException {
        Camera camera = SMALL.withUp(new Vec3(upX, upY, upZ))
                .withAzimuth(azimuth)
                .withElevation(elevation)
                .scene(box())
                .camera();
        assertThat(camera.position().minus(camera.target()).normalized().dot(new Vec3(x, y, z)))
                .isCloseTo(1, within(1e-9));
    }

    @Test
    void stlStandsOnZAndShowsItsBackFaces() throws IOException {
        Path file = Files.writeString(folder.resolve("t.stl"), """
            solid t\nfacet normal 0 0 0\nouter loop
            vertex 0 0 0\nvertex 0 1 0\nvertex 1 0 0\nendloop\nendfacet\nendsolid\
            """);
        Scene scene = SMALL.scene(ModelReader.create().read(file));
        assertThat(scene.camera().up()).isEqualTo(new Vec3(0, 0, 1));
        assertThat(scene.antialias()).isEqualTo(2);
        assertThat(draw(scene).ids()).contains(1);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void zoomScalesThePicture(boolean orthographic) throws IOException {
        Studio studio = SMALL.withOrthographic(orthographic);
        assertThat(extent(studio.withZoom(0.5).scene(box()))[0])
                .isCloseTo(extent(studio.scene(box()))[0] / 2, within(0.03));
    }

    @Test
    void anUnlitColourShowsAsItIs() throws IOException {
        Frame frame =
                draw(SMALL.withColor(Rgb.fromSrgb(0x3366cc)).withUnlit(true).scene(box()));
        assertThat(frame.argb()[30 * 80 + 40]).isEqualTo(0xff3366cc);
    }

    @ParameterizedTest
    @CsvSource({"0,1,0", "0,0,1", "-1,0,0"})
    void theGroundShadowIsTranslucentBlackAndWithinTheFrame(double x, double y, double z) throws IOException {
        Scene scene = SMALL.withUp(new Vec3(x, y, z)).withGroundShadow(true).scene(box());
        extent(scene);
        long shadow = Arrays.stream(draw(scene.withTransparentBackground()).argb())
                .filter(argb -> (argb & 0xffffff) == 0 && argb >>> 24 > 30 && argb >>> 24 < 230)
                .count();
        assertThat(shadow).isGreaterThan(40);
    }

    @Test
    void aTurntableGoesRoundAtOneDistanceAndAlwaysFits() throws IOException {
        Settings settings = small();
        settings.azimuth = 0;
        settings.elevation = 0;
        List<Scene> views =
                IntStream.range(0, 8).mapToObj(shot(settings).views(8)).toList();
        views.forEach(StudioTest::extent);
        Vec3 center = new Vec3(2, 1, 0.5);
        double distance = views.getFirst().camera().position().minus(center).length();
        assertThat(views.get(2).camera().position().minus(center).x()).isCloseTo(distance, within(1e-4));
    }

    @Test
    void aSceneFilesCameraCirclesItsTarget() throws IOException {
        List<Scene> views = turntable("{'camera': {'position': [1, 2, 5], 'target': [1, 0, 0]}, " + BOX + "}", 4);
        assertThat(views.get(1).camera().position()).isEqualTo(new Vec3(6, 2, 0));
        turntable("{'size': [60, 60], 'objects': [{'shape': 'box', 'scale': [1, 1, 9]}]}", 8)
                .forEach(StudioTest::extent);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aSavedSceneDrawsTheSame(boolean options) throws IOException {
        Settings settings = small();
        if (options) {
            settings.up = new Vec3(0, 0, -1);
            settings.orthographic = true;
            settings.zoom = 1.2;
            settings.color = Rgb.fromSrgb(0xcc8844);
            settings.groundShadow = true;
        }
        Shot shot = shot(settings);
        Scene scene = options ? shot.scene().withTransparentBackground() : shot.scene();
        assertThat(draw(load(SceneWriter.write(shot, "box.obj", null, scene)).scene())
                        .argb())
                .isEqualTo(draw(scene).argb());
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "'ambient': 0.1, "})
    void studioLightsGoRoundInASceneFileToo(String ambient) throws IOException {
        List<Scene> views = turntable("{" + ambient + BOX + "}", 2);
        Vec3 first = views.get(0).lighting().lights().getFirst().direction();
        Vec3 opposite = views.get(1).lighting().lights().getFirst().direction();
        assertThat(opposite.dot(new Vec3(-first.x(), first.y(), -first.z()))).isCloseTo(first.dot(first), within(1e-9));
    }

    /** Lighting squares distances, which the area light of the ground shadow puts to the test. */
    @ParameterizedTest
    @ValueSource(doubles = {1e-15, 1e14})
    void theSmallestAndLargestModelsLookLikeAnyOther(double unit) throws IOException {
        Studio studio = SMALL.withGroundShadow(true);
        int center = 30 * 80 + 40;
        assertThat(draw(studio.scene(ModelReader.create().read(box(unit, 0)))).argb()[center])
                .isEqualTo(draw(studio.scene(box())).argb()[center]);
    }

    @ParameterizedTest
    @CsvSource({
        "7e37,0,over the limit of 1e15",
        "1e15,0,over the limit of 1e15",
        "1e-38,0,under the limit of 1e-15",
        "1,1e13,limit of 1e11 times"
    })
    void whatCannotBeFramedIsRefusedWhenRead(double unit, double offset, String limit) throws IOException {
        Path file = box(unit, offset);
        assertThatThrownBy(() -> ModelReader.create().read(file))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(limit);
        String object = "{'shape': 'box', 'scale': " + unit + ", 'translate': [" + offset + ", 0, 0]}";
        assertThatThrownBy(() -> load("{'objects': [" + object + "]}"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(limit);
    }

    @Test
    void instancesFromCodeGetTheSamePictureAsTheirFile() throws IOException {
        Model model = box();
        Instance floor =
                Instance.of(Shapes.plane()).withSurface(Surface.SHADOW_CATCHER).withTransform(Transform.scale(99));

        assertThat(draw(SMALL.scene(model.instances())).argb())
                .isEqualTo(draw(SMALL.scene(model)).argb());
        assertThat(SMALL.scene(model.instances().getFirst(), floor).camera())
                .isEqualTo(SMALL.scene(model).camera());
        assertThatThrownBy(() -> SMALL.scene(List.of())).isInstanceOf(IllegalArgumentException.class);
    }

    @Test
    void aPanoramaFromAFileLightsTheModelAlone() throws IOException {
        var hdr = new ByteArrayOutputStream();
        HdrEncoder.write(2, 1, new float[] {2, 2, 2, 2, 2, 2}, hdr);
        Environment sky = TextureReader.create().readEnvironment(hdr.toByteArray(), "sky.hdr");
        Material chalk = Material.DEFAULT
                .withDiffuse(Rgb.gray(0.25))
                .withSpecular(Rgb.BLACK)
                .withAmbient(Rgb.BLACK);
        Scene scene = SMALL.withEnvironment(sky).scene(Instance.of(Shapes.box()).withMaterial(chalk));

        assertThat(draw(scene.withEncoding(Encoding.LINEAR)).argb()[30 * 80 + 40] & 255)
                .isCloseTo(128, within(2));
    }
}
