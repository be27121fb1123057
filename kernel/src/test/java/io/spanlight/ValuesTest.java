package io.spanlight;

import static org.assertj.core.api.Assertions.assertThat;

import io.spanlight.render.Camera;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

class ValuesTest {
    private static final Vec3 X = new Vec3(1, 0, 0);
    private static final Vec3 Y = new Vec3(0, 1, 0);
    private static final Vec3 Z = new Vec3(0, 0, 1);
    private static final Rgb RED = new Rgb(1, 0, 0);

    /** Each value equals the same one made again, and no other. */
    private static void assertEachSettingCounts(Supplier<List<?>> values) {
        List<?> one = values.get();
        List<?> again = values.get();
        for (int i = 0; i < one.size(); i++) {
            assertThat(one.get(i)).hasSameHashCodeAs(again.get(i));
            for (int j = 0; j < one.size(); j++) {
                assertThat(one.get(i).equals(again.get(j)))
                        .as("%s and %s", one.get(i), again.get(j))
                        .isEqualTo(i == j);
            }
        }
    }

    @Test
    void lights() {
        assertEachSettingCounts(() -> {
            Light spot = Light.spot(X, Y, 30);
            return List.of(
                    spot,
                    Light.spot(X, Y, 31),
                    Light.point(X),
                    Light.directional(Y),
                    Light.area(X, Y, Z),
                    Light.area(X, Y.times(2), Z),
                    Light.area(X, Y, Z.times(2)),
                    Light.area(X, Y, Z).withSamples(2),
                    spot.withPosition(Z),
                    spot.withDirection(Z),
                    spot.withColor(RED),
                    spot.withSpecular(Rgb.WHITE),
                    spot.withAmbient(RED),
                    spot.withAttenuation(2, 0, 0),
                    spot.withAttenuation(1, 1, 0),
                    spot.withAttenuation(1, 0, 1),
                    spot.withRange(3),
                    spot.withExponent(2),
                    spot.withPower(1),
                    spot.withShadow(true),
                    spot.withShadowMapSize(64));
        });
    }

    @Test
    void materials() {
        assertEachSettingCounts(() -> {
            Material red = Material.DEFAULT.withDiffuse(RED);
            return List.of(
                    Material.DEFAULT,
                    red,
                    red.withAmbient(RED),
                    red.withSpecular(RED),
                    red.withEmissive(RED),
                    red.withShininess(3));
        });
    }

    @Test
    void lightings() {
        assertEachSettingCounts(() -> List.of(
                Lighting.of(),
                Lighting.of(Light.point(X)),
                Lighting.of().withAmbient(RED),
                Lighting.of().withHighlight(Highlight.BLINN)));
    }

    @Test
    void cameras() {
        assertEachSettingCounts(() -> {
            Camera camera = Camera.perspective(Z, X, 40);
            return List.of(
                    camera,
                    Camera.perspective(Z, X, 41),
                    Camera.orthographic(Z, X, 40),
                    Camera.orthographic(Z, X, 41),
                    camera.withUp(X),
                    camera.withView(Y, X),
                    camera.withView(Z, Y),
                    camera.withClip(1, 9),
                    camera.withClip(2, 9),
                    camera.withClip(1, 8));
        });
    }

    @Test
    void otherLightsKeepTheAmbientAndTheHighlight() {
        Lighting moved = Lighting.of(Light.point(X))
                .withAmbient(RED)
                .withHighlight(Highlight.BLINN)
                .withLights(List.of(Light.point(Y)));

        assertThat(moved.lights()).containsExactly(Light.point(Y));
        assertThat(moved.ambient()).isEqualTo(RED);
        assertThat(moved.highlight()).isEqualTo(Highlight.BLINN);
    }

    @Test
    void textNamesWhatIsSet() {
        assertThat(Light.point(X).withPower(60).toString())
                .contains("POINT", "power=60.0")
                .doesNotContain("shadowMapSize");
    }
}
