package io.spanlight.scenefile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.spanlight.Highlight;
import io.spanlight.Material;
import io.spanlight.Rgb;
import io.spanlight.input.internal.FileAccess;
import io.spanlight.model.format.Format;
import io.spanlight.output.PngEncoder;
import io.spanlight.render.Encoding;
import io.spanlight.render.Instance;
import io.spanlight.render.Scene;
import io.spanlight.render.Shading;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SceneFileTest extends SceneFixture {
    private static final String TRIANGLE = "v 0 0 0\nv 1 0 0\nv 0 1 0\n";

    @Test
    void onlyObjectsAreRequired() throws IOException {
        Scene scene = load("{" + BOX + "}").scene();
        assertThat(List.<Object>of(scene.width(), scene.height(), scene.antialias(), scene.encoding(), scene.shading()))
                .containsExactly(1024, 768, 1, Encoding.SRGB, Shading.PHONG);
        assertThat(scene.background()).isEqualTo(Rgb.BLACK);
        assertThat(scene.lighting().lights()).hasSize(3);
        assertThat(scene.instances().getFirst().surface().material()).isSameAs(Material.DEFAULT);
    }

    @Test
    void anEmptyListOfLightsIsDark() throws IOException {
        assertThat(draw(load("{'size': [8, 8], 'lights': [], " + BOX + "}").scene())
                        .argb())
                .containsOnly(0xff000000);
    }

    @Test
    void ambientAndHighlightApplyToStudioLightsToo() throws IOException {
        Scene scene =
                load("{'ambient': 0.5, 'highlight': 'blinn', " + BOX + "}").scene();
        assertThat(scene.lighting().lights()).hasSize(3);
        assertThat(scene.lighting().ambient()).isEqualTo(Rgb.gray(0.5));
        assertThat(scene.lighting().highlight()).isEqualTo(Highlight.BLINN);
    }

    @Test
    void readsWhatPeopleType() throws IOException {
        Scene scene = load("""
            # a note\r
            {\t'size': [20.0, 1e1,], /* a 'note' */ 'ambient': [.5, +1, 2.], // another\r
             'shading': ' FLAT ', 'background': '#FFffFF', 'objects': [{'shape': 'Box',},],}\
            """).scene();
        assertThat(List.<Object>of(scene.width(), scene.height(), scene.shading(), scene.background()))
                .containsExactly(20, 10, Shading.FLAT, Rgb.WHITE);
        assertThat(scene.lighting().ambient()).isEqualTo(new Rgb(0.5, 1, 2));
    }

    @ParameterizedTest
    @CsvSource({"UTF-8,true", "UTF-16LE,true", "UTF-16BE,true", "UTF-16LE,false", "UTF-32LE,true", "windows-1252,false"
    })
    void readsAnyEncoding(String charset, boolean mark) throws IOException {
        String text = (mark ? "\ufeff" : "") + "{\"size\": [3, 2], \"objects\": [{\"shape\": \"box\"}]} // Würfel";
        Path file = Files.write(folder.resolve("S.JSON"), text.getBytes(Charset.forName(charset)));
        assertThat(SceneReader.create().read(file).scene().width()).isEqualTo(3);
    }

    @Test
    void textReachesFilesOnlyThroughARoot() throws IOException {
        Path model = Files.writeString(folder.resolve("m.obj"), TRIANGLE + "f 1 2 3");
        String text = "{\"objects\": [{\"model\": \"m.obj\"}]}";
        SceneFile file = SceneReader.create().withRoot(folder).parse(text);
        assertThat(file.scene().triangleCount()).isEqualTo(1);
        assertThat(file.files()).containsExactly(model.toRealPath());
        assertThatThrownBy(() -> SceneReader.create()
                        .parse(text.replace("m.obj", model.toString().replace('\\', '/'))))
                .hasMessageContainingAll("scene: line 1", "no root folder");
        assertThatThrownBy(() -> SceneReader.create().read(model)).hasMessageContaining("a model, not a scene file");
    }

    @Test
    void contentDecidesWhereTheExtensionDoesNot() throws IOException {
        Path file = Files.writeString(folder.resolve("s.json.txt"), "# a box\n{" + BOX.replace('\'', '"') + "}");
        assertThat(Format.of(new FileAccess(null).open(file))).isEqualTo(Format.SCENE);
        assertThat(SceneReader.create().read(file).scene().triangleCount()).isEqualTo(12);
    }

    @Test
    void keysOverrideTheModelsOwnAndLeaveTheRest() throws IOException {
        Path sub = Files.createDirectory(folder.resolve("sub"));
        Files.writeString(
                sub.resolve("m.mtl"), "newmtl a\nKd 1 0 0\nKs 1 1 1\nNs 9\nnewmtl b\nKd 0 1 0\nKs 1 1 1\nNs 9");
        Files.writeString(sub.resolve("m.obj"), "mtllib m.mtl\n" + TRIANGLE + "usemtl a\nf 1 2 3\nusemtl b\nf 3 2 1");
        List<Instance> parts =
                load("{'objects': [{'model': 'sub/m.obj', 'material': {'shininess': 5}}, {'model': 'sub\\\\m.obj'}]}")
                        .scene()
                        .instances();

        assertThat(parts.stream().map(part -> part.surface().material().shininess()))
                .containsExactly(5.0, 5.0, 9.0, 9.0);
        assertThat(parts.get(1).surface().material().diffuse()).isEqualTo(new Rgb(0, 1, 0));
        assertThat(parts.stream().map(part -> part.id().orElseThrow())).containsExactly(1, 1, 2, 2);
        assertThat(parts.get(0).mesh()).isSameAs(parts.get(2).mesh());
    }

    @Test
    void eachObjectHasItsOwnCrease() throws IOException {
        Files.writeString(folder.resolve("m.obj"), TRIANGLE + "v 0 0 1\nf 1 2 3\nf 1 4 2");
        List<Instance> parts = load("{'objects': [{'model': 'm.obj'}, {'model': 'm.obj', 'crease': 91}]}")
                .scene()
                .instances();
        assertThat(parts.get(0).mesh().cornerNormals())
                .isNotEqualTo(parts.get(1).mesh().cornerNormals());
    }

    /** The image has 0x11, 0x22 on top of 0x33, 0x44, and fills a picture of its own size. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
        'uvSet': 1                              | 0x11 | 0x22 | 0x33 | 0x44
        'translate': [0.5, 0]                   | 0x22 | 0x11 | 0x44 | 0x33
        'translate': [0.5, 0], 'wrap': 'clamp'  | 0x22 | 0x22 | 0x44 | 0x44
        'scale': [1, -1]                        | 0x33 | 0x44 | 0x11 | 0x22
        'rotate': 90                            | 0x33 | 0x11 | 0x44 | 0x22
        'encoding': 'linear'                    | 73   | 102  | 124  | 141
        """)
    void mapSettingsReachThePicture(String settings, int topLeft, int topRight, int bottomLeft, int bottomRight)
            throws IOException {
        Files.write(folder.resolve("t.png"), PngEncoder.encode(2, 2, grays(0x11, 0x22, 0x33, 0x44)));
        Scene scene = load("""
            {'size': [2, 2], 'camera': {'position': [0, 0, 1], 'height': 2}, 'objects': [{'shape': 'plane',
             'rotate': [90, 0, 0], 'material': {'unlit': true, 'diffuseMap': {'file': 't.png', %s}}}]}\
            """.formatted(settings)).scene();
        assertThat(draw(scene).argb()).containsExactly(grays(topLeft, topRight, bottomLeft, bottomRight));
    }

    private static int[] grays(int... levels) {
        return Arrays.stream(levels).map(level -> 0xff000000 | level * 0x010101).toArray();
    }

    @Test
    void warnsOfKeysWithNoEffect() throws IOException {
        SceneFile loaded = load("""
            {'lights': [{'type': 'directional', 'direction': [0, 1, 0], 'range': 2},
             {'type': 'point', 'position': [0, 1, 0], 'attenuation': [1, 0, 0], 'power': 5}], %s}\
            """.formatted(BOX));
        assertThat(loaded.warnings())
                .satisfiesExactly(
                        first -> assertThat(first)
                                .endsWith("(lights[0].range): has no effect on a light of type directional"),
                        second ->
                                assertThat(second).endsWith("(lights[1].attenuation): has no effect beside \"power\""));
    }
}
