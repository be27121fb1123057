package io.spanlight.scenefile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.spanlight.Rgb;
import io.spanlight.Vec3;
import io.spanlight.output.PngEncoder;
import io.spanlight.reflectance.Parameter;
import io.spanlight.reflectance.Reflectance;
import io.spanlight.render.Environment;
import io.spanlight.render.Scene;
import io.spanlight.render.ToneMapping;
import io.spanlight.render.Tracing;
import java.io.IOException;
import java.lang.reflect.Field;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReflectanceKeysTest extends SceneFixture {
    @Test
    void anEnvironmentMayBeNoneAsOnTheCommandLine() throws IOException {
        assertThat(load("{'environment':'none'," + BOX + "}").scene().environment())
                .isEmpty();
    }

    @Test
    void theScenesSettings() throws IOException {
        Scene scene = load("{'reflectance':'toon','toneMapping':'neutral','exposure':2,'outline':3,'tracing':'paths',"
                        + "'bounces':4,'samples':5,'seed':6,'occlusion':7,'background':'environment',"
                        + "'environment':{'file':'studio','intensity':8,'rotate':9,'up':[0,0,1]}," + BOX + "}")
                .scene();
        assertThat(List.of(scene.reflectance(), scene.toneMapping(), scene.tracing()))
                .isEqualTo(List.of(Reflectance.TOON, ToneMapping.NEUTRAL, Tracing.PATHS));
        Environment light = scene.environment().orElseThrow();
        assertThat(new double[] {
                    scene.exposure(),
                    scene.outline(),
                    scene.bounces(),
                    scene.samples(),
                    (double) scene.seed(),
                    scene.occlusion(),
                    light.intensity(),
                    light.rotation()
                })
                .containsExactly(2, 3, 4, 5, 6, 7, 8, 9);
        assertThat(light.up()).isEqualTo(new Vec3(0, 0, 1));
        assertThat(light.isStudio() && scene.hasEnvironmentBackground()).isTrue();
    }

    @Test
    void everyParameterIsAKeyOfAMaterial() throws IOException, IllegalAccessException {
        for (Field field : Parameter.class.getFields()) {
            Parameter parameter = (Parameter) field.get(null);
            if (!parameter.equals(Parameter.OCCLUSION)) {
                double value = parameter.least() + 0.25;
                Scene scene =
                        load(box("", "'" + parameter.name() + "':" + value)).scene();
                assertThat(scene.instances().getFirst().surface().material().get(parameter))
                        .isEqualTo(Rgb.gray(value));
            }
        }
    }

    /** A white metal in an ambient light of 1 returns what its occlusion map lets in. */
    @ParameterizedTest
    @CsvSource({"'',51", "green,204", "blue,102", "alpha,153"})
    void aMapOfNumbersIsLinearAndHasAChannel(String channel, int level) throws IOException {
        Files.write(folder.resolve("m.png"), PngEncoder.encode(1, 1, new int[] {0x9933CC66}));
        String map = channel.isEmpty() ? "'m.png'" : "{'file':'m.png','channel':'" + channel + "'}";
        SceneFile file = load(box(
                "'size':[9,9],'encoding':'linear','reflectance':'pbr','lights':[],'ambient':1,",
                "'diffuse':1,'metallic':1,'occlusionMap':" + map));
        assertThat(draw(file.scene()).argb()[40] & 255).isEqualTo(level);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "'environment':'gone.hdr',||gone.hdr",
                "'environment':'s.json',||not a Radiance .hdr",
                "'environment':{'file':'studio','up':[0,0,0]},||(environment.up)",
                "'samples':1000000,||(samples)",
                "|'metallic':2|material.metallic)",
                "|'reflect':0.6,'transmit':0.6|add up to 1.2"
            })
    void errorsSayWhere(String scene, String material, String words) {
        assertThatThrownBy(() -> load(box(scene == null ? "" : scene, material == null ? "" : material)))
                .hasMessageContainingAll("s.json: line 1", words);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "'tracing':'none',|'metallic':1|it needs \"reflectance\": \"pbr\"",
                "'reflectance':'pbr',|'shininess':9|has no effect under pbr",
                "'tracing':'rays',|'absorb':1|while \"transmit\" is 0",
                "'occlusion':1,'samples':9,|'unlit':true,'reflect':1|an unlit surface",
                "'environment':[255,128,0],|'reflect':1|did you mean \"#ff8000\"",
                "'samples':9,|'reflect':1|unless \"tracing\" is \"paths\""
            })
    void idleKeysWarn(String scene, String material, String words) throws IOException {
        assertThat(load(box(scene, material)).warnings())
                .singleElement()
                .asString()
                .contains(words);
    }

    private static String box(String scene, String material) {
        return "{" + scene + "'objects':[{'shape':'box','material':{" + material + "}}]}";
    }
}
