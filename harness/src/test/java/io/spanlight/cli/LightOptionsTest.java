package io.spanlight.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.spanlight.output.HdrEncoder;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.util.Arrays;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LightOptionsTest extends CommandFixture {
    private static final String SMALL = " -o ~/a.png --size 16x16 --threads 1 ";

    @BeforeEach
    void writeInputs() throws IOException {
        write("a.obj", TRIANGLE);
        write("a.gltf", """
            {'asset': {'version': '2.0'}, 'scenes': [{'nodes': [0]}], 'nodes': [{'mesh': 0}], 'materials': [{}],
             'meshes': [{'primitives': [{'attributes': {'POSITION': 0}, 'material': 0}]}],
             'accessors': [{'bufferView': 0, 'componentType': 5126, 'count': 3, 'type': 'VEC3'}],
             'bufferViews': [{'buffer': 0, 'byteLength': 36}],
             'buffers': [{'byteLength': 36, 'uri': 'data:;base64,AAAAAAAAAAAAAAAAAACAPwAAAAAAAAAAAAAAAAAAgD8AAAAA'}]}
            """);
        // Red above the horizon; below it, green ahead and blue behind.
        float[] rgb = new float[3 * 16 * 8];
        for (int i = 0; i < 16 * 8; i++) {
            rgb[3 * i + (i < 64 ? 0 : (i + 4) % 16 < 8 ? 2 : 1)] = 1;
        }
        try (OutputStream out = Files.newOutputStream(folder.resolve("sky.hdr"))) {
            HdrEncoder.write(16, 8, rgb, out);
        }
    }

    /** The model and options; then its reflectance, its environment and its number of lights. */
    @ParameterizedTest
    @CsvSource({
        "a.gltf,pbr,studio,0",
        "a.gltf --view top --ground-shadow,pbr,studio,1",
        "a.gltf --environment none,pbr,'',3",
        "a.gltf --reflectance phong,'','',3",
        "a.gltf --reflectance toon --outline 1,toon,'',1",
        "a.obj --tracing rays,'','',3",
        "a.obj --reflectance gooch,gooch,'',1",
        "a.obj --reflectance pbr --up z --exposure 2 --tone-mapping neutral,pbr,studio,0",
        "a.obj --occlusion,'',studio,0",
        "a.obj --tracing paths --samples 2 --bounces 1 --seed 7,'',studio,0",
        "a.obj --environment ~/sky.hdr --background environment --up z,'',sky.hdr,0"
    })
    void theStudioSuitsTheOptionsAndIsSaved(String line, String reflectance, String environment, int lights)
            throws IOException {
        assertThat(succeed("render ~/" + line + SMALL + "--save-scene ~/s.json").err())
                .isEmpty();
        JsonNode scene = new ObjectMapper().readTree(folder.resolve("s.json").toFile());
        assertThat(scene.path("reflectance").asText()).isEqualTo(reflectance);
        assertThat(scene.path("environment").path("file").asText()).isEqualTo(environment);
        assertThat(scene.path("lights")).hasSize(lights);
        assertThat(succeed("render ~/s.json -o ~/b.png --threads 1").err()).isEmpty();
        assertThat(pixels(image("b.png"))).isEqualTo(pixels(image("a.png")));
    }

    /** Half of white is 188 in sRGB, and 5% either way is 4 levels. */
    @Test
    void aWhiteMetalVanishesInAnEvenEnvironment() throws IOException {
        succeed("render ~/a.gltf" + SMALL + "--environment 0.5 --background environment");
        assertThat(Arrays.stream(pixels(image("a.png")))).allMatch(argb -> Math.abs((argb & 255) - 188) <= 4);
    }

    @ParameterizedTest
    @CsvSource({
        "--elevation -50,ff0000",
        "--azimuth 0 --elevation 50,00ff00",
        "--azimuth 180 --elevation 50,0000ff",
        "--up z --elevation -50,ff0000",
        "--up z --azimuth 0 --elevation 50,00ff00",
        "--up x --azimuth 180 --elevation 50,0000ff"
    })
    void aPanoramaStandsOnTheUpAxis(String view, String color) throws IOException {
        succeed("render ~/a.obj" + SMALL + "--environment ~/sky.hdr --background environment " + view);
        assertThat(image("a.png").getRGB(0, 0) & 0xFFFFFF).isEqualTo(Integer.parseInt(color, 16));
    }

    @Test
    void andGoesRoundWithATurntablesCamera() throws IOException {
        succeed("render ~/a.obj -o ~/t --size 8x8 --turntable 2 --environment ~/sky.hdr --background environment"
                + " --azimuth 0 --elevation 50");
        for (String view : filesIn("t")) {
            assertThat(image("t/" + view).getRGB(0, 0)).isEqualTo(0xFF00FF00);
        }
        assertThat(filesIn("t")).hasSize(2);
    }

    /** A ball of 0.8 returns 0.25 in the one, and after an exposure of 2 in the other. That is 137 in sRGB. */
    @ParameterizedTest
    @ValueSource(strings = {"--environment 0.3125", "--exposure 2"})
    void optionsOverrideASceneFile(String option) throws IOException {
        write("s.json", "{'environment': 0.15625, 'objects': [{'shape': 'sphere'}]}");
        succeed("render ~/s.json" + SMALL + option);
        assertThat(image("a.png").getRGB(8, 8)).isEqualTo(0xFF898989);
    }

    @ParameterizedTest
    @CsvSource({
        "--environment ~/gone.hdr,1,gone.hdr",
        "--environment ~/cut.hdr,1,cut.hdr: a damaged Radiance image",
        "--environment ~/a.obj,1,not a Radiance .hdr",
        "--reflectance chalk,2,--reflectance",
        "--samples 65537,2,--samples",
        "--bounces 1025,2,--bounces",
        "--exposure -1,2,--exposure",
        "--occlusion=-1,2,--occlusion"
    })
    void whatIsWrongIsNamedAndNothingIsWritten(String option, int status, String cause) throws IOException {
        Files.write(folder.resolve("cut.hdr"), Arrays.copyOf(Files.readAllBytes(folder.resolve("sky.hdr")), 100));
        run("render ~/a.gltf" + SMALL + option).assertFailed(status, cause);
        assertThat(folder.resolve("a.png")).doesNotExist();
    }

    @Test
    void anIdleOptionWarns() {
        assertThat(succeed("render ~/a.obj" + SMALL + "--samples 4").err()).contains("--samples has no effect");
    }
}
