package io.spanlight.scenefile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.spanlight.input.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SceneErrorTest extends SceneFixture {
    private InputException refusal(String text) {
        InputException e = catchThrowableOfType(InputException.class, () -> load(text));
        assertThat(e).isNotNull();
        assertThat(e.file()).endsWith("s.json");
        assertThat(e.getMessage()).doesNotContain("\n", "Feature", "jackson", "Source", "`");
        return e;
    }

    @Test
    void namesTheFileTheLineTheKeyAndTheCause() {
        assertThat(refusal("{'objects': [\n {'shape': 'box'},\n {'shape': 'box', 'material': {'difuse': 1}}]}"))
                .hasMessage(folder.resolve("s.json")
                        + ": line 3, column 32 (objects[1].material.difuse): unknown key; did you mean \"diffuse\"?");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        'version': 2, 'novelty': 1             | version        | expected 1, the only version
        'wallpaper': 1                         | wallpaper      | expected one of $schema, version, size
        'size': [1, 1], 'size': [2, 2]         | size           | duplicate key; it is already on line 1
        'size': [16385, 1]                     | size[0]        | limit of 16384, found 16385
        'size': [1, 0]                         | size[1]        | from 1 to
        'size': [1.5, 1]                       | size[0]        | a whole number
        'size': '8x8'                          | size           | expected [width, height], found "8x8"
        'antialias': 3                         | antialias      | 1, 2 or 4
        'antialias': true                      | antialias      | expected 1, 2 or 4, found true
        'ambient': 1e999                       | ambient        | below 3.4e38
        'ambient': -1                          | ambient        | must not be negative
        'ambient': null                        | ambient        | found null
        'background': 'red'                    | background     | expected a colour
        'background': [1, 1, 1, 1]             | background     | found a list of 4
        'shading': 'toon'                      | shading        | one of flat, gouraud, phong
        'camera': {}                           | camera         | missing key "position"
        'camera': {'position': [0, 0, 0]}      | camera         | target must differ from position
        'camera': {'position': [0, 0, 5], 'fovy': 1}              | camera.fovy | did you mean "fovY"?
        'camera': {'position': [0, 0, 5], 'fovY': 1, 'height': 1} | camera      | not both
        'camera': {'position': [0, 0, 5], 'near': 2, 'far': 1}    | camera      | far must be greater than near
        'lights': {}                           | lights         | expected a list
        'lights': [{'type': 'point'}]          | lights[0]      | missing key "position"
        'lights': [{'type': 'directional', 'direction': [0, 0, 0]}]      | lights[0]             | must not be zero
        'lights': [{'type': 'point', 'position': [0, '1', 0]}]           | lights[0].position[1] | expected a number
        'lights': [{'type': 'point', 'position': [0, 1, 0], 'shadow': 1}] | lights[0].shadow     | true or false
        """)
    void refusesBadSettings(String members, String key, String cause) {
        InputException e = refusal("{" + members + ", " + BOX + "}");
        assertThat(e.place()).endsWith("(" + key + ")");
        assertThat(e.problem()).contains(cause);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        'scale': 1                                        | ``                  | either "model" or "shape"
        'shape': 'box', 'model': 'a.obj'                  | ``                  | not both
        'shape': 'cube'                                   | .shape              | one of sphere, box, plane, torus
        'shape': 'box', 'crease': 181                     | .crease             | from 0 to 180
        'shape': 'box', 'material': {'shininess': 10001}  | .material.shininess | from 0 to 10000
        'shape': 'box', 'material': {'opacity': 2}        | .material.opacity   | from 0 to 1
        'shape': 'box', 'material': {'lightMap': 'a.png'} | .material.lightMap  | a.png: no such file
        'model': 'gone.obj'                               | .model              | gone.obj: no such file
        'model': 's.json'                                 | .model              | s.json
        'model': ''                                       | .model              | a file's name
        'model': 'models\\teapot.obj'                     | .model              | backslash
        'model': 'file:///a.obj'                          | .model              | a URL
        """)
    void refusesBadObjects(String members, String key, String cause) {
        InputException e = refusal("{'objects': [{" + members + "}]}");
        assertThat(e.place()).endsWith("(objects[0]" + key + ")");
        assertThat(e.problem()).contains(cause);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        ``                     | the file is empty
        []                     | expected an object
        {}                     | missing key "objects"
        {'objects': []}        | nothing to draw
        {'objects': [          | the file ends before
        {'objects': [1,        | the file ends before
        {'objects': 'a         | the file ends before
        {} {}                  | more text follows
        {'a': 1 'b': 2}        | comma
        {'a': [1}              | not valid JSON
        {'version': NaN}       | found NaN
        {a: 1}                 | double quotes
        {'a': 'c:\\users'}     | backslash
        {'a': 'c:\\models'}    | backslash
        """)
    void refusesBadSyntax(String text, String cause) {
        assertThat(refusal(text).problem()).contains(cause);
    }

    @Test
    void aWholeNumberIsRefusedWithItsOwnRange() throws IOException {
        String panel =
                "{'lights': [{'type': 'area', 'position': [0, 0, 0], 'edges': [[1, 0, 0], [0, 0, 1]], 'samples': ";
        assertThat(refusal(panel + "true}], " + BOX + "}")).hasMessageContaining("from 1 to the limit of 64");
        assertThat(refusal(panel + "65}], " + BOX + "}")).hasMessageContainingAll("at most 64", "limit of 4,096");
        Files.copy(RESOURCES.resolve("version1/stripes.png"), folder.resolve("t.png"));
        assertThat(refusal("{'objects': [{'shape': 'box', 'material': {'lightMap': {'file': 't.png', 'uvSet': -1}}}]}"))
                .hasMessageContaining("expected 0 or 1, found -1");
    }

    @Test
    void anOpenQuoteIsFoundOnItsOwnLine() {
        assertThat(refusal("{'shading': 'flat,\n" + BOX + "}")).hasMessageContainingAll("line 1", "closing quote");
    }

    @Test
    void refusesPastEachLimitByName() {
        assertThat(refusal("[".repeat(200) + "]".repeat(200))).hasMessageContaining("expected an object");
        assertThat(refusal("[".repeat(100_000)))
                .hasMessageContaining("column 201: nested deeper than the limit of 200");
        String panel = "{'type': 'area', 'position': [0, 0, 0], 'edges': [[1, 0, 0], [0, 0, 1]], 'samples': 46},";
        assertThat(refusal("{'lights': [" + panel.repeat(2) + "], " + BOX + "}"))
                .hasMessageContaining("limit of 4,096");
        assertThat(refusal("{'objects': [" + "{'shape': 'torus'},".repeat(22_000) + "]}"))
                .hasMessageContaining("limit of 200,000,000 triangles");
    }

    @ParameterizedTest
    @ValueSource(strings = {"'model': '../m.obj'", "'shape': 'box', 'material': {'diffuseMap': '../m.obj'}"})
    void theRootConfinesWhatASceneNames(String object) throws IOException {
        Path root = Files.createDirectory(folder.resolve("root"));
        Files.writeString(folder.resolve("m.obj"), "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3");
        Path file = Files.writeString(root.resolve("s.json"), ("{'objects': [{" + object + "}]}").replace('\'', '"'));
        assertThatExceptionOfType(InputException.class)
                .isThrownBy(() -> SceneReader.create().withRoot(root).read(file))
                .withMessageContaining("outside the root");
    }
}
