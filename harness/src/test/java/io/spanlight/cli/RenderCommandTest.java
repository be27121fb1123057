package io.spanlight.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.w3c.dom.Element;

class RenderCommandTest extends CommandFixture {
    @BeforeEach
    void writeInputs() throws IOException {
        write("ball.json", BALL);
        write("t.obj", TRIANGLE);
    }

    @Test
    void reportsWhatItDrew() throws IOException {
        Outcome outcome = succeed("render ~/t.obj -o ~/t.png --size 33x21 --backend scalar --threads 3 --json");
        JsonNode json = outcome.json();
        assertThat(outcome.err()).isEmpty();
        assertThat(json.get("output").asText()).endsWith("t.png");
        assertThat(json.get("backend").asText()).isEqualTo("scalar");
        assertThat(json.get("triangles").asInt()).isEqualTo(1);
        assertThat(json.has("medianFrameMs")).isFalse();
        assertThat(pixels(image("t.png"))).hasSize(33 * 21);
    }

    @Test
    void theFileIsTheSameOnAnyBackendAndThreadCount() {
        succeed("render ~/ball.json -o ~/a.png --backend scalar --threads 1");
        succeed("render ~/ball.json -o ~/b.png --backend SIMD --threads 7");
        assertThat(folder.resolve("a.png")).hasSameBinaryContentAs(folder.resolve("b.png"));
    }

