package io.spanlight.scenefile;

import static org.assertj.core.api.Assertions.assertThat;

import io.spanlight.output.PngEncoder;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SceneWarningTest extends SceneFixture {
    private static final String FACE = "v 0 0 0\nv 1 0 0\nv 0 1 0\nf -3 -2 -1\n";

    @BeforeEach
    void writeAssets() throws IOException {
        Files.write(folder.resolve("t.png"), PngEncoder.encode(1, 1, new int[] {0xff8080ff}));
        Files.writeString(folder.resolve("bare.obj"), FACE);
    }

    private List<String> warnings(String members) throws IOException {
        return load("{" + members + "}").warnings();
    }

    private static String box(String material) {
        return "'objects': [{'shape': 'box', 'material': {" + material + "}}]";
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        flat    | 'normalMap': 't.png'                | normalMap | no effect under flat shading
        gouraud | 'normalMap': 't.png'                | normalMap | no effect under gouraud shading
        phong   | 'unlit': true, 'emissive': 1        | emissive  | an unlit surface
        phong   | 'shadowCatcher': true, 'diffuse': 1 | diffuse   | a shadow catcher
        phong   | 'shininess': 80                     | shininess | while "specular" is 0
        phong   | 'diffuse': [255, 128, 0]            | diffuse   | did you mean "#ff8000"?
        phong   | 'diffuse': 128                      | diffuse   | did you mean "#808080"?
        phong   | 'diffuse': 336699                   | diffuse   | sRGB is written "#rrggbb"
        phong   | 'specular': [0, 10, 40]             | specular  | did you mean "#000a28"?
        phong   | 'emissive': [255, 255, 0]           | emissive  | did you mean "#ffff00"?
        """)
    void ofAMaterial(String shading, String material, String key, String cause) throws IOException {
        assertThat(warnings(box(material) + ", 'shading': '" + shading + "'"))
                .singleElement()
                .asString()
                .contains("(objects[0].material." + key + ")", cause);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        'lights': [{'type': 'point', 'position': [0, 2, 0], 'shadowMapSize': 64}] | shadowMapSize): has no effect
        'lights': [{'type': 'point', 'position': [0, 2, 0], 'color': [255, 0, 1]}] | "#ff0001"
        'background': [30, 30, 30]                                                | "#1e1e1e"
        """)
    void ofTheScene(String members, String cause) throws IOException {
        assertThat(warnings(members + ", " + BOX)).singleElement().asString().contains(cause);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        'shape': 'box', 'crease': 10                              | crease): has no effect on a shape
        'model': 'bare.obj', 'material': {'diffuseMap': 't.png'}  | diffuseMap): cannot show its image
        'model': 'bare.obj', 'material': {'lightMap': 't.png'}    | lightMap): cannot show its image
        """)
    void ofAnObject(String members, String cause) throws IOException {
        assertThat(warnings("'objects': [{" + members + "}]"))
                .singleElement()
                .asString()
                .contains(cause);
    }

    @Test
    void ofAModelsOwnMapWithoutUvs() throws IOException {
        Files.writeString(folder.resolve("m.mtl"), "newmtl a\nmap_Kd t.png");
        Files.writeString(folder.resolve("m.obj"), "mtllib m.mtl\nusemtl a\n" + FACE);
        assertThat(warnings("'objects': [{'model': 'm.obj'}]"))
                .singleElement()
                .asString()
                .contains("m.obj", "no UVs");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "'normalMap': 't.png', 'specularMap': 't.png', 'shininess': 80",
                "'diffuse': [2, 1, 0], 'specular': [3.5, 1, 1], 'emissive': [17, 12, 4]",
                "'unlit': true, 'diffuseMap': 't.png', 'opacity': 0.5",
                "'shadowCatcher': true, 'opacity': 0.5"
            })
    void noneOfWhatHasAnEffect(String material) throws IOException {
        assertThat(warnings(box(material))).isEmpty();
    }

    @Test
    void noneIfOnePartOfAModelIsAffected() throws IOException {
        Files.writeString(folder.resolve("m.mtl"), "newmtl dull\nKs 0 0 0\nnewmtl shiny\nKs 1 1 1\nNs 9");
        Files.writeString(folder.resolve("m.obj"), "mtllib m.mtl\nusemtl dull\n" + FACE + "usemtl shiny\n" + FACE);
        assertThat(warnings("'objects': [{'model': 'm.obj', 'material': {'shininess': 80}}]"))
                .isEmpty();
    }
}
