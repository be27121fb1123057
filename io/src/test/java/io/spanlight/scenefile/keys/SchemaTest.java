package io.spanlight.scenefile.keys;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import io.spanlight.input.InputException;
import io.spanlight.scenefile.SceneFixture;
import io.spanlight.scenefile.SceneReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The reader, the published schema, the manual and the examples agree. */
class SchemaTest extends SceneFixture {
    private static final Path DOCS = Path.of("../docs");
    private static final Path KEPT = RESOURCES.resolve("version1");
    private static final ObjectMapper JSON = JsonMapper.builder()
            .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_TRAILING_COMMA)
            .build();
    private static final Map<String, List<String>> KEYS = Map.of(
            "", SceneKeys.TABLE.keys(),
            "/$defs/camera", CameraKeys.TABLE.keys(),
            "/$defs/intrinsics", CameraKeys.INTRINSICS.keys(),
            "/$defs/environment", EnvironmentKeys.TABLE.keys(),
            "/$defs/light", LightKeys.TABLE.keys(),
            "/$defs/object", ObjectKeys.TABLE.keys(),
            "/$defs/lightMapUvs", LightUvKeys.TABLE.keys(),
            "/$defs/material", MaterialKeys.TABLE.keys(),
            "/$defs/map", MapKeys.TABLE.keys());

    private static JsonNode source;
    private static Schema schema;

    @BeforeAll
    static void readSchema() throws IOException {
        source = JSON.readTree(DOCS.resolve("scene.schema.json").toFile());
        schema = SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12)
                .getSchema(source);
    }

    static List<Path> scenes() throws IOException {
        try (Stream<Path> examples = Files.list(Path.of("../examples/scenes"))) {
            return Stream.concat(examples, Stream.of(KEPT.resolve("every-key.json"), KEPT.resolve("orthographic.json")))
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("scenes")
    void everySceneIsValidAndNoExampleWarns(Path file) throws IOException {
        assertThat(schema.validate(JSON.readTree(file.toFile()))).isEmpty();
        List<String> warnings = SceneReader.create().read(file).warnings();
        if (!file.startsWith(KEPT)) {
            assertThat(warnings).isEmpty();
            String name = file.getFileName().toString();
            assertThat(Files.readString(DOCS.resolve("gallery.md"))).contains(name, name.replace(".json", ".png"));
        }
    }

    @Test
    void theSchemaAndTheManualHaveTheReadersKeys() throws IOException {
        String manual = Files.readString(DOCS.resolve("scene-files.md"));
        KEYS.forEach((pointer, keys) -> {
            assertThat(source.at(pointer + "/properties").fieldNames())
                    .toIterable()
                    .containsExactlyInAnyOrderElementsOf(keys);
            assertThat(keys).allSatisfy(key -> assertThat(manual).containsAnyOf("`" + key + "`", "`\"" + key + "\"`"));
        });
        assertThat(load(manual.split("```(json)?", -1)[1]).scene().instances()).hasSize(2);
    }

    @Test
    void theyAgreeOnEachKeyWithEachOtherValue() throws IOException {
        for (String asset : List.of("quad.obj", "stripes.png")) {
            Files.copy(KEPT.resolve(asset), folder.resolve(asset));
        }
        JsonNode kept = JSON.readTree(KEPT.resolve("every-key.json").toFile());
        JsonNode values = JSON.readTree("[null, true, -1, 0.75, 20000, \"#102030\", [3, 1, 2], [2, 3], {}]");
        List<String> disagreements = new ArrayList<>();
        for (String pointer : List.of(
                "",
                "/camera",
                "/lights/0",
                "/lights/1",
                "/lights/2",
                "/lights/3",
                "/objects/0",
                "/objects/0/material",
                "/objects/1/material",
                "/objects/2/material/diffuseMap")) {
            for (Map.Entry<String, JsonNode> member : kept.at(pointer).properties()) {
                for (JsonNode value : values) {
                    JsonNode changed = kept.deepCopy();
                    ((ObjectNode) changed.at(pointer)).set(member.getKey(), value);
                    Throwable refusal = catchThrowable(() -> load(changed.toString()));
                    if (schema.validate(changed).isEmpty() != (refusal == null) && !isBeyondASchema(refusal)) {
                        disagreements.add(pointer + "/" + member.getKey() + " = " + value + ": " + refusal);
                    }
                }
            }
        }
        assertThat(disagreements).isEmpty();
    }

    /** No key takes a list of lists of lists, so each setter that looks at its value refuses this one. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        ``              | ``                             | {'objects': [{'shape': 'box'}]}
        /$defs/camera   | /camera                        | {'camera': {'position': [0, 0, 5]}, 'objects': [{'shape': 'box'}]}
        /$defs/object   | /objects/0                     | {'objects': [{'model': 'quad.obj'}]}
        /$defs/material | /objects/0/material            | {'objects': [{'shape': 'box', 'material': {}}]}
        /$defs/map      | /objects/0/material/diffuseMap | {'objects': [{'shape': 'box', 'material': {'diffuseMap': {'file': 'stripes.png'}}}]}
        /$defs/light    | /lights/0                      | {'lights': [{'type': 'point', 'position': [0, 1, 0]}], 'objects': [{'shape': 'box'}]}
        """)
    void noKeyIsIgnoredWithoutAWord(String table, String pointer, String text) throws IOException {
        for (String asset : List.of("quad.obj", "stripes.png")) {
            Files.copy(KEPT.resolve(asset), folder.resolve(asset));
        }
        assertThat(load(text).warnings()).isEmpty();
        for (String key : KEYS.get(table)) {
            JsonNode scene = JSON.readTree(text.replace('\'', '"'));
            ((ObjectNode) scene.at(pointer)).set(key, JSON.readTree("[[[]]]"));
            List<String> said;
            try {
                said = load(scene.toString()).warnings();
            } catch (InputException refusal) {
                said = List.of(refusal.place());
            }
            assertThat(said).singleElement().asString().containsAnyOf(key + ")", key + "[0])");
        }
    }

    /** A schema cannot open files or compare two values. */
    private static boolean isBeyondASchema(Throwable refusal) {
        return refusal instanceof InputException e && e.problem().matches(".*(no such file|near).*");
    }
}