    @Test
    void flagsOverrideTheSceneFile() throws IOException {
        write("same.json", BALL.replace("[40, 30]", "[20, 50], 'shading': 'flat', 'antialias': 4"));
        succeed("render ~/same.json -o ~/a.png");
        succeed("render ~/ball.json -o ~/b.png --size 20x50 --shading flat --antialias 4");
        assertThat(folder.resolve("a.png")).hasSameBinaryContentAs(folder.resolve("b.png"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "#336699|ff336699",
                "336699|ff336699",
                "white|ffffffff",
                "0.5|ffbcbcbc",
                "1,0,0.5|ffff00bc",
                "[0,1,0]|ff00ff00",
                "transparent|0"
            })
    void takesBackgroundsInEveryForm(String color, String argb) throws IOException {
        succeed("render ~/ball.json -o ~/a.png --background " + color);
        assertThat(Integer.toHexString(image("a.png").getRGB(0, 0))).isEqualTo(argb);
    }

    @Test
    void aRegionHasTheBitsOfTheWhole() throws IOException {
        succeed("render ~/ball.json -o ~/whole.png");
        succeed("render ~/ball.json -o ~/part.png --region 17x9+11+6");
        assertThat(pixels(image("part.png")))
                .isEqualTo(pixels(image("whole.png").getSubimage(11, 6, 17, 9)));
        run("render ~/ball.json -o ~/part.png --region 17x9+24+6").assertFailed(1, "outside the picture of 40x30");
    }

    @Test
    void channelsHoldTheNumbersOfTheScene() throws IOException {
        write("wall.json", """
            {'size': [8, 4], 'camera': {'position': [0, 0, 5], 'height': 2}, 'lights': [],
             'objects': [{'shape': 'box', 'id': 9, 'material': {'emissive': [3, 2, 0.5]}}]}\
            """);
        succeed("render ~/wall.json -o ~/w.png --channels linear,depth,normals,ids --channel-format npy");
        int inside = 8 + 3;
        assertThat(npy("w.depth.npy").getFloat(4 * inside)).isCloseTo(4, within(1e-5f));
        assertThat(npy("w.depth.npy").getFloat(0)).isInfinite();
        assertThat(npy("w.ids.npy").getInt(4 * inside)).isEqualTo(9);
        assertThat(npy("w.normals.npy").getFloat(4 * (3 * inside + 2))).isCloseTo(1, within(1e-5f));
        assertThat(npy("w.linear.npy").getFloat(4 * 4 * inside)).isEqualTo(3);

        succeed("render ~/wall.json -o ~/exr/ --channels depth");
        assertThat(filesIn("exr")).containsExactlyInAnyOrder("wall.png", "wall.depth.exr");
    }

    private ByteBuffer npy(String name) throws IOException {
        ByteBuffer file =
                ByteBuffer.wrap(Files.readAllBytes(folder.resolve(name))).order(ByteOrder.LITTLE_ENDIAN);
        return file.position(10 + file.getShort(8)).slice().order(ByteOrder.LITTLE_ENDIAN);
    }

    /** In a JVM of its own, since the allocations of all threads count, an earlier test's warm-up too. */
    @Test
    void repeatTimesWarmFrames() throws IOException, InterruptedException {
        JsonNode json = fork(
                        "-XX:TieredStopAtLevel=1", "render ~/ball.json -o ~/a.png --repeat 50 --backend scalar --json")
                .json();
        assertThat(json.get("frames").asInt()).isEqualTo(50);
        assertThat(json.get("medianFrameMs").asDouble())
                .isPositive()
                .isBetween(
                        json.get("minFrameMs").asDouble(),
                        json.get("maxFrameMs").asDouble());
        assertThat(json.get("allocatedBytesPerFrame").asLong(-1)).isBetween(0L, 16_384L);
    }

    @Test
    void aTurntableIsNumberedOrAGif() throws IOException {
        succeed("render ~/t.obj -o ~/views --size 16x16 --turntable 3");
        assertThat(filesIn("views")).containsExactlyInAnyOrder("t-000.png", "t-001.png", "t-002.png");
        assertThat(pixels(image("views/t-000.png"))).isNotEqualTo(pixels(image("views/t-001.png")));

        succeed("render ~/t.obj -o ~/t.gif --size 16x16 --turntable 5");
        try (var in = ImageIO.createImageInputStream(folder.resolve("t.gif").toFile())) {
            ImageReader reader = ImageIO.getImageReaders(in).next();
            reader.setInput(in);
            assertThat(reader.getNumImages(true)).isEqualTo(5);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "7, 4, 7, 400, false",
        "90, 4, 90, 400, false",
        "160, 4, 160, 400, false",
        "200, 4, 200, 400, false",
        "360, 4, 200, 400, true",
        "9, 0.15, 7, 15, true",
        "3, 0.001, 1, 2, true",
        "2, 2000, 2, 131070, true"
    })
    void aGifLastsAsLongAsItSaysOrWarns(int views, double seconds, int frames, int centiseconds, boolean warns)
            throws IOException {
        Outcome outcome = succeed(
                "render ~/t.obj -o ~/t.gif --size 4x4 --json --turntable " + views + " --turn-seconds " + seconds);
        assertThat(outcome.err()).hasLineCount(warns ? 1 : 0);
        assertThat(outcome.json().get("warnings")).hasSize(warns ? 1 : 0);
        try (var in = ImageIO.createImageInputStream(folder.resolve("t.gif").toFile())) {
            ImageReader reader = ImageIO.getImageReaders(in).next();
            reader.setInput(in);
            assertThat(reader.getNumImages(true)).isEqualTo(frames);
            int total = 0;
            for (int frame = 0; frame < frames; frame++) {
                var tree = (Element) reader.getImageMetadata(frame).getAsTree("javax_imageio_gif_image_1.0");
                var control = (Element)
                        tree.getElementsByTagName("GraphicControlExtension").item(0);
                int delay = Integer.parseInt(control.getAttribute("delayTime"));
                assertThat(delay).isBetween(centiseconds / frames, Math.ceilDiv(centiseconds, frames));
                total += delay;
            }
            assertThat(total).isEqualTo(centiseconds);
        }
    }

    @ParameterizedTest
    @DisabledOnOs(OS.WINDOWS)
    @ValueSource(strings = {"a\\b.obj", "a\\b/c.obj", "\\\\a.obj", "a\tb.obj", "a\nb.obj", "file:a.obj", "a\"b.obj"})
    void aSavedSceneFindsAModelOfAnyName(String name) throws IOException {
        write("a/b.obj", "not this one");
        write(name, TRIANGLE);
        succeed("render ~/" + name + " -o ~/a.png --size 30x20 --save-scene ~/t.json");
        succeed("render ~/t.json -o ~/b.png");
        assertThat(folder.resolve("a.png")).hasSameBinaryContentAs(folder.resolve("b.png"));
    }

    @ParameterizedTest
    @EnabledOnOs(OS.LINUX)
    @ValueSource(
            strings = {
                "--version",
                "render --help",
                "info ~/t.obj",
                "render ~/t.obj -o ~/a.png --size 8x8 --json",
                "render ~/t.obj -o /dev/stdout --size 8x8",
                "render ~/t.obj -o /dev/stdout --size 8x8 --gif --turntable 2"
            })
    void aFailedWriteToStandardOutputIsAnError(String line) throws Exception {
        Process process = process("-XX:TieredStopAtLevel=1", line)
                .redirectOutput(Path.of("/dev/full").toFile())
                .start();
        assertThat(process.getErrorStream())
                .asString(StandardCharsets.UTF_8)
                .contains("cannot write")
                .hasLineCount(1);
        assertThat(process.waitFor()).isEqualTo(1);
    }

    @Test
    void aSavedSceneKeepsEdgesAndWidths() throws IOException {
        Files.writeString(folder.resolve("p.obj"), "v 0 0 0\nv 1 0 0\nv 0 1 0\nv 1 1 0\nf 1 2 3\nl 2 4\np 4\n");
        succeed("render ~/p.obj -o ~/a.png --size 60x50 --edges --point-size 9 --line-width 3 --save-scene ~/p.json");
        succeed("render ~/p.json -o ~/b.png");
        assertThat(folder.resolve("a.png")).hasSameBinaryContentAs(folder.resolve("b.png"));
        assertThat(succeed("info ~/p.json").out()).contains("triangles: 1", "lines: 4", "points: 1");
    }

    @Test
    void aSavedSceneFindsItsModelFromAnotherFolder() throws IOException {
        Files.createDirectory(folder.resolve("scenes"));
        succeed("render ~/t.obj -o ~/a.png --size 30x20 --view back --background white --save-scene ~/scenes/t.json");
        assertThat(folder.resolve("scenes/t.json")).content().contains("\"../t.obj\"");
        succeed("render ~/scenes/t.json -o ~/b.png");
        assertThat(folder.resolve("a.png")).hasSameBinaryContentAs(folder.resolve("b.png"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "--view top",
                "--azimuth -20",
                "--elevation 5",
                "--up -z",
                "--orthographic",
                "--zoom 2",
                "--color 1,0,0",
                "--unlit",
                "--edges",
                "--ground-shadow"
            })
    void eachModelOptionChangesAModelAndWarnsOnAScene(String option) throws IOException {
        succeed("render ~/t.obj -o ~/a.png --size 40x30");
        assertThat(succeed("render ~/t.obj -o ~/b.png --size 40x30 " + option).err())
                .isEmpty();
        assertThat(pixels(image("a.png"))).isNotEqualTo(pixels(image("b.png")));
        assertThat(succeed("render ~/ball.json -o ~/b.png " + option).err())
                .contains("warning", option.split(" ", -1)[0] + " is for models");
    }

    @Test
    void aColourThatRunsTo255IsDoubted() throws IOException {
        Outcome outcome = succeed("render ~/t.obj -o ~/a.png --size 8x8 --color 255,128,0 --background 30 --json");
        assertThat(outcome.err()).hasLineCount(2).contains("--color: ", "#ff8000", "--background: ", "#1e1e1e");
        assertThat(outcome.json().get("warnings")).hasSize(2);
        assertThat(succeed("render ~/t.obj -o ~/a.png --size 8x8 --color 1,0.5,0 --background 1")
                        .err())
                .isEmpty();
    }

    @Test
    void badInputLeavesTheOldPicture() throws IOException {
        write("a.png", "old");
        run("render ~/gone.obj -o ~/a.png").assertFailed(1, "gone.obj: no such file");
        run("render ~/t.obj -o ~/nowhere/a.png --size 8x8").assertFailed(1, "its folder does not exist");
        Files.createDirectory(folder.resolve("root"));
        run("render ~/t.obj -o ~/a.png --root ~/root").assertFailed(1, "outside the root");
        assertThat(folder.resolve("a.png")).hasContent("old");
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void aPipedPictureComesAlone() throws Exception {
        succeed("render ~/t.obj -o ~/t.png --size 8x8");
        Process process = process("-XX:TieredStopAtLevel=1", "render ~/t.obj -o /dev/stdout --size 8x8")
                .start();
        assertThat(folder.resolve("t.png"))
                .hasBinaryContent(process.getInputStream().readAllBytes());
        assertThat(process.getErrorStream()).hasContent("/dev/stdout: 8x8, 1 triangle");
        assertThat(process.waitFor()).isZero();
    }

    @Test
    void namesCannotSteerTheTerminal() {
        run("render ~/a\u001b[2J.obj -o ~/a.png").assertFailed(1, "a?[2J.obj");
    }

    @Test
    void saysWhenSimdFallsBack() throws Exception {
        Outcome outcome = fork("-Duser.language=tr", "render ~/ball.json -o ~/a.png --backend simd --json");
        assertThat(outcome.err()).contains("warning: --backend simd falls back to scalar", "jdk.incubator.vector");
        assertThat(outcome.json().get("backend").asText()).isEqualTo("scalar");
        assertThat(outcome.err())
                .isEqualToIgnoringNewLines("spanlight: warning: "
                        + outcome.json().at("/warnings/0").asText());
    }

    @Test
    void aSceneThatUnfoldsPastTheHeapIsRefusedBeforeItDoes() throws Exception {
        write(
                "many.obj",
                TRIANGLE
                        + IntStream.range(0, 2000)
                                .mapToObj(i -> "usemtl " + i + "\nf 1 2 3\n")
                                .collect(Collectors.joining()));
        write("copies.json", "{'objects': [" + "{'model': 'many.obj'},".repeat(500) + "]}");
        write(
                "creases.json",
                IntStream.range(0, 180)
                        .mapToObj(i -> "{'model': 'many.obj', 'crease': " + i + "}")
                        .collect(Collectors.joining(",", "{'objects': [", "]}")));
        Outcome outcome = fork("-Xmx64m", "render ~/copies.json ~/creases.json -o ~/out");
        assertThat(outcome.err()).contains("copies.json: its instances would take", "crease angles would take");
    }

    @Test
    void saysHowToGiveMoreMemory() throws Exception {
        fork("-Xmx32m", "render ~/ball.json -o ~/a.png --size 16384x16384").assertFailed(1, "JAVA_OPTS=-Xmx");
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void aRedirectedPictureComesAloneAndAfterWhatTheFileHolds() throws Exception {
        succeed("render ~/t.obj -o ~/t.png --size 8x8");
        Path log = write("log", "before");
        Process process = process("-XX:TieredStopAtLevel=1", "render ~/t.obj -o /dev/stdout --size 8x8")
                .redirectOutput(ProcessBuilder.Redirect.appendTo(log.toFile()))
                .start();
        assertThat(process.getErrorStream()).hasContent("/dev/stdout: 8x8, 1 triangle");
        assertThat(process.waitFor()).isZero();
        assertThat(Files.readString(log, StandardCharsets.ISO_8859_1))
                .isEqualTo("before" + Files.readString(folder.resolve("t.png"), StandardCharsets.ISO_8859_1));
    }

    @Test
    void theGroundIsNotAmongAModelsTriangles() throws IOException {
        JsonNode json = succeed("render ~/t.obj -o ~/t.png --size 8x8 --ground-shadow --json")
                .json();
        assertThat(json.get("triangles").asInt()).isEqualTo(1);
    }

    @Test
    void anAngleOverridesThatOfANamedViewInEitherOrder() {
        succeed("render ~/t.obj -o ~/a.png --size 16x16 --azimuth 10 --elevation 0");
        succeed("render ~/t.obj -o ~/b.png --size 16x16 --view back --azimuth 10");
        succeed("render ~/t.obj -o ~/c.png --size 16x16 --azimuth 10 --view back");
        assertThat(folder.resolve("a.png"))
                .hasSameBinaryContentAs(folder.resolve("b.png"))
                .hasSameBinaryContentAs(folder.resolve("c.png"));
    }

    @Test
    void aNormalMapIsJudgedByTheShadingThatIsDrawn() throws IOException {
        succeed("render ~/t.obj -o ~/n.png --size 2x2");
        String bumpy = BALL.replace("'specular': 1", "'normalMap': 'n.png'");
        write("phong.json", bumpy);
        write("flat.json", bumpy.replace("'size'", "'shading': 'flat', 'size'"));
        assertThat(succeed("render ~/phong.json -o ~/a.png --shading flat").err())
                .contains("no effect under flat");
        assertThat(succeed("render ~/flat.json -o ~/a.png --shading phong").err())
                .isEmpty();
    }

    @Test
    void oneInputThatFailsPrintsNoJson() {
        run("render ~/gone.obj -o ~/a.png --json").assertFailed(1, "gone.obj: no such file");
    }
}
