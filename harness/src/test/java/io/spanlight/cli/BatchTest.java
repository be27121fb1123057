package io.spanlight.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.spanlight.output.PngEncoder;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BatchTest extends CommandFixture {
    private static final byte[] TEXTURE = PngEncoder.encode(1, 1, new int[] {0xffff0000});

    @Test
    void aFolderIsMirroredAndWhatIsNoModelIsPassedOver() throws IOException {
        write("in/a.obj", TRIANGLE);
        write("in/deep/B.OBJ", TRIANGLE);
        write("in/ball.json", BALL);
        write("in/._a.obj", "macOS");
        write("in/notes.txt", "notes");
        write("in/package.json", "{}");
        Outcome outcome = succeed("render ~/in -o ~/out --size 8x8");
        assertThat(filesIn("out")).containsExactlyInAnyOrder("a.png", "deep/B.png", "ball.png");
        assertThat(outcome.out()).hasLineCount(3);
        assertThat(outcome.err()).contains("package.json: skipped").hasLineCount(1);
    }

    @ParameterizedTest
    @CsvSource({"a.fbx, FBX", "deep/B.STEP, STEP", "c.stp, STEP", "d.usdz, USD", "e.usda, USD", "f.blend, Blender"})
    void aModelThatHasNoReaderIsNamed(String name, String format) throws IOException {
        Path foreign = write("in/" + name, "#usda 1.0");
        String cause = format + " files cannot be read";
        run("info ~/in/" + name).assertFailed(1, foreign + ": " + cause);
        assertThat(run("render ~/in -o ~/out").status()).isEqualTo(1);

        write("in/a.obj", TRIANGLE);
        Outcome outcome = succeed("render ~/in -o ~/out --size 8x8 --json");
        assertThat(outcome.err()).contains(foreign + ": skipped", cause).hasLineCount(1);
        assertThat(outcome.json().at("/warnings/0").asText()).contains(foreign + ": skipped", cause);
        assertThat(filesIn("out")).containsExactly("a.png");
    }

    @Test
    void compressedModelsAreFoundAndNamedLikeOthers() throws IOException {
        write("in/b.obj", TRIANGLE);
        for (String name : List.of("a.obj.gz", "b.OBJ.GZ", "c.fbx.gz", "notes.txt.gz")) {
            try (var out = new GZIPOutputStream(Files.newOutputStream(folder.resolve("in/" + name)))) {
                out.write(TRIANGLE.getBytes(StandardCharsets.UTF_8));
            }
        }
        try (FileSystem zip = FileSystems.newFileSystem(folder.resolve("in/d.3mf"), Map.of("create", true))) {
            Files.writeString(Files.createDirectory(zip.getPath("_rels")).resolve(".rels"), """
                <Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">
                <Relationship Id="r" Target="/d.model" Type="http://schemas.microsoft.com/3dmanufacturing/2013/01/3dmodel"/>
                </Relationships>""");
            Files.writeString(zip.getPath("d.model"), """
                <model xmlns="http://schemas.microsoft.com/3dmanufacturing/core/2015/02"><resources><object id="1"><mesh>
                <vertices><vertex x="0" y="0" z="0"/><vertex x="1" y="0" z="0"/><vertex x="0" y="1" z="0"/></vertices>
                <triangles><triangle v1="0" v2="1" v3="2"/></triangles>
                </mesh></object></resources><build><item objectid="1"/></build></model>""");
        }
        assertThat(succeed("render ~/in -o ~/out --size 8x8").err())
                .contains("c.fbx.gz: skipped")
                .hasLineCount(1);
        assertThat(filesIn("out")).containsExactlyInAnyOrder("a.png", "b.obj.png", "b.OBJ.GZ.png", "d.png");
        assertThat(succeed("info ~/in/a.obj.gz --json").json().get("format")).hasToString("\"obj\"");
        assertThat(succeed("info ~/in/d.3mf --json").json().get("format")).hasToString("\"3mf\"");
    }

    @Test
    void noTwoInputsShareAnOutput() throws IOException {
        write("x/a.obj", TRIANGLE);
        write("y/A.obj", TRIANGLE);
        write("a.json", BALL);
        write("a.json.obj", TRIANGLE);
        succeed("render ~/x/a.obj ~/y/A.obj ~/a.json ~/a.json.obj -o ~/out --size 8x8");
        assertThat(filesIn("out")).containsExactlyInAnyOrder("a.obj.png", "A.obj-2.png", "a.json-2.png", "a.json.png");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 4})
    void badFilesAreListedAndTheRestIsDrawn(int threads) throws IOException {
        write("in/a.obj", "v 0 0 0\nf 1 2 3");
        write("in/b.obj", TRIANGLE);
        write("in/c.obj", TRIANGLE);
        Outcome outcome = run("render ~/in ~/gone.stl -o ~/out --size 8x8 --json --threads " + threads);
        assertThat(outcome.status()).isEqualTo(1);
        assertThat(outcome.err())
                .contains("2 rendered, 2 failed", "a.obj", "gone.stl: no such file")
                .hasLineCount(3);
        assertThat(filesIn("out")).containsExactlyInAnyOrder("b.png", "c.png");
        JsonNode json = outcome.json();
        assertThat(json.at("/results/1/input").asText()).endsWith("c.obj");
        assertThat(json.get("failures")).hasToString("2");
        assertThat(json.get("failed")).hasSize(2);
        assertThat(json.at("/failed/0/input").asText()).endsWith("gone.stl");
        assertThat(json.at("/failed/0/error").asText()).endsWith("no such file");
    }

    @Test
    void aFolderGivesTheJsonOfABatchHoweverFewTheInputs() throws IOException {
        write("a.obj", TRIANGLE);
        assertThat(succeed("render ~/a.obj -o ~/out --size 8x8 --json").json().get("results"))
                .hasSize(1);
        assertThat(run("render ~/gone.obj -o ~/out --json").json().get("failed"))
                .hasSize(1);
    }

    @Test
    void aFolderWithNothingToDrawIsAnError() throws IOException {
        write("in/notes.txt", "notes");
        Outcome outcome = run("render ~/in -o ~/out");
        assertThat(outcome.status()).isEqualTo(1);
        assertThat(outcome.err()).contains("no model or scene file");
    }

    @Test
    void anOutputNeverReplacesTheInputOrItsTexture() throws IOException {
        Path texture = texturedScene("s.json", "skin.png");
        run("render ~/s.json -o ~/s.json").assertFailed(1, "is an input");
        run("render ~/s.json -o ~/./skin.png").assertFailed(1, "is an input");
        assertThat(texture).hasBinaryContent(TEXTURE);
    }

    @Test
    void norTheTextureOfAnInputThatComesLater() throws IOException {
        write("in/a.obj", TRIANGLE);
        write("in/b.obj", TRIANGLE);
        write("in/b.png", "an old picture");
        Path texture = texturedScene("in/z.json", "a.png");
        Outcome outcome = run("render ~/in -o ~/in --size 8x8 --threads 1");
        assertThat(outcome.status()).isEqualTo(1);
        assertThat(outcome.err()).contains("a.png: is an input");
        assertThat(texture).hasBinaryContent(TEXTURE);
        assertThat(image("in/b.png").getWidth()).isEqualTo(8);
        assertThat(filesIn("in")).containsExactlyInAnyOrder("a.obj", "a.png", "b.obj", "b.png", "z.json", "z.png");
    }

    private Path texturedScene(String name, String texture) throws IOException {
        Path scene = write(name, BALL.replace("'specular': 1", "'diffuseMap': '" + texture + "'"));
        return Files.write(scene.resolveSibling(texture), TEXTURE);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        {objects: [{'shape': 'box'}]}               | double quotes
        {“objects”: []}                             | double quotes
        {'objects' [{'shape': 'box'}]}              | not valid JSON
        {'camera': {'position': [0,                 | cut short
        {'Objects': []}                             | did you mean "objects"
        {'objcets': [{'model': 'a.obj'}]}           | did you mean "objects"
        {'object': {'shape': 'box'}}                | did you mean "objects"
        {'scene': {'objects': [{'shape': 'box'}]}}  | unknown key
        {'size': [8, 8], 'lights': []}              | missing key "objects"
        """)
    void anAttemptAtASceneFailsWithItsOwnError(String text, String cause) throws IOException {
        write("in/s.json", text);
        run("render ~/in -o ~/out").assertFailed(1, cause);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{'name': 'x', 'version': '1.0.0', 'keywords': ['objects', 'camera']}",
                "{'subjects': [{'name': 'x'}], 'camera': 'Leica'}",
                "{'version': 1}",
                "[1, 2]",
                "{'a': 1} {'a': 2}",
                ""
            })
    void otherJsonIsSkippedWithAWarning(String text) throws IOException {
        write("in/a.obj", TRIANGLE);
        write("in/other.json", text);
        JsonNode json = succeed("render ~/in -o ~/out --size 8x8 --json").json();
        assertThat(json.at("/warnings/0").asText()).contains("other.json: skipped");
        assertThat(json.get("failures")).hasToString("0");
        assertThat(json.get("failed")).hasToString("[]");
    }
}
