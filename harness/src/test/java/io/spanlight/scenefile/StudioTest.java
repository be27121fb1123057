package io.spanlight.scenefile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.spanlight.Rgb;
import io.spanlight.Vec3;
import io.spanlight.model.Model;
import io.spanlight.model.ModelReader;
import io.spanlight.render.Camera;
import io.spanlight.render.Frame;
import io.spanlight.render.Scene;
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
    @CsvSource({"200,40,1,0,false", "40,200,1,0,true", "80,60,1e-6,0,false", "80,60,1e6,0,true", "80,60,1,5e6,false"})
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
        Scene scene = SceneLoader.create().withSize(20, 20).load(file).scene();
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
        List<Scene> views = SceneLoader.create()
                .withStudio(SMALL.withAzimuth(0).withElevation(0))
                .load(box(1, 0))
                .turntable(8);
        views.forEach(StudioTest::extent);
        Vec3 centre = new Vec3(2, 1, 0.5);
        double distance = views.getFirst().camera().position().minus(centre).length();
        assertThat(views.get(2).camera().position().minus(centre).x()).isCloseTo(distance, within(1e-4));
    }

    @Test
    void aSceneFilesCameraCirclesItsTarget() throws IOException {
        List<Scene> views = load("{'camera': {'position': [1, 2, 5], 'target': [1, 0, 0]}, " + BOX + "}")
                .turntable(4);
        assertThat(views.get(1).camera().position()).isEqualTo(new Vec3(6, 2, 0));
        load("{'size': [60, 60], 'objects': [{'shape': 'box', 'scale': [1, 1, 9]}]}")
                .turntable(8)
                .forEach(StudioTest::extent);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aSavedSceneDrawsTheSame(boolean options) throws IOException {
        Studio studio = options
                ? SMALL.withUp(new Vec3(0, 0, -1))
                        .withOrthographic(true)
                        .withZoom(1.2)
                        .withColor(Rgb.fromSrgb(0xcc8844))
                        .withGroundShadow(true)
                : SMALL;
        Scene scene = options ? studio.scene(box()).withTransparentBackground() : studio.scene(box());
        assertThat(draw(load(studio.sceneFile(box(), "box.obj", scene)).scene()).argb())
                .isEqualTo(draw(scene).argb());
    }
}
