package io.spanlight.fuzz;

import static io.spanlight.fuzz.OwnReflectances.*;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.spanlight.Backend;
import io.spanlight.Light;
import io.spanlight.Lighting;
import io.spanlight.Material;
import io.spanlight.Rgb;
import io.spanlight.Vec3;
import io.spanlight.fuzz.cases.Replay;
import io.spanlight.fuzz.generate.Generator;
import io.spanlight.input.InputException;
import io.spanlight.reflectance.Reflectance;
import io.spanlight.render.Camera;
import io.spanlight.render.Frame;
import io.spanlight.render.Instance;
import io.spanlight.render.Renderer;
import io.spanlight.render.Scene;
import io.spanlight.render.Shapes;
import io.spanlight.render.Surface;
import io.spanlight.render.Texture;
import io.spanlight.shade.Fragments;
import io.spanlight.shade.Planes;
import io.spanlight.shade.SpanShader;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OwnReflectancesTest {
    private static final Material WHITE = Material.DEFAULT.withDiffuse(Rgb.WHITE);

    @Test
    void orenNayarIsThePapersFormulaInAngles() {
        double s2 = 0.8 * 0.8;
        double expected = Math.cos(0.9)
                * (1
                        - 0.5 * s2 / (s2 + 0.33)
                        + 0.45 * s2 / (s2 + 0.09) * Math.cos(0.6) * Math.sin(0.9) * Math.tan(0.4));

        assertRed(WHITE.withReflectance(OREN_NAYAR).with(SIGMA, 0.8), polar(0.9, 0.6), polar(0.4, 0), expected);
    }

    @Test
    void aBrushedHighlightIsWiderAcrossTheGrooves() {
        Material steel = WHITE.withDiffuse(Rgb.BLACK).withSpecular(Rgb.WHITE).withReflectance(BRUSHED);
        // The tangent is X, and H lies half way to the light.
        double tan2 = Math.pow(Math.tan(0.15), 2);
        double peak = Math.sqrt(Math.cos(0.3)) / (4 * 0.1 * 0.4);

        assertRed(steel, polar(0.3, 0), polar(0, 0), peak * Math.exp(-tan2 / (0.1 * 0.1)));
        assertRed(steel, polar(0.3, Math.PI / 2), polar(0, 0), peak * Math.exp(-tan2 / (0.4 * 0.4)));
    }

    @Test
    void aRimGlowsWithTheLightBehindIt() {
        Material velvet = WHITE.withReflectance(DUSTY).with(RIM, 0.5);

        assertRed(velvet, polar(2.5, Math.PI), polar(1.2, 0), 0.5 * Math.pow(1 - Math.cos(1.2), 2.5));
    }

    @Test
    void mapsMultiplyAUsersParameters() {
        Texture halves = Texture.ofLinear(2, 1, new int[] {0xff00ff00, 0xff003300})
                .withFilter(Texture.Filter.NEAREST)
                .withChannel(Texture.Channel.GREEN);
        Surface shelf = Surface.of(WHITE.withReflectance(DUSTY).with(DUST, 0.5).with(DUST_COLOR, 0.5))
                .withMap(DUST, halves)
                .withMap(DUST_COLOR, Texture.ofLinear(1, 1, new int[] {0xff66ffff}));
        Scene scene = Scene.of(Instance.of(Shapes.plane()).withSurface(shelf))
                .withSize(2, 2)
                .withAntialias(1)
                .withCamera(
                        Camera.orthographic(new Vec3(0, 3, 0), Vec3.ZERO, 0.9).withUp(new Vec3(0, 0, -1)))
                .withLighting(Lighting.of(Light.directional(new Vec3(0, -1, 0))).withAmbient(Rgb.gray(0.25)));

        try (Renderer renderer = Renderer.builder().backend(Backend.SCALAR).build()) {
            float[] linear =
                    renderer.render(scene, Frame.of(2, 2, Frame.Channel.LINEAR)).linear();
            assertThat((double) linear[0]).isCloseTo(1.25 * (1 + (0.5 * 0.4 - 1) * 0.5), within(1e-3));
            assertThat((double) linear[4]).isCloseTo(1.25 * (1 + (0.5 * 0.4 - 1) * 0.5 * 0.2), within(1e-3));
        }
    }

    @Test
    void oneCallFuzzesEach() {
        for (Reflectance reflectance : List.of(OREN_NAYAR, BRUSHED, DUSTY)) {
            FuzzResult result = SpanFuzzer.of(reflectance).withCases(40).run();
            assertThat(result.passed()).as("%s: %s", reflectance, result).isTrue();
            assertThat(result.cases()).isEqualTo(40);
        }
    }

    @Test
    void aReplayIsForOneKindOfFuzzer(@TempDir Path folder) throws IOException {
        Path own = Files.writeString(
                folder.resolve("own.json"),
                Replay.of(Generator.span(0, 1, DUSTY), "").toJson());
        Path phong = Files.writeString(
                folder.resolve("phong.json"),
                Replay.of(Generator.span(0, 1), "").toJson());

        assertThat(SpanFuzzer.of(DUSTY).replay(own).passed()).isTrue();
        assertThatThrownBy(() -> SpanFuzzer.of(DUSTY).replay(phong)).isInstanceOf(InputException.class);
        assertThatThrownBy(() -> SpanFuzzer.of(_ -> {}).replay(own)).hasMessageContaining("another reflectance");
    }

    private static Vec3 polar(double fromZ, double fromX) {
        return new Vec3(Math.sin(fromZ) * Math.cos(fromX), Math.sin(fromZ) * Math.sin(fromX), Math.cos(fromZ));
    }

    /** For a fragment that faces +Z. */
    private static void assertRed(Material material, Vec3 toLight, Vec3 toEye, double expected) {
        Planes normals = Planes.allocate(Arena.ofAuto(), 1);
        normals.set(0, 0, 0, 1);
        Planes out = Planes.allocate(Arena.ofAuto(), 1);
        for (Backend backend : Backend.values()) {
            SpanShader.orthographic(Lighting.of(Light.directional(toLight.times(-1))), toEye)
                    .withBackend(backend)
                    .shade(material, Fragments.of(normals, normals), out, 0, 1);
            assertThat((double) out.get(0, 0)).as("%s", backend).isCloseTo(expected, within(2e-5));
        }
    }
}
