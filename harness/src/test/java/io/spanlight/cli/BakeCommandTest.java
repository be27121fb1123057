package io.spanlight.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.spanlight.Backend;
import io.spanlight.Vec3;
import io.spanlight.render.Camera;
import io.spanlight.render.Frame;
import io.spanlight.render.Renderer;
import io.spanlight.render.Scene;
import io.spanlight.render.Tracing;
import io.spanlight.scenefile.SceneFile;
import io.spanlight.scenefile.SceneReader;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BakeCommandTest extends CommandFixture {
    private static final String QUICK = " --backend scalar --resolution 16 --samples 4";

    private Scene bake(String scene, String options) throws IOException {
        write("in/scene.json", scene);
        assertThat(succeed("bake ~/in/scene.json -o ~/out --backend scalar " + options)
                        .err())
                .isEmpty();
        return read("out");
    }

    private Scene read(String name) throws IOException {
        Path baked = folder.resolve(name);
        SceneFile file = SceneReader.create().withRoot(baked).read(baked.resolve("scene.json"));
        assertThat(file.warnings()).isEmpty();
        assertThat(file.scene().tracing()).isEqualTo(Tracing.NONE);
        return file.scene();
    }

    private static Frame draw(Scene scene) {
        try (Renderer renderer = Renderer.builder().backend(Backend.SCALAR).build()) {
            return renderer.render(scene, Frame.of(scene.width(), scene.height(), Frame.Channel.values()));
        }
    }

    private static double[] reds(Frame frame) {
        return IntStream.range(0, frame.ids().length)
                .filter(pixel -> frame.ids()[pixel] != 0)
                .mapToDouble(pixel -> frame.linear()[4 * pixel])
                .toArray();
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.01, 1000})
    void aLampOverAFloorKeepsItsFullRangeFromAnotherCamera(double scale) throws IOException {
        Scene baked = bake(
                "{'lights': [{'type': 'point', 'position': [0, " + scale + ", 0], 'color': 50}], 'ambient': 0.5,"
                        + " 'objects': [{'shape': 'plane', 'scale': " + scale + "}]}",
                "--resolution 48 --samples 4");
        Camera above =
                Camera.orthographic(new Vec3(0, scale, 0), Vec3.ZERO, 2 * scale).withUp(new Vec3(0, 0, -1));
        double[] reds = reds(draw(baked.withCamera(above).withSize(40, 40)));
        assertThat(reds).hasSize(1600);
        for (int pixel = 0; pixel < reds.length; pixel++) {
            int row = pixel / 40;
            double distance = new Vec3((pixel % 40 - 19.5) / 20, 1, (row - 19.5) / 20).length();
            assertThat(reds[pixel]).isCloseTo(0.8 * 50 / distance, withinPercentage(1));
        }
    }

    @Test
    void aGlowingRoomSeenFromInsideHasNoDarkBorders() throws IOException {
        // Albedo ½ gives 2. The block is sunk into the floor and a wall, which are dark inside it.
        Scene baked = bake("""
                {'size': [96, 64], 'bounces': 12, 'lights': [], 'camera': {'position': [-0.8, 0, 0.8], 'target': [1, -1, -1], 'fovY': 80},
                 'objects': [{'shape': 'box', 'material': {'diffuse': 0.5, 'emissive': 1, 'twoSided': true}},
                  {'shape': 'box', 'scale': [-0.5, 0.3, 0.4], 'rotate': [0, 30, 0], 'translate': [0.7, -0.9, -0.1],
                   'material': {'diffuse': 0.5, 'emissive': 1}}]}""", "--resolution 40 --samples 32");
        assertThat(reds(draw(baked))).hasSize(96 * 64).containsOnly(new double[] {2}, within(0.2));
    }

    @Test
    void aSphereUnderTheSunAndTheSkyHasNoSeamsAndGetsEachOnce() throws IOException {
        Scene baked = bake("""
                {'size': [64, 64], 'environment': 0.5, 'lights': [{'type': 'directional', 'direction': [0, 0, -1]}],
                 'camera': {'position': [0, 0, 100005], 'height': 1.2},
                 'objects': [{'shape': 'sphere', 'translate': [0, 0, 100000], 'material': {'diffuse': 1}}]}""", "--resolution 48 --samples 16");
        Frame frame = draw(baked);
        for (int pixel = 0; pixel < 64 * 64; pixel++) {
            assertThat(frame.linear()[4 * pixel]).isCloseTo(0.5f + frame.normals()[3 * pixel + 2], withinPercentage(4));
        }
    }

    @Test
    void theTurnsOfARampGetTexelsOfTheirOwn() throws IOException {
        StringBuilder ramp = new StringBuilder();
        for (int i = 0; i <= 48; i++) {
            for (int radius = 1; radius <= 2; radius++) {
                double angle = i * Math.PI / 12;
                ramp.append("v " + radius * Math.cos(angle) + " " + i / 48.0 + " " + -radius * Math.sin(angle) + "\n");
            }
            ramp.append(i > 0 ? "f -4 -3 -1 -2\n" : "");
        }
        write("in/ramp.obj", ramp.toString());
        Scene baked = bake("""
                {'size': [32, 32], 'bounces': 0, 'lights': [{'type': 'directional', 'direction': [0, -1, 0]}],
                 'objects': [{'model': 'ramp.obj', 'material': {'diffuse': 1}}]}""", "--resolution 64 --samples 4");
        // The ramp passes x = −1.5 at heights of ¼ and ¾.
        for (int turn = 0; turn < 2; turn++) {
            Camera camera = Camera.orthographic(new Vec3(-1.5, 0.5 + turn, 0), new Vec3(-1.5, 0, 0), 0.5)
                    .withUp(new Vec3(0, 0, 1))
                    .withClip(0.01, 10);
            assertThat(reds(draw(baked.withCamera(camera))))
                    .hasSize(1024)
                    .containsOnly(new double[] {turn}, within(0.02));
        }
    }

    @Test
    void aBakedRoomAgreesWithItsPaths() throws IOException {
        Scene baked = bake("""
                {'size': [48, 48], 'antialias': 4, 'bounces': 3, 'camera': {'position': [0, 0, 0.95], 'target': [0, -0.3, 0], 'fovY': 80},
                 'lights': [{'type': 'area', 'position': [0, 0.98, 0], 'edges': [[0.5, 0, 0], [0, 0, 0.4]], 'power': 20}],
                 'objects': [{'shape': 'box', 'material': {'diffuse': 0.7, 'twoSided': true}},
                  {'shape': 'box', 'scale': [0.3, 0.5, 0.3], 'rotate': [0, 18, 0], 'translate': [-0.3, -0.5, -0.4]}]}""", "--resolution 72 --samples 16");
        Scene source =
                SceneReader.create().read(folder.resolve("in/scene.json")).scene();
        double[] expected = blocks(draw(source.withTracing(Tracing.PATHS).withSamples(48)));
        double[] found = blocks(draw(baked));
        assertThat(IntStream.range(0, 36).filter(i -> Math.abs(found[i] / expected[i] - 1) < 0.1))
                .hasSizeGreaterThanOrEqualTo(33);
    }

    private static double[] blocks(Frame frame) {
        double[] sums = new double[36];
        for (int pixel = 0; pixel < 48 * 48; pixel++) {
            sums[pixel / (48 * 8) * 6 + pixel % 48 / 8] += frame.linear()[4 * pixel];
        }
        return sums;
    }

    @Test
    void theFolderHoldsAllThatTheSceneNeedsAndHighlightsStay() throws IOException {
        write(
                "parts/quad.obj",
                "mtllib quad.mtl\nusemtl m\nv -1 -1 0\nv 1 -1 0\nv 1 1 0\nv -1 1 0\nvt 0 0\nf 1/1 2/1 3/1 4/1\n");
        write("parts/quad.mtl", "newmtl m\nKd 1 1 1\nmap_Kd ../red.png\n");
        BufferedImage red = new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB);
        red.setRGB(0, 0, 0xFF0000);
        ImageIO.write(red, "png", folder.resolve("red.png").toFile());
        bake("""
                {'size': [9, 9], 'camera': {'position': [0, 0, 5], 'height': 1}, // a comment
                 'lights': [{'type': 'directional', 'direction': [0, 0, -1], 'color': 2}],
                 'objects': [{'model': '../parts/quad.obj', 'material': {'specular': 0.25}}]}""", "--resolution 16");
        Files.move(folder.resolve("out"), folder.resolve("moved"));
        float[] pixel = draw(read("moved")).linear();
        assertThat(pixel[0]).isCloseTo(2 + 0.5f, withinPercentage(1));
        assertThat(pixel[1]).isCloseTo(0.5f, withinPercentage(1));
    }

    @Test
    void threadsChangeNoByte() throws IOException {
        write("a.json", BALL);
        succeed("bake ~/a.json -o ~/one --threads 1" + QUICK);
        succeed("bake ~/a.json -o ~/three --threads 3" + QUICK);
        assertThat(filesIn("one"))
                .containsExactlyInAnyOrder("a.json", "a-light.hdr", "a-light.uvs")
                .allSatisfy(name -> assertThat(folder.resolve("one/" + name))
                        .hasSameBinaryContentAs(folder.resolve("three/" + name)));
    }

    @Test
    void whatCannotBeBakedIsRefused() throws IOException {
        write("a.json", BALL);
        write("a.obj", TRIANGLE);
        write("unlit.json", "{'objects': [{'shape': 'box', 'material': {'unlit': true}}]}");
        run("bake ~/a.json -o ~/.").assertFailed(1, "choose another folder");
        run("bake ~/a.json -o ~/a.obj").assertFailed(1, "a.obj");
        run("bake ~/a.obj -o ~/out").assertFailed(1, "--save-scene");
        run("bake ~/unlit.json -o ~/out").assertFailed(1, "no lit triangles");
        run("bake ~/a.json -o ~/out --samples 0").assertFailed(2, "--samples");
        assertThat(filesIn("out")).isEmpty();
    }

    @Test
    void aBakedSceneThatNoLongerFitsIsRefused() throws IOException {
        write("a.json", BALL);
        succeed("bake ~/a.json -o ~/out" + QUICK);
        run("bake ~/out/a.json -o ~/again").assertFailed(1, "baked already");
        write("out/box.json", Files.readString(folder.resolve("out/a.json")).replace("sphere", "box"));
        run("info ~/out/box.json").assertFailed(1, "but the object has 12");
        write("out/a-light.uvs", "cut");
        run("info ~/out/a.json").assertFailed(1, "ends before");
    }
}
